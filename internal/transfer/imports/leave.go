package imports

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/leave"
	"muster/internal/people"
	"muster/internal/sheet"
)

var leaveRequests = &kind{
	name: "LEAVE_REQUESTS", object: leave.Requests, actions: creating,
	fields: slices.Concat(whose, []*field{
		{name: "leaveType", label: "Leave type", headers: "leave type,absence type,time off type,type,abwesenheitsart,art", feeds: []string{"has_leave_balance"}},
		{name: "startDate", label: "First day", as: asDate, headers: "first day,start date,from date,from,start,date,von,beginn,startdatum,datum", feeds: []string{"no_overlap"}},
		{name: "endDate", label: "Last day", as: asDate, headers: "end date,to date,to,end,until,bis,ende,enddatum"},
		{name: "startsAtNoon", label: "Starts at noon", as: asBool, headers: "half day start"},
		{name: "endsAtNoon", label: "Ends at noon", as: asBool, headers: "half day end"},
		{name: "days", label: "Days", as: asNumber, headers: "number of days,total leave days,working days,tage"},
		{name: "status", label: "Status", as: asState, headers: "state"},
		{name: "reason", label: "Reason", headers: "reason,notes,note,comment,comments,description,grund,kommentar"},
		{name: "rejectionReason", label: "Rejection reason"},
	}),
	needs: [][]string{{"leaveType"}, {"startDate"}},
	states: map[string]string{
		"requested": "pending", "open": "pending", "pendingapproval": "pending", "beantragt": "pending",
		"taken": "approved", "scheduled": "approved", "genehmigt": "approved",
		"denied": "rejected", "declined": "rejected", "refused": "rejected", "abgelehnt": "rejected",
		"canceled": "cancelled", "storniert": "cancelled",
	},
	run: func(ctx context.Context, j *job) error { return j.write(ctx, engine.Shared, importLeave) },
}

// otherTypeNames are what other tools call the types that every organization starts with.
var otherTypeNames = map[string]string{
	"vacation": "annual", "holiday": "annual", "urlaub": "annual", "sickness": "sick", "krank": "sick", "krankheit": "sick", "unbezahlterurlaub": "unpaid",
}

type leaveRow struct {
	number                        int
	employee                      uuid.UUID
	first, last                   day.Date
	startsAtNoon, endsAtNoon      bool
	days                          *decimal.Decimal
	key, reason, rejection, state string
}

func importLeave(ctx context.Context, tx *engine.Tx, j *job) error {
	rows, err := readLeave(ctx, tx, j)
	// A balance is checked with the rows that came before, so those must be the earlier ones.
	slices.SortFunc(rows, func(a, b leaveRow) int {
		return cmp.Or(compareIDs(a.employee, b.employee), cmp.Compare(a.first, b.first), a.number-b.number)
	})
	for batch := range slices.Chunk(rows, batchSize) {
		if err == nil {
			err = bringLeave(ctx, tx, j, batch)
		}
	}
	return err
}

func readLeave(ctx context.Context, tx *engine.Tx, j *job) ([]leaveRow, error) {
	staff, err := loadStaff(ctx, tx.Actor)
	if err != nil {
		return nil, err
	}
	types, err := leave.ListTypes(ctx, tx.Actor)
	if err != nil {
		return nil, err
	}
	var rows []leaveRow
	for r := range j.rows(ctx) {
		l := leaveRow{
			number: r.number, employee: staff.of(r), key: leaveType(r, types), first: need[day.Date](r, "startDate"),
			reason: r.text("reason"), rejection: r.text("rejectionReason"), state: r.state(),
		}
		if l.last = l.first; r.values["endDate"] != nil {
			l.last = need[day.Date](r, "endDate")
		}
		l.startsAtNoon, _ = get[bool](r, "startsAtNoon")
		l.endsAtNoon, _ = get[bool](r, "endsAtNoon")
		if days, ok := get[decimal.Decimal](r, "days"); ok {
			l.days = &days
		}
		if !r.bad {
			rows = append(rows, l)
		}
	}
	return rows, nil
}

func leaveType(r *row, types []*engine.Seen) string {
	given := need[string](r, "leaveType")
	var names []string
	for _, wanted := range []string{plain(given), otherTypeNames[sheet.Fold(given)]} {
		names = nil
		for _, t := range types {
			key, name := leave.TypeKey.Always(t), leave.TypeName.Always(t)
			if names = append(names, name); wanted == key || wanted == plain(name) {
				r.job.show(r.number, "leaveType", name)
				return key
			}
		}
	}
	r.problem("leaveType", problemf("", "%s is none of the leave types %s.", quoted(given), strings.Join(names, ", ")))
	return ""
}

func bringLeave(ctx context.Context, tx *engine.Tx, j *job, rows []leaveRow) error {
	employees := make([]uuid.UUID, len(rows))
	for i, l := range rows {
		employees[i] = l.employee
	}
	there, err := tx.Records(ctx, leave.Requests, leave.Employee.Is(employees...))
	if err != nil {
		return err
	}
	compared := []engine.AnyField{leave.Employee, leave.Type, leave.StartDate, leave.EndDate, leave.StartsAtNoon, leave.EndsAtNoon}
	known := recognize(tx.Actor, there, compared, func(r *engine.Record) []uuid.UUID {
		return []uuid.UUID{digest(leave.Employee.Of(r), leave.Type.Of(r), leave.StartDate.Of(r), leave.EndDate.Of(r), leave.StartsAtNoon.Of(r), leave.EndsAtNoon.Of(r))}
	})
	var arrivals []arrival
	stated := map[int]*decimal.Decimal{}
	for _, l := range rows {
		if known.claim(j, l.number, digest(l.employee, l.key, l.first, l.last, l.startsAtNoon, l.endsAtNoon), l.state) {
			continue
		}
		in := engine.Input{
			"employeeId": people.Employees.PublicID(l.employee), "leaveType": l.key,
			"startDate": l.first, "endDate": l.last, "startsAtNoon": l.startsAtNoon, "endsAtNoon": l.endsAtNoon,
		}
		if l.reason != "" {
			in["reason"] = l.reason
		}
		if l.state == "pending" || l.state == "approved" {
			stated[l.number] = l.days
		}
		arrivals = append(arrivals, arrival{l.number, &engine.Arrival{
			Record: tx.New(leave.Requests), Input: in, State: l.state, History: history(leave.Requests, l.state, engine.Input{"rejectionReason": l.rejection}),
		}})
	}
	if err := j.bring(ctx, tx, arrivals); err != nil {
		return err
	}
	for _, a := range arrivals {
		if days := stated[a.row]; a.Refusal == nil && days != nil && !days.Equal(leave.Days.Of(a.Record)) {
			j.problem(a.row, j.field("days"), wrongDays(*days, tx.Show(a.Record)[0]))
		}
	}
	return nil
}

func wrongDays(stated decimal.Decimal, request *engine.Seen) error {
	cost := "another number"
	if request.Plain(leave.Days) {
		cost = leave.Days.Always(request).String()
	}
	return problemf("", "The file says %s days, but these dates cost %s. Check the employee's schedule and holidays, mark half days "+
		"with “Starts at noon” or “Ends at noon”, or leave this column out.", stated, cost)
}
