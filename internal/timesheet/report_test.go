package timesheet_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func TestTheReportSumsByEmployeeProjectAndPeriodWhatTheActorMayRead(t *testing.T) {
	o := start(t)
	mia := o.Staff("Mia", nil)
	billed, internal := o.Project(V{"name": "Billed", "billable": true}), o.Project(V{"name": "Internal"})
	for range 6 {
		o.Time("approved", V{"employeeId": mia.EmployeeID, "projectId": billed, "seconds": 600})
	}
	o.Time("submitted", V{"employeeId": mia.EmployeeID, "projectId": internal, "date": "2026-03-09", "seconds": 1800})
	o.Time("rejected", V{"employeeId": mia.EmployeeID, "projectId": billed})
	o.Time("logged", V{"projectId": billed, "date": "2026-03-08", "seconds": 7200})

	const sums = "hours approvedHours pendingHours billableHours"
	o.Owner.Must("timeReport", nil, sums).Is(`[{"hours": "3.50", "approvedHours": "1.00", "pendingHours": "0.50", "billableHours": "3.00"}]`)
	o.Owner.Must("timeReport", V{"groupBy": []any{"WEEK"}}, "date seconds").Is(`[{"date": "2026-03-02", "seconds": "10800"}, {"date": "2026-03-09", "seconds": "1800"}]`)
	o.Owner.Must("timeReport", V{"filter": V{"from": "2027-01-01"}}, "hours").Is(`[{"hours": "0.00"}]`)
	o.Owner.Call("timeReport", V{"groupBy": []any{"WEEK", "DAY"}}).Refused("INVALID_INPUT", "field", "groupBy")
	// A member may not read which projects are billable, so none counts as such.
	mia.Must("timeReport", V{"groupBy": []any{"EMPLOYEE", "PROJECT"}}, "employee { fullName } project { name } hours billableHours").Is(`[
		{"employee": {"fullName": "Mia"}, "project": {"name": "Billed"}, "hours": "1.00", "billableHours": "0.00"},
		{"employee": {"fullName": "Mia"}, "project": {"name": "Internal"}, "hours": "0.50", "billableHours": "0.00"}]`)
}

func TestProjectTotalsEqualTheSumsOfTheirEntriesAfterAnyConcurrentMixOfEvents(t *testing.T) {
	o := start(t)
	servers := []*apitest.Server{o.Server, o.Another()}
	for seed := range uint64(3) {
		random := rand.New(rand.NewPCG(seed, 5))
		projects, employee := []string{o.Project(), o.Project()}, o.Employee()
		var entries []string
		for range 8 {
			state := []string{"logged", "submitted", "approved"}[random.IntN(3)]
			entries = append(entries, o.Time(state, V{"employeeId": employee, "projectId": projects[random.IntN(2)], "seconds": 1 + random.IntN(3600)}))
		}
		type call struct {
			mutation  string
			arguments V
		}
		calls := make([]call, 120)
		for i := range calls {
			verb := []string{"submit", "submit", "approve", "approve", "revoke", "revoke", "update", "update", "reject", "delete"}[random.IntN(8+2*(i%12/11))]
			calls[i] = call{verb + "TimeEntry", V{"id": entries[random.IntN(len(entries))]}}
			if verb == "update" {
				calls[i].arguments["input"] = V{"projectId": projects[random.IntN(2)], "seconds": 1 + random.IntN(3600)}
			}
		}
		codes := apitest.AtOnce(len(calls), func(i int) *apitest.Result {
			return o.Owner.Via(servers[i%2]).Call(calls[i].mutation, calls[i].arguments)
		})
		assert.Greater(t, codes[""], 5)
		assert.Equal(t, len(calls), codes[""]+codes["INVALID_TRANSITION"]+codes["NOT_FOUND"], "seed %d: %v", seed, codes)
		for column, state := range map[string]string{"approved_seconds": "approved", "pending_seconds": "submitted"} {
			assert.Empty(t, o.Strings(fmt.Sprintf(`SELECT name FROM projects p WHERE %s <>
				(SELECT coalesce(sum(seconds), 0) FROM time_entries WHERE project_id = p.id AND status = $1)`, column), state), "seed %d", seed)
		}
	}
}
