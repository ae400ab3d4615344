package proof_test

import (
	"fmt"

	"muster/internal/access"
	"muster/internal/apitest"
	"muster/internal/engine"
)

var (
	atoms = []string{
		"a", "b", "é", "Ä", "ß", "k", "İ", "Zoë", "🙂", "_", "%", `\n`, `\.`, ".", `\w`, `\W`, `\d`, `\s`, `\S`,
		"[^a]", "[a-zà-ü]", "[[:alpha:]]", "(a|é|)", "(?:.b)", `\x{2028}`,
	}
	repeats = []string{"", "", "", "*", "+", "?", "{2}", "{0,2}", "{1,}", "*?"}
)

func randomPattern(d dice) string {
	pattern := pick(d, "", "", "(?i)", "(?s)") + pick(d, "", "", "^", `\A`)
	for range 1 + d.IntN(3) {
		pattern += "(?:" + pick(d, atoms...) + ")" + pick(d, repeats...)
	}
	return pattern + pick(d, "", "", "$", `\z`, "|^a")
}

func (c *company) comparison(d dice, o *access.Object, f *access.Field, op access.Operator) *access.Condition {
	test := &access.Condition{Field: f.Name, Operator: op}
	switch op {
	case access.Present, access.Blank:
	case access.Matches, access.NotMatches:
		test.Value = randomPattern(d)
	case access.In, access.NotIn:
		test.Value = sample(d, 3, c.literals(o, f))
	default:
		test.Value = pick(d, c.literals(o, f)...)
	}
	return test
}

// attributeTests lists the comparisons of an object's references with the actor's attributes.
func (c *company) attributeTests(o *access.Object) (tests []*access.Condition) {
	for _, f := range o.Fields {
		for _, attribute := range c.catalog.Attributes {
			for _, op := range []access.Operator{access.In, access.NotIn, access.Eq, access.NotEq} {
				if f.RefersTo == attribute.RefersTo && (!attribute.List || op == access.In || op == access.NotIn) {
					tests = append(tests, &access.Condition{Field: f.Name, Operator: op, Actor: attribute.Name})
				}
			}
		}
	}
	return tests
}

// author draws configuration. With impersonal set it uses no scope or attribute.
type author struct {
	*company
	dice
	impersonal bool
}

func (a author) condition(o *access.Object, depth int) *access.Condition {
	parts := func() []*access.Condition {
		return []*access.Condition{a.condition(o, depth-1), a.condition(o, depth-1)}
	}
	switch form, tests := a.IntN(8), a.attributeTests(o); {
	case form == 0 && depth > 0:
		return &access.Condition{All: parts()}
	case form == 1 && depth > 0:
		return &access.Condition{Any: parts()}
	case form == 2 && depth > 0:
		return &access.Condition{Not: a.condition(o, depth-1)}
	case form == 3 && len(tests) > 0 && !a.impersonal:
		return pick(a.dice, tests...)
	}
	f := pick(a.dice, o.Fields...)
	return a.comparison(a.dice, o, f, pick(a.dice, f.Kind.Operators()...))
}

func hideable(o *access.Object) []string {
	return each(keep(o.Fields, func(f *access.Field) bool { return !f.Fixed }), func(f *access.Field) string { return f.Name })
}

// names lists what a field list, a mask or an override can name.
func names(o *access.Object) []string {
	if o.Extensible {
		return append(hideable(o), access.CustomFields)
	}
	return hideable(o)
}

func (a author) cover(o *access.Object, permitsRead, narrow bool) V {
	cover := V{}
	if !a.impersonal && a.oneIn(2) {
		cover["scope"] = pick(a.dice, o.Scopes...).Name
	}
	if len(o.Fields) > 0 && (narrow || a.oneIn(2)) {
		cover["where"] = a.condition(o, 2)
	}
	if permitsRead && len(o.Fields) > 0 {
		if !a.oneIn(3) {
			cover["fields"] = some(a.dice, names(o))
		}
		cover["masked"] = sample(a.dice, a.IntN(3), names(o))
	}
	return cover
}

func (a author) cells() (cells []V) {
	if a.oneIn(8) {
		cells = append(cells, apitest.Permit(access.Any, pick(a.dice, access.Any, access.Read, "approve")))
	}
	for _, o := range keep(a.objects(), func(o *access.Object) bool { return len(o.Actions) > 0 }) {
		for _, action := range append(each(o.Actions, func(a *access.Action) string { return a.Name }), access.Any) {
			read := action == access.Read
			switch n := a.IntN(20); {
			case n == 0:
				cells = append(cells, apitest.Deny(o.Name, action, a.cover(o, false, true)))
			case read && n < 14, action != access.Any && n < 8, n < 2:
				covers := []V{a.cover(o, read, false), a.cover(o, read, true)}
				cells = append(cells, apitest.Permit(o.Name, action, covers[:1+a.IntN(2)]...))
			}
		}
	}
	return cells
}

// configure saves random cells, overrides and rules. None of them binds the owner.
func (a author) configure() {
	roles := []string{a.roles["a"], a.roles["b"], a.roles["c"]}
	for _, role := range []string{"a", "b", "c"} {
		a.save(role, a.cells()...)
	}
	for i, o := range sample(a.dice, 4, a.divisible()) {
		withOwner := append(sample(a.dice, a.IntN(2), roles), a.roles["owner"])
		if fields := names(o); len(fields) > 0 {
			a.must("setFieldOverride", V{"input": V{
				"object": o.Name, "field": pick(a.dice, fields...), "readableBy": pick(a.dice, nil, withOwner), "maskedFor": some(a.dice, roles),
			}})
		}
		if i < 2 {
			a.must("createRecordRule", V{"input": V{
				"name": fmt.Sprint("Rule ", i), "object": o.Name, "when": a.condition(o, 1), "exceptRoleIds": withOwner,
				"deny": []string{pick(a.dice, access.Any, pick(a.dice, o.Actions...).Name)},
			}})
		}
	}
}

func (c *company) save(role string, cells ...V) {
	c.must("setPolicies", V{"changes": each(cells, func(cell V) V { return apitest.Merge(cell, V{"roleId": c.roles[role]}) })})
}

func (c *company) switchOff(modules ...*engine.Module) {
	c.must("updateOrganization", V{"input": V{"disabledModules": each(modules, func(m *engine.Module) string { return m.Name })}})
}

// must makes a change as the owner, and logs it for the report of a failure.
func (c *company) must(mutation string, arguments V) {
	c.T.Log(mutation, spelled(arguments))
	c.Owner.Must(mutation, arguments)
}
