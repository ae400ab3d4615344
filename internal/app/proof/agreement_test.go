package proof_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/graph"
	"muster/internal/access"
	"muster/internal/apitest"
	"muster/internal/engine"
)

// inquest puts the same questions about one actor to every door, and counts the outcomes.
type inquest struct {
	*company
	actor    *apitest.Client
	outcomes map[string]int
	// off is the module that is switched off, or nil.
	off *engine.Module
}

func queryOf(typeName string) *ast.FieldDefinition {
	for _, field := range graph.Schema().Query.Fields {
		if field.Type.Name() == typeName && field.Type.Elem == nil {
			return field
		}
	}
	return nil
}

// answer requires success or one of some refusals, and reports which.
func (q inquest) answer(result *apitest.Result, refusals ...string) bool {
	require.Contains(q.T, append(refusals, ""), result.Code(), result.Body)
	return result.Code() == ""
}

func (q inquest) listed(client *apitest.Client, list string, arguments V) []string {
	result := client.Call(list, apitest.Merge(arguments, V{"first": 100}), "totalCount nodes { id }")
	if q.answer(result, "FORBIDDEN") {
		require.Len(q.T, result.Get("nodes"), int(result.Get("totalCount").(float64)))
	}
	return result.Texts("nodes.*.id")
}

// explains requires both the actor's and the owner's explanation to come out as expected.
func (q inquest) explains(expected bool, action, id string) {
	arguments := V{"action": action, "recordId": id}
	own := q.actor.Call("explain", arguments, "allowed summary")
	require.Equal(q.T, expected, q.answer(own, "NOT_FOUND") && own.Get("allowed") == true, "%s %s, asked by the actor: %s", action, id, own.Body)
	// The owner cannot ask about a record of a module that is off.
	if o, _, _ := q.App.Gate.Resolve(id); q.off != nil && slices.Contains(q.off.Objects, o) {
		require.False(q.T, expected, "%s %s, whose module is off", action, id)
	} else if q.actor.UserID != "" {
		owners := q.Owner.Must("explain", apitest.Merge(arguments, V{"userId": q.actor.UserID}), "allowed summary steps { conclusive }")
		require.Equal(q.T, expected, owners.Get("allowed"), "%s %s, asked by the owner: %s", action, id, owners.Body)
		require.NotContains(q.T, owners.Texts("steps.*.conclusive"), "false")
	}
}

func (q inquest) reads(d dice, o *access.Object, list string) {
	listed, all := q.listed(q.actor, list, nil), q.listed(q.Owner, list, nil)
	single := "node"
	if field := queryOf(o.Name); field != nil {
		single = field.Name
	}
	for _, id := range sample(d, 4, keep(q.ids(o.Name), func(id string) bool { return slices.Contains(all, id) })) {
		readable := slices.Contains(listed, id)
		require.Equal(q.T, readable, q.answer(q.actor.Call(single, V{"id": id}), "FORBIDDEN", "NOT_FOUND"), "fetching %s", id)
		q.explains(readable, access.Read, id)
		q.outcomes[fmt.Sprint("read ", readable)]++
	}
}

// fires asks about an event that leaves the record's state, and then fires it.
func (q inquest) fires(d dice, r *engine.Record) {
	id := publicID(r)
	events := keep(r.Object.Actions, func(a *engine.Action) bool { return a.To != "" && slices.Contains(a.From, engine.Status.Of(r)) })
	if len(events) == 0 {
		return
	}
	event := pick(d, events...).Name
	offers := q.actor.Call("node", V{"id": id}, "... on Stateful { availableEvents { name allowed permitted } }")
	var permitted, allowed bool
	if q.answer(offers, "FORBIDDEN", "NOT_FOUND") {
		at := slices.Index(offers.Texts("availableEvents.*.name"), event)
		require.GreaterOrEqual(q.T, at, 0, "%s is offered: %s", event, offers.Body)
		permitted, allowed = offers.Get(fmt.Sprintf("availableEvents.%d.permitted", at)) == true, offers.Get(fmt.Sprintf("availableEvents.%d.allowed", at)) == true
	}
	q.explains(allowed, event, id)

	fired := q.actor.Must("fire", V{"event": event, "ids": []string{id}}, "code message")
	expected := []any{"FORBIDDEN", "NOT_FOUND"}
	if allowed {
		expected = []any{nil}
	} else if permitted {
		expected = []any{"GUARD_FAILED"}
	}
	require.Contains(q.T, expected, fired.Get("0.code"), "%s %s: %s after %s", event, id, fired.Body, offers.Body)
	q.outcomes["fire "+fired.Text("0.code")]++
	if allowed && len(q.Strings(fmt.Sprintf(`SELECT id::text FROM events WHERE record_id = '%s' AND action = '%s' AND actor ? 'onBehalfOf'`, r.ID(), event))) > 0 {
		q.outcomes["fire on behalf"]++
	}
}

func TestListFetchOfferExplanationAndFiringAgree(t *testing.T) {
	t.Parallel()
	made, outcomes := newCompany(t), map[string]int{}
	for round := range 16 * *effort {
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			c, d := made.in(t), roll(round+1)
			author{company: c, dice: d}.configure()
			if round%7 == 6 {
				c.must("updateOrganization", V{"input": V{"enforceTransitionPolicies": false}})
			}
			q := inquest{c, c.actors()[round%len(c.actors())].In(t), outcomes, nil}
			if optional := c.App.Gate.OptionalModules(); round%4 == 3 {
				q.off = optional[round/4%len(optional)]
				c.switchOff(q.off)
			}
			for _, o := range c.divisible() {
				// The log is narrowed further, by the records that its entries are about.
				if list := queryOf(o.Name + "Connection"); list != nil && o.Name != engine.Events.Name {
					q.reads(d, o, list.Name)
				}
			}
			for _, o := range c.divisible() {
				for _, r := range c.records[o.Name] {
					q.downloads(r)
					q.fires(d, r)
				}
			}
			for _, input := range sample(d, 3, c.leaveInputs()) {
				q.quotes(input)
			}
		})
	}
	t.Log(outcomes)
	for _, outcome := range []string{
		"read true", "read false", "fire <nil>", "fire FORBIDDEN", "fire NOT_FOUND", "fire GUARD_FAILED",
		"fire on behalf", "download true", "download false", "quote ", "quote FORBIDDEN", "quote GUARD_FAILED",
	} {
		assert.Greater(t, outcomes[outcome], 1, "too few cases end in %q", outcome)
	}
}
