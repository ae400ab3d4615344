package proof_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/access"
	"muster/internal/apitest"
	"muster/internal/engine"
)

// readsEvery permits reading every object, under the cover that a function gives. Nil permits nothing.
func readsEvery(cover func(*access.Object) V) func(*company, dice) {
	return func(c *company, _ dice) {
		cells := []V{apitest.Permit("Policy", access.Read)}
		for _, o := range c.divisible() {
			if v := cover(o); v != nil {
				cells = append(cells, apitest.Permit(o.Name, access.Read, v))
			}
		}
		c.save("b", cells...)
	}
}

func readsAllBut(object string) func(*company, dice) {
	return func(c *company, _ dice) {
		c.save("b", apitest.Permit(access.Any, access.Read), apitest.Deny(object, access.Read))
	}
}

// extremes are actors at the edges, whom chance would seldom give. Between them every field is hidden.
var extremes = []struct {
	name      string
	configure func(*company, dice)
}{
	{"nothing", func(*company, dice) {}},
	{"no fields", readsEvery(func(*access.Object) V { return V{"fields": []string{}} })},
	{"all masked", readsEvery(func(o *access.Object) V { return V{"masked": hideable(o)} })},
	{"one record of each", func(c *company, d dice) {
		readsEvery(func(o *access.Object) V {
			return V{"where": V{"field": "id", "operator": "EQ", "value": pick(d, c.ids(o.Name)...)}}
		})(c, d)
	}},
	{"no people", readsEvery(func(o *access.Object) V {
		if o.Module == "People" || o.Name == "JobPosting" || o.Name == "Project" {
			return nil
		}
		return V{}
	})},
	{"no delegations", readsAllBut("Delegation")},
	{"no users", readsAllBut("User")},
	{"modules off", func(c *company, _ dice) {
		c.save("b", apitest.Permit(access.Any, access.Any))
		c.switchOff(c.App.Gate.OptionalModules()...)
	}},
	{"only people", readsEvery(func(o *access.Object) V {
		if o.Module == "People" || o.Name == "User" {
			return V{}
		}
		return V{"fields": []string{}}
	})},
}

func TestNoResponseChangesWithWhatTheActorCannotRead(t *testing.T) {
	t.Parallel()
	made, changed := newCompany(t), map[string]int{}
	check := func(c *company, d dice, client *apitest.Client) {
		for _, field := range c.keepsSecrets(d, client.In(c.T)) {
			changed[field]++
		}
	}
	for i, extreme := range extremes {
		t.Run(extreme.name, func(t *testing.T) {
			c, d := made.in(t), roll(-1-i)
			c.save("c", apitest.Permit(access.Any, engine.Export))
			extreme.configure(c, d)
			check(c, d, c.outsider)
		})
	}
	for round := range 5 * *effort {
		t.Run(fmt.Sprint(round), func(t *testing.T) {
			c, d := made.in(t), roll(round+1)
			author{c, d, round%3 == 0}.configure()
			// Chance would seldom permit an export. The denies that it drew still narrow them.
			for _, role := range []string{"a", "c"} {
				c.save(role, apitest.Permit(access.Any, engine.Export))
			}
			check(c, d, c.actors()[round%len(c.actors())])
		})
	}
	total := 0
	for _, n := range changed {
		total += n
	}
	t.Log(total, "values changed")
	for _, o := range made.objects() {
		assert.True(t, wholly[o.Name]+private[o.Name].change == "" || changed[o.Name] > 0, "no %s was ever changed", o.Name)
		for _, f := range made.changeable(o) {
			assert.True(t, f.Fixed || changed[o.Name+"."+f.Name] > 0, "%s.%s was never changed", o.Name, f.Name)
		}
	}
}

// keepsSecrets walks as a client before and after a scramble, and returns what was changed.
func (c *company) keepsSecrets(d dice, client *apitest.Client) []string {
	w, s := c.walk(d), c.secretsFrom(c.admit(client))
	before := each(w.calls, func(call call) string {
		result := call.by(client)
		s.namesNoUnknownRecord(w, call, result)
		return w.settled(s.actor, call, result)
	})
	exports := w.someExports()
	exported := each(exports, func(path string) string { return download(client, path) })
	exportsOnlyShownBalances(client)
	changed := s.scramble(d)
	for i, path := range exports {
		if after := download(client, path); after != exported[i] {
			c.T.Errorf("%s changed with hidden values:\n%s", path, difference(exported[i], after))
		}
	}
	var leaking []string
	for i, call := range w.calls {
		if after := w.settled(s.actor, call, call.by(client)); after != before[i] && !slices.Contains(leaking, call.query) {
			leaking = append(leaking, call.query)
			c.T.Errorf("%s changed with hidden values:\n%s", call, difference(before[i], after))
		}
	}
	return changed
}

// namesNoUnknownRecord finds edges and changes that lead to a record which the actor may not read.
// `viewer` and answers about access may name a user, with no fields. A notification keeps its record's id.
func (s *secrets) namesNoUnknownRecord(w *walk, c call, result *apitest.Result) {
	if c.query == "careers" {
		return // `published` holds it to the open postings.
	}
	visit(result.Data, func(v V) {
		for _, key := range []string{"id", "from", "to", "recordId"} {
			id, _ := v[key].(string)
			r := w.byID[id]
			if r == nil || !s.unknown(r) || v["denied"] == true || key == "recordId" && v["__typename"] == "Notification" {
				continue
			}
			if r.Object.Name != "User" || !slices.Contains([]string{"viewer", "whoCan", "previewPolicies"}, c.query) {
				s.T.Fatalf("%s names %s, which the actor may not read: %.300s", c, id, spelled(v))
			}
		}
	})
}

func difference(before, after string) string {
	at := 0
	for at < min(len(before), len(after)) && before[at] == after[at] {
		at++
	}
	at = max(0, at-150)
	return fmt.Sprintf("before: …%.400s\nafter:  …%.400s", before[at:], after[at:])
}
