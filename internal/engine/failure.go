package engine

import (
	"context"
	"errors"
	"log/slog"

	"muster/internal/fault"
	"muster/internal/postgres"
)

// Presentable returns an error as people may see it. The text of an unexpected one may hold anything,
// so it goes only to the log, with the place where it arose.
func Presentable(ctx context.Context, place string, err error) *fault.Error {
	if known := fault.From(err); known != nil {
		return known
	}
	if !errors.Is(err, context.Canceled) {
		slog.ErrorContext(ctx, "request failed", "place", place, "error", err)
	}
	if postgres.Unavailable(err) {
		return fault.New(fault.Unavailable, "The database is not answering. Try again in a moment.")
	}
	return fault.New(fault.Internal, "Something went wrong on the server. Its log has the cause.")
}
