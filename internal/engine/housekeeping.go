package engine

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"time"

	"muster/internal/fault"
)

// Allowance is how often something may be tried in a window of time.
type Allowance struct {
	Name   string
	Most   int
	Window time.Duration
}

// Spend counts one try by someone, across all servers, and answers RATE_LIMITED past the allowance.
// Only a hash of who they are is kept.
func (g *Gate) Spend(ctx context.Context, allowance Allowance, who string) error {
	key, now := sha256.Sum256([]byte(allowance.Name+" "+who)), g.Now()
	var count int
	var ends time.Time
	err := g.pool.QueryRow(ctx, `
INSERT INTO rate_limits AS r (id, count, ends_at) VALUES ($1, 1, $3)
ON CONFLICT (id) DO UPDATE SET
    count = CASE WHEN r.ends_at > $2 THEN r.count + 1 ELSE 1 END,
    ends_at = CASE WHEN r.ends_at > $2 THEN r.ends_at ELSE $3 END
RETURNING count, ends_at`, hex.EncodeToString(key[:]), now, now.Add(allowance.Window)).Scan(&count, &ends)
	if err != nil || count <= allowance.Most {
		return err
	}
	wait := ends.Sub(now)
	return fault.New(fault.RateLimited, "There have been too many %s. Try again in %.0f minutes.", allowance.Name, math.Ceil(wait.Minutes())).
		With("retryAfter", int(math.Ceil(wait.Seconds())))
}

// Housekeep does what falls due with time, such as erasure after a retention period. One
// organization's failure does not hold up the others.
func (g *Gate) Housekeep(ctx context.Context) error {
	if _, err := g.pool.Exec(ctx, "DELETE FROM rate_limits WHERE ends_at < $1", g.Now()); err != nil {
		return err
	}
	orgs, err := g.BeforeSignIn().Organization.Query().IDs(ctx)
	for _, org := range orgs {
		for _, m := range g.Modules {
			if m.Housekeep == nil {
				continue
			}
			if failed := m.Housekeep(ctx, g, org); failed != nil {
				err = errors.Join(err, fmt.Errorf("%s in %s: %w", m.Name, org, failed))
			}
		}
	}
	return err
}
