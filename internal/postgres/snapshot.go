package postgres

import (
	"context"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
)

// bulkSettings lift every time limit for one transaction, and have values spelled as any PostgreSQL reads them.
const bulkSettings = `
SELECT set_config(name, wanted, true) FROM pg_settings JOIN (VALUES
  ('statement_timeout', '0'), ('lock_timeout', '0'), ('idle_in_transaction_session_timeout', '0'), ('transaction_timeout', '0'),
  ('client_encoding', 'UTF8'), ('DateStyle', 'ISO'), ('IntervalStyle', 'postgres'), ('TimeZone', 'UTC'),
  ('extra_float_digits', '3'), ('bytea_output', 'hex'), ('row_security', 'off'), ('jit', 'off')
) AS bulk (name, wanted) USING (name)`

// Snapshot is a whole database as it stood at one instant, on a connection of its own. It is a Conn that only reads.
type Snapshot struct {
	pgx.Tx
	Versions Versions
}

// OpenSnapshot migrates nothing, and refuses a database that is empty or from a newer Muster.
func OpenSnapshot(ctx context.Context, url string) (_ *Snapshot, err error) {
	conn, err := connectAlone(ctx, url)
	if err != nil {
		return nil, err
	}
	defer func() {
		if err != nil {
			_ = conn.Close(ctx)
		}
	}()
	s := &Snapshot{}
	if s.Tx, err = beginBulk(ctx, conn, pgx.TxOptions{IsoLevel: pgx.RepeatableRead, AccessMode: pgx.ReadOnly}); err != nil {
		return nil, err
	}
	if s.Versions, err = readVersions(ctx, s.Tx); err != nil {
		return nil, err
	}
	return s, s.Versions.RefuseNewer("database")
}

// Each implements Conn.
func (s *Snapshot) Each(ctx context.Context, sql string, args []any, scan func(pgx.Rows) error) error {
	rows, err := s.Query(ctx, sql, args...)
	if err != nil {
		return err
	}
	return eachRow(rows, scan)
}

// Close ends the snapshot with its connection.
func (s *Snapshot) Close(ctx context.Context) { _ = s.Conn().Close(ctx) }

// configureAlone leaves nothing in a session, neither timeouts nor prepared statements, so it also suits a pooler.
func configureAlone(url string) (*pgxpool.Config, error) {
	config, err := Configure(url)
	if err != nil {
		return nil, fmt.Errorf("read the database address: %w", err)
	}
	config.AfterConnect, config.MinConns, config.MinIdleConns = nil, 0, 0
	config.ConnConfig.DefaultQueryExecMode = pgx.QueryExecModeCacheDescribe
	return config, nil
}

func connectAlone(ctx context.Context, url string) (*pgx.Conn, error) {
	config, err := configureAlone(url)
	if err != nil {
		return nil, err
	}
	conn, err := pgx.ConnectConfig(ctx, config.ConnConfig)
	if err != nil {
		return nil, fmt.Errorf("connect to the database: %w", err)
	}
	return conn, nil
}

func beginBulk(ctx context.Context, conn *pgx.Conn, options pgx.TxOptions) (pgx.Tx, error) {
	tx, err := conn.BeginTx(ctx, options)
	if err == nil {
		_, err = tx.Exec(ctx, bulkSettings)
	}
	return tx, err
}
