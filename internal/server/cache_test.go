package server

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"
)

func TestOnlyShortQueriesAreCached(t *testing.T) {
	t.Parallel()
	cache := newQueryCache()
	for length, want := range map[int]bool{maxCachedQueryBytes: true, maxCachedQueryBytes + 1: false} {
		query := strings.Repeat(" ", length)
		cache.Add(t.Context(), query, &ast.QueryDocument{})
		_, cached := cache.Get(t.Context(), query)
		require.Equal(t, want, cached, length)
	}
}
