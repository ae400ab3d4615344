package live

import (
	"context"
	"errors"
	"time"

	"github.com/jackc/pgx/v5"

	"muster/internal/postgres"
)

const echoTimeout = 5 * time.Second

var errDeaf = errors.New("LISTEN hears nothing, so live updates would not arrive: " +
	"put the pooler in session mode, or set DATABASE_LISTEN_URL to a direct address of the same database")

// Check fails if notifications do not arrive. A pooler in transaction mode accepts LISTEN and then drops them.
func (h *Hub) Check(ctx context.Context, sender postgres.Conn) error {
	conn, err := pgx.ConnectConfig(ctx, h.config)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	if _, err := conn.Exec(ctx, "LISTEN muster_check"); err != nil {
		return err
	}
	if _, err := sender.Exec(ctx, "NOTIFY muster_check"); err != nil {
		return err
	}
	waiting, cancel := context.WithTimeoutCause(ctx, echoTimeout, errDeaf)
	defer cancel()
	if _, err = conn.WaitForNotification(waiting); err != nil && waiting.Err() != nil {
		return context.Cause(waiting)
	}
	return err
}
