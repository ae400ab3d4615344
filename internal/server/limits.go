package server

import (
	"context"
	"fmt"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/executor"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
	"github.com/vektah/gqlparser/v2/parser"

	"muster/internal/fault"
)

const (
	maxRequestBytes = 1 << 20
	maxTokens       = 20_000
	// maxSelections bounds validation, which compares fields of one name pair by pair.
	maxSelections = 1_000
	maxDepth      = 12
	// maxIntrospectionDepth leaves room above the standard introspection query, which is 15 deep.
	maxIntrospectionDepth = 24
	maxCost               = 500_000
)

func applyLimits(e *executor.Executor) {
	e.SetParserTokenLimit(maxTokens)
	e.SetQueryCache(newQueryCache())
	e.Use(limits{})
}

// limits is the gqlgen extension that refuses an operation before any of it runs.
type limits struct{}

var _ interface {
	graphql.OperationParameterMutator
	graphql.OperationContextMutator
} = limits{}

func (limits) ExtensionName() string                   { return "Limits" }
func (limits) Validate(graphql.ExecutableSchema) error { return nil }

// MutateOperationParameters checks what must be checked before validation. The executor offers no
// step between its parsing and its validation, so this parses the query too, unless it is too short
// to pass any of these limits.
func (limits) MutateOperationParameters(_ context.Context, params *graphql.RawParams) *gqlerror.Error {
	if len(params.Query) < 2*maxSelections {
		return nil
	}
	doc, err := parser.ParseQueryWithTokenLimit(&ast.Source{Input: params.Query}, maxTokens)
	switch {
	case err == nil:
	case strings.Contains(err.Error(), "exceeded token limit"):
		return limitExceeded("tokens", fmt.Sprintf("The query is over the limit of %d tokens. Send long inputs as variables.", maxTokens))
	case strings.Contains(err.Error(), "nesting depth"):
		return tooDeep()
	default:
		return gqlerror.WrapIfUnwrapped(err)
	}
	selections := 0
	eachSelection(doc, func(ast.Selection) { selections++ })
	if selections > maxSelections {
		return limitExceeded("fields", fmt.Sprintf("The query is over the size limit of %d fields and fragments. Split it up.", maxSelections))
	}
	return nil
}

// MutateOperationContext checks the valid operation, whose variables are known by now.
func (limits) MutateOperationContext(_ context.Context, operation *graphql.OperationContext) *gqlerror.Error {
	size := measure(operation.Operation, operation.Variables)
	switch {
	case size.depth > maxDepth:
		return tooDeep()
	case size.introspectionDepth > maxIntrospectionDepth:
		return limitExceeded("depth", fmt.Sprintf("The query is over the depth limit of %d for introspection.", maxIntrospectionDepth))
	case size.cost > maxCost:
		return limitExceeded("cost", fmt.Sprintf("The query costs %.0f, which is over the cost limit of %d. Ask for smaller pages or fewer fields.", size.cost, maxCost))
	case size.deferred:
		// gqlgen would send the deferred fields as nulls, and the rest in parts that never follow.
		return gqlerror.Errorf("@defer is not supported.")
	}
	return nil
}

func tooDeep() *gqlerror.Error {
	return limitExceeded("depth", fmt.Sprintf("The query is over the depth limit of %d.", maxDepth))
}

func limitExceeded(limit, message string) *gqlerror.Error {
	return &gqlerror.Error{Message: message, Extensions: map[string]any{"code": fault.LimitExceeded, "limit": limit}}
}
