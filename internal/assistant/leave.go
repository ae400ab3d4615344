package assistant

import (
	"context"
	"strings"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/leave"
	"muster/internal/leave/ledger"
)

var (
	leaveStatus   = statusOf(leave.Requests)
	leaveType     = text("leave_type", "Only this type, by its key, such as annual. Each organization has its own.")
	startDateFrom = date("start_date_from", "Only those that start on or after this day.")
	balanceDay    = date("on", "A day in the leave year; by default, today.")
)

var leaveRequests = &tool{
	name: "query_leave_requests", title: "Leave", module: leave.Module,
	description: "Looks up leave: who is away when, what waits for a decision, and how many days someone has left.",
	actions: []action{
		{
			name: "list", description: "Requests, latest start first.", reads: leave.Requests,
			takes: []*argument{leaveStatus, employeeID, employeeName, leaveType, startDateFrom, dateFrom, dateTo, limit}, run: listLeave(false),
		},
		{
			name: "pending_approvals", description: "Pending requests of others that you may approve.", reads: leave.Requests,
			takes: []*argument{employeeID, employeeName, leaveType, startDateFrom, dateFrom, dateTo, limit}, run: listLeave(true),
		},
		{
			name: "balance_summary", reads: leave.Balances,
			description: "One employee's balances in days; by default, yours. remaining is what is not yet taken; available is that less what is pending.",
			takes:       []*argument{employeeID, employeeName, leaveType, balanceDay}, run: summarizeBalances,
		},
	},
}

var leaveColumns = []column{
	show(engine.Status), follow(leave.Employee), show(leave.Type), show(leave.StartDate), show(leave.EndDate),
	show(leave.StartsAtNoon), show(leave.EndsAtNoon), show(leave.Days), show(leave.Reason), show(leave.RejectionReason), show(leave.ApprovedBy),
}

// leaveType refuses a key that the organization lacks, where an empty list would pass for "nobody took any".
func (c *call) leaveType(ctx context.Context) (*string, error) {
	sent := c.text(leaveType)
	if sent == nil {
		return nil, nil
	}
	types, err := leave.ListTypes(ctx, c.actor)
	if err != nil {
		return nil, err
	}
	keys := make([]string, len(types))
	for i, t := range types {
		keys[i] = leave.TypeKey.Always(t)
	}
	if key, ok := among(keys, *sent); ok {
		return &key, nil
	}
	return nil, fault.Invalid(leaveType.name, "leave_type must be one of %s.", strings.Join(keys, ", "))
}

func listLeave(awaitingMe bool) func(context.Context, *call) (object, error) {
	return func(ctx context.Context, c *call) (object, error) {
		key, err := c.leaveType(ctx)
		if err != nil {
			return nil, err
		}
		q := leave.SelectRequests(c.actor, leave.RequestFilter{
			Status: c.text(leaveStatus), EmployeeID: c.text(employeeID), LeaveType: key, From: c.date(dateFrom), To: c.date(dateTo), AwaitingMe: &awaitingMe,
		})
		engine.Filter(q, leave.StartDate, access.Gte, c.date(startDateFrom))
		return c.list(ctx, q, engine.Order{By: leave.StartDate, Descending: true}, leaveColumns)
	}
}

func summarizeBalances(ctx context.Context, c *call) (object, error) {
	key, err := c.leaveType(ctx)
	if err != nil {
		return nil, err
	}
	found, err := leave.BalancesOf(ctx, c.actor, c.text(employeeID), key, c.date(balanceDay))
	if err != nil {
		return nil, err
	}
	if len(found) == 0 {
		c.notes = append(c.notes, "No rule grants such leave in that year, so there is no balance.")
	}
	days := func(d ledger.Days) string { return engine.DecimalText(d.Decimal()) }
	balances := make([]object, len(found))
	for i, b := range found {
		balances[i] = object{
			"leave_type": b.LeaveType, "year_start": b.YearStart, "year_end": b.YearEnd,
			"entitled": days(b.Entitled), "carried": days(b.Carried), "adjusted": days(b.Adjusted), "taken": days(b.Taken),
			"expired": days(b.Expired), "pending": days(b.Pending), "remaining": days(b.Remaining()), "available": days(b.Available()),
		}
	}
	return object{"balances": balances}, nil
}
