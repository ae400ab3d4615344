package proof_test

import (
	"slices"
	"strings"

	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/graph"
	"muster/internal/access"
	"muster/internal/apitest"
	"muster/internal/engine"
)

// named gives the values of arguments whose type does not tell what they mean. Every String needs an entry.
// An input with required fields goes by the name of its type.
var named = map[string]func(w *walk, chosen V) []any{
	"search":    func(*walk, V) []any { return []any{"ärne", "zoë", "a", "1", "example", engine.Mask} },
	"leaveType": func(*walk, V) []any { return []any{"annual", "sick", "personal"} },
	"token":     func(*walk, V) []any { return []any{"none"} },
	"object":    func(w *walk, _ V) []any { return each(w.objects(), func(o *access.Object) any { return o.Name }) },
	"action":    (*walk).actions,
	"changes":   (*walk).strandings,
	"region":    func(*walk, V) []any { return []any{"DE-BY"} },
	"year":      func(*walk, V) []any { return []any{2026} },
	"groupBy": func(*walk, V) []any {
		return []any{[]string{"EMPLOYEE"}, []string{"PROJECT", "MONTH"}, []string{"DAY"}, []string{"EMPLOYEE", "PROJECT", "WEEK"}}
	},
	"LeaveRequestInput": func(w *walk, _ V) []any { return anys(w.leaveInputs()) },
	"organization":      func(w *walk, _ V) []any { return []any{w.Slug, "none"} },
	"first":             func(*walk, V) []any { return []any{2} },
	// Cursors are taken from the owner's pages.
	"after": func(*walk, V) []any { return nil },
}

// nested gives the arguments of fields below Query.
var nested = map[string]string{
	"HolidayCalendar.holidays": "(year: 2026)",
	"Employee.leaveBalances":   `(on: "2026-06-01")`,
}

// leaveInputs asks, for the actor and for each employee, for leave that may overlap and for leave that the balance does not cover.
func (c *company) leaveInputs() (inputs []V) {
	for _, whose := range append(each(c.employees, func(id string) V { return V{"employeeId": id} }), V{}) {
		inputs = append(inputs,
			apitest.Merge(whose, V{"leaveType": "annual", "startDate": "2026-04-14", "endDate": "2026-04-17"}),
			apitest.Merge(whose, V{"leaveType": "personal", "startDate": "2026-05-28", "endDate": "2026-06-05"}))
	}
	return inputs
}

// actions lists read and whatever else the chosen record's state allows.
func (w *walk) actions(chosen V) []any {
	r := w.byID[chosen["recordId"]]
	if r == nil {
		return []any{access.Create, access.Update, "approve"}
	}
	possible := keep(r.Object.Actions, func(a *engine.Action) bool {
		return slices.Contains(a.From, engine.Status.Of(r)) || a.Name == access.Read
	})
	return each(possible, func(a *engine.Action) any { return a.Name })
}

// strandings lists changes of policy that leave fewer people to decide on waiting records.
func (w *walk) strandings(V) (changes []any) {
	for _, roles := range [][]string{{"owner"}, {"owner", "team_lead"}} {
		changes = append(changes, each(roles, func(role string) V {
			return apitest.Merge(apitest.Deny(access.Any, "approve"), V{"roleId": w.RoleID(role)})
		}))
	}
	return changes
}

// idsFor lists the ids that an argument could take: by the reference of that name, else by what the query returns.
func (w *walk) idsFor(query *ast.FieldDefinition, name string) (list []string) {
	for _, o := range w.objects() {
		for _, f := range o.Fields {
			if f.Kind == access.Ref && f.Name+"Id" == name {
				return w.ids(f.RefersTo)
			}
		}
		if strings.EqualFold(o.Name+"Id", name) || name == "id" && o.Name == query.Type.Name() {
			return w.ids(o.Name)
		}
	}
	require.Contains(w.T, []string{"id", "recordId"}, name, "the walk cannot tell whose ids %s takes as %s", query.Name, name)
	for _, o := range w.objects() {
		// Five records of each kind with a lifecycle, and fewer of the others.
		if ids := w.ids(o.Name); w.App.Gate.Object(o.Name).Machine != nil {
			list = append(list, sample(w.dice, 5, ids)...)
		} else {
			list = append(list, sample(w.dice, 1+min(1, len(o.Fields)), ids)...)
		}
	}
	return list
}

// values lists what to pass for an argument. An input gets each of its fields alone.
func (w *walk) values(query *ast.FieldDefinition, name string, t *ast.Type, chosen V) []any {
	for _, key := range []string{name, t.Name()} {
		if give := named[key]; give != nil {
			return give(w, chosen)
		}
	}
	if t.Elem != nil {
		return each(w.values(query, name, t.Elem, chosen), func(value any) any { return []any{value} })
	}
	definition := graph.Schema().Types[t.Name()]
	list := map[string][]any{
		"Boolean": {true, false}, "Int": {0, 20, 31}, "Decimal": anys(numbers), "Date": anys(dates), "Time": anys(instants),
	}[t.Name()]
	if t.Name() == "ID" {
		list = anys(w.idsFor(query, name))
	}
	for _, value := range definition.EnumValues {
		list = append(list, value.Name)
	}
	for _, field := range definition.Fields {
		require.False(w.T, field.Type.NonNull, "add %s of %s to `named`: its %s is required", t.Name(), query.Name, field.Name)
		for _, value := range sample(w.dice, valuesEach, w.values(query, field.Name, field.Type, chosen)) {
			list = append(list, V{field.Name: value})
		}
	}
	require.NotEmpty(w.T, list, "the walk cannot fill %s: %s of %s. Add it to `named`", name, t, query.Name)
	return list
}
