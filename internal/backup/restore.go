package backup

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/jackc/pgx/v5"

	"muster/internal/postgres"
)

// Restore loads the backup into an empty database, whole or not at all, at the backup's own version:
// opening the database then migrates it. It returns the tables that it left out, which someone had
// added beside Muster's.
func (r *Reader) Restore(ctx context.Context, url string) (foreign []string, err error) {
	err = postgres.Rebuild(ctx, url, r.Versions, func(tx pgx.Tx) (err error) {
		if foreign, err = r.load(ctx, tx); ctx.Err() != nil {
			return context.Cause(ctx)
		}
		// Damage explains any other failure, and is the last thing to rule out before the commit.
		return cmp.Or(r.Check(), err)
	})
	return foreign, err
}

func (r *Reader) load(ctx context.Context, tx pgx.Tx) (foreign []string, err error) {
	tables, err := list[table](ctx, tx, listTables)
	if err != nil {
		return nil, err
	}
	keys, err := list[foreignKey](ctx, tx, listForeignKeys)
	if err != nil {
		return nil, err
	}
	// Tables refer to each other in circles, and only a superuser can put off checking that.
	// Rows that a migration put in are in the backup too.
	before, after := &pgx.Batch{}, &pgx.Batch{}
	for _, key := range keys {
		before.Queue(key.Drop)
		after.Queue(key.Add)
	}
	for _, t := range tables {
		if !slices.ContainsFunc(r.Tables, func(saved table) bool { return saved.Name == t.Name }) {
			return nil, fmt.Errorf("the backup lacks the table %s", t.Name)
		}
		before.Queue("ALTER TABLE " + t.InSQL + " DISABLE TRIGGER USER")
		after.Queue("ALTER TABLE " + t.InSQL + " ENABLE TRIGGER USER")
	}
	before.Queue("TRUNCATE " + allOf(tables))
	if err := tx.SendBatch(ctx, before).Close(); err != nil {
		return nil, err
	}
	if foreign, err = r.copyRows(ctx, tx, tables); err != nil {
		return nil, err
	}
	if _, err := tx.Exec(ctx, "ANALYZE "+allOf(tables)); err != nil {
		return nil, err
	}
	if err := tx.SendBatch(ctx, after).Close(); err != nil {
		return nil, fmt.Errorf("check the references between tables: %w", err)
	}
	return foreign, r.setSequences(ctx, tx)
}

func (r *Reader) copyRows(ctx context.Context, tx pgx.Tx, tables []table) (foreign []string, err error) {
	for _, saved := range r.Tables {
		part := &rows{content: r.content}
		switch at := slices.IndexFunc(tables, func(t table) bool { return t.Name == saved.Name }); {
		case at < 0:
			foreign = append(foreign, saved.Name)
			_, err = io.Copy(io.Discard, part)
		case !slices.Equal(saved.Columns, tables[at].Columns):
			err = fmt.Errorf("it has the columns %q, where schema %d has %q", saved.Columns, r.Schema, tables[at].Columns)
		default:
			_, err = tx.Conn().PgConn().CopyFrom(ctx, part, "COPY "+tables[at].withColumns()+" FROM STDIN")
		}
		if err != nil {
			return nil, fmt.Errorf("restore the table %q: %w", saved.Name, err)
		}
	}
	if _, err := r.content.Peek(1); !errors.Is(err, io.EOF) {
		return nil, cmp.Or(err, errors.New("the backup has more than its manifest lists"))
	}
	return foreign, nil
}

func (r *Reader) setSequences(ctx context.Context, tx pgx.Tx) error {
	sequences, err := list[sequence](ctx, tx, listSequences)
	if err != nil {
		return err
	}
	for _, s := range sequences {
		at := slices.IndexFunc(r.Sequences, func(saved sequence) bool { return saved.Name == s.Name })
		if at < 0 {
			return fmt.Errorf("the backup lacks the sequence %s", s.Name)
		}
		// With a null, setval does nothing.
		if _, err := tx.Exec(ctx, "SELECT setval($1::text::regclass, $2)", s.InSQL, r.Sequences[at].Last); err != nil {
			return err
		}
	}
	return nil
}
