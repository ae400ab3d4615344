package postgres

import (
	"context"
	"errors"
	"fmt"

	"github.com/jackc/pgx/v5"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivermigrate"
)

// Versions says how far a database has been migrated: Muster's own tables, and River's.
type Versions struct {
	Schema int64 `json:"schema"`
	Jobs   int   `json:"jobs"`
}

// KnownVersions are those to which this release migrates.
func KnownVersions() (Versions, error) {
	migrator, err := rivermigrate.New(riverpgxv5.New(nil), nil)
	if err != nil {
		return Versions{}, err
	}
	jobs := migrator.AllVersions()
	return Versions{Schema: knownSchema(), Jobs: jobs[len(jobs)-1].Version}, nil
}

// RefuseNewer fails if this release does not know the versions. What names the thing that has them.
func (v Versions) RefuseNewer(what string) error {
	known, err := KnownVersions()
	if err == nil && (v.Schema > known.Schema || v.Jobs > known.Jobs) {
		return fmt.Errorf("the %s was written by a newer Muster (schema %d, jobs %d; this one knows %d and %d): upgrade Muster",
			what, v.Schema, v.Jobs, known.Schema, known.Jobs)
	}
	return err
}

func readVersions(ctx context.Context, tx pgx.Tx) (v Versions, err error) {
	const jobLedger = JobSchema + ".river_migration"
	var migrated bool
	err = tx.QueryRow(ctx, "SELECT to_regclass('schema_migrations') IS NOT NULL AND to_regclass($1) IS NOT NULL", jobLedger).Scan(&migrated)
	if err == nil && !migrated {
		return v, errors.New("the database has no tables of Muster's: check DATABASE_URL or --data")
	}
	if err == nil {
		err = tx.QueryRow(ctx, "SELECT (SELECT max(version_id) FROM schema_migrations), (SELECT max(version) FROM "+jobLedger+")").Scan(&v.Schema, &v.Jobs)
	}
	if err != nil {
		return v, fmt.Errorf("read the database's version: %w", err)
	}
	return v, nil
}
