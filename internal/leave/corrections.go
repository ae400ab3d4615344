package leave

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/people"
)

const noteCorrected = "correct"

// correct counts again the standing requests that a change of schedules, holidays or employment touches.
// Each new cost is an event in its request's history.
func correct(ctx context.Context, tx *engine.Tx, news any) error {
	changed, ok := news.(people.WorkingTimeChanged)
	if !ok {
		return nil
	}
	touched := access.And(standing, StartDate.Compare(access.Lte, changed.To), EndDate.Compare(access.Gte, changed.From))
	if changed.Employee != uuid.Nil {
		touched = access.And(touched, Employee.Is(changed.Employee))
	}
	// The change holds the exclusive lock, so no row needs one.
	requests, err := tx.Records(ctx, Requests, touched)
	if err != nil || len(requests) == 0 {
		return err
	}
	_, times, err := loadWorkers(ctx, tx.Actor, Employee.OfEach(requests))
	for i := 0; err == nil && i < len(requests); i++ {
		corrected := requests[i].Edit()
		Days.Set(corrected, costOf(corrected, times[Employee.Of(corrected)]).Decimal())
		if Days.Changed(corrected) {
			tx.Update(corrected)
			err = tx.Log(noteCorrected, requests[i], corrected)
		}
	}
	return err
}
