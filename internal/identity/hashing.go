package identity

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"

	"muster/internal/fault"
)

// hashing bounds the memory and the processors that simultaneous sign-ins take. It runs fewer at once
// than guessesByPair allows, so that a server's right passwords alone never spend that.
var hashing = &queue{slots: make(chan struct{}, min(runtime.GOMAXPROCS(0), 4)), room: 128, patience: 10 * time.Second}

var errHashingBusy = fault.New(fault.Unavailable, "Too many passwords are being checked just now. Try again in a moment.").With("retryAfter", 5)

type queue struct {
	slots    chan struct{}
	room     int64
	patience time.Duration
	waiting  atomic.Int64
}

func (q *queue) enter(ctx context.Context) error {
	defer q.waiting.Add(-1)
	if q.waiting.Add(1) > q.room {
		return errHashingBusy
	}
	select {
	case q.slots <- struct{}{}:
		return nil
	case <-time.After(q.patience):
		return errHashingBusy
	case <-ctx.Done():
		return ctx.Err()
	}
}

func (q *queue) leave() { <-q.slots }
