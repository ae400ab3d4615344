// Package access decides who may take which action on which record and see which field.
// It is pure: it knows no database and nothing of what the records mean.
package access

import (
	"slices"
	"strings"
)

// Any is the wildcard for objects and actions.
const Any = "*"

// The actions whose covers may list fields, and delete.
const (
	Read   = "read"
	Create = "create"
	Update = "update"
	Delete = "delete"
)

// ScopeAll is the scope that every object has.
const ScopeAll = "all"

// CustomFields names all of an object's custom fields at once. Each is named CustomFields + "." + key.
const CustomFields = "customFields"

// Kind is the type of a field's values.
type Kind int

// The kinds, with the Go type of their values.
const (
	Text   Kind = iota // string
	Number             // decimal.Decimal or int64
	Bool               // bool
	Date               // day.Date
	Time               // time.Time
	Choice             // string
	Ref                // uuid.UUID
	Other              // anything; only its presence can be tested
)

// Field is what policies know of a field.
type Field struct {
	Name     string
	Label    string
	Kind     Kind
	Choices  []string
	RefersTo string
	// Fixed fields are shown to whoever can read the record.
	Fixed bool
	// Writable fields can be set by some input.
	Writable bool
	// Twin names a field that holds the same fact in another unit. The two are governed as one.
	Twin string
	// Sources name the fields from which this one is worked out. Their masks and overrides extend to it.
	Sources []string
}

// CustomKey returns the key of a custom field's name.
func CustomKey(name string) (string, bool) { return strings.CutPrefix(name, CustomFields+".") }

// namedBy reports whether a name in a list of fields stands for f.
func (f *Field) namedBy(name string) bool {
	if name == f.Name || name == f.Twin {
		return true
	}
	_, custom := CustomKey(f.Name)
	return custom && name == CustomFields
}

// narrowedBy reports whether a mask or an override on the name extends to f.
func (f *Field) narrowedBy(name string) bool {
	return f.namedBy(name) || slices.Contains(f.Sources, name)
}

// Action is what policies know of an action.
type Action struct {
	Name  string
	Label string
	// Event is true for an event of the object's lifecycle.
	Event bool
	// SkipsEvents is true for an action that reaches a state without the events that lead there.
	SkipsEvents bool
}

// TakesFields reports whether covers of the named action may list fields.
func TakesFields(action string) bool { return action == Read || action == Create || action == Update }

// Scope is a named set of records, which depends on the actor.
type Scope struct {
	Name  string
	Label string
}

// Object is what policies know of a kind of record.
type Object struct {
	Name    string
	Label   string
	Module  string
	Actions []*Action
	Scopes  []Scope
	Fields  []*Field
	// Administrative objects are users, keys and access, which no API key may change.
	Administrative bool
	// Extensible objects can have custom fields.
	Extensible bool
	Lending    Lending
}

// Action returns the named action, or nil.
func (o *Object) Action(name string) *Action {
	for _, a := range o.Actions {
		if a.Name == name {
			return a
		}
	}
	return nil
}

// Scope returns the named scope.
func (o *Object) Scope(name string) (Scope, bool) {
	for _, s := range o.Scopes {
		if s.Name == name {
			return s, true
		}
	}
	return Scope{}, false
}

// Field returns the named field, or nil. A reference also answers to its input name (managerId),
// and a custom field to its bare key.
func (o *Object) Field(name string) *Field {
	var alias *Field
	for _, f := range o.Fields {
		if f.Name == name {
			return f
		}
		if alias == nil && (f.Kind == Ref && f.Name+"Id" == name || f.Name == CustomFields+"."+name) {
			alias = f
		}
	}
	return alias
}

// Attribute is a fact about the actor that conditions can compare with: one id or a list of them.
type Attribute struct {
	Name     string
	Label    string
	RefersTo string
	List     bool
}

// Catalog is everything that an organization's policies can name.
type Catalog struct {
	Objects    []*Object
	Attributes []Attribute
	byName     map[string]*Object
}

// NewCatalog indexes the objects.
func NewCatalog(objects []*Object, attributes []Attribute) *Catalog {
	c := &Catalog{Objects: objects, Attributes: attributes, byName: make(map[string]*Object, len(objects))}
	for _, o := range objects {
		c.byName[o.Name] = o
	}
	return c
}

// Object returns the named object, or nil.
func (c *Catalog) Object(name string) *Object { return c.byName[name] }

// Each calls visit for every action that an object and action, either of which may be Any, stand for.
func (c *Catalog) Each(object, action string, visit func(*Object, *Action)) {
	for _, o := range c.Objects {
		if object != Any && object != o.Name {
			continue
		}
		for _, a := range o.Actions {
			if action == Any || action == a.Name {
				visit(o, a)
			}
		}
	}
}
