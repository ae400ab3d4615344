package server

import (
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/ast"
)

// A unit of cost is one value in the response. Work in the database is priced on top.
const (
	rowCost      = 20
	queryCost    = 500
	mutationCost = 2_000
	// schemaCost keeps introspection, which needs no sign-in, to a few copies of the schema a request.
	schemaCost = 50_000

	defaultPage = 50
	largestPage = 500
	// usualLength is assumed of a list that has no page size and no entry in lengths.
	usualLength = 10
)

// lengths holds the lists that usually run much longer or shorter than usualLength.
var lengths = map[string]float64{
	"Query.roles":          50,
	"Role.policies":        50,
	"Role.effectiveCells":  100,
	"Role.history":         50,
	"Policy.covers":        2,
	"Event.changes":        3,
	"__Schema.types":       100,
	"__Field.args":         1,
	"__Type.inputFields":   3,
	"__Type.interfaces":    2,
	"__Type.possibleTypes": 2,
}

type size struct {
	// cost is a float so that it cannot wrap around.
	cost               float64
	depth              int
	introspectionDepth int
	deferred           bool
}

func (s *size) add(other size) {
	s.cost += other.cost
	s.depth = max(s.depth, other.depth)
	s.introspectionDepth = max(s.introspectionDepth, other.introspectionDepth)
	s.deferred = s.deferred || other.deferred
}

type meter struct {
	variables map[string]any
	// fragments keeps the walk linear where each fragment spreads the next one twice.
	fragments map[fragmentOnPage]size
}

type fragmentOnPage struct {
	name string
	page float64
}

// measure sizes an operation that has passed validation.
func measure(operation *ast.OperationDefinition, variables map[string]any) size {
	m := meter{variables: variables, fragments: map[fragmentOnPage]size{}}
	return m.selections(operation.SelectionSet, 0)
}

// selections takes the page size when they are those of a connection, and otherwise 0.
func (m meter) selections(set ast.SelectionSet, page float64) size {
	var total size
	for _, selection := range set {
		switch selection := selection.(type) {
		case *ast.Field:
			total.add(m.field(selection, page))
		case *ast.InlineFragment:
			total.add(m.selections(selection.SelectionSet, page))
			total.add(size{deferred: selection.Directives.ForName("defer") != nil})
		case *ast.FragmentSpread:
			key := fragmentOnPage{selection.Name, page}
			if _, known := m.fragments[key]; !known {
				m.fragments[key] = m.selections(selection.Definition.SelectionSet, page)
			}
			total.add(m.fragments[key])
			total.add(size{deferred: selection.Directives.ForName("defer") != nil})
		}
	}
	return total
}

func (m meter) field(field *ast.Field, parentPage float64) size {
	var s size
	page := m.page(field)
	switch {
	case len(field.SelectionSet) == 0:
	case field.Definition.Type.Elem == nil:
		s = m.selections(field.SelectionSet, page)
	default:
		s = m.selections(field.SelectionSet, 0)
		s.cost *= length(field, max(page, parentPage))
	}
	s.cost += 1 + page*rowCost
	s.depth++

	switch {
	case field.Name == "__schema":
		s.cost += schemaCost
		fallthrough
	case field.Name == "__type":
		s.depth, s.introspectionDepth = 0, s.depth
	case strings.HasPrefix(field.Name, "__"):
	case field.ObjectDefinition.Name == "Query":
		s.cost += queryCost
	case field.ObjectDefinition.Name == "Mutation":
		s.cost += mutationCost
	}
	return s
}

func length(list *ast.Field, page float64) float64 {
	if page > 0 {
		return page
	}
	if n, ok := lengths[list.ObjectDefinition.Name+"."+list.Name]; ok {
		return n
	}
	return usualLength
}

// page is the number of records that the field's arguments ask for, or 0 when they have no say.
// A page past the largest is priced as the largest: its resolver refuses it, and names that limit.
func (m meter) page(field *ast.Field) float64 {
	if ids, ok := m.argument(field, "ids").([]any); ok {
		return float64(len(ids))
	}
	if field.Definition.Arguments.ForName("first") == nil {
		return 0
	}
	asked := m.argument(field, "first")
	first, err := graphql.UnmarshalInt64(asked)
	if asked == nil || err != nil {
		return defaultPage
	}
	return float64(min(max(first, 1), largestPage))
}

func (m meter) argument(field *ast.Field, name string) any {
	argument := field.Arguments.ForName(name)
	if argument == nil {
		return nil
	}
	value, _ := argument.Value.Value(m.variables)
	return value
}
