package server_test

import (
	"context"
	"io"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/app"
	"muster/internal/postgres/pgtest"
	"muster/internal/server"
	"muster/internal/telemetry"
)

func TestOnlyAPlainRequestIDIsKept(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	id := func(sent string) string {
		return s.get("/healthz", headers{"X-Request-Id": sent}).header.Get("X-Request-Id")
	}
	assert.Equal(t, "from-the-proxy_1", id("from-the-proxy_1"))
	for _, sent := range []string{"", "short", "olga@example.com", `a" level=ERROR`, metricsToken} {
		assert.Regexp(t, "^[0-9a-f]{16}$", id(sent))
	}
	first := id("")
	assert.NotEqual(t, first, id(""))
}

func TestMetricsOpenOnlyToTheirTokenAndNameNoPath(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	assert.Equal(t, http.StatusNotFound, o.Owner.Fetch("/metrics").Status)
	via, s := serveWith(t, o, func(*server.Load) {})
	for _, h := range []headers{nil, bearer(""), bearer(o.Owner.Token)} {
		assert.Equal(t, http.StatusUnauthorized, s.get("/metrics", h).status)
	}

	o.User().Via(via).Call("eraseCandidate", apitest.V{"id": o.Candidate("applied")}).Refused("FORBIDDEN")
	s.get("/calendar/hush/away.ics", nil)
	s.awaitMetric("muster_denials_total 1")
	s.awaitMetric(`muster_errors_total{code="FORBIDDEN"} 1`)
	s.awaitMetric(`muster_http_requests_total{route="/calendar/{secret}/away.ics",status="404"} 1`)
	assert.NotContains(t, s.get("/metrics", bearer(metricsToken)).body, "hush")
}

// BenchmarkOverhead is what every request pays: its id, headers, line in the log and metrics.
func BenchmarkOverhead(b *testing.B) {
	a, err := app.Open(b.Context(), app.Options{DatabaseURL: pgtest.Migrated(b)})
	require.NoError(b, err)
	b.Cleanup(a.Close)
	handler := server.New(server.Options{
		Executor: a.Executor(), Identity: a.Identity, Hub: a.Hub, Ready: func(context.Context) error { return nil },
		Log: telemetry.NewLogger(io.Discard, true, slog.LevelDebug),
	})
	request := httptest.NewRequest(http.MethodGet, "/healthz", nil)
	b.ReportAllocs()
	for b.Loop() {
		handler.ServeHTTP(httptest.NewRecorder(), request)
	}
}
