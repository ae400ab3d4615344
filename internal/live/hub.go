// Package live carries each commit's events to whoever listens, on every server, by LISTEN and NOTIFY.
package live

import (
	"context"
	"encoding/json"
	"errors"
	"log/slog"
	"sync"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/postgres"
)

// A listener that is this far behind is dropped. Its client reconnects and reads afresh.
const backlog = 2048

// A host that has gone silent is noticed within the sum of these.
const (
	keepAlive     = 10 * time.Second
	answerTimeout = 10 * time.Second
)

// Update is one commit in a listener's organization.
type Update struct {
	*engine.Happenings
	// Rights is true when tokens or rights may have ended.
	Rights bool
}

// Hub holds one connection for all of a server's listeners. It connects for the first of them, and
// when that connection is lost it drops them all, since they have missed something.
type Hub struct {
	gate   *engine.Gate
	config *pgx.ConnConfig

	mu        sync.Mutex
	listeners map[uuid.UUID]map[chan Update]struct{}
	hangUp    context.CancelFunc
	closed    bool
	running   sync.WaitGroup
}

// NewHub returns a hub that is not connected yet.
func NewHub(gate *engine.Gate, config *pgx.ConnConfig) *Hub {
	return &Hub{gate: gate, config: config, listeners: map[uuid.UUID]map[chan Update]struct{}{}}
}

// Listen returns the organization's updates from now until the context ends. The channel is closed
// if any may have been missed.
func (h *Hub) Listen(ctx context.Context, org uuid.UUID) (<-chan Update, error) {
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.closed {
		return nil, fault.New(fault.Unavailable, "The server is stopping.")
	}
	if h.hangUp == nil {
		if err := h.connect(ctx); err != nil {
			return nil, err
		}
	}
	updates := make(chan Update, backlog)
	if h.listeners[org] == nil {
		h.listeners[org] = map[chan Update]struct{}{}
	}
	h.listeners[org][updates] = struct{}{}
	context.AfterFunc(ctx, func() {
		h.mu.Lock()
		defer h.mu.Unlock()
		h.drop(org, updates)
	})
	return updates, nil
}

func (h *Hub) drop(org uuid.UUID, updates chan Update) {
	if _, ok := h.listeners[org][updates]; ok {
		delete(h.listeners[org], updates)
		close(updates)
	}
}

func (h *Hub) connect(ctx context.Context) error {
	conn, err := pgx.ConnectConfig(ctx, h.config)
	if err != nil {
		return err
	}
	if _, err := conn.Exec(ctx, "LISTEN "+engine.Channel); err != nil {
		_ = conn.Close(ctx)
		return err
	}
	ctx, h.hangUp = context.WithCancel(context.WithoutCancel(ctx))
	h.running.Go(func() {
		defer conn.Close(context.WithoutCancel(ctx))
		if err := h.relay(ctx, conn); ctx.Err() == nil {
			slog.WarnContext(ctx, "live updates lost the database", "error", err)
		}
		h.mu.Lock()
		defer h.mu.Unlock()
		h.hangUp()
		h.hangUp = nil
		for org, listeners := range h.listeners {
			for updates := range listeners {
				h.drop(org, updates)
			}
		}
	})
	return nil
}

func (h *Hub) relay(ctx context.Context, conn *pgx.Conn) error {
	for {
		waiting, cancel := context.WithTimeout(ctx, keepAlive)
		notice, err := conn.WaitForNotification(waiting)
		quiet := waiting.Err() != nil && ctx.Err() == nil
		cancel()
		answering, cancel := context.WithTimeout(ctx, answerTimeout)
		if notice != nil {
			err = h.publish(answering, notice.Payload)
		} else if quiet {
			err = conn.Ping(answering)
		}
		cancel()
		if err == nil && postgres.Demoted(conn) {
			err = errors.New("the database has become read-only")
		}
		if err != nil {
			return err
		}
	}
}

func (h *Hub) publish(ctx context.Context, payload string) error {
	var signal engine.Signal
	if err := json.Unmarshal([]byte(payload), &signal); err != nil {
		return err
	}
	h.mu.Lock()
	heard := len(h.listeners[signal.Org]) > 0
	h.mu.Unlock()
	if !heard {
		return nil
	}
	happenings, err := h.gate.Happenings(ctx, signal)
	if err != nil {
		return err
	}
	h.mu.Lock()
	defer h.mu.Unlock()
	for updates := range h.listeners[signal.Org] {
		select {
		case updates <- Update{happenings, signal.Rights}:
		default:
			h.drop(signal.Org, updates)
		}
	}
	return nil
}

// Close drops every listener and takes no more.
func (h *Hub) Close() {
	h.mu.Lock()
	if h.closed = true; h.hangUp != nil {
		h.hangUp()
	}
	h.mu.Unlock()
	h.running.Wait()
}
