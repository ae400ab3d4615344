package leave

import (
	"context"
	"fmt"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/leave/ledger"
	"muster/internal/people"
)

// A request may span more days than it costs, but not without end.
const maxRequestSpan = 2 * 366

type worker struct {
	employee *engine.Record
	time     *people.WorkingTime
}

func prepareRequest(ctx context.Context, op *engine.Op) error {
	r := op.Record
	if err := people.DefaultToSelf(op, Employee); err != nil {
		return err
	}
	if s := spanOf(r); s.first > s.last {
		return fault.Invalid(EndDate.Name, "The leave cannot end before it starts.")
	}
	if EndDate.Of(r) > StartDate.Of(r).Add(maxRequestSpan) {
		return fault.Invalid(EndDate.Name, "One request can span at most two years. Split it.")
	}
	kind, err := engine.Reuse(op, Type.Of(r), func() (*engine.Record, error) { return findType(ctx, op.Actor, Type.Of(r)) })
	if err != nil {
		return err
	}
	if TypeArchived.Of(kind) && !op.IsHistory {
		return fault.Invalid(Type.Name, "%s is archived, and takes no new requests.", TypeName.Of(kind))
	}
	w, err := engine.Reuse(op, Employee.Of(r), func() (worker, error) {
		employees, times, err := loadWorkers(ctx, op.Actor, []uuid.UUID{Employee.Of(r)})
		return worker{employees[Employee.Of(r)], times[Employee.Of(r)]}, err
	})
	if err != nil {
		return err
	}
	if StartDate.Of(r) < people.StartDate.Of(w.employee) {
		return fault.Invalid(StartDate.Name, "The leave starts before the employment does.")
	}
	if last, leaves := people.EndDate.Lookup(w.employee); leaves && EndDate.Of(r) > last {
		return fault.Invalid(EndDate.Name, "The leave ends after the employment does.")
	}
	cost, most := costOf(r, w.time), ledger.Days(100*TypeMaxDays.Of(kind))
	Days.Set(r, cost.Decimal())
	switch {
	case cost == 0:
		return fault.Invalid(StartDate.Name, "There is no working time on those dates, so no leave is needed.")
	case cost > most && !op.IsHistory:
		return fault.Invalid(EndDate.Name, "One request can cost at most %s days, and this one costs %s. Split it.", most.Decimal(), cost.Decimal())
	}
	return nil
}

// standing is the requests that hold their days.
var standing = engine.Status.Is(pending, approved)

var noOverlap = engine.Guard{
	Name: "no_overlap", Description: "No pending or approved request of the employee has any of the same half days.",
	Reads: []string{"LeaveRequest"},
	All: func(ctx context.Context, a *engine.Actor, requests []*engine.Record) ([]string, error) {
		var near []access.Expr
		for _, r := range requests {
			near = append(near, access.And(Employee.Is(Employee.Of(r)),
				StartDate.Compare(access.Lte, EndDate.Of(r)), EndDate.Compare(access.Gte, StartDate.Of(r))))
		}
		others, err := a.Records(ctx, requests[0].Object, access.And(standing, access.Or(near...)))
		reasons := make([]string, len(requests))
		for j, seen := range a.Show(others...) {
			for i, r := range requests {
				if seen.ID() == r.ID() || Employee.Of(others[j]) != Employee.Of(r) || !spanOf(r).overlaps(spanOf(others[j])) {
					continue
				}
				reasons[i] = "These dates overlap another request."
				if seen.Plain(StartDate) && seen.Plain(EndDate) {
					reasons[i] = fmt.Sprintf("These dates overlap the request for %s to %s.", StartDate.Always(seen), EndDate.Always(seen))
				}
			}
		}
		return reasons, err
	},
}

var hasLeaveBalance = engine.Guard{
	Name: "has_leave_balance", Description: "With this and all other pending requests, no day's balance falls below what may be overdrawn.",
	Reads: []string{"LeaveRequest", "LeaveBalance"},
	All: func(ctx context.Context, a *engine.Actor, requests []*engine.Record) ([]string, error) {
		books, err := loadBooks(ctx, a, Employee.OfEach(requests))
		if err != nil {
			return nil, err
		}
		reasons := make([]string, len(requests))
		for i, seen := range a.Show(requests...) {
			r := requests[i]
			short := books.account(Employee.Of(r), Type.Of(r), r).Check(r.ID())
			if short == nil {
				continue
			}
			reasons[i] = "There is not enough leave left for this request."
			if seen.Plain(Type) && seen.Plain(Days) && seen.Plain(StartDate) && mayReadBalance(a, Employee.Of(r), Type.Of(r)) {
				reasons[i] = fmt.Sprintf("There is not enough leave left: this request costs %s, and the balance on %s would be %s.",
					Days.Of(r), short.On, short.Balance.Decimal())
			}
		}
		return reasons, nil
	},
}
