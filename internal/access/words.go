package access

import (
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"
)

// Reason says why, naming the role and the cell. It never quotes a condition, whose literals would
// tell the reader something about a value that may be hidden from them.
func (d Decision) Reason() string {
	g := d.grant
	what := fmt.Sprintf("“%s” on %s", g.Action.Label, strings.ToLower(g.Object.Label))
	switch {
	case g.bar != "":
		return g.bar
	case d.By != nil && d.By.Rule != nil:
		return fmt.Sprintf("The record rule “%s” denies %s like this one.", d.By.Rule.Name, what)
	case d.By != nil && d.By.lent != nil:
		return fmt.Sprintf("A delegation from %s permits %s, by their role %s (cell %s × %s).",
			d.By.Lender().Name, what, g.config.RoleNames[d.By.Cell.Role], d.By.Cell.Object, d.By.Cell.Action)
	case d.By != nil && d.By.Cell.Role == uuid.Nil:
		return fmt.Sprintf("The platform permits %s.", what)
	case d.By != nil:
		verb := map[Effect]string{Permit: "permits", Deny: "denies"}[d.By.Cell.Effect]
		return fmt.Sprintf("The role %s %s %s%s (cell %s × %s).", g.config.RoleNames[d.By.Cell.Role], verb, what,
			g.reach(d.By.Cover, " for "), d.By.Cell.Object, d.By.Cell.Action)
	case d.Allowed:
		return "No record rule stands in the way."
	case len(g.Permits) > 0:
		var reaches []string
		for _, permit := range g.Permits {
			if lender := permit.Lender(); lender != nil {
				reaches = append(reaches, "what "+lender.Name+" has delegated")
			} else {
				reaches = append(reaches, g.reach(permit.Cover, "")+" by the role "+g.config.RoleNames[permit.Cell.Role])
			}
		}
		return fmt.Sprintf("%s is permitted only for %s, which does not include this one.", what, strings.Join(slices.Compact(reaches), "; "))
	case len(g.subject.Roles) == 0 && g.subject.Type == User && g.subject.Declared != nil:
		return fmt.Sprintf("Platform staff only read. %s needs a role in this organization.", what)
	case len(g.subject.Roles) == 0:
		return fmt.Sprintf("No role is held, so nothing permits %s.", what)
	}
	reason := fmt.Sprintf("None of the roles held (%s) permits %s (cell %s × %s).", g.config.Names(g.subject.Roles), what, g.Object.Name, g.Action.Name)
	if g.subject.Type == Device || g.subject.Type == APIKey && g.Action.Event {
		reason += " A wildcard cell does not count here for a key or a device: the action needs a cell of its own."
	}
	return reason
}

func (g *Grant) reach(cover *Cover, lead string) string {
	scope, _ := g.Object.Scope(cover.Scope)
	switch {
	case cover.Scope == ScopeAll && cover.Where == nil:
		return ""
	case cover.Scope == ScopeAll:
		return lead + "records that meet a condition"
	case cover.Where == nil:
		return lead + "“" + scope.Label + "”"
	}
	return lead + "“" + scope.Label + "” under a condition"
}

// Names lists roles by name.
func (c *Config) Names(roles []uuid.UUID) string {
	names := make([]string, len(roles))
	for i, role := range roles {
		names[i] = c.RoleNames[role]
	}
	slices.Sort(names)
	return strings.Join(names, ", ")
}

// DescribeCover puts a cover into words, for those who may read policies.
func (c *Catalog) DescribeCover(object string, cover *Cover) string {
	words := cover.Scope
	for _, o := range slices.Backward(c.Objects) {
		if scope, ok := o.Scope(cover.Scope); ok && (object == Any || object == o.Name) {
			words = scope.Label
		}
	}
	if cover.Where != nil {
		words += " where " + c.DescribeCondition(object, cover.Where)
	}
	switch {
	case len(cover.Fields) > 0:
		words += "; only " + c.labels(object, cover.Fields...)
	case cover.Fields != nil:
		words += "; no fields"
	}
	if len(cover.Masked) > 0 {
		words += "; masking " + c.labels(object, cover.Masked...)
	}
	return words
}

var operatorWords = map[Operator]string{
	Eq: "is", NotEq: "is not", In: "is one of", NotIn: "is none of", Gt: "is over", Gte: "is at least", Lt: "is under", Lte: "is at most",
	Present: "is filled in", Blank: "is empty", Matches: "matches", NotMatches: "does not match",
}

// DescribeCondition puts a condition into words, for those who may read policies.
func (c *Catalog) DescribeCondition(object string, condition *Condition) string {
	join := func(parts []*Condition, word string) string {
		words := make([]string, len(parts))
		for i, part := range parts {
			if words[i] = c.DescribeCondition(object, part); len(parts) > 1 && len(part.All)+len(part.Any) > 1 {
				words[i] = "(" + words[i] + ")"
			}
		}
		return strings.Join(words, word)
	}
	switch {
	case condition.All != nil:
		return join(condition.All, " and ")
	case condition.Any != nil:
		return join(condition.Any, " or ")
	case condition.Field == "id" && condition.Operator == Present:
		return "the record exists"
	case condition.Not != nil:
		return "not (" + c.DescribeCondition(object, condition.Not) + ")"
	}
	words := c.labels(object, condition.Field) + " " + operatorWords[condition.Operator]
	for _, attribute := range c.Attributes {
		if attribute.Name == condition.Actor {
			return words + " " + attribute.Label
		}
	}
	values, isList := condition.Value.([]any)
	if !isList && condition.Value != nil {
		values = []any{condition.Value}
	}
	for i, value := range values {
		if i > 0 {
			words += ","
		}
		words += fmt.Sprintf(" %v", value)
	}
	return words
}

func (c *Catalog) labels(object string, fields ...string) string {
	labels := slices.Clone(fields)
	for i, name := range fields {
		if name == CustomFields {
			labels[i] = "custom fields"
		} else if o := c.Object(object); o != nil && o.Field(name) != nil {
			labels[i] = strings.ToLower(o.Field(name).Label)
		}
	}
	return strings.Join(labels, ", ")
}
