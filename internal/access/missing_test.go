package access_test

import (
	"maps"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"muster/internal/access"
)

// everyUse puts a condition into a permit, a deny and a rule.
func everyUse(c *access.Condition) map[string]access.Spec {
	everything := readCell(roles[0], access.Permit, nil)
	return map[string]access.Spec{
		"permit": {Cells: []*access.Cell{readCell(roles[0], access.Permit, c)}},
		"deny":   {Cells: []*access.Cell{everything, readCell(roles[1], access.Deny, c)}},
		"rule":   {Cells: []*access.Cell{everything}, Rules: []*access.Rule{{Object: "Doc", When: c, Deny: []string{access.Read}}}},
	}
}

func TestAComparisonWithAMissingAttributePermitsNothingAndDeniesEverything(t *testing.T) {
	for _, op := range []access.Operator{access.Eq, access.NotEq, access.In, access.NotIn} {
		c := &access.Condition{Field: "owner", Operator: op, Actor: "self"}
		for _, c := range []*access.Condition{c, {Not: c}, {Not: &access.Condition{Not: c}}, {Any: []*access.Condition{c, {Not: c}}}} {
			for use, spec := range everyUse(c) {
				assert.False(t, reads(t, spec, facts{}, row{"owner": people[0]}), "%s %s", use, spelled(c))
				assert.False(t, reads(t, spec, facts{}, row{}), "%s %s on an empty value", use, spelled(c))
			}
		}
	}
}

func TestAMissingAttributeLeavesTheOtherPartsOfAConditionToDecide(t *testing.T) {
	const parts = `[{"field": "owner", "operator": "EQ", "actor": "self"}, {"field": "title", "operator": "PRESENT"}]`
	assert.True(t, reads(t, everyUse(condition(t, `{"any": %s}`, parts))["permit"], facts{}, row{"title": "ab"}))
	assert.True(t, reads(t, everyUse(condition(t, `{"all": %s}`, parts))["deny"], facts{}, row{}))
}

func TestLosingAnAttributeNeverWidensAccess(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		doc := catalog.Object("Doc")
		has := facts{"self": access.NewIDSet(oneOf(rt, people...)), "reports": access.NewIDSet(oneOf(rt, people...), people[2])}
		lacks := maps.Clone(has)
		delete(lacks, oneOf(rt, "self", "reports"))
		c, r := drawCondition(rt, doc, 4), drawRow(rt, doc)
		for use, spec := range everyUse(c) {
			config := access.NewConfig(catalog, spec)
			allowed := func(f facts) bool { return config.Grant(user(f, roles...), "Doc", access.Read).Decide(r).Allowed }
			require.True(rt, allowed(has) || !allowed(lacks), "%s %s on %v", use, spelled(c), r)
		}
	})
}

func TestAStoredConditionThatNoLongerCompilesPermitsNothingAndDeniesEverything(t *testing.T) {
	for _, source := range []string{`{"field": "gone", "operator": "BLANK"}`, `{"not": {"field": "gone", "operator": "BLANK"}}`} {
		for use, spec := range everyUse(condition(t, "%s", source)) {
			assert.False(t, reads(t, spec, facts{}, row{}), "%s %s", use, source)
		}
	}
}
