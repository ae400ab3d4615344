package access

import (
	"fmt"
	"slices"
)

const maxCovers = 20

// CheckPlace refuses an object and action that stand for nothing.
func (c *Catalog) CheckPlace(object, action string) *Mistake {
	if object != Any && c.Object(object) == nil {
		return mistake("object", "There is no object %.60q.", object)
	}
	found := false
	c.Each(object, action, func(*Object, *Action) { found = true })
	switch {
	case found:
		return nil
	case object == Any:
		return mistake("action", "No object has the action %.60q.", action)
	}
	return mistake("action", "%s has no action %.60q.", object, action)
}

// CheckCell refuses unknown names and ill-typed conditions, and spells field names the usual way.
func (c *Catalog) CheckCell(cell *Cell) *Mistake {
	if m := c.CheckPlace(cell.Object, cell.Action); m != nil {
		return m
	}
	if cell.Effect != Permit && cell.Effect != Deny {
		return mistake("effect", "The effect must be permit or deny.")
	}
	if len(cell.Covers) == 0 || len(cell.Covers) > maxCovers {
		return mistake("covers", "A cell has 1 to %d covers; leave them out to cover everything.", maxCovers)
	}
	for i := range cell.Covers {
		if m := c.checkCover(cell, &cell.Covers[i]); m != nil {
			return m.Under("covers", i)
		}
	}
	return nil
}

func (c *Catalog) checkCover(cell *Cell, cover *Cover) *Mistake {
	known := false
	c.Each(cell.Object, cell.Action, func(o *Object, _ *Action) {
		_, has := o.Scope(cover.Scope)
		known = known || has
	})
	if !known {
		return mistake("scope", "%s has no scope %.60q.", cell.Object, cover.Scope)
	}
	object := c.Object(cell.Object)
	if cover.Where != nil {
		if object == nil {
			return mistake("where", "A condition needs a cell that names one object.")
		}
		var m *Mistake
		if cover.where, m = c.compile(object, cover.Where); m != nil {
			return m.Under("where")
		}
	}
	switch {
	case cover.Fields != nil && (object == nil || cell.Effect == Deny || !TakesFields(cell.Action)):
		return mistake("fields", "Only a permit of read, create or update on one object can list fields. To take a field away, use a field override.")
	case len(cover.Masked) > 0 && (object == nil || cell.Effect == Deny || cell.Action != Read):
		return mistake("masked", "Only a permit of read on one object can mask fields.")
	}
	var m *Mistake
	if cover.Fields, m = checkFields(object, "fields", cover.Fields, true); m != nil {
		return m
	}
	cover.Masked, m = checkFields(object, "masked", cover.Masked, false)
	return m
}

func checkFields(object *Object, key string, names []string, allowFixed bool) ([]string, *Mistake) {
	if names == nil {
		return nil, nil
	}
	checked := make([]string, 0, len(names))
	for i, name := range names {
		name, m := checkField(object, name, allowFixed)
		if m != nil {
			return nil, m.Under(key, i)
		}
		if !slices.Contains(checked, name) {
			checked = append(checked, name)
		}
	}
	return checked, nil
}

func checkField(object *Object, name string, allowFixed bool) (string, *Mistake) {
	if name == CustomFields && object.Extensible {
		return name, nil
	}
	field := object.Field(name)
	if field == nil {
		return "", &Mistake{Message: fmt.Sprintf("%s has no field %.60q.", object.Name, name)}
	}
	if field.Fixed && !allowFixed {
		return "", &Mistake{Message: field.Name + " is shown to everyone who can read the record, and cannot be hidden or masked."}
	}
	return field.Name, nil
}

// CheckOverride refuses an unknown field, or hiding one that cannot be hidden.
func (c *Catalog) CheckOverride(override *Override) *Mistake {
	object := c.Object(override.Object)
	if object == nil {
		return mistake("object", "There is no object %.60q.", override.Object)
	}
	name, m := checkField(object, override.Field, override.ReadableBy == nil && len(override.MaskedFor) == 0)
	if m != nil {
		return m.Under("field")
	}
	override.Field = name
	return nil
}

// CheckRule refuses unknown names and ill-typed conditions.
func (c *Catalog) CheckRule(rule *Rule) *Mistake {
	object := c.Object(rule.Object)
	if object == nil {
		return mistake("object", "There is no object %.60q.", rule.Object)
	}
	if len(rule.Deny) == 0 {
		return mistake("deny", "A rule must deny at least one action.")
	}
	for i, action := range rule.Deny {
		if m := c.CheckPlace(rule.Object, action); m != nil {
			return &Mistake{Path: []any{"deny", i}, Message: m.Message}
		}
	}
	var m *Mistake
	rule.when, m = c.compile(object, rule.When)
	return m.Under("when")
}
