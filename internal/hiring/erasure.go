package hiring

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
)

// Erase is the action that removes the person from a candidate.
const Erase = "erase"

// anonymize leaves what reports count: the posting, the stages and their dates.
func anonymize(_ context.Context, op *engine.Op) error {
	r := op.Record
	r.KeepOnly(Posting, Position, HiredAt, RejectedAt, AssignedTo, appliedOn, hiredOn, reached)
	FullName.Set(r, "Erased candidate")
	Email.Set(r, r.ID().String()+"@erased.invalid")
	ErasedAt.Set(r, op.Now)
	return nil
}

var notErased = engine.Guard{
	Name: "not_erased", Description: "The person has not been erased.",
	Each: func(_ *engine.Actor, r *engine.Record) string {
		if ErasedAt.Has(r) {
			return "This candidate has been erased."
		}
		return ""
	},
}

var retention = &engine.Task{Name: "Retention period", Grants: []engine.Default{{Object: "Candidate", Actions: []string{access.Read, Erase}}}}

// eraseExpired erases those who were hired or rejected longer ago than the retention period. While
// hiring is switched off, its data is kept.
func eraseExpired(ctx context.Context, g *engine.Gate, org uuid.UUID) error {
	a, err := g.Admit(ctx, engine.Claim{Org: org, Task: retention})
	if err != nil || !a.Can(Candidates.Name, Erase) {
		return err
	}
	settings, err := loadSettings(ctx, a)
	if err != nil || !RetentionDays.Has(settings) {
		return err
	}
	due := a.Now.AddDate(0, 0, -int(RetentionDays.Of(settings)))
	expired, err := a.Records(ctx, Candidates, access.And(access.Not(ErasedAt.Present()),
		access.Or(HiredAt.Compare(access.Lt, due), RejectedAt.Compare(access.Lt, due))))
	for i := 0; err == nil && i < len(expired); i++ {
		_, err = a.Do(ctx, engine.Call{Object: Candidates, Action: Erase, ID: Candidates.PublicID(expired[i].ID())})
	}
	return err
}
