package engine

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/fault"
)

// MaxFired is the most records that one Fire takes.
const MaxFired = 1000

// Fired is what became of one record in Fire.
type Fired struct {
	ID     string
	Record *Seen
	Err    error
}

// Fire fires one event on many records, each in a transaction of its own.
func (a *Actor) Fire(ctx context.Context, event string, ids []string, note *string) ([]*Fired, error) {
	if len(ids) > MaxFired {
		return nil, fault.New(fault.LimitExceeded, "fire takes at most %d ids.", MaxFired)
	}
	claim := a.Claim
	claim.Batch = uuid.New()
	a = a.Gate.newActor(a.conn, claim, a.identity, a.World, a.Now)
	results := make([]*Fired, len(ids))
	records, done := map[*Object][]*Record{}, map[*Object][]*Fired{}
	for i, id := range ids {
		results[i] = &Fired{ID: id}
		after, record, err := a.fireOne(ctx, event, id, note)
		if results[i].Err = err; err == nil {
			a = after
			records[record.Object], done[record.Object] = append(records[record.Object], record), append(done[record.Object], results[i])
		}
	}
	for o := range records {
		for i, seen := range a.Show(records[o]...) {
			done[o][i].Record = seen
		}
	}
	return results, nil
}

func (a *Actor) fireOne(ctx context.Context, event, public string, note *string) (*Actor, *Record, error) {
	o, id, err := a.Resolve("ids", public)
	if err != nil {
		return nil, nil, err
	}
	action := o.Action(event)
	if action == nil || action.To == "" {
		return nil, nil, fault.Invalid("event", "%s has no event %.60q.", o.Name, event)
	}
	if err := a.Require(ctx, o.Name, event, id); err != nil {
		return nil, nil, err
	}
	call := Call{Object: o, Action: event, ID: public}
	if action.Note != "" {
		call.Input = Input{action.Note: note}
	}
	return a.do(ctx, call)
}
