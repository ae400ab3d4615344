package engine

import (
	"context"
	"encoding/json"
	"log/slog"
	"slices"
	"sync"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5/pgxpool"

	"muster/internal/access"
)

// Channel is where each commit is announced to every server, with NOTIFY.
const Channel = "muster"

const (
	// A payload holds 8,000 bytes.
	eventsPerSignal = 150
	// Commits that come this close together share a signal.
	gathering     = 20 * time.Millisecond
	signalTimeout = 5 * time.Second
)

// Signal is what one or more commits announce.
type Signal struct {
	Org    uuid.UUID   `json:"org"`
	Events []uuid.UUID `json:"events,omitempty"`
	// Rights is true when tokens or rights may have ended.
	Rights bool `json:"rights,omitempty"`
}

func (s Signal) payload() string {
	encoded, _ := json.Marshal(s)
	return string(encoded)
}

const notifyAll = "SELECT pg_notify($1, payload) FROM unnest($2::text[]) payload"

func (s Signal) payloads() []string {
	var payloads []string
	for s.Events = range slices.Chunk(s.Events, eventsPerSignal) {
		payloads = append(payloads, s.payload())
	}
	return payloads
}

// signal announces the transaction's events. Transactions that NOTIFY commit one at a time, each with a
// write to disk of its own, so events are announced just after their commit. A server that dies
// in between costs the others' listeners that update. That rights may have ended is announced
// with the commit, and so are an import's events, which are too many to hold.
func (tx *Tx) signal() {
	if tx.lock == Exclusive {
		tx.db.Later(notifyAll, Channel, []string{Signal{Org: tx.Org, Rights: true}.payload()})
	}
	s := Signal{Org: tx.Org}
	for _, e := range tx.events {
		if !e.Denied {
			s.Events = append(s.Events, e.ID)
		}
	}
	switch {
	case len(s.Events) == 0:
	case tx.imported > 0:
		tx.db.Later(notifyAll, Channel, s.payloads())
	default:
		tx.db.AfterCommit(func() { tx.Gate.herald.add(s) })
	}
}

// herald sends the signals of ordinary commits. It has a goroutine only while there are any.
type herald struct {
	pool *pgxpool.Pool
	mu   sync.Mutex
	// The events of each organization that wait, and those that were taken last.
	waiting, sent map[uuid.UUID][]uuid.UUID
	// idle is closed when the goroutine ends, and nil while there is none.
	idle chan struct{}
}

func (h *herald) add(s Signal) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.waiting == nil {
		h.waiting = map[uuid.UUID][]uuid.UUID{}
	}
	if h.waiting[s.Org] = append(h.waiting[s.Org], s.Events...); h.idle == nil {
		h.idle = make(chan struct{})
		go h.run()
	}
}

func (h *herald) take() map[uuid.UUID][]uuid.UUID {
	h.mu.Lock()
	defer h.mu.Unlock()
	waiting := h.waiting
	if h.waiting, h.sent = nil, waiting; waiting == nil {
		close(h.idle)
		h.idle = nil
	}
	return waiting
}

func (h *herald) run() {
	for waiting := h.take(); waiting != nil; waiting = h.take() {
		var payloads []string
		for org, events := range waiting {
			payloads = append(payloads, Signal{Org: org, Events: events}.payloads()...)
		}
		ctx, cancel := context.WithTimeout(context.Background(), signalTimeout)
		if _, err := h.pool.Exec(ctx, notifyAll, Channel, payloads); err != nil {
			slog.WarnContext(ctx, "live updates were not announced", "error", err)
		}
		cancel()
		<-time.After(gathering)
	}
}

// JustCommitted returns the events that this server has committed, and whose signal may still be on its way.
func (g *Gate) JustCommitted(org uuid.UUID) *access.IDSet {
	g.herald.mu.Lock()
	defer g.herald.mu.Unlock()
	return access.NewIDSet(slices.Concat(g.herald.sent[org], g.herald.waiting[org])...)
}

// AwaitSignals returns once every commit so far has been announced.
func (g *Gate) AwaitSignals() {
	g.herald.mu.Lock()
	idle := g.herald.idle
	g.herald.mu.Unlock()
	if idle != nil {
		<-idle
	}
}
