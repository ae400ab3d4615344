package graph

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"maps"
	"runtime/debug"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"muster/internal/fault"
	"muster/internal/postgres"
)

// asFault keeps the text of an internal error, which may hold anything, out of the response.
func asFault(ctx context.Context, err error) *fault.Error {
	if known := fault.From(err); known != nil {
		return known
	}
	if !errors.Is(err, context.Canceled) {
		slog.ErrorContext(ctx, "request failed", "path", graphql.GetPath(ctx).String(), "error", err)
	}
	if postgres.Unavailable(err) {
		return fault.New(fault.Unavailable, "The database is not answering. Try again in a moment.")
	}
	return fault.New(fault.Internal, "Something went wrong on the server. Its log has the cause.")
}

func presentError(ctx context.Context, err error) *gqlerror.Error {
	presented := graphql.DefaultErrorPresenter(ctx, err)
	if graphql.GetFieldContext(ctx) == nil && fault.From(err) == nil {
		return presented // A fault of the request itself, which the transport gives its code.
	}
	known := asFault(ctx, err)
	presented.Message, presented.Extensions = known.Message, map[string]any{"code": string(known.Code)}
	maps.Copy(presented.Extensions, known.Details)
	if _, named := known.Details["field"]; known.Code == fault.InvalidInput && !named {
		// A scalar refused its value. It does not know its field, but the path ends there.
		for _, step := range presented.Path {
			if name, ok := step.(ast.PathName); ok {
				presented.Extensions["field"] = string(name)
			}
		}
		presented.Message = fmt.Sprintf("%s %s.", presented.Extensions["field"], known.Message)
		presented.Path = graphql.GetFieldContext(ctx).Path()
	}
	return presented
}

func recoverPanic(_ context.Context, value any) error {
	return fmt.Errorf("panic: %v\n%s", value, debug.Stack())
}
