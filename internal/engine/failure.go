package engine

import (
	"context"
	"errors"
	"log/slog"

	"muster/internal/fault"
	"muster/internal/postgres"
)

// maxPlace bounds a place, which holds a query's aliases.
const maxPlace = 200

// Presentable returns an error as people may see it. The text of an unexpected one may hold anything,
// so it goes only to the log, with the place where it arose.
func Presentable(ctx context.Context, place string, err error) *fault.Error {
	known := fault.From(err)
	if known == nil {
		known = unforeseen(ctx, place[:min(len(place), maxPlace)], err)
	}
	fault.TrailOf(ctx).Note(known.Code)
	return known
}

func unforeseen(ctx context.Context, place string, err error) *fault.Error {
	if errors.Is(ctx.Err(), context.DeadlineExceeded) {
		return fault.New(fault.Unavailable, "The request took too long and was stopped. If it was a change, check whether it was saved before you try again.")
	}
	if !errors.Is(err, context.Canceled) {
		slog.ErrorContext(ctx, "request failed", "place", place, "error", err)
	}
	if postgres.Unavailable(err) {
		return fault.New(fault.Unavailable, "The database is not answering. Try again in a moment.")
	}
	return fault.Unexpected(ctx)
}
