package server

import (
	"context"
	"io"
	"log/slog"
	"net/http"
	"sync"
	"sync/atomic"
	"time"
)

const readyTimeout = 2 * time.Second

func alive(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	_, _ = io.WriteString(w, "ok\n")
}

type readiness struct {
	check    func(context.Context) error
	draining atomic.Bool

	mu      sync.Mutex
	checked time.Time
	err     error
}

func (h *readiness) serve(w http.ResponseWriter, r *http.Request) {
	switch {
	case h.draining.Load():
		http.Error(w, "the server is stopping", http.StatusServiceUnavailable)
	case h.ask(r.Context()) != nil:
		http.Error(w, "the database is away or cannot be written to", http.StatusServiceUnavailable)
	default:
		alive(w, r)
	}
}

// ask lets simultaneous callers share one check: they are never shed, so they must not add up.
func (h *readiness) ask(ctx context.Context) error {
	arrived := time.Now()
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.checked.After(arrived) {
		return h.err
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), readyTimeout)
	defer cancel()
	if h.err = h.check(ctx); h.err != nil {
		// The reason names hosts and users, so it goes only to the log.
		slog.WarnContext(ctx, "not ready", "error", h.err)
	}
	h.checked = time.Now()
	return h.err
}
