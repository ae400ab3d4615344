package access_test

import (
	"maps"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"
	"pgregory.net/rapid"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/ids"
)

var noon = time.Date(2026, time.March, 2, 12, 0, 0, 0, time.UTC)

// values are few, so that comparisons often meet their boundary.
var values = map[access.Kind][]any{
	access.Text:   {"ab", "ba", "é\nb"},
	access.Number: {int64(2), decimal.RequireFromString("2.00"), decimal.RequireFromString("2.01"), int64(-3)},
	access.Bool:   {true, false},
	access.Date:   {day.Of(noon), day.Of(noon).Add(1), day.Of(noon).Add(-400)},
	access.Time:   {noon, noon.Add(time.Microsecond), noon.In(time.FixedZone("", 3600))},
	access.Choice: {"open", "shut"},
	access.Ref:    {people[0], people[1], people[2]},
	access.Other:  {"anything"},
}

// likes has patterns with what Cedar's `like` calls them.
var likes = map[string]string{"^a": "a*", "b$": "*b", "é": "*é*", "(?s)^.*a$": "*a"}

func oneOf[T any](t *rapid.T, list ...T) T { return rapid.SampledFrom(list).Draw(t, "") }

func someOf[T any](t *rapid.T, list ...T) []T {
	return slices.DeleteFunc(append([]T{}, list...), func(T) bool { return rapid.Bool().Draw(t, "") })
}

func literal(value any) any {
	switch v := value.(type) {
	case uuid.UUID:
		return ids.Format("Person", v)
	case time.Time:
		return v.Format(time.RFC3339Nano)
	case day.Date:
		return v.String()
	}
	return value
}

func drawCondition(t *rapid.T, o *access.Object, depth int) *access.Condition {
	form := oneOf(t, "literal", "not", "actor", "all", "any", "literal")
	switch {
	case form == "actor":
		if rapid.Bool().Draw(t, "") {
			return &access.Condition{Field: "owner", Actor: "reports", Operator: oneOf(t, access.In, access.NotIn)}
		}
		return &access.Condition{Field: "owner", Actor: "self", Operator: oneOf(t, access.Eq, access.NotEq, access.In, access.NotIn)}
	case form == "literal" || depth == 0:
		return drawComparison(t, oneOf(t, o.Fields...))
	case form == "not":
		return &access.Condition{Not: drawCondition(t, o, depth-1)}
	}
	parts := []*access.Condition{drawCondition(t, o, depth-1), drawCondition(t, o, depth-1)}
	if form == "all" {
		return &access.Condition{All: parts}
	}
	return &access.Condition{Any: parts}
}

func drawComparison(t *rapid.T, f *access.Field) *access.Condition {
	c := &access.Condition{Field: f.Name, Operator: oneOf(t, f.Kind.Operators()...)}
	one := func() any { return literal(oneOf(t, values[f.Kind]...)) }
	switch c.Operator {
	case access.Present, access.Blank:
	case access.Matches, access.NotMatches:
		c.Value = oneOf(t, slices.Sorted(maps.Keys(likes))...)
	case access.In, access.NotIn:
		c.Value = []any{one(), one()}
	default:
		c.Value = one()
	}
	return c
}

var hideable = []string{"title", "titled", "amount", "cents", "customFields", "customFields.size"}

func drawCell(t *rapid.T) *access.Cell {
	cell := &access.Cell{
		Role: oneOf(t, roles...), Object: oneOf(t, "Doc", access.Any, "Login"),
		Action: oneOf(t, access.Read, access.Any, "approve", access.Update), Effect: oneOf(t, access.Permit, access.Permit, access.Deny),
	}
	for range rapid.IntRange(1, 2).Draw(t, "") {
		cover := access.Cover{Scope: oneOf(t, access.ScopeAll, "own", "team", access.ScopeAll)}
		if cell.Object == "Login" && cover.Scope == "team" {
			cover.Scope = "own"
		}
		if o := catalog.Object(cell.Object); o != nil {
			if rapid.Bool().Draw(t, "") {
				cover.Where = drawCondition(t, o, 3)
			}
			if cell.Effect == access.Permit && cell.Action == access.Read {
				cover.Fields, cover.Masked = oneOf(t, nil, someOf(t, hideable...)), oneOf(t, nil, []string{oneOf(t, hideable...)})
			}
		}
		cell.Covers = append(cell.Covers, cover)
	}
	return cell
}

func drawSpec(t *rapid.T) access.Spec {
	spec := access.Spec{Unenforced: oneOf(t, false, false, false, true)}
	spec.Cells = rapid.SliceOfNDistinct(rapid.Custom(drawCell), 2, 9, func(c *access.Cell) string {
		return c.Role.String() + c.Object + " " + c.Action
	}).Draw(t, "cells")
	for range oneOf(t, 1, 2, 3, 0) {
		o := oneOf(t, catalog.Objects...)
		spec.Rules = append(spec.Rules, &access.Rule{
			Object: o.Name, When: drawCondition(t, o, 2), ExceptRoles: oneOf(t, nil, someOf(t, roles...)),
			Deny: []string{oneOf(t, "approve", access.Read, access.Update, access.Any)},
		})
	}
	for _, field := range someOf(t, "title", "amount", "customFields") {
		spec.Overrides = append(spec.Overrides, &access.Override{
			Object: "Doc", Field: field, ReadableBy: oneOf(t, nil, someOf(t, roles...)), MaskedFor: someOf(t, roles...),
		})
	}
	return spec
}

func drawSubject(t *rapid.T) *access.Subject {
	f := facts{}
	if rapid.Bool().Draw(t, "") {
		f["self"] = access.NewIDSet(oneOf(t, people...))
	}
	if reports := someOf(t, people[1:]...); len(reports) > 0 {
		f["reports"] = access.NewIDSet(reports...)
	}
	kind := oneOf(t, access.User, access.User, access.APIKey, access.Device, access.System)
	return &access.Subject{Type: kind, Roles: oneOf(t, roles, someOf(t, roles...)), Facts: f}
}

func drawRow(t *rapid.T, o *access.Object) row {
	r := row{}
	for _, f := range o.Fields {
		if oneOf(t, true, false, true) {
			r[f.Name] = oneOf(t, values[f.Kind]...)
		}
	}
	return r
}
