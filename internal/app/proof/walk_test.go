package proof_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/graph"
	"muster/internal/apitest"
	"muster/internal/engine"
)

// valuesEach is the most values that one walk tries for one field of an input.
const valuesEach = 4

// call is one request of a walk.
type call struct {
	query     string
	arguments V
	selection string
}

func (c call) String() string { return c.query + spelled(c.arguments) }

func (c call) by(client *apitest.Client) *apitest.Result {
	var selection []string
	if c.selection != "" {
		selection = []string{c.selection}
	}
	result := client.Call(c.query, c.arguments, selection...)
	// Any other refusal would mean that the walk asks wrongly, and so sees nothing.
	require.Contains(client.T, []string{"", "FORBIDDEN", "NOT_FOUND", "INVALID_INPUT"}, result.Code(), "%s: %s", c, result.Body)
	return result
}

// walk is every query of the schema, with a company's ids and cursors as arguments.
type walk struct {
	*company
	dice
	selector
	byID  map[any]*engine.Record
	calls []call
}

func (c *company) walk(d dice) *walk {
	w := &walk{company: c, dice: d, selector: selector{c.T, map[string]bool{}}, byID: map[any]*engine.Record{}}
	for records := range maps.Values(c.records) {
		for _, r := range records {
			w.byID[publicID(r)] = r
		}
	}
	for _, query := range graph.Schema().Query.Fields {
		if strings.HasPrefix(query.Name, "__") {
			continue
		}
		// Ids come first, since the actions to ask about depend on the record.
		var required, optional []*ast.ArgumentDefinition
		for _, argument := range query.Arguments {
			switch {
			case !argument.Type.NonNull:
				optional = append(optional, argument)
			case argument.Type.Name() == "ID":
				required = slices.Insert(required, 0, argument)
			default:
				required = append(required, argument)
			}
		}
		bases := w.combine(query, V{}, required)
		for _, base := range bases {
			w.vary(query, base, optional, len(bases) > valuesEach)
		}
	}
	return w
}

// combine lists every combination of the required arguments.
func (w *walk) combine(query *ast.FieldDefinition, chosen V, rest []*ast.ArgumentDefinition) (all []V) {
	if len(rest) == 0 {
		return []V{chosen}
	}
	for _, value := range w.values(query, rest[0].Name, rest[0].Type, chosen) {
		all = append(all, w.combine(query, apitest.Merge(chosen, V{rest[0].Name: value}), rest[1:])...)
	}
	return all
}

// vary adds a call with no optional argument, and one for each value of each. Where there are many
// such bases, it adds one call with a random choice of them.
func (w *walk) vary(query *ast.FieldDefinition, base V, optional []*ast.ArgumentDefinition, many bool) {
	if many {
		for _, argument := range optional {
			// A question about the past loads a whole World, so fewer ask one.
			odds := 2
			if argument.Type.Name() == "Time" {
				odds = 6
			}
			if values := w.values(query, argument.Name, argument.Type, base); len(values) > 0 && w.oneIn(odds) {
				base[argument.Name] = pick(w.dice, values...)
			}
		}
		w.add(query, base, true)
		return
	}
	paged := query.Arguments.ForName("after") != nil
	if paged {
		w.add(query, apitest.Merge(base, V{"first": 100}), true)
		w.page(query, base)
	} else {
		w.add(query, base, true)
	}
	for _, argument := range optional {
		for _, value := range w.values(query, argument.Name, argument.Type, base) {
			varied := apitest.Merge(base, V{argument.Name: value})
			if w.add(query, varied, false); paged && graph.Schema().Types[argument.Type.Name()].Kind == ast.Enum {
				w.page(query, varied)
			}
		}
	}
}

// page adds calls that start from the owner's cursors, which hold values that the actor may not read.
func (w *walk) page(query *ast.FieldDefinition, base V) {
	for _, cursor := range sample(w.dice, 2, w.Owner.Call(query.Name, base, "edges { cursor }").Texts("edges.*.cursor")) {
		w.add(query, apitest.Merge(base, V{"after": cursor, "first": 3}), false)
	}
}

func (w *walk) add(query *ast.FieldDefinition, arguments V, deep bool) {
	recordType := ""
	if r := w.byID[arguments["id"]]; r != nil {
		recordType = r.Object.Name
	}
	w.calls = append(w.calls, call{query.Name, arguments, w.of(query, recordType, deep)})
}

func TestTheWalkAsksEveryQueryAndSelectsEveryField(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	w, answered := c.walk(roll(1)), map[string]bool{}
	for _, call := range w.calls {
		answered[call.query] = call.by(c.Owner).Code() == "" || answered[call.query]
	}
	t.Log(len(w.calls), "calls")
	for _, query := range graph.Schema().Query.Fields {
		if !strings.HasPrefix(query.Name, "__") {
			assert.Equal(t, !slices.Contains(unanswered, query.Name), answered[query.Name], "whether the owner gets an answer from %s", query.Name)
		}
	}
	fields := map[string]bool{}
	reachable("Query", fields)
	for field, wanted := range fields {
		assert.True(t, !wanted || w.selected[field], "the walk never selects %s", field)
	}
}
