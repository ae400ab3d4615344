package server_test

import (
	"fmt"
	"net/http"
	"strings"
	"testing"

	"github.com/99designs/gqlgen/graphql/introspection"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/server"
)

func aliases(n int, field string) string {
	var b strings.Builder
	for i := range n {
		fmt.Fprintf(&b, "a%d: %s ", i, field)
	}
	return b.String()
}

// nested returns a query whose deepest field is at the given depth.
func nested(depth int) string {
	return "{ viewer { employee { " + strings.Repeat("manager { ", depth-3) + "id" + strings.Repeat(" }", depth)
}

func nestedIntrospection(depth int) string {
	return `{ __type(name: "Query") { ` + strings.Repeat("ofType { ", depth-2) + "name" + strings.Repeat(" }", depth)
}

// doubling returns a short query that selects 2^n fields.
func doubling(n int) string {
	var b strings.Builder
	b.WriteString("{ viewer { ...F0 } }")
	for i := range n {
		fmt.Fprintf(&b, " fragment F%d on Viewer { ...F%d ...F%[2]d }", i, i+1)
	}
	fmt.Fprintf(&b, " fragment F%d on Viewer { views }", n)
	return b.String()
}

func TestARequestMayHaveOneMegabyte(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	body := `{"query": "{ __typename }"}`
	body += strings.Repeat(" ", 1<<20-len(body))
	require.Zero(t, s.send("POST", "/graphql", body, nil).failure(t))

	r := s.send("POST", "/graphql", body+" ", nil)
	require.Equal(t, http.StatusRequestEntityTooLarge, r.status)
	require.Equal(t, extensions{Code: "LIMIT_EXCEEDED", Limit: "size"}, r.failure(t))
}

func TestAQueryPastALimitIsRefusedByName(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	token := s.owner()
	const pages = `candidates(first: $n) { nodes { id fullName } }`
	ids := func(n int) string {
		return `mutation { fire(event: "screen", ids: [` + strings.Repeat(`"x" `, n) + `]) @skip(if: true) { id } }`
	}
	for name, c := range map[string]struct{ limit, within, past string }{
		"depth": {"depth", nested(12), nested(13)},
		"depth by fragment": {
			"depth",
			"{ ...F } fragment F on Query " + nested(12),
			"{ ...F } fragment F on Query " + nested(13),
		},
		"depth past the parser's": {"depth", nested(12), nested(2000)},
		"introspection depth":     {"depth", nestedIntrospection(24), nestedIntrospection(25)},
		"introspection lists": {
			"depth", introspection.Query,
			`{ __schema { types { fields { type { fields { type { fields { name } } } } } } } }`,
		},
		"introspection aliases": {"cost", introspection.Query, "{ " + aliases(10, "__schema { types { fields { name type { name } } } }") + "}"},
		"tokens":                {"tokens", ids(1000), ids(20_000)},
		"fields":                {"fields", "{ " + aliases(1000, "__typename") + "}", "{ " + aliases(1001, "__typename") + "}"},
		"page size times aliases": {
			"cost",
			"query($n: Int = 5) { " + aliases(60, pages) + "}",
			"query($n: Int = 500) { " + aliases(60, pages) + "}",
		},
		"doubling fragments": {"cost", doubling(5), doubling(100)},
	} {
		assert.Zero(t, s.post(c.within, "", bearer(token)).failure(t), name)
		r := s.post(c.past, "", bearer(token))
		assert.Equal(t, extensions{Code: "LIMIT_EXCEEDED", Limit: c.limit}, r.failure(t), name)
		assert.NotContains(t, r.body, `"data"`, name)
	}
}

func TestCostFollowsAPageSizeSentAsAVariable(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	token := s.owner()
	query := "query($n: Int) { " + aliases(60, `candidates(first: $n) { nodes { id } }`) + "}"
	require.Zero(t, s.post(query, `{"n": 5}`, bearer(token)).failure(t))
	require.Equal(t, "cost", s.post(query, `{"n": 500}`, bearer(token)).failure(t).Limit)
}

func TestTheLargestHonestQueriesFit(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	token := s.owner()
	for _, query := range []string{
		`{ candidates(first: 500) { totalCount pageInfo { hasNextPage endCursor } edges { cursor node {
			__typename id version status fullName email phone offeredSalary offeredCurrency daysInPipeline overdue
			jobPosting { __typename id title } assignedTo { __typename id name }
			access { __typename canUpdate canDelete hiddenFields maskedFields writableFields }
			availableEvents { __typename name label to allowed reasons }
			history { __typename id action fromState toState at denied
				actor { __typename type name user { __typename id name } } changes { __typename field from to } }
		} } } }`,
		`{ roles { __typename id name description system userCount
			policies { __typename id object action effect role { __typename id } covers { __typename scope where fields masked } }
			effectiveCells { __typename object action effect byObject byAction narrowed }
		} }`,
	} {
		assert.Zero(t, s.post(query, "", bearer(token)).failure(t), query)
	}
}
