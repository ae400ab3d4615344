package engine

import (
	"context"
	"time"

	"muster/internal/ids"
)

// StampTime is the effect of noting when the event was fired.
func StampTime(when Col[time.Time]) Effect {
	return Effect{Name: "stamp_" + ids.Snake(when.Name), Description: "Fills in “" + when.Label + "” with the time.", Run: func(_ context.Context, op *Op) error {
		when.Set(op.Record, op.Now)
		return nil
	}}
}

// StampActor is the effect of noting who fired the event.
func StampActor(who Col[Stamp]) Effect {
	return Effect{Name: "stamp_" + ids.Snake(who.Name), Description: "Fills in “" + who.Label + "”.", Run: func(_ context.Context, op *Op) error {
		who.Set(op.Record, op.Stamp())
		return nil
	}}
}
