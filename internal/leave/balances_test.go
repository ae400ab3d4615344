package leave_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

// rule gives an employee terms of their own.
func rule(o *apitest.Org, c *apitest.Client, from string, days any, more ...V) {
	o.Owner.Create("setLeaveRule", apitest.Merge(V{"leaveType": "annual", "employeeId": c.EmployeeID, "validFrom": from, "daysPerYear": days}, apitest.Merge(more...)))
}

func take(o *apitest.Org, c *apitest.Client, from, to string) {
	o.Owner.Must("approveLeaveRequest", V{"id": ask(c, from, to).OK().Text("id")})
}

func TestADebtCarriesOverInFull(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	rule(o, mia, "2020-01-01", 10, V{"overdraft": 3})
	take(o, mia, "2026-06-01", "2026-06-16")
	ask(mia, "2026-07-01", "2026-07-02").Refused("GUARD_FAILED", "guard", "has_leave_balance")
	balance(mia, "2027-01-01", "carried remaining").Is(`{"carried": "-2", "remaining": "8"}`)
}

func TestCarriedDaysAreSpentFirstInEitherOrderOfBooking(t *testing.T) {
	o := start(t)
	summer, february := [2]string{"2026-07-06", "2026-07-31"}, [2]string{"2026-02-02", "2026-02-05"}
	for _, order := range [][2][2]string{{summer, february}, {february, summer}} {
		mia := o.Staff("Mia", nil)
		rule(o, mia, "2026-01-01", 20, V{"carryOverMax": 4, "carryOverLapsesAfterMonths": 3})
		for _, dates := range order {
			ask(mia, dates[0], dates[1]).OK()
		}
		balance(mia, "2026-12-31", "carried expired available").Is(`{"carried": "4", "expired": "0", "available": "0"}`)
	}
}

func TestOnlyTheCarriedDaysNotUsedInTimeLapse(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	rule(o, mia, "2022-01-01", 30, V{"carryOverMax": 10, "carryOverLapsesAfterMonths": 3})
	take(o, mia, "2022-03-28", "2022-04-08")
	balance(mia, "2022-03-31", "expired").Is(`{"expired": "0"}`)
	balance(mia, "2022-04-01", "expired remaining statement { date lastDate kind days total }").Is(`{"expired": "6", "remaining": "24", "statement": [
		{"date": "2022-01-01", "lastDate": "2022-01-01", "kind": "CARRIED", "days": "10", "total": "10"},
		{"date": "2022-01-01", "lastDate": "2022-01-01", "kind": "GRANTED", "days": "30", "total": "40"},
		{"date": "2022-03-28", "lastDate": "2022-04-08", "kind": "TAKEN", "days": "-10", "total": "30"},
		{"date": "2022-04-01", "lastDate": "2022-04-01", "kind": "LAPSED", "days": "-6", "total": "24"}]}`)
}

func TestDecemberLeaveBookedInJanuaryLowersWhatWasCarried(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	rule(o, mia, "2026-01-01", 20, V{"carryOverMax": 10})
	take(o, mia, "2025-06-02", "2025-06-19")
	balance(mia, "2026-01-15", "carried").Is(`{"carried": "6"}`)
	take(o, mia, "2025-12-15", "2025-12-16")
	balance(mia, "2026-01-15", "carried").Is(`{"carried": "4"}`)

	// The four carried days are then spent, so December has none left to give.
	take(o, mia, "2026-06-01", "2026-07-02")
	ask(mia, "2025-12-17", "2025-12-17").Refused("GUARD_FAILED", "guard", "has_leave_balance")
}

func TestJoinersAndLeaversGetATwelfthAMonthAndAPartMonthByItsDays(t *testing.T) {
	o := start(t)
	o.Owner.Create("setLeaveRule", V{"leaveType": "annual", "validFrom": "2026-01-01", "daysPerYear": 24})
	for entitled, dates := range map[string]V{
		"6": {"startDate": "2026-10-01"}, "5.03": {"startDate": "2026-10-16"}, "3": {"endDate": "2026-02-14"}, "0": {"endDate": "2025-12-31"},
	} {
		assert.Equal(t, entitled, balance(o.Staff("Mia", dates), "2026-12-31", "entitled").Text("entitled"))
	}
}

func TestMonthlyGrantsRoundTheRunningTotal(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	rule(o, mia, "2020-01-01", 20, V{"accrual": "MONTHLY"})
	for on, entitled := range map[string]string{"2026-01-31": "1.67", "2026-02-01": "3.33", "2026-12-01": "20"} {
		assert.Equal(t, entitled, balance(mia, on, "entitled").Text("entitled"))
	}
	ask(mia, "2026-02-02", "2026-02-05").Refused("GUARD_FAILED", "guard", "has_leave_balance")
	ask(mia, "2026-03-02", "2026-03-06").OK()
	ask(mia, "2026-01-05", "2026-01-05").Refused("GUARD_FAILED", "guard", "has_leave_balance") // It would overdraw March.
}

func TestARuleFromMidYearCountsByTwelfthsAndOwnTermsBeatTheOrganizations(t *testing.T) {
	o := start(t)
	mia, bo := o.Staff("Mia", nil), o.Staff("Bo", nil)
	rule(o, bo, "2025-01-01", 12)
	o.Owner.Create("setLeaveRule", V{"leaveType": "annual", "validFrom": "2026-07-01", "daysPerYear": 30})
	for on, entitled := range map[string]string{"2025-12-31": "20", "2026-06-30": "20", "2026-07-01": "25", "2027-01-01": "30"} {
		assert.Equal(t, entitled, balance(mia, on, "entitled").Text("entitled"), on)
	}
	balance(bo, "2027-01-01", "entitled").Is(`{"entitled": "12"}`)
	rule(o, bo, "2025-01-01", 13)
	balance(bo, "2027-01-01", "entitled").Is(`{"entitled": "13"}`)
	o.Owner.Must("leaveRules", V{"filter": V{"personal": true}}, "totalCount").Is(`{"totalCount": 1}`)
}

func TestTenGrantedTwoAddedThreeTakenIsNineEverywhere(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	rule(o, mia, "2020-01-01", 10)
	adjust(o, mia, 2)
	quote := mia.Must("leaveQuote", V{"input": V{"leaveType": "annual", "startDate": "2026-04-06", "endDate": "2026-04-08"}}, "balances { available }")
	take(o, mia, "2026-04-06", "2026-04-08")
	own := balance(mia, "2026-03-02", "remaining statement { total reason }")
	listed := o.Owner.Must("employees", nil, "nodes { leaveBalances { remaining } }")
	assert.Equal(t, []string{"9", "9", "9", "9"},
		[]string{quote.Text("balances.0.available"), own.Text("remaining"), own.Text("statement.2.total"), listed.Text("nodes.0.leaveBalances.0.remaining")})
	assert.Equal(t, "Test", own.Text("statement.1.reason"))
	o.Staff("Bo", nil).Must("employee", V{"id": mia.EmployeeID}, "leaveBalances { remaining } schedules { id }").Is(`{"leaveBalances": null, "schedules": null}`)
}

func TestAnOwnTypeHasNoBalanceUntilItsFirstRuleStarts(t *testing.T) {
	o := start(t)
	mia, study := o.Staff("Mia", nil), V{"leaveType": "study"}
	id := o.Owner.Create("createLeaveType", V{"key": "study", "name": "Study leave", "maxDays": 5})
	o.Owner.Create("setLeaveRule", V{"leaveType": "study", "validFrom": "2027-01-01", "daysPerYear": 2})
	ask(mia, "2026-04-06", "2026-04-13", study).Refused("INVALID_INPUT", "field", "endDate")
	ask(mia, "2026-04-06", "2026-04-10", study).OK()
	mia.Must("leaveBalance", study).Is("null")
	ask(mia, "2027-04-05", "2027-04-07", study).Refused("GUARD_FAILED", "guard", "has_leave_balance")
	ask(mia, "2027-04-05", "2027-04-06", study).OK()
	o.Owner.Must("updateLeaveType", V{"id": id, "input": V{"archived": true}}, "hasBalance").Is(`{"hasBalance": true}`)
	ask(mia, "2026-05-04", "2026-05-04", study).Refused("INVALID_INPUT", "field", "leaveType")
}

func TestTheSameRequestsBookedInAnyOrderGiveTheSameBalancesAndStatements(t *testing.T) {
	o := start(t)
	for seed := range uint64(4) {
		random := rand.New(rand.NewPCG(seed, 4))
		terms := V{"carryOverMax": random.IntN(8), "carryOverLapsesAfterMonths": 1 + random.IntN(6), "overdraft": 30, "accrual": []string{"YEARLY", "MONTHLY"}[seed%2]}
		var requests [][2]string
		for first := 0; len(requests) < 8; first += 5 + random.IntN(70) {
			requests = append(requests, [2]string{apitest.Workday(first), apitest.Workday(first + random.IntN(5))})
		}
		var outcomes []string
		for range 3 {
			mia := o.Staff("Mia", nil)
			rule(o, mia, "2026-01-01", 15, terms)
			for _, i := range random.Perm(len(requests)) {
				take(o, mia, requests[i][0], requests[i][1])
			}
			outcome := ""
			for _, on := range []string{"2026-06-15", "2027-02-01", "2027-12-31", "2028-07-01"} {
				b := balance(mia, on, "entitled carried taken expired available statement { date kind days total }")
				totals := b.Texts("statement.*.total")
				require.Equal(t, b.Text("available"), totals[len(totals)-1], "seed %d", seed)
				outcome += fmt.Sprint(b.Data)
			}
			outcomes = append(outcomes, outcome)
		}
		assert.Equal(t, []string{outcomes[0], outcomes[0], outcomes[0]}, outcomes, "seed %d", seed)
	}
}
