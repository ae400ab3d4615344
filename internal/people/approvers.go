package people

import (
	"slices"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
)

const maxApprovers = 20

// approval asks whether a user may approve a record, and whether by a cell that names its object
// rather than by an administrator's wildcard.
func approval(a *engine.Actor, user uuid.UUID, r *engine.Record) (may, byTrade bool) {
	if user == uuid.Nil {
		return false, false
	}
	approver := a.AsUser(user, a.World, a.Now)
	if !approver.Decides("approve", r) {
		return false, false
	}
	return true, slices.ContainsFunc(approver.Grant(r.Object.Name, "approve").Permits, func(permit access.Clause) bool {
		return permit.Cell.Object != access.Any && permit.Records.Holds(r)
	})
}

// NearestApprover returns the first employee up from one who may approve the record: their manager,
// or someone higher whose trade it is. It is the nil UUID where there is none.
func NearestApprover(a *engine.Actor, r *engine.Record, employee uuid.UUID) uuid.UUID {
	managers := a.World.Links(Manager)
	for above := managers.To(employee); above != uuid.Nil; above = managers.To(above) {
		if may, byTrade := approval(a, a.World.Links(User).To(above), r); byTrade || may && above == managers.To(employee) {
			return above
		}
	}
	return uuid.Nil
}

// Approvers lists the users to tell that a record waits: those of some employees, and their deputies,
// who may approve it. With none, it is whoever may by their trade, or failing that whoever may at all.
func Approvers(a *engine.Actor, r *engine.Record, employees ...uuid.UUID) []uuid.UUID {
	for deputy, delegations := range factsOf(a.World).delegations {
		for _, d := range delegations {
			if slices.Contains(employees, d.FromEmployeeID) && inForce(d, a.Today) {
				employees = append(slices.Clip(employees), deputy)
			}
		}
	}
	var near, trade, rest []uuid.UUID
	for _, employee := range employees {
		user := a.World.Links(User).To(employee)
		if may, _ := approval(a, user, r); may {
			near = append(near, user)
		}
	}
	if len(near) > 0 {
		return near
	}
	for _, user := range a.World.Members() {
		if may, byTrade := approval(a, user, r); byTrade && len(trade) < maxApprovers {
			trade = append(trade, user)
		} else if may && len(rest) < maxApprovers {
			rest = append(rest, user)
		}
	}
	if len(trade) > 0 {
		return trade
	}
	return rest
}
