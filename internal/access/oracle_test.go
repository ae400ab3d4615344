package access_test

import (
	"maps"
	"slices"
	"testing"

	"github.com/cedar-policy/cedar-go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"muster/internal/access"
)

// question asks Cedar about an action, or with names about reading one field.
type question struct {
	action string
	// names stand for the field in a list; masks and overrides on narrowedBy extend to it.
	names, narrowedBy []string
	plainly           bool
}

var fieldQuestions = map[string]question{
	"title":             {names: []string{"title"}, narrowedBy: []string{"title"}},
	"titled":            {names: []string{"titled"}, narrowedBy: []string{"titled", "title"}},
	"cents":             {names: []string{"cents", "amount"}, narrowedBy: []string{"cents", "amount"}},
	"customFields.size": {names: []string{"customFields.size", "customFields"}, narrowedBy: []string{"customFields.size", "customFields"}},
}

// trial is one random case, ready for both evaluators.
type trial struct {
	config  *access.Config
	subject *access.Subject
	object  string
	record  row
	cedar   func(question) bool
}

func drawTrial(t *rapid.T) trial {
	spec, subject, o := drawSpec(t), drawSubject(t), oneOf(t, catalog.Objects...)
	for _, cell := range spec.Cells {
		require.Nil(t, catalog.CheckCell(cell))
	}
	record, source := drawRow(t, o), cedarPolicies(spec)
	t.Logf("%s with the roles %v, on the %s %v:\n%s", subject.Type, subject.Roles, o.Name, record, source)
	policies, err := cedar.NewPolicySetFromBytes("model.cedar", []byte(source))
	require.NoError(t, err)
	principal, resource, entities := cedarEntities(subject, record)
	return trial{access.NewConfig(catalog, spec), subject, o.Name, record, func(q question) bool {
		decidedAs := q.action
		if spec.Unenforced && subject.Type == access.User && q.action == "approve" {
			decidedAs = access.Read
		}
		decision, diagnostic := cedar.Authorize(policies, entities, cedar.Request{
			Principal: principal, Action: cedar.NewEntityUID("Action", cedar.String(q.action)), Resource: resource,
			Context: cedar.NewRecord(cedar.RecordMap{
				"object": cedar.String(o.Name), "decidedAs": cedar.String(decidedAs),
				"names": cedarSet(q.names...), "narrowedBy": cedarSet(q.narrowedBy...), "plainly": cedar.Boolean(q.plainly),
			}),
		})
		require.Empty(t, diagnostic.Errors, "Cedar leaves out a policy that it cannot evaluate")
		return decision == cedar.Allow
	}}
}

// decides compares one action, and names what settled it.
func (c trial) decides(t *rapid.T, action string) string {
	grant, expected := c.config.Grant(c.subject, c.object, action), c.cedar(question{action: action})
	decision := grant.Decide(c.record)
	require.Equal(t, expected, decision.Allowed, action)
	require.Equal(t, expected, grant.Where().Holds(c.record), "the set for lists of %s", action)
	require.True(t, !expected || grant.Possible().Allowed, "%s is allowed, so it is possible", action)
	switch {
	case decision.By == nil:
		return "nothing permits"
	case decision.By.Rule != nil:
		return "rule"
	}
	return string(decision.By.Cell.Effect)
}

// shows compares one field, and names how open it is.
func (c trial) shows(t *rapid.T, field string, q question) string {
	expected := access.Hidden
	if q.action = access.Read; c.cedar(q) {
		expected = access.Masked
	}
	if q.plainly = true; c.cedar(q) {
		expected = access.Plain
	}
	grant := c.config.Grant(c.subject, c.object, access.Read)
	require.Equal(t, expected, grant.Sight(c.record).Of(field), field)
	require.Equal(t, expected == access.Plain, access.And(grant.Where(), grant.PlainWhere(field)).Holds(c.record), "the set for filters on %s", field)
	return [...]string{"hidden", "masked", "plain"}[expected]
}

func TestDecisionsAndFieldsAgreeWithCedar(t *testing.T) {
	outcomes := map[string]int{}
	rapid.Check(t, func(t *rapid.T) {
		c := drawTrial(t)
		for _, action := range []string{access.Read, access.Update, "approve"} {
			outcomes[c.decides(t, action)]++
		}
		for _, field := range slices.Sorted(maps.Keys(fieldQuestions)) {
			outcomes[c.shows(t, field, fieldQuestions[field])]++
		}
	})
	t.Log(outcomes)
	for _, outcome := range []string{"permit", "deny", "rule", "nothing permits", "hidden", "masked", "plain"} {
		assert.Greater(t, outcomes[outcome], 300, "too few cases end in %q", outcome)
	}
}
