package server_test

import (
	"bufio"
	"fmt"
	"io"
	"net"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/server"
)

const (
	jsonType      = "application/json"
	multipartType = "multipart/form-data; boundary=x"
	metricsToken  = "the token for metrics"
)

// serveWith starts another server on an organization's database, with its load changed.
func serveWith(t *testing.T, o *apitest.Org, change func(*server.Load)) (*apitest.Server, *site) {
	t.Helper()
	load := server.DefaultLoad(20)
	change(&load)
	s := o.AnotherWith(server.Options{Load: load, MetricsToken: metricsToken})
	return s, &site{t: t, app: s.App, url: s.URL}
}

// stall sends a request's headers and never its body. It returns the first answer, which is
// 100 Continue once the request has its turn.
func (s *site) stall(path, contentType, token string) (net.Conn, func() reply, reply) {
	s.t.Helper()
	conn, err := net.Dial("tcp", strings.TrimPrefix(s.url, "http://"))
	require.NoError(s.t, err)
	s.t.Cleanup(func() { _ = conn.Close() })
	require.NoError(s.t, conn.SetDeadline(time.Now().Add(apitest.Patience)))
	fmt.Fprintf(conn, "POST %s HTTP/1.1\r\nHost: muster\r\nAuthorization: Bearer %s\r\nContent-Type: %s\r\nExpect: 100-continue\r\nContent-Length: 1000\r\n\r\n", path, token, contentType)
	replies := bufio.NewReader(conn)
	next := func() reply {
		response, err := http.ReadResponse(replies, nil)
		require.NoError(s.t, err)
		defer response.Body.Close()
		body, err := io.ReadAll(response.Body)
		require.NoError(s.t, err)
		return reply{status: response.StatusCode, header: response.Header, body: string(body)}
	}
	return conn, next, next()
}

func (s *site) hold(contentType, token string) net.Conn {
	s.t.Helper()
	conn, _, first := s.stall("/graphql", contentType, token)
	require.Equal(s.t, http.StatusContinue, first.status, first.body)
	return conn
}

func (s *site) awaitMetric(line string) {
	s.t.Helper()
	require.Eventually(s.t, func() bool { return strings.Contains(s.get("/metrics", bearer(metricsToken)).body, line+"\n") },
		apitest.Patience, 5*time.Millisecond, line)
}

func requireShed(t *testing.T, r reply, status int) {
	t.Helper()
	require.Equal(t, status, r.status, r.body)
	require.Equal(t, "2", r.header.Get("Retry-After"))
}

// twoPlaces has one place for each of two callers, and a moment's patience.
var twoPlaces = server.Lane{Running: 2, Each: 1, Waiting: 4, Patience: time.Millisecond, Body: time.Minute, Deadline: time.Minute}

func TestOneCallerFillsOnlyTheirShareAndAFullServerStillAnswersHealthChecks(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	_, s := serveWith(t, o, func(l *server.Load) { l.Requests, l.PublicRequests = twoPlaces, twoPlaces })
	slow, other, third := o.Owner.Token, o.User().Token, o.User().Token

	held := s.hold(jsonType, slow)
	r := s.post(viewerQuery, "", bearer(slow))
	requireShed(t, r, http.StatusTooManyRequests)
	assert.Equal(t, "RATE_LIMITED", r.failure(t).Code)
	require.Zero(t, s.post(viewerQuery, "", bearer(other)).failure(t))
	s.awaitMetric(`muster_requests_running{lane="requests"} 1`)

	s.hold(jsonType, other)
	r = s.post(viewerQuery, "", bearer(third))
	requireShed(t, r, http.StatusServiceUnavailable)
	assert.Equal(t, "UNAVAILABLE", r.failure(t).Code)
	requireShed(t, s.send(http.MethodPost, "/mcp", "{}", bearer(third)), http.StatusServiceUnavailable)
	s.awaitMetric(`muster_requests_shed_total{code="UNAVAILABLE",lane="requests"} 2`)

	s.hold(jsonType, "made.up.token")
	requireShed(t, s.post(viewerQuery, "", bearer("another.made.up")), http.StatusTooManyRequests)
	assert.Equal(t, http.StatusOK, s.get("/healthz", nil).status)
	assert.Equal(t, http.StatusOK, s.get("/readyz", nil).status)

	require.NoError(t, held.Close())
	s.awaitMetric(`muster_requests_running{lane="requests"} 1`)
	require.Zero(t, s.post(viewerQuery, "", bearer(slow)).failure(t))
}

func TestTwoHundredQuickRequestsFromOneClientAllSucceed(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	assert.Equal(t, map[string]int{"": 200}, apitest.AtOnce(200, func(int) *apitest.Result { return o.Owner.Send(viewerQuery, nil) }))
	assert.Equal(t, map[string]int{"": 200}, apitest.AtOnce(200, func(int) *apitest.Result { return o.Anonymous().Call("setupNeeded", nil) }))
}

func TestUploadsExportsAndSocketsHaveLanesOfTheirOwn(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	via, s := serveWith(t, o, func(l *server.Load) {
		l.Uploads, l.PublicUploads, l.Exports, l.Sockets = twoPlaces, twoPlaces, twoPlaces, server.Lane{Running: 2, Each: 1}
	})
	for _, token := range []string{o.Owner.Token, ""} {
		s.hold(multipartType, token)
		_, _, first := s.stall("/graphql", multipartType, token)
		requireShed(t, first, http.StatusTooManyRequests)
	}

	o.Owner.Via(via).Subscribe("subscription { events { action } }")
	requireShed(t, s.get("/graphql", headers{"Upgrade": "websocket", "Connection": "Upgrade"}), http.StatusTooManyRequests)

	release := lockCandidates(t, o)
	exported := make(chan int)
	go func() { exported <- s.get("/export/candidates.csv", bearer(o.Owner.Token)).status }()
	s.awaitMetric(`muster_requests_running{lane="exports"} 1`)
	requireShed(t, s.get("/export/candidates.csv", bearer(o.Owner.Token)), http.StatusTooManyRequests)
	require.Zero(t, s.post("{ __typename }", "", bearer(o.Owner.Token)).failure(t))
	release()
	assert.Equal(t, http.StatusOK, <-exported)
}

func lockCandidates(t *testing.T, o *apitest.Org) (release func()) {
	t.Helper()
	tx, err := o.DB.Begin(t.Context())
	require.NoError(t, err)
	release = func() { _ = tx.Rollback(t.Context()) }
	t.Cleanup(release)
	_, err = tx.Exec(t.Context(), "LOCK candidates")
	require.NoError(t, err)
	return release
}

func TestASlowRequestOrBodyIsStoppedInWords(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	via, s := serveWith(t, o, func(l *server.Load) {
		l.Requests.Deadline, l.PublicRequests.Body = 200*time.Millisecond, time.Millisecond
	})

	release := lockCandidates(t, o)
	assert.Contains(t, o.Owner.Via(via).Call("candidates", nil, "totalCount").Refused("UNAVAILABLE"), "took too long")
	release()
	o.Owner.Must("candidates", nil, "totalCount")

	_, next, _ := s.stall("/graphql", jsonType, "")
	r := next()
	assert.Equal(t, http.StatusRequestTimeout, r.status)
	assert.Contains(t, r.body, "too long to arrive")
}
