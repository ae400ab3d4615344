package graph

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"runtime/debug"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"muster/internal/engine"
	"muster/internal/fault"
)

func asFault(ctx context.Context, err error) *fault.Error {
	place := ""
	if field := graphql.GetFieldContext(ctx); field != nil && field.Field.Field != nil {
		place = field.Object + "." + field.Field.Name // Not the path, whose aliases are the caller's text.
	}
	return engine.Presentable(ctx, place, err)
}

func presentError(ctx context.Context, err error) *gqlerror.Error {
	if ready, ok := errors.AsType[inWords](err); ok {
		return ready.err
	}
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
