// Package verify checks that a database agrees with itself: records with their logs, and totals with their sums.
package verify

import (
	"context"
	"fmt"
	"time"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"muster/internal/engine"
	"muster/internal/leave"
	"muster/internal/postgres"
	"muster/internal/timesheet"
)

// derived are the checks of values that follow from other records.
var derived = []func(context.Context, *engine.Inspection) error{engine.VerifyTallies, timesheet.VerifyTotals, leave.VerifyDays}

// Problem names a culprit by its organization's slug and its public id. It holds none of the record's values.
type Problem struct{ Organization, Record, What string }

func (p Problem) String() string { return p.Organization + " " + p.Record + ": " + p.What }

// Summary counts what was checked and found.
type Summary struct{ Organizations, Records, Problems int }

type organization struct {
	ID   uuid.UUID
	Slug string
}

// Run checks one snapshot of the database, changes nothing, and reports each problem as it is found.
func Run(ctx context.Context, url string, modules []*engine.Module, report func(Problem)) (Summary, error) {
	var summary Summary
	snapshot, err := postgres.OpenSnapshot(ctx, url)
	if err != nil {
		return summary, err
	}
	defer snapshot.Close(ctx)
	known, err := postgres.KnownVersions()
	if err != nil {
		return summary, err
	}
	if snapshot.Versions.Schema < known.Schema {
		return summary, fmt.Errorf("the database is from an older Muster (schema %d; this one has %d): verify with that release, or upgrade it with `muster serve`",
			snapshot.Versions.Schema, known.Schema)
	}
	rows, _ := snapshot.Query(ctx, "SELECT id, slug FROM organizations ORDER BY slug") // CollectRows returns the error.
	organizations, err := pgx.CollectRows(rows, pgx.RowToStructByPos[organization])
	if err != nil {
		return summary, err
	}
	for _, org := range organizations {
		// A gate keeps each organization's rights in memory, so each gets its own.
		in, err := engine.New(nil, time.Now, modules).Inspect(ctx, snapshot, org.ID, func(id, what string) {
			summary.Problems++
			report(Problem{Organization: org.Slug, Record: id, What: what})
		})
		if err == nil {
			err = summary.check(ctx, in)
		}
		if err != nil {
			return summary, fmt.Errorf("verify %s: %w", org.Slug, err)
		}
	}
	return summary, nil
}

func (s *Summary) check(ctx context.Context, in *engine.Inspection) error {
	s.Organizations++
	for _, o := range in.Gate.Objects() {
		if o.Machine == nil {
			continue
		}
		count, err := in.Histories(ctx, o)
		if err != nil {
			return err
		}
		s.Records += count
	}
	for _, check := range derived {
		if err := check(ctx, in); err != nil {
			return err
		}
	}
	return nil
}
