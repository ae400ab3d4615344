package postgres

import (
	"context"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/pgxpool"
)

const rollbackTimeout = 5 * time.Second

// Conn runs statements, in a transaction or outside one.
type Conn interface {
	Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error)
	Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error)
	// Each calls scan on every row of a query.
	Each(ctx context.Context, sql string, args []any, scan func(pgx.Rows) error) error
}

// Direct is a Conn whose statements each commit alone.
type Direct struct{ *pgxpool.Pool }

// Each implements Conn.
func (d Direct) Each(ctx context.Context, sql string, args []any, scan func(pgx.Rows) error) error {
	rows, err := d.Query(ctx, sql, args...)
	if err != nil {
		return err
	}
	return eachRow(rows, scan)
}

func eachRow(rows pgx.Rows, scan func(pgx.Rows) error) error {
	defer rows.Close()
	for rows.Next() {
		if err := scan(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}

// Tx is a transaction that holds back statements whose results nobody waits for, and sends them in
// one round trip with the next query or the commit. Their errors surface there.
type Tx struct {
	conn    *pgxpool.Conn
	pending *pgx.Batch
}

// Begin takes a connection. The caller must call Close.
func Begin(ctx context.Context, pool *pgxpool.Pool) (*Tx, error) {
	conn, err := pool.Acquire(ctx)
	if err != nil {
		return nil, err
	}
	tx := &Tx{conn: conn, pending: &pgx.Batch{}}
	// Rights are read after a lock is granted, which needs a fresh snapshot for each statement.
	tx.Later("BEGIN ISOLATION LEVEL READ COMMITTED")
	return tx, nil
}

// Later queues a statement.
func (t *Tx) Later(sql string, args ...any) { t.pending.Queue(sql, args...) }

// LaterEach queues a query whose rows are scanned at the next flush.
func (t *Tx) LaterEach(sql string, args []any, scan func(pgx.Rows) error) {
	t.pending.Queue(sql, args...).Query(func(rows pgx.Rows) error { return eachRow(rows, scan) })
}

// Flush sends what is queued.
func (t *Tx) Flush(ctx context.Context) error {
	if t.pending.Len() == 0 {
		return nil
	}
	batch := t.pending
	t.pending = &pgx.Batch{}
	return t.conn.SendBatch(ctx, batch).Close()
}

// Each implements Conn.
func (t *Tx) Each(ctx context.Context, sql string, args []any, scan func(pgx.Rows) error) error {
	t.LaterEach(sql, args, scan)
	return t.Flush(ctx)
}

// Query implements Conn.
func (t *Tx) Query(ctx context.Context, sql string, args ...any) (pgx.Rows, error) {
	if err := t.Flush(ctx); err != nil {
		return nil, err
	}
	return t.conn.Query(ctx, sql, args...)
}

// Exec implements Conn.
func (t *Tx) Exec(ctx context.Context, sql string, args ...any) (pgconn.CommandTag, error) {
	if err := t.Flush(ctx); err != nil {
		return pgconn.CommandTag{}, err
	}
	return t.conn.Exec(ctx, sql, args...)
}

// Copy inserts so many rows with COPY.
func (t *Tx) Copy(ctx context.Context, table string, columns []string, count int, row func(int) ([]any, error)) error {
	if err := t.Flush(ctx); err != nil || count == 0 {
		return err
	}
	_, err := t.conn.CopyFrom(ctx, pgx.Identifier{table}, columns, pgx.CopyFromSlice(count, row))
	return err
}

// Commit sends what is queued and commits.
func (t *Tx) Commit(ctx context.Context) error {
	t.pending.Queue("COMMIT").Exec(func(tag pgconn.CommandTag) error {
		if tag.String() == "ROLLBACK" {
			return pgx.ErrTxCommitRollback
		}
		return nil
	})
	return t.Flush(ctx)
}

// Close rolls back whatever was not committed and returns the connection.
func (t *Tx) Close(ctx context.Context) {
	defer t.conn.Release()
	if t.conn.Conn().PgConn().TxStatus() == 'I' {
		return
	}
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), rollbackTimeout)
	defer cancel()
	// If this fails, the pool discards the connection, which rolls back too.
	_, _ = t.conn.Exec(ctx, "ROLLBACK")
}
