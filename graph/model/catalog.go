package model

import (
	"slices"

	"muster/internal/access"
)

type AccessScope = access.Scope

type AccessObject struct {
	Name, Label, Module string
	Actions             []*AccessAction
	Scopes              []AccessScope
	Fields              []*AccessField
}

type AccessAction struct {
	Name, Label        string
	Event, TakesFields bool
}

type AccessField struct {
	Name, Label, Type  string
	Choices, Operators []string
	RefersTo           *string
	Hideable, Writable bool
}

var fieldTypes = map[access.Kind]string{
	access.Text: "TEXT", access.Number: "NUMBER", access.Bool: "BOOLEAN", access.Date: "DATE",
	access.Time: "TIME", access.Choice: "CHOICE", access.Ref: "REFERENCE", access.Other: "OTHER",
}

// AccessObjects describes what policies can name.
func AccessObjects(catalog *access.Catalog) []*AccessObject {
	governed := slices.DeleteFunc(slices.Clone(catalog.Objects), func(o *access.Object) bool { return len(o.Actions) == 0 })
	return each(governed, func(o *access.Object) *AccessObject {
		return &AccessObject{
			Name: o.Name, Label: o.Label, Module: o.Module, Scopes: o.Scopes,
			Actions: each(o.Actions, func(a *access.Action) *AccessAction {
				return &AccessAction{a.Name, a.Label, a.Event, access.TakesFields(a.Name) && len(o.Fields) > 0}
			}),
			Fields: each(o.Fields, func(f *access.Field) *AccessField {
				return &AccessField{
					Name: f.Name, Label: f.Label, Type: fieldTypes[f.Kind], Choices: f.Choices, RefersTo: nonEmpty(f.RefersTo),
					Hideable: !f.Fixed, Writable: f.Writable,
					Operators: each(f.Kind.Operators(), func(op access.Operator) string { return string(op) }),
				}
			}),
		}
	})
}
