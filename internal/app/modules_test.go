package app_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/graph"
	"muster/internal/apitest"
	"muster/internal/engine"
)

func TestAModuleThatIsOffLeavesTheMenuRefusesItsOperationsAndKeepsItsData(t *testing.T) {
	o := start(t)
	records := map[string]string{"hiring": o.Candidate("applied"), "leave": o.Leave("pending"), "time": o.Time("submitted"), "expenses": o.Expense("submitted")}
	switchOff := func(names ...string) *apitest.Result {
		return o.Owner.Call("updateOrganization", V{"input": V{"disabledModules": append([]string{}, names...)}})
	}
	switchOff("people").Refused("INVALID_INPUT", "field", "disabledModules")
	// The inbox has no records that policy governs; its own tests switch it off.
	modules := slices.DeleteFunc(o.App.Gate.OptionalModules(), func(m *engine.Module) bool { return m.Name == "inbox" })
	require.Len(t, modules, len(records))
	for _, module := range modules {
		switchOff(module.Name).OK()
		viewer := o.Owner.Must("viewer", nil, "views modules")
		assert.NotContains(t, viewer.Texts("modules"), module.Name)
		for _, view := range module.Views {
			assert.NotContains(t, viewer.Texts("views"), view.Name)
		}
		refused := 0
		for _, field := range graph.Schema().Query.Fields {
			for _, object := range module.Objects {
				if policy := field.Directives.ForName("policy"); policy != nil && policy.Arguments.ForName("object").Value.Raw == object.Name {
					assert.Contains(t, o.Owner.Call(field.Name, requiredArguments(field)).Refused("FORBIDDEN"), module.Label+" is switched off")
					refused++
				}
			}
		}
		assert.Positive(t, refused)
		for name, id := range records {
			assert.Equal(t, name == module.Name, o.Owner.Call("node", V{"id": id}).Code() == "FORBIDDEN")
		}
		assert.Equal(t, "FORBIDDEN", attempt(o.Owner, "fire", V{"event": "reject", "ids": []any{records[module.Name]}}))
	}
	switchOff().OK()
	for _, id := range records {
		assert.Empty(t, attempt(o.Owner, "fire", V{"event": "reject", "ids": []any{id}}))
	}
}
