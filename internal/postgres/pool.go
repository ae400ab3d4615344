// Package postgres connects to the database, migrates it, and runs transactions in few round trips.
package postgres

import (
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

const (
	oldestVersion      = 15
	defaultConnections = 20
)

// Open connects, refuses a server that is too old, and applies pending migrations.
// The tracer may be nil.
func Open(ctx context.Context, url string, tracer pgx.QueryTracer) (*pgxpool.Pool, error) {
	config, err := Configure(url)
	if err != nil {
		return nil, fmt.Errorf("read the database address: %w", err)
	}
	config.ConnConfig.Tracer = tracer
	first, err := pgx.ConnectConfig(ctx, config.ConnConfig)
	if err != nil {
		return nil, fmt.Errorf("connect to the database: %w", err)
	}
	defer first.Close(context.WithoutCancel(ctx))
	if err := checkServer(ctx, first); err != nil {
		return nil, err
	}
	pooled, err := behindPooler(ctx, first)
	if err != nil {
		return nil, fmt.Errorf("connect to the database: %w", err)
	}
	// In transaction mode, the next statement may reach a session in which nothing was prepared.
	if pooled && !strings.Contains(url, "default_query_exec_mode") {
		config.ConnConfig.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
	}
	if err := migrate(ctx, first, config); err != nil {
		return nil, err
	}
	return pgxpool.NewWithConfig(context.WithoutCancel(ctx), config)
}

// Stateless reports whether the pool avoids state in its sessions, as it does behind a pooler.
func Stateless(pool *pgxpool.Pool) bool {
	return pool.Config().ConnConfig.DefaultQueryExecMode != pgx.QueryExecModeCacheStatement
}

func checkServer(ctx context.Context, conn *pgx.Conn) error {
	var version int
	var encoding string
	err := conn.QueryRow(ctx,
		`SELECT current_setting('server_version_num')::int / 10000, current_setting('server_encoding')`, pgx.QueryExecModeExec,
	).Scan(&version, &encoding)
	switch {
	case err != nil:
		return fmt.Errorf("connect to the database: %w", err)
	case version < oldestVersion:
		return fmt.Errorf("the database is PostgreSQL %d; Muster needs %d or newer", version, oldestVersion)
	case encoding != "UTF8":
		return fmt.Errorf("the database's encoding is %s; create it with ENCODING 'UTF8'", encoding)
	}
	return nil
}

// UniqueViolation returns the name of the unique constraint that err violates, or "".
func UniqueViolation(err error) string {
	if e, ok := errors.AsType[*pgconn.PgError](err); ok && e.Code == "23505" {
		return e.ConstraintName
	}
	return ""
}

// Unavailable reports whether err says that the database is away or busy, so that a retry may work.
func Unavailable(err error) bool {
	if _, ok := errors.AsType[*pgconn.ConnectError](err); ok {
		return true
	}
	if e, ok := errors.AsType[*pgconn.PgError](err); ok {
		switch e.Code[:2] {
		case "08", "40", "53", "57": // connection, rollback, resources, operator intervention
			return true
		}
		// Read-only, as after a failover; idle in a transaction for too long; waited too long for a lock.
		return e.Code == "25006" || e.Code == "25P03" || e.Code == "55P03"
	}
	var network net.Error
	return errors.As(err, &network) || pgconn.SafeToRetry(err) || errors.Is(err, pgconn.ErrConnClosed) ||
		errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) ||
		errors.Is(err, context.Canceled) || errors.Is(err, context.DeadlineExceeded)
}
