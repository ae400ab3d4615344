package proof_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/graph"
)

func isRecord(definition *ast.Definition) bool {
	return slices.Contains(definition.Interfaces, "Node") || definition.IsAbstractType()
}

// selector writes selections from the schema, and notes each field that it selects.
type selector struct {
	t        testing.TB
	selected map[string]bool
}

// all selects every field of a type. Of a record that lies hops records away it selects just the
// scalars; entries of the log, which are reached in no other way by most actors, do not count as a hop.
func (s selector) all(name string, hops int, path ...string) string {
	definition := graph.Schema().Types[name]
	if !definition.IsCompositeType() {
		return ""
	}
	parts := []string{"__typename"}
	if definition.IsAbstractType() {
		for _, possible := range graph.Schema().GetPossibleTypes(definition) {
			if possible.Kind == ast.Object {
				parts = append(parts, "... on "+possible.Name+" { id }")
			}
		}
		return "{ " + strings.Join(parts, " ") + " }"
	}
	if isRecord(definition) && name != "Event" {
		hops--
	}
	for _, field := range definition.Fields {
		arguments := nested[name+"."+field.Name]
		require.Equal(s.t, len(field.Arguments), strings.Count(arguments, ":"), "give the arguments of %s.%s in `nested`", name, field.Name)
		inner := graph.Schema().Types[field.Type.Name()]
		if !inner.IsCompositeType() || hops >= 0 && !slices.Contains(path, inner.Name) {
			s.selected[name+"."+field.Name] = true
			parts = append(parts, field.Name+arguments+" "+s.all(inner.Name, hops, append(path, name)...))
		}
	}
	return "{ " + strings.Join(parts, " ") + " }"
}

// of selects from a query's result: in depth, or only what tells which records a page has and in what order.
func (s selector) of(field *ast.FieldDefinition, recordType string, deep bool) string {
	returns := graph.Schema().Types[field.Type.Name()]
	if strings.HasSuffix(returns.Name, "Connection") {
		nodes := ""
		if deep {
			nodes = "nodes " + s.all(returns.Fields.ForName("nodes").Type.Name(), 1)
		}
		return "totalCount edges { cursor node { id } } pageInfo " + s.all("PageInfo", 0) + nodes
	}
	if returns.IsAbstractType() && graph.Schema().Types[recordType] != nil && isRecord(graph.Schema().Types[recordType]) {
		return "... on " + recordType + s.all(recordType, 1)
	}
	hops := 1
	if !isRecord(returns) {
		hops = 0
	}
	return strings.TrimSuffix(strings.TrimPrefix(s.all(returns.Name, hops), "{"), "}")
}

// reachable adds the fields of a type, and of all that it leads to, but for the plumbing of pages.
func reachable(name string, fields map[string]bool) {
	definition := graph.Schema().Types[name]
	for _, possible := range graph.Schema().GetPossibleTypes(definition) {
		for _, field := range possible.Fields {
			key := possible.Name + "." + field.Name
			if _, known := fields[key]; !known && possible.Kind == ast.Object && !strings.HasPrefix(field.Name, "__") {
				fields[key] = name != "Query" && !strings.HasSuffix(name, "Connection") && !strings.HasSuffix(name, "Edge")
				reachable(field.Type.Name(), fields)
			}
		}
	}
}
