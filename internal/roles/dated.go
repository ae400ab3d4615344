package roles

import (
	"context"
	"time"

	"github.com/google/uuid"

	"muster/internal/engine"
)

// dated is an object whose rows are versions: a change closes one and opens another, so that access
// can be replayed for any past instant.
type dated struct {
	*engine.Object
	validTo engine.Col[time.Time]
}

func newValidTo() engine.Col[time.Time] { return engine.Time("validTo", "Valid to", engine.Internal) }

// replace closes the row with the old id, if any, opens the new one, if any, and logs one event.
func (d dated) replace(ctx context.Context, tx *engine.Tx, action string, old uuid.UUID, next *engine.Record) error {
	rows, err := tx.Records(ctx, d.Object, engine.ID.Is(old))
	if err != nil {
		return err
	}
	var before *engine.Record
	if len(rows) > 0 {
		before = rows[0]
		closed := before.Edit()
		d.validTo.Set(closed, tx.Now)
		tx.Update(closed)
	}
	if next != nil {
		tx.Insert(next)
	}
	return tx.Log(action, before, next)
}
