package main

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
)

const racers = 4

// raceRevocations takes a right away on one server while clients use it on the other: in turn by
// revoking their key and by clearing their role's cell.
func (t *trial) raceRevocations(ctx context.Context) error {
	role, err := t.role(ctx, "logger", "TimeEntry.read", "TimeEntry.create", "Employee.read", "Project.read")
	if err != nil {
		return err
	}
	var committed, overlapped int64
	for round := range t.revocations {
		r := race{trial: t, revoker: &t.servers[round%2], writer: &t.servers[1-round%2], description: fmt.Sprint("race ", round)}
		if err := r.run(ctx, role, round%4 < 2); err != nil {
			return fmt.Errorf("round %d: %w", round, err)
		}
		committed, overlapped = committed+r.committed.Load(), overlapped+r.overlapped.Load()
	}
	t.report("Revocations", "%d, against %d writes that committed, %d of them racing it; none committed after it",
		t.revocations, committed, overlapped)
	if overlapped == 0 {
		return errors.New("no write overlapped a revocation, so the race shows nothing")
	}
	return nil
}

type race struct {
	*trial
	revoker, writer       *server
	description           string
	begun, returned       atomic.Bool
	committed, overlapped atomic.Int64
}

func (r *race) run(ctx context.Context, role string, byKey bool) error {
	key, err := r.revoker.insist(ctx, withInput(r.owner, "createApiKey", "ApiKeyInput", "token key { id }",
		values{"name": r.description, "roleIds": []string{role}}))
	if err != nil {
		return err
	}
	revocation := r.setCells(role, nil, "TimeEntry.create")
	if byKey {
		revocation = withID(r.owner, "revokeApiKey", "id", key.Key.ID)
	}

	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var writing sync.WaitGroup
	for client := range racers {
		writing.Go(func() {
			if err := r.write(ctx, key.Token, client); err != nil {
				fail(err)
			}
		})
	}
	atReturn, err := r.revoke(ctx, revocation)
	if err != nil {
		fail(err)
	}
	writing.Wait()
	if err := context.Cause(ctx); err != nil {
		return err
	}
	if acknowledged := r.committed.Load(); acknowledged != atReturn {
		return fmt.Errorf("%d writes had committed when the revocation returned, and %d in the end", atReturn, acknowledged)
	}
	// The count above is read a moment late. The log's order has no such gap.
	if err := r.none(ctx, "writes follow the revocation in the log", `
SELECT count(*) FROM events WHERE object = 'TimeEntry' AND NOT denied
AND sequence > (SELECT max(sequence) FROM events WHERE object <> 'TimeEntry' AND NOT denied)`); err != nil || byKey {
		return err
	}
	_, err = r.revoker.insist(ctx, r.setCells(role, "PERMIT", "TimeEntry.create"))
	return err
}

// revoke returns how many of the writes had committed when the revocation returned.
func (r *race) revoke(ctx context.Context, revocation mutation) (count int64, err error) {
	if err := until(ctx, func() (bool, error) { return r.committed.Load() >= racers, nil }); err != nil {
		return 0, err
	}
	r.begun.Store(true)
	if _, err := r.revoker.insist(ctx, revocation); err != nil {
		return 0, err
	}
	r.returned.Store(true)
	err = r.query(ctx, "SELECT count(*) FROM time_entries WHERE description = '"+r.description+"'", &count)
	return count, err
}

// write goes on until it is refused.
func (r *race) write(ctx context.Context, token string, client int) error {
	for {
		late := r.returned.Load()
		_, err := r.writer.insist(ctx, r.logTime(token, client, r.description))
		switch {
		case r.begun.Load() && refusedWith(err, "FORBIDDEN", "UNAUTHENTICATED"):
			return nil
		case err != nil:
			return err
		case late:
			return errors.New("a write that began after the revocation had returned was accepted")
		case r.begun.Load():
			r.overlapped.Add(1)
		}
		r.committed.Add(1)
	}
}
