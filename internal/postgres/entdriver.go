package postgres

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"
	"fmt"

	"entgo.io/ent/dialect"
	entsql "entgo.io/ent/dialect/sql"
	"github.com/jackc/pgx/v5"
)

// EntDriver runs ent on pgx itself. That lets ent's statements share a Tx, which database/sql could not.
type EntDriver struct{ Conn Conn }

// Exec implements dialect.Driver.
func (d EntDriver) Exec(ctx context.Context, query string, args, result any) error {
	values, _ := args.([]any)
	tag, err := d.Conn.Exec(ctx, query, values...)
	if out, ok := result.(*sql.Result); ok {
		*out = driver.RowsAffected(tag.RowsAffected())
	}
	return err
}

// Query implements dialect.Driver.
func (d EntDriver) Query(ctx context.Context, query string, args, result any) error {
	out, ok := result.(*entsql.Rows)
	if !ok {
		return fmt.Errorf("ent asked for rows in a %T", result)
	}
	values, _ := args.([]any)
	rows, err := d.Conn.Query(ctx, query, values...)
	if err != nil {
		return err
	}
	*out = entsql.Rows{ColumnScanner: entRows{rows}}
	return nil
}

// Tx implements dialect.Driver. Transactions belong to the Conn, not to ent.
func (d EntDriver) Tx(context.Context) (dialect.Tx, error) { return dialect.NopTx(d), nil }

// Close implements dialect.Driver.
func (EntDriver) Close() error { return nil }

// Dialect implements dialect.Driver.
func (EntDriver) Dialect() string { return dialect.Postgres }

type entRows struct{ pgx.Rows }

func (r entRows) Close() error {
	r.Rows.Close()
	return r.Err()
}

func (r entRows) Columns() ([]string, error) {
	fields := r.FieldDescriptions()
	if len(fields) == 0 {
		// pgx reports a failed query only once its rows are closed.
		return nil, r.Close()
	}
	names := make([]string, len(fields))
	for i, field := range fields {
		names[i] = field.Name
	}
	return names, nil
}

func (entRows) ColumnTypes() ([]*sql.ColumnType, error) { return nil, errors.ErrUnsupported }

func (entRows) NextResultSet() bool { return false }
