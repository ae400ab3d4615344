package postgres

import (
	"cmp"
	"context"
	"net"
	"strings"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

const (
	connectTimeout = 5 * time.Second
	pingTimeout    = 2 * time.Second
)

// These are no start-up parameters, because PgBouncer refuses those. What the operator has set in the
// address, or for the role or the database, stays.
const sessionSettings = `
SELECT set_config(name, value, false)
FROM (VALUES ('statement_timeout', '30s'), ('lock_timeout', '30s'), ('idle_in_transaction_session_timeout', '60s'), ('jit', 'off')) ours (name, value)
JOIN pg_settings USING (name)
WHERE source NOT IN ('client', 'user', 'database', 'database user')`

// NoTimeouts is a statement that lifts the timeouts until the end of its transaction.
const NoTimeouts = `
SELECT set_config(name, '0', true) FROM unnest(ARRAY['statement_timeout', 'lock_timeout', 'idle_in_transaction_session_timeout']) name`

// Configure reads an address. Its connections go to whichever of its hosts takes writes, and give up on one that is silent.
func Configure(url string) (*pgxpool.Config, error) {
	config, err := pgxpool.ParseConfig(url)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(url, "pool_max_conns") {
		config.MaxConns = defaultConnections
	}
	conn := config.ConnConfig
	conn.ConnectTimeout = cmp.Or(conn.ConnectTimeout, connectTimeout)
	conn.DialFunc = (&net.Dialer{
		Timeout:         conn.ConnectTimeout,
		KeepAliveConfig: net.KeepAliveConfig{Enable: true, Idle: 10 * time.Second, Interval: 5 * time.Second, Count: 3},
	}).DialContext
	if conn.ValidateConnect == nil {
		conn.ValidateConnect = pgconn.ValidateConnectTargetSessionAttrsReadWrite
	}
	config.PingTimeout = cmp.Or(config.PingTimeout, pingTimeout)
	config.AfterConnect = func(ctx context.Context, conn *pgx.Conn) error {
		ctx, cancel := context.WithTimeout(ctx, connectTimeout)
		defer cancel()
		return conn.PgConn().Exec(ctx, sessionSettings).Close()
	}
	config.PrepareConn = func(_ context.Context, conn *pgx.Conn) (bool, error) { return !Demoted(conn), nil }
	return config, nil
}

// Demoted reports whether the server has stopped taking writes and kept the connection. PostgreSQL
// announces that with its next answer, so asking costs no round trip.
func Demoted(conn *pgx.Conn) bool {
	return conn.PgConn().ParameterStatus("default_transaction_read_only") == "on"
}

// Aside returns a pool of one connection to the same database, for what must not wait behind requests.
func Aside(ctx context.Context, pool *pgxpool.Pool) (*pgxpool.Pool, error) {
	config := pool.Config()
	config.MaxConns, config.MinConns, config.MinIdleConns, config.ConnConfig.Tracer = 1, 0, 0, nil
	config.ShouldPing = func(context.Context, pgxpool.ShouldPingParams) bool { return true }
	return pgxpool.NewWithConfig(ctx, config)
}

// behindPooler reports whether a connection goes through the likes of PgBouncer, which makes up the process id that it announces.
func behindPooler(ctx context.Context, conn *pgx.Conn) (bool, error) {
	var pid uint32
	err := conn.QueryRow(ctx, "SELECT pg_backend_pid()", pgx.QueryExecModeExec).Scan(&pid)
	return pid != conn.PgConn().PID(), err
}
