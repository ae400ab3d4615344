package backup

import (
	"context"
	"strings"

	"github.com/jackc/pgx/v5"

	"muster/internal/postgres"
)

// ours selects Muster's relations, less the two ledgers of migrations, which a restore writes anew.
// Only River's are named with their schema, so that Muster's own can be in any.
const ours = `
WITH ours AS (
  SELECT c.oid, c.relkind, CASE WHEN n.nspname = $1 THEN n.nspname || '.' ELSE '' END || c.relname AS name
  FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
  WHERE n.nspname IN (current_schema(), $1)
    AND c.relname NOT IN ('schema_migrations', 'schema_migrations_id_seq', 'river_migration', 'river_migration_id_seq')
    AND NOT EXISTS (SELECT FROM pg_depend WHERE objid = c.oid AND deptype = 'e')
) `

const listTables = ours + `
SELECT name, array(
  SELECT attname::text FROM pg_attribute WHERE attrelid = ours.oid AND attnum > 0 AND NOT attisdropped AND attgenerated = '' ORDER BY attnum
), oid::regclass::text FROM ours WHERE relkind = 'r' ORDER BY name`

const listSequences = ours + `
SELECT name, pg_sequence_last_value(oid), oid::regclass::text FROM ours WHERE relkind = 'S' ORDER BY name`

const listForeignKeys = ours + `
SELECT format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname),
       format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(k.oid))
FROM pg_constraint k JOIN ours ON ours.oid = conrelid WHERE contype = 'f'`

// A name in SQL always comes from the catalog of the database at hand, never from a file.
type (
	table struct {
		Name    string   `json:"name"`
		Columns []string `json:"columns"`
		InSQL   string   `json:"-"`
	}
	sequence struct {
		Name string `json:"name"`
		// Last is nil until the sequence is first used.
		Last  *int64 `json:"last"`
		InSQL string `json:"-"`
	}
	foreignKey struct{ Drop, Add string }
)

func list[T any](ctx context.Context, tx pgx.Tx, query string) ([]T, error) {
	rows, _ := tx.Query(ctx, query, postgres.JobSchema) // CollectRows returns the error.
	return pgx.CollectRows(rows, pgx.RowToStructByPos[T])
}

func (t table) withColumns() string {
	quoted := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		quoted[i] = pgx.Identifier{column}.Sanitize()
	}
	return t.InSQL + " (" + strings.Join(quoted, ", ") + ")"
}

func allOf(tables []table) string {
	names := make([]string, len(tables))
	for i, t := range tables {
		names[i] = t.InSQL
	}
	return strings.Join(names, ", ")
}
