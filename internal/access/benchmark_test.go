package access_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"

	"muster/internal/access"
)

// crowded has so many cells, over 100 objects. Three bear on approving a Doc, beside a rule. The
// actor's own roles hold up to 900 of the rest, and other roles have cells for the same action.
func crowded(t testing.TB, cells int) *access.Config {
	objects := slices.Clone(catalog.Objects[:1])
	for i := range 99 {
		objects = append(objects, object(fmt.Sprint("Other", i), false))
	}
	approve := func(role uuid.UUID, effect access.Effect, scope string, where *access.Condition) *access.Cell {
		return &access.Cell{Role: role, Object: "Doc", Action: "approve", Effect: effect, Covers: []access.Cover{{Scope: scope, Where: where}}}
	}
	spec := access.Spec{
		Cells: []*access.Cell{
			approve(roles[0], access.Permit, "own", nil),
			approve(roles[1], access.Permit, "team", condition(t, `{"field": "amount", "operator": "LT", "value": 5000}`)),
			approve(roles[2], access.Deny, access.ScopeAll, condition(t, `{"field": "owner", "operator": "EQ", "actor": "self"}`)),
		},
		Rules: []*access.Rule{{Object: "Doc", Deny: []string{access.Any}, When: condition(t, `{"field": "status", "operator": "EQ", "value": "shut"}`)}},
	}
	for i := 0; len(spec.Cells) < cells; i++ {
		n, o := i/300, objects[i/3%100]
		cell := &access.Cell{Role: uuid.UUID{0, byte(n >> 8), byte(n)}, Object: o.Name, Action: o.Actions[i%3].Name, Effect: access.Permit}
		if n < len(roles) && o.Name != "Doc" {
			cell.Role = roles[n]
		}
		cell.Covers = []access.Cover{{Scope: access.ScopeAll}}
		spec.Cells = append(spec.Cells, cell)
	}
	return access.NewConfig(access.NewCatalog(objects, catalog.Attributes), spec)
}

// BenchmarkDecision builds the Grant afresh and decides, by a path that asks every clause.
func BenchmarkDecision(b *testing.B) {
	subject := user(facts{"self": access.NewIDSet(people[0]), "reports": access.NewIDSet(people[1:]...)}, roles...)
	record := row{"owner": people[1], "amount": decimal.NewFromInt(120), "status": "open"}
	for _, cells := range []int{1_000, 11_000, 101_000} {
		b.Run(fmt.Sprint("cells=", cells), func(b *testing.B) {
			config, allowed := crowded(b, cells), true
			b.ReportAllocs()
			for b.Loop() {
				allowed = config.Grant(subject, "Doc", "approve").Decide(record).Allowed && allowed
			}
			require.True(b, allowed)
		})
	}
}
