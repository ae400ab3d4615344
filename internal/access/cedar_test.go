package access_test

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/cedar-policy/cedar-go"
	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
)

// This file says the model a second time, in Cedar. It reads the configuration and calls no part of
// the evaluator.

func cedarValue(value any) cedar.Value {
	switch v := value.(type) {
	case int64:
		return cedar.Long(v * 100)
	case decimal.Decimal:
		return cedar.Long(v.Shift(2).IntPart())
	case day.Date:
		return cedar.Long(v)
	case time.Time:
		return cedar.Long(v.UnixMicro())
	case bool:
		return cedar.Boolean(v)
	}
	return cedar.String(fmt.Sprint(value))
}

func cedarLiteral(field string, written any) string {
	for _, value := range values[catalog.Object("Doc").Field(field).Kind] {
		if literal(value) == written {
			return string(cedarValue(value).MarshalCedar())
		}
	}
	panic(fmt.Sprint("no value is written ", written))
}

// cedarCondition returns when a condition is known to be true, and when known to be false. A comparison
// with an attribute that the actor lacks is neither.
func cedarCondition(c *access.Condition) (yes, no string) {
	if c.Not != nil {
		no, yes = cedarCondition(c.Not)
		return yes, no
	}
	if parts := slices.Concat(c.All, c.Any); len(parts) > 0 {
		yes1, no1 := cedarCondition(parts[0])
		yes2, no2 := cedarCondition(parts[1])
		if c.All != nil {
			return "(" + yes1 + " && " + yes2 + ")", "(" + no1 + " || " + no2 + ")"
		}
		return "(" + yes1 + " || " + yes2 + ")", "(" + no1 + " && " + no2 + ")"
	}
	known := "true"
	if c.Actor != "" {
		known = "principal has " + c.Actor
	}
	test := cedarComparison(c)
	return "(" + known + " && " + test + ")", "(" + known + " && !" + test + ")"
}

func cedarComparison(c *access.Condition) string {
	value, test := fmt.Sprintf("resource[%q]", c.Field), "true"
	signs := map[access.Operator]string{"EQ": "==", "NOT_EQ": "==", "GT": ">", "GTE": ">=", "LT": "<", "LTE": "<="}
	switch list, isList := c.Value.([]any); {
	case c.Actor != "":
		test = fmt.Sprintf("principal.%s.contains(%s)", c.Actor, value)
	case isList:
		test = fmt.Sprintf("[%s, %s].contains(%s)", cedarLiteral(c.Field, list[0]), cedarLiteral(c.Field, list[1]), value)
	case signs[c.Operator] != "":
		test = fmt.Sprintf("%s %s %s", value, signs[c.Operator], cedarLiteral(c.Field, c.Value))
	case c.Value != nil:
		test = fmt.Sprintf("%s like %q", value, likes[c.Value.(string)])
	}
	test = fmt.Sprintf("(resource has %q && %s)", c.Field, test)
	if c.Operator == access.Blank || strings.HasPrefix(string(c.Operator), "NOT_") {
		return "(!" + test + ")"
	}
	return test
}

func cedarRoles(list []uuid.UUID) string {
	names := make([]string, len(list))
	for i, role := range list {
		names[i] = fmt.Sprintf("Role::%q", role)
	}
	return "principal in [" + strings.Join(names, ", ") + "]"
}

func cedarPlace(object, action string) string {
	return fmt.Sprintf(`(%[1]q == "*" || context.object == %[1]q) && (%[2]q == "*" || context.decidedAs == %[2]q)`, object, action)
}

func cedarCover(spec access.Spec, cell *access.Cell, cover access.Cover) string {
	when := []string{cedarRoles([]uuid.UUID{cell.Role}), cedarPlace(cell.Object, cell.Action)}
	if attribute := scopeAttributes[cover.Scope]; attribute != "" {
		when = append(when, fmt.Sprintf("principal has %[1]s && resource has owner && principal.%[1]s.contains(resource.owner)", attribute))
	}
	if cover.Scope == "team" {
		when = append(when, `context.object == "Doc"`)
	}
	if cover.Where != nil {
		yes, no := cedarCondition(cover.Where)
		when = append(when, map[access.Effect]string{access.Permit: yes, access.Deny: "!" + no}[cell.Effect])
	}
	if cell.Effect == access.Deny {
		return "forbid (principal, action, resource) when { " + strings.Join(when, " && ") + " };"
	}
	if cell.Object == access.Any || cell.Action == access.Any {
		when = append(when, `(principal is USER || principal is API_KEY && action != Action::"approve")`)
	}
	if cover.Fields != nil {
		when = append(when, fmt.Sprintf("(context.names.isEmpty() || context.names.containsAny(%s))", spelled(append(slices.Clone(cover.Fields), cover.Masked...))))
	}
	for _, field := range cover.Masked {
		when = append(when, fmt.Sprintf("!(context.plainly && context.narrowedBy.contains(%q))", field))
	}
	for _, o := range spec.Overrides {
		for _, role := range o.MaskedFor {
			if role == cell.Role {
				when = append(when, fmt.Sprintf("!(context.plainly && context.object == %q && context.narrowedBy.contains(%q))", o.Object, o.Field))
			}
		}
	}
	return "permit (principal, action, resource) when { " + strings.Join(when, " && ") + " };"
}

func cedarPolicies(spec access.Spec) string {
	policies := []string{`forbid (principal, action, resource)
		when { (principal is API_KEY || principal is DEVICE) && context.object == "Login" && action != Action::"read" };`}
	for _, cell := range spec.Cells {
		for _, cover := range cell.Covers {
			policies = append(policies, cedarCover(spec, cell, cover))
		}
	}
	for _, rule := range spec.Rules {
		_, no := cedarCondition(rule.When)
		policies = append(policies, fmt.Sprintf("forbid (principal, action, resource) when { %s && !%s } unless { principal is SYSTEM || %s };",
			cedarPlace(rule.Object, rule.Deny[0]), no, cedarRoles(rule.ExceptRoles)))
	}
	for _, o := range spec.Overrides {
		if o.ReadableBy != nil {
			policies = append(policies, fmt.Sprintf("forbid (principal, action, resource) when { context.object == %q && context.narrowedBy.contains(%q) } unless { %s };",
				o.Object, o.Field, cedarRoles(o.ReadableBy)))
		}
	}
	return strings.Join(policies, "\n")
}

func cedarSet[T any](items ...T) cedar.Set {
	set := make([]cedar.Value, len(items))
	for i, item := range items {
		set[i] = cedarValue(item)
	}
	return cedar.NewSet(set...)
}

func cedarEntities(s *access.Subject, r row) (principal, resource cedar.EntityUID, all cedar.EntityMap) {
	principal, resource = cedar.NewEntityUID(cedar.EntityType(s.Type), "actor"), cedar.NewEntityUID("Record", "record")
	attributes, fields := cedar.RecordMap{}, cedar.RecordMap{}
	for name, set := range s.Facts.(facts) {
		attributes[cedar.String(name)] = cedarSet(set.List()...)
	}
	for name, value := range r {
		fields[cedar.String(name)] = cedarValue(value)
	}
	var held []cedar.EntityUID
	for _, role := range s.Roles {
		held = append(held, cedar.NewEntityUID("Role", cedar.String(role.String())))
	}
	return principal, resource, cedar.EntityMap{
		principal: {UID: principal, Parents: cedar.NewEntityUIDSet(held...), Attributes: cedar.NewRecord(attributes)},
		resource:  {UID: resource, Attributes: cedar.NewRecord(fields)},
	}
}
