package access

import (
	"fmt"
	"slices"
	"strings"
)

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
