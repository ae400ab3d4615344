package timesheet

import (
	"context"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"muster/internal/engine"
)

const wrongTotals = `
SELECT p.id FROM projects p LEFT JOIN (
  SELECT project_id, sum(seconds) FILTER (WHERE status = $2) AS approved, sum(seconds) FILTER (WHERE status = $3) AS pending
  FROM time_entries WHERE organization_id = $1 GROUP BY project_id
) sums ON sums.project_id = p.id
WHERE p.organization_id = $1 AND (p.approved_seconds, p.pending_seconds) <> (coalesce(approved, 0), coalesce(pending, 0))`

// VerifyTotals blames the projects whose totals are not the sums of their entries.
func VerifyTotals(ctx context.Context, in *engine.Inspection) error {
	return in.Scan(ctx, wrongTotals, func(rows pgx.Rows) error {
		var id uuid.UUID
		err := rows.Scan(&id)
		if err == nil {
			in.Blame(Projects, id, "its totals are not the sums of its time entries")
		}
		return err
	}, approved, submitted)
}
