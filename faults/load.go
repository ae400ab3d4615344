package main

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"
	"time"
)

type kills struct {
	count atomic.Int64
	// cut counts the requests that were under way at a kill and failed.
	cut atomic.Int64
}

type tally struct {
	serverKills, postgresKills kills
	approvals, repeats         atomic.Int64
	answers                    [2]atomic.Int64

	mu           sync.Mutex
	acknowledged []acknowledged
}

// acknowledged is a change that a client was told had happened.
type acknowledged struct {
	mutation
	result
	description, action string
	// asked is when the attempt that succeeded began.
	asked   time.Time
	retried bool
}

func (t *trial) killUnderLoad(ctx context.Context) error {
	ctx, fail := context.WithCancelCause(ctx)
	defer fail(nil)
	var over atomic.Bool
	var working sync.WaitGroup
	for client := range clients {
		working.Go(func() {
			for n := 0; !over.Load(); n++ {
				if err := t.approveOne(ctx, client, n); err != nil {
					fail(err)
					return
				}
			}
		})
	}
	if err := t.killInTurn(ctx); err != nil {
		fail(err)
	}
	over.Store(true)
	working.Wait()
	if err := context.Cause(ctx); err != nil {
		return err
	}
	t.report("Killed", "a server %d times, cutting %d requests; PostgreSQL %d times, cutting %d",
		t.serverKills.count.Load(), t.serverKills.cut.Load(), t.postgresKills.count.Load(), t.postgresKills.cut.Load())
	if !t.interrupted() {
		return errors.New("the kills interrupted nothing, so they show nothing")
	}
	return nil
}

func (t *trial) interrupted() bool {
	return t.serverKills.cut.Load() > 0 && t.postgresKills.cut.Load() > 0
}

// killInTurn goes on past the plan, up to three times as far, if chance has spared every request.
func (t *trial) killInTurn(ctx context.Context) error {
	err := t.awaitProgress(ctx)
	for i := 0; err == nil && (i < t.kills || i < 3*t.kills && !t.interrupted()); i++ {
		if i%3 < len(t.servers) {
			err = t.crashServer(ctx, i%3)
		} else {
			err = t.crashPostgres(ctx)
		}
		if err == nil {
			err = t.awaitProgress(ctx)
		}
	}
	return err
}

// awaitProgress needs answers from both servers, which shows that each has found PostgreSQL again.
func (t *trial) awaitProgress(ctx context.Context) error {
	goal, first, second := t.approvals.Load()+int64(t.approvalsBetweenKills), t.answers[0].Load(), t.answers[1].Load()
	return until(ctx, func() (bool, error) {
		return t.approvals.Load() >= goal && t.answers[0].Load() > first && t.answers[1].Load() > second, nil
	})
}

func (t *trial) approveOne(ctx context.Context, client, n int) error {
	description := fmt.Sprintf("load %d-%d", client, n)
	entry, err := t.change(ctx, client+n, description, "create", t.logTime(t.owner, client, description))
	if err == nil {
		_, err = t.change(ctx, client+n+1, description, "submit", withID(t.owner, "submitTimeEntry", "id version", entry.ID))
	}
	if err == nil {
		_, err = t.change(ctx, client+n, description, "approve", withID(t.owner, "approveTimeEntry", "id version", entry.ID))
		t.approvals.Add(1)
	}
	return err
}

// change tries the servers in turn under one key, as a client behind a load balancer would.
func (t *trial) change(ctx context.Context, turn int, description, action string, m mutation) (result, error) {
	m.key = rand.Text()
	a := acknowledged{mutation: m, description: description, action: action}
	err := until(ctx, func() (bool, error) {
		turn++
		serverKills, postgresKills := t.serverKills.count.Load(), t.postgresKills.count.Load()
		a.asked = time.Now()
		var err error
		if a.result, err = t.servers[turn%2].send(ctx, m); !passing(err) {
			return true, err
		}
		if errors.Is(err, errNoAnswer) && t.serverKills.count.Load() > serverKills {
			t.serverKills.cut.Add(1)
		} else if refusedWith(err, "UNAVAILABLE") && t.postgresKills.count.Load() > postgresKills {
			t.postgresKills.cut.Add(1)
		}
		t.repeats.Add(1)
		a.retried = true
		return false, nil
	})
	if err != nil {
		return result{}, fmt.Errorf("%s %q: %w", action, description, err)
	}
	t.answers[turn%2].Add(1)
	t.mu.Lock()
	defer t.mu.Unlock()
	t.acknowledged = append(t.acknowledged, a)
	return a.result, nil
}
