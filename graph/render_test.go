package graph_test

import (
	"context"
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/executor"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/graph"
	"muster/internal/apitest"
	"muster/internal/demo"
)

func TestMain(m *testing.M) { apitest.Main(m) }

// everything selects each field that takes no arguments, down to a depth.
func everything(name string, depth int) string {
	definition := graph.Schema().Types[name]
	if !definition.IsCompositeType() {
		return ""
	}
	parts := []string{"typeName: __typename"}
	for _, field := range definition.Fields {
		if len(field.Arguments) == 0 && (depth > 0 || graph.Schema().Types[field.Type.Name()].IsLeafType()) {
			parts = append(parts, field.Name+everything(field.Type.Name(), depth-1))
		}
	}
	return "{ ... on " + name + " { " + strings.Join(parts, " ") + " } }"
}

func TestTheRendererWritesWhatGqlgenWould(t *testing.T) {
	s := apitest.Start(t)
	signIns, err := demo.Build(t.Context(), s.App)
	require.NoError(t, err)
	s.Exec(`UPDATE employees SET job_title = E'"Zoë" \\ <b>\u2028\x01'`)
	services := graph.Services{Gate: s.App.Gate, Identity: s.App.Identity, SendsMail: func() bool { return false }}
	quick, plain := graph.New(services), graph.NewWithoutRenderer(services)
	fieldsSeenByGqlgen := 0
	quick.AroundFields(func(ctx context.Context, next graphql.Resolver) (any, error) {
		fieldsSeenByGqlgen++
		return next(ctx)
	})
	run := func(e *executor.Executor, token, query string) string {
		ctx := graph.WithCaller(graphql.StartOperationTrace(t.Context()), &graph.Caller{Token: token})
		operation, errs := e.CreateOperationContext(ctx, &graphql.RawParams{Query: query})
		require.Empty(t, errs, query)
		next, ctx := e.DispatchOperation(ctx, operation)
		encoded, err := json.Marshal(next(ctx))
		require.NoError(t, err)
		return string(encoded)
	}
	asked, written := 0, 0
	for _, signIn := range signIns {
		if !slices.Contains([]string{"owner", "team_lead", "member"}, signIn.Role) {
			continue
		}
		token := s.Anonymous().Must("login", apitest.V{"email": signIn.Email, "password": signIn.Password}, "token").Text("token")
		for _, field := range graph.Schema().Query.Fields {
			needsArgument := slices.ContainsFunc(field.Arguments, func(a *ast.ArgumentDefinition) bool { return a.Type.NonNull })
			if needsArgument || strings.HasPrefix(field.Name, "__") {
				continue
			}
			query := "{ " + field.Name + everything(field.Type.Name(), 3) + " }"
			got := run(quick, token, query)
			assert.JSONEq(t, run(plain, token, query), got, field.Name)
			asked, written = asked+1, written+len(got)
		}
	}
	assert.Greater(t, written, 1<<20)
	assert.Equal(t, asked, fieldsSeenByGqlgen, "the renderer wrote every result")

	token := s.Anonymous().Must("login", apitest.V{"email": signIns[0].Email, "password": signIns[0].Password}, "token").Text("token")
	for _, handedBack := range []string{`{ holidayCalendars { name holidays(year: 2026) { name } } }`, `{ holidayCalendars { name holidays(year: 1) { name } } }`} {
		assert.JSONEq(t, run(plain, token, handedBack), run(s.App.Executor(), token, handedBack))
	}
}
