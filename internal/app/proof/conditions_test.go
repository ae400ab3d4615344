package proof_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/access"
	"muster/internal/engine"
)

// selectsAlike compares PostgreSQL's answer for a condition with Go's, and reports whether it splits the records.
func selectsAlike(t *testing.T, a *engine.Actor, records []*engine.Record, condition *access.Condition) bool {
	o := records[0].Object
	cell := &access.Cell{Role: a.Roles[0], Object: o.Name, Action: access.Read, Effect: access.Permit, Covers: []access.Cover{{Scope: access.ScopeAll, Where: condition}}}
	require.Nil(t, a.World.Access.Catalog.CheckCell(cell), spelled(condition))
	a = a.In(a.World.WithAccess(access.Spec{Cells: []*access.Cell{cell}}))

	listed, err := a.Records(t.Context(), o, access.And(engine.ID.Is(engine.ID.OfEach(records)...), a.Grant(o.Name, access.Read).Where()))
	require.NoError(t, err, spelled(condition))
	decided := keep(records, func(r *engine.Record) bool { return a.May(access.Read, r) })
	require.ElementsMatch(t, each(decided, publicID), each(listed, publicID), "%s where %s", o.Name, spelled(condition))
	return len(decided) > 0 && len(decided) < len(records)
}

func TestEveryOperatorOnEveryFieldSelectsAlikeInSQLAndGo(t *testing.T) {
	t.Parallel()
	c, d := newCompany(t), roll(1)
	actors := []*engine.Actor{c.admit(c.lead), c.admit(c.outsider)}
	tried, splits := 0, map[access.Operator]int{}
	for _, o := range c.divisible() {
		conditions := c.attributeTests(o)
		for range *effort {
			for _, f := range o.Fields {
				for _, op := range f.Kind.Operators() {
					conditions = append(conditions, c.comparison(d, o, f, op))
				}
			}
			for range 40 {
				conditions = append(conditions, author{company: c, dice: d}.condition(o, 4))
			}
		}
		for _, condition := range conditions {
			a := pick(d, actors...)
			if selectsAlike(t, a, c.records[o.Name], condition) {
				splits[condition.Operator]++
			}
			selectsAlike(t, a, c.records[o.Name], &access.Condition{Not: condition})
			tried += 2
		}
	}
	t.Log(tried, "conditions")
	delete(splits, "")
	assert.Len(t, splits, 12, "each operator told some records from others")
}

func TestPatternsMatchAlikeInSQLAndGo(t *testing.T) {
	t.Parallel()
	c, d := newCompany(t), roll(1)
	for _, text := range texts {
		c.Posting(V{"description": text})
	}
	a, splits := c.admit(c.lead), 0
	records := c.load(a, "JobPosting")
	for range 1500 * *effort {
		if selectsAlike(t, a, records, &access.Condition{Field: "description", Operator: access.Matches, Value: randomPattern(d)}) {
			splits++
		}
	}
	assert.Greater(t, splits, 500)
}
