// Package apitest runs Muster for a test: real PostgreSQL, real HTTP, and a clock that the test sets.
package apitest

import (
	"context"
	"fmt"
	"net/http/httptest"
	"os"
	"sync/atomic"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/stretchr/testify/require"

	"muster/internal/app"
	"muster/internal/identity"
	"muster/internal/postgres/pgtest"
	"muster/internal/server"
)

// Main is the TestMain of a package that starts servers.
func Main(m *testing.M) {
	identity.WeakenHashes() //nolint:forbidigo // This is its one caller.
	os.Exit(pgtest.Main(m))
}

// Server is Muster on a database of its own.
type Server struct {
	T           testing.TB
	URL         string
	DatabaseURL string
	App         *app.App
	// DB reaches the tables past the gate.
	DB         *pgxpool.Pool
	clock      *atomic.Int64
	statements *counter
}

// Start serves an empty install, on Monday 2026-03-02.
func Start(t testing.TB) *Server {
	t.Helper()
	s := &Server{T: t, DatabaseURL: pgtest.Migrated(t), clock: new(atomic.Int64), statements: new(counter)}
	s.SetTime("2026-03-02T10:00:00Z")
	var err error
	s.DB, err = pgxpool.New(t.Context(), s.DatabaseURL)
	require.NoError(t, err)
	t.Cleanup(s.DB.Close)
	return s.Another()
}

// Another starts a second server on the same database and clock.
func (s *Server) Another() *Server {
	s.T.Helper()
	return s.AnotherWith(server.Options{})
}

// AnotherWith is Another with some options set.
func (s *Server) AnotherWith(o server.Options) *Server {
	s.T.Helper()
	next := *s
	var err error
	next.App, err = app.Open(s.T.Context(), app.Options{DatabaseURL: s.DatabaseURL, Clock: s.Now, Tracer: s.statements})
	require.NoError(s.T, err)
	s.T.Cleanup(next.App.Close)
	o.Executor, o.Identity, o.Hub, o.Ready = next.App.Executor(), next.App.Identity, next.App.Hub, next.App.Ping
	web := httptest.NewServer(server.New(o))
	s.T.Cleanup(web.Close)
	next.URL = web.URL
	return &next
}

// Now reads the server's clock, which moves a microsecond at each reading.
func (s *Server) Now() time.Time { return time.UnixMicro(s.clock.Add(1)).UTC() }

// SetTime sets the clock to an RFC 3339 instant.
func (s *Server) SetTime(instant string) {
	at, err := time.Parse(time.RFC3339, instant)
	require.NoError(s.T, err)
	s.clock.Store(at.UnixMicro())
}

// Advance moves the clock on.
func (s *Server) Advance(d time.Duration) { s.clock.Add(d.Microseconds()) }

// Exec runs SQL past the gate.
func (s *Server) Exec(sql string, args ...any) {
	s.T.Helper()
	_, err := s.DB.Exec(s.T.Context(), sql, args...)
	require.NoError(s.T, err)
}

// Strings runs a query of one text column past the gate.
func (s *Server) Strings(sql string, args ...any) []string {
	s.T.Helper()
	rows, err := s.DB.Query(s.T.Context(), sql, args...)
	require.NoError(s.T, err)
	values, err := pgx.CollectRows(rows, pgx.RowTo[string])
	require.NoError(s.T, err)
	return values
}

// Dump returns a digest of each table of an organization, denials aside, to show that nothing changed.
func (s *Server) Dump(slug string) []string {
	s.T.Helper()
	query := `SELECT 'accounts ' || md5(coalesce(string_agg(t::text, '' ORDER BY id), '')) FROM accounts t
		WHERE id IN (SELECT account_id FROM users WHERE organization_id = (SELECT id FROM organizations WHERE slug = $1))`
	for _, table := range s.Strings(`SELECT table_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'organization_id' ORDER BY 1`) {
		query += fmt.Sprintf(` UNION ALL SELECT '%[1]s ' || md5(coalesce(string_agg(t::text, '' ORDER BY id), '')) FROM %[1]s t
			WHERE organization_id = (SELECT id FROM organizations WHERE slug = $1)`, table)
		if table == "events" {
			query += " AND NOT denied"
		}
	}
	return s.Strings(query+" ORDER BY 1", slug)
}

// Statements counts the SQL statements that the server runs during a call.
func (s *Server) Statements(during func()) int {
	s.App.Gate.AwaitSignals()
	before := s.statements.Load()
	during()
	s.App.Gate.AwaitSignals()
	return int(s.statements.Load() - before)
}

type counter struct{ atomic.Int64 }

func (c *counter) TraceQueryStart(ctx context.Context, _ *pgx.Conn, _ pgx.TraceQueryStartData) context.Context {
	c.Add(1)
	return ctx
}

func (c *counter) TraceBatchStart(ctx context.Context, _ *pgx.Conn, data pgx.TraceBatchStartData) context.Context {
	c.Add(int64(data.Batch.Len()))
	return ctx
}

func (*counter) TraceQueryEnd(context.Context, *pgx.Conn, pgx.TraceQueryEndData)     {}
func (*counter) TraceBatchQuery(context.Context, *pgx.Conn, pgx.TraceBatchQueryData) {}
func (*counter) TraceBatchEnd(context.Context, *pgx.Conn, pgx.TraceBatchEndData)     {}
