package server

import (
	"bufio"
	"crypto/rand"
	"encoding/hex"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"runtime/debug"
	"strings"
	"time"

	"muster/internal/fault"
	"muster/internal/telemetry"
)

const (
	requestIDHeader = "X-Request-Id"
	// statusBrokenOff is nginx's number for an answer that never arrived whole.
	statusBrokenOff = 499
)

// exchange is a request's writer, which remembers how the request went.
type exchange struct {
	http.ResponseWriter
	trail  fault.Trail
	id     [1]string
	status int
}

func (x *exchange) WriteHeader(status int) {
	if x.status == 0 {
		x.status = status
	}
	x.ResponseWriter.WriteHeader(status)
}

func (x *exchange) Write(p []byte) (int, error) {
	if x.status == 0 {
		x.status = http.StatusOK
	}
	return x.ResponseWriter.Write(p)
}

func (x *exchange) Unwrap() http.ResponseWriter { return x.ResponseWriter }

// Flush and Hijack are spelled out because gzhttp does not look for them through Unwrap.
func (x *exchange) Flush() { _ = http.NewResponseController(x.ResponseWriter).Flush() }

func (x *exchange) Hijack() (net.Conn, *bufio.ReadWriter, error) {
	x.status = http.StatusSwitchingProtocols
	return http.NewResponseController(x.ResponseWriter).Hijack()
}

// observer gives each request an id, a line in the log and its place in the metrics.
type observer struct {
	next    http.Handler
	log     *slog.Logger
	metrics *telemetry.Metrics
}

func (o observer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	began, id := time.Now(), requestID(r.Header.Get(requestIDHeader))
	x := &exchange{ResponseWriter: w, id: [1]string{id}, trail: fault.Trail{RequestID: id}}
	w.Header()[requestIDHeader] = x.id[:]
	r = r.WithContext(fault.WithTrail(r.Context(), &x.trail))
	defer func() {
		cause := recover()
		switch {
		case cause == http.ErrAbortHandler: //nolint:errorlint // net/http compares it so.
			x.status = statusBrokenOff
		case cause != nil:
			logPanic(r, cause)
			x.status = http.StatusInternalServerError
		case x.status == 0:
			x.status = http.StatusOK
		}
		o.report(x, r, time.Since(began))
		if cause != nil {
			panic(http.ErrAbortHandler)
		}
	}()
	o.next.ServeHTTP(x, r)
}

// report names the route and never the path, which may hold a secret.
func (o observer) report(x *exchange, r *http.Request, took time.Duration) {
	o.metrics.Request(r.Pattern, x.status, took, &x.trail)
	level := slog.LevelInfo
	if x.status == http.StatusOK && (r.Pattern == "/healthz" || r.Pattern == "/readyz" || r.Pattern == "/metrics") {
		level = slog.LevelDebug
	}
	if !o.log.Enabled(r.Context(), level) {
		return
	}
	// With no caller's address to look up, and within the five attributes that a record holds without allocating.
	line := slog.NewRecord(time.Now(), level, "request", 0)
	line.AddAttrs(slog.String("method", knownMethod(r.Method)), slog.String("route", r.Pattern), slog.Int("status", x.status),
		slog.Float64("duration_ms", float64(took.Microseconds())/1000))
	if code := x.trail.Code(); code != "" {
		line.AddAttrs(slog.String("code", string(code)))
	}
	_ = o.log.Handler().Handle(r.Context(), line)
}

func logPanic(r *http.Request, cause any) {
	fault.TrailOf(r.Context()).Note(fault.Internal)
	slog.ErrorContext(r.Context(), "request panicked", "error", fmt.Sprint(cause), "stack", string(debug.Stack()))
}

func knownMethod(method string) string {
	switch method {
	case http.MethodGet, http.MethodHead, http.MethodPost, http.MethodOptions, http.MethodPut, http.MethodPatch, http.MethodDelete:
		return method
	}
	return "OTHER"
}

// requestID keeps a proxy's id if it is plain enough to stand in a log and in a sentence.
func requestID(sent string) string {
	odd := func(c rune) bool {
		return (c < '0' || c > '9') && (c < 'a' || c > 'z') && (c < 'A' || c > 'Z') && c != '-' && c != '_'
	}
	if len(sent) >= 8 && len(sent) <= 64 && !strings.ContainsFunc(sent, odd) {
		return sent
	}
	var random [8]byte
	_, _ = rand.Read(random[:]) // It never fails.
	return hex.EncodeToString(random[:])
}
