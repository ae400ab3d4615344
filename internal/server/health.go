package server

import (
	"context"
	"io"
	"log/slog"
	"net/http"
	"time"
)

const readyTimeout = 2 * time.Second

func alive(w http.ResponseWriter, _ *http.Request) {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	_, _ = io.WriteString(w, "ok\n")
}

func ready(check func(context.Context) error) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		ctx, cancel := context.WithTimeout(r.Context(), readyTimeout)
		defer cancel()
		if err := check(ctx); err != nil {
			// The reason names hosts and users, so it goes only to the log.
			slog.WarnContext(ctx, "not ready", "error", err)
			http.Error(w, "the database is not answering", http.StatusServiceUnavailable)
			return
		}
		alive(w, r)
	}
}
