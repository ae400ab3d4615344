package people

import (
	"context"

	"github.com/google/uuid"

	"muster/ent"
	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
)

const scopeDeputy = "deputy"

// The fields of a delegation.
var (
	Lender          = engine.Ref("from", "Lender", "Employee", engine.Required).As("fromEmployeeId")
	Deputy          = engine.Ref("to", "Deputy", "Employee", engine.Required).As("toEmployeeId")
	DelegationStart = engine.Date("startDate", "First day", engine.Required, engine.Fixed)
	DelegationEnd   = engine.Date("endDate", "Last day", engine.Required, engine.Fixed)
	deletedAt       = engine.Time("deletedAt", "Deleted", engine.Internal)
)

// Delegations lend approvals between two dates. A deleted one keeps its row, for questions about the past.
var Delegations = engine.Declare(&engine.Object{
	Name: "Delegation", Label: "Delegations", Noun: "delegation", Table: "delegations", Traits: engine.Administrative | engine.Retired | engine.Exportable,
	Fields: []engine.AnyField{Lender, Deputy, DelegationStart, DelegationEnd, deletedAt},
	Title:  TitleByEmployee(Lender, DelegationStart),
	Scopes: Scopes(Lender, engine.Scope{
		Name: scopeDeputy, Label: "Those made to them", Records: func(a *engine.Actor) access.Expr { return Deputy.Is(Self(a)) },
	}),
	Actions: []*engine.Action{
		{Name: access.Create, Prepare: prepareDelegation},
		{Name: access.Delete, Prepare: func(_ context.Context, op *engine.Op) error {
			if deletedAt.Has(op.Record) {
				return op.Record.Object.NotFound()
			}
			deletedAt.Set(op.Record, op.Now)
			return nil
		}},
	},
})

func prepareDelegation(ctx context.Context, op *engine.Op) error {
	r := op.Record
	if !Lender.Has(r) && Self(op.Actor) == uuid.Nil {
		return fault.Invalid(Lender.InputName(), "You are not linked to an employee record, so you have no team to delegate.")
	} else if !Lender.Has(r) {
		Lender.Set(r, Self(op.Actor))
	}
	switch {
	case Lender.Of(r) == Deputy.Of(r):
		return fault.Invalid(Deputy.InputName(), "The deputy must be someone else.")
	case DelegationEnd.Of(r) < DelegationStart.Of(r):
		return fault.Invalid(DelegationEnd.Name, "The delegation cannot end before it starts.")
	case Lender.Of(r) == Self(op.Actor) || op.IsOwner():
		return nil
	}
	lender := op.AsUser(op.World.Links(User).To(Lender.Of(r)), op.World, op.Now)
	if lacking := op.World.Access.LacksToLend(op.Subject(), lender.Subject()); lacking != "" {
		return op.Refuse(ctx, r.Object.Name, access.Create, uuid.Nil, access.Escalation(lacking))
	}
	return nil
}

// loadDelegations returns them by deputy.
func loadDelegations(ctx context.Context, r *engine.Reader) (map[uuid.UUID][]*ent.Delegation, error) {
	rows, err := r.DB().Delegation.Query().Where(r.InForce("deleted_at")).Order(ent.Asc("created_at")).All(ctx)
	byDeputy := map[uuid.UUID][]*ent.Delegation{}
	for _, row := range rows {
		byDeputy[row.ToEmployeeID] = append(byDeputy[row.ToEmployeeID], row)
	}
	return byDeputy, err
}

func inForce(d *ent.Delegation, on day.Date) bool {
	return day.Of(d.StartDate) <= on && on <= day.Of(d.EndDate)
}

func lenders(a *engine.Actor) []uuid.UUID {
	var users []uuid.UUID
	for _, d := range factsOf(a.World).delegations[Self(a)] {
		if inForce(d, a.Today) {
			users = append(users, a.World.Links(User).To(d.FromEmployeeID))
		}
	}
	return access.NewIDSet(users...).List()
}

// Lends is what a delegation reaches of an object whose records belong to an employee: those of the
// lender's team and of any other scopes, but never the lender's own, which they could not approve.
func Lends(employee engine.Col[uuid.UUID], more ...engine.Scope) func(*engine.Actor) access.Expr {
	return func(lender *engine.Actor) access.Expr {
		reach := []access.Expr{access.OneOf(employee.Name, Team(lender))}
		for _, scope := range more {
			reach = append(reach, scope.Records(lender))
		}
		return access.And(access.Or(reach...), access.Not(OwnRecords(lender, employee)))
	}
}

// DelegationFilter narrows a list of delegations.
type DelegationFilter struct {
	EmployeeID *string
	From       *day.Date
}

// SelectDelegations selects the delegations that the actor may read.
func SelectDelegations(a *engine.Actor, f DelegationFilter) *engine.Selection {
	q := a.Select(Delegations).Narrow(access.Not(deletedAt.Present()))
	engine.Filter(q, DelegationEnd, access.Gte, f.From)
	if f.EmployeeID != nil {
		id, err := Employees.ParseID("employeeId", *f.EmployeeID)
		q.Fail(err).Narrow(access.Or(q.Visibly(Lender, Lender.Is(id)), q.Visibly(Deputy, Deputy.Is(id))))
	}
	return q
}
