package notify

import (
	"context"
	"log/slog"
	"sync"
	"time"

	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/rivertype"

	"muster/internal/postgres"
)

const (
	leaseLength  = 10 * time.Second
	leaseRenewal = 2 * time.Second
)

const renewAndReclaim = `
WITH renewed AS (
    UPDATE ` + postgres.JobSchema + `.river_job SET attempted_at = now()
    WHERE id IN (SELECT id FROM ` + postgres.JobSchema + `.river_job WHERE state = 'running' AND id = ANY($1) FOR UPDATE SKIP LOCKED)
)
UPDATE ` + postgres.JobSchema + `.river_job SET state = 'available', max_attempts = greatest(max_attempts, attempt + 1)
WHERE id IN (
    SELECT id FROM ` + postgres.JobSchema + `.river_job
    WHERE state = 'running' AND id <> ALL($1) AND attempted_at < now() - make_interval(secs => $2) FOR UPDATE SKIP LOCKED
)`

// leases renews the jobs that this server works on, and frees those that nobody renews. River alone
// cannot tell a dead server from a slow job, so it waits minutes.
type leases struct {
	river.MiddlewareDefaults
	// held maps each attempt under way to the id of its job.
	held sync.Map
}

func (l *leases) Work(ctx context.Context, j *rivertype.JobRow, work func(context.Context) error) error {
	l.held.Store(j, j.ID)
	defer l.held.Delete(j)
	return work(ctx)
}

// keep runs until stopped is closed, and then closes the pool.
func (l *leases) keep(ctx context.Context, pool *pgxpool.Pool, stopped <-chan struct{}) {
	defer pool.Close()
	ticker := time.NewTicker(leaseRenewal)
	defer ticker.Stop()
	for failing := false; ; {
		select {
		case <-stopped:
			return
		case <-ticker.C:
		}
		err := l.renew(ctx, pool)
		if err != nil && !failing {
			slog.WarnContext(ctx, "jobs lost the database", "error", err)
		}
		failing = err != nil
	}
}

func (l *leases) renew(ctx context.Context, pool *pgxpool.Pool) error {
	ctx, cancel := context.WithTimeout(ctx, leaseLength)
	defer cancel()
	ids := []int64{}
	for _, id := range l.held.Range {
		ids = append(ids, id.(int64))
	}
	_, err := pool.Exec(ctx, renewAndReclaim, ids, leaseLength.Seconds())
	return err
}
