package leave

import (
	"context"
	"slices"

	"muster/internal/access"
	"muster/internal/engine"
)

const employeesAtOnce = 200

// VerifyDays blames the standing requests whose days are not what their dates cost. The others keep
// the cost that they had when they were rejected or cancelled.
func VerifyDays(ctx context.Context, in *engine.Inspection) error {
	employees, err := in.DB().Employee.Query().IDs(ctx)
	if err != nil {
		return err
	}
	for some := range slices.Chunk(employees, employeesAtOnce) {
		requests, err := in.Records(ctx, Requests, access.And(standing, Employee.Is(some...)))
		if err != nil {
			return err
		}
		_, times, err := loadWorkers(ctx, in.Actor, some)
		if err != nil {
			return err
		}
		for _, r := range requests {
			if !Days.Of(r).Equal(costOf(r, times[Employee.Of(r)]).Decimal()) {
				in.Blame(Requests, r.ID(), "its days are not what its dates cost")
			}
		}
	}
	return nil
}
