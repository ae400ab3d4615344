package postgres

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"sync"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"
)

//go:embed migrations/*.sql
var migrations embed.FS

var knownSchema = sync.OnceValue(func() (newest int64) {
	names, _ := fs.Glob(migrations, "migrations/*.sql")
	for _, name := range names {
		version, _ := goose.NumericComponent(path.Base(name))
		newest = max(newest, version)
	}
	return newest
})

// migrate holds a lock while it works, so servers that start together migrate once. The lock is a
// transaction's, on a connection that does nothing else: a pooler would lose track of a session's.
func migrate(ctx context.Context, holder *pgx.Conn, config *pgxpool.Config) error {
	tx, err := holder.BeginTx(ctx, pgx.TxOptions{IsoLevel: pgx.ReadCommitted})
	if err != nil {
		return err
	}
	defer func() { _ = tx.Rollback(ctx) }()
	if _, err := tx.Exec(ctx, fmt.Sprintf("%s; SELECT pg_advisory_xact_lock(%d)", NoTimeouts, lock.DefaultLockID)); err != nil {
		return fmt.Errorf("wait for the turn to migrate: %w", err)
	}
	if err := migrateTables(ctx, config.ConnConfig); err != nil {
		return err
	}
	return migrateJobs(ctx, config)
}

func migrateTables(ctx context.Context, config *pgx.ConnConfig) error {
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	db := sql.OpenDB(patientConnector{stdlib.GetConnector(*config)})
	defer func() { _ = db.Close() }()
	provider, err := goose.NewProvider(goose.DialectPostgres, db, files, goose.WithTableName("schema_migrations"))
	if err != nil {
		return err
	}
	current, err := provider.GetDBVersion(ctx)
	if err != nil {
		return fmt.Errorf("read the database's version: %w", err)
	}
	if err := refuseNewer(current); err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return fmt.Errorf("migrate the database: %w", err)
	}
	return nil
}

func refuseNewer(schema int64) error {
	if schema > knownSchema() {
		return fmt.Errorf("the database was written by a newer Muster (schema %d; this one knows %d): upgrade Muster", schema, knownSchema())
	}
	return nil
}

// Ready fails when the database is away, takes no writes, or has been migrated by a newer Muster.
func Ready(ctx context.Context, pool *pgxpool.Pool) error {
	var readOnly bool
	var schema int64
	err := pool.QueryRow(ctx, "SELECT current_setting('transaction_read_only')::bool, max(version_id) FROM schema_migrations").Scan(&readOnly, &schema)
	switch {
	case err != nil:
		return err
	case readOnly:
		return errors.New("the database is read-only")
	}
	return refuseNewer(schema)
}

// patientConnector lifts the timeouts in each transaction, also those that the operator has set for the role.
type patientConnector struct{ driver.Connector }

func (c patientConnector) Connect(ctx context.Context) (driver.Conn, error) {
	conn, err := c.Connector.Connect(ctx)
	if err != nil {
		return nil, err
	}
	return patientConn{conn.(*stdlib.Conn)}, nil
}

type patientConn struct{ *stdlib.Conn }

func (c patientConn) BeginTx(ctx context.Context, options driver.TxOptions) (driver.Tx, error) {
	tx, err := c.Conn.BeginTx(ctx, options)
	if err != nil {
		return nil, err
	}
	if _, err := c.ExecContext(ctx, NoTimeouts, nil); err != nil {
		return nil, errors.Join(err, tx.Rollback())
	}
	return tx, nil
}
