package export

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/leave"
	"muster/internal/leave/ledger"
	"muster/internal/people"
)

// typeNames has the leave types' names by key.
type typeNames map[string]string

// of leaves a mask as it is.
func (n typeNames) of(key string) string { return cmp.Or(n[key], key) }

// before fills in the names before a table's first row, and refuses a filter that names no type.
func (n typeNames) before(a *engine.Actor, key *string, t table) table {
	return table{t.header, func(ctx context.Context, emit emitter) error {
		types, err := leave.ListTypes(ctx, a)
		if err != nil {
			return err
		}
		for _, kind := range types {
			n[leave.TypeKey.Always(kind)] = leave.TypeName.Always(kind)
		}
		if key != nil && n[*key] == "" {
			return fault.Invalid("leaveType", "leaveType is not one of %s.", strings.Join(slices.Sorted(maps.Keys(n)), ", "))
		}
		return t.rows(ctx, emit)
	}}
}

func leaveRequests(a *engine.Actor, p *parameters) table {
	f, names := filter[leave.RequestFilter](p, statesOf(leave.Requests)), typeNames{}
	return names.before(a, f.LeaveType, records(a, leave.Requests, leave.SelectRequests, f, engine.Order{By: leave.StartDate, Descending: true},
		nameOf(leave.Employee), emailOf(leave.Employee), converted(leave.Type, names.of), field(leave.StartDate), field(leave.EndDate),
		field(leave.StartsAtNoon), field(leave.EndsAtNoon), field(leave.Days), status, field(leave.Reason),
		field(leave.RejectionReason).as("Rejection reason"), stamp(leave.ApprovedBy), field(leave.ApprovedAt).as("Approved at")))
}

func leaveRules(a *engine.Actor, p *parameters) table {
	f, names := filter[leave.RuleFilter](p, nil), typeNames{}
	return names.before(a, f.LeaveType, records(a, leave.Rules, leave.SelectRules, f, engine.Order{By: leave.RuleValidFrom, Descending: true},
		converted(leave.RuleType, names.of), plain("Personal", func(s *engine.Seen) any { return leave.RuleEmployee.Shown(s) != nil }),
		nameOf(leave.RuleEmployee), emailOf(leave.RuleEmployee), field(leave.RuleValidFrom), field(leave.DaysPerYear), word(leave.Accrual),
		field(leave.CarryOverMax), field(leave.LapseMonths), field(leave.Overdraft)))
}

type balanceFilter struct {
	EmployeeID, LeaveType *string
	On                    *day.Date
}

// balances is a table with rows for each balance that the actor may export, of the employees whom they read.
// The employee and the leave type are its first columns.
func balances(a *engine.Actor, p *parameters, header []any, rows func(*leave.Balance) [][]any) table {
	f, whose, names := filter[balanceFilter](p, nil), filter[people.EmployeeFilter](p, nil), typeNames{}
	choose := func(a *engine.Actor) *engine.Selection {
		q := people.SelectEmployees(a.Exporting(leave.Balances), whose)
		if f.EmployeeID != nil {
			id, err := people.Employees.ParseID("employeeId", *f.EmployeeID)
			q.Fail(err).Narrow(engine.ID.Is(id))
		}
		return q
	}
	header = append([]any{"Employee", "E-mail", "Leave type"}, header...)
	return names.before(a, f.LeaveType, table{header, func(ctx context.Context, emit emitter) error {
		return eachRecord(ctx, a, leave.Balances, choose, byName, func(employee *engine.Seen) error {
			found, err := leave.BalancesOfEach(ctx, employee, f.On)
			for _, b := range found {
				if f.LeaveType != nil && *f.LeaveType != b.LeaveType {
					continue
				}
				whose := []any{shown(employee, people.FullName), shown(employee, people.Email), names.of(b.LeaveType)}
				for _, row := range rows(b) {
					if err := emit(slices.Concat(whose, row)...); err != nil {
						return err
					}
				}
			}
			return err
		})
	}})
}

func leaveBalances(a *engine.Actor, p *parameters) table {
	header := []any{"Year start", "Year end", "Entitled", "Carried over", "Adjusted", "Taken", "Lapsed", "Remaining", "Pending", "Available"}
	return balances(a, p, header, func(b *leave.Balance) [][]any {
		row := []any{b.YearStart, b.YearEnd}
		for _, days := range []ledger.Days{b.Entitled, b.Carried, b.Adjusted, b.Taken, b.Expired, b.Remaining(), b.Pending, b.Available()} {
			row = append(row, days.Decimal())
		}
		return [][]any{row}
	})
}

var lineKinds = map[ledger.Kind]string{
	ledger.Carried: "Carried over", ledger.Lapsed: "Lapsed", ledger.Granted: "Granted",
	ledger.Adjusted: "Adjusted", ledger.Taken: "Approved leave", ledger.Pending: "Pending request",
}

func leaveStatement(a *engine.Actor, p *parameters) table {
	return balances(a, p, []any{"First day", "Last day", "Entry", "Days", "Balance", "Reason"}, func(b *leave.Balance) (rows [][]any) {
		for _, line := range b.Statement() {
			rows = append(rows, []any{line.On, line.Last, lineKinds[line.Kind], line.Days.Decimal(), line.Total.Decimal(), orEmpty(line.Reason)})
		}
		return rows
	})
}
