package access

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strings"
)

// Operator compares a field with a value.
type Operator string

// The twelve operators.
const (
	Eq         Operator = "EQ"
	NotEq      Operator = "NOT_EQ"
	In         Operator = "IN"
	NotIn      Operator = "NOT_IN"
	Gt         Operator = "GT"
	Gte        Operator = "GTE"
	Lt         Operator = "LT"
	Lte        Operator = "LTE"
	Present    Operator = "PRESENT"
	Blank      Operator = "BLANK"
	Matches    Operator = "MATCHES"
	NotMatches Operator = "NOT_MATCHES"
)

var negationOf = map[Operator]Operator{NotEq: Eq, NotIn: In, Blank: Present, NotMatches: Matches}

// Operators lists those that suit a kind.
func (k Kind) Operators() []Operator {
	switch k {
	case Text:
		return []Operator{Eq, NotEq, In, NotIn, Present, Blank, Matches, NotMatches}
	case Number, Date, Time:
		return []Operator{Eq, NotEq, In, NotIn, Gt, Gte, Lt, Lte, Present, Blank}
	case Other:
		return []Operator{Present, Blank}
	default:
		return []Operator{Eq, NotEq, In, NotIn, Present, Blank}
	}
}

// Limits on one condition.
const (
	MaxDepth  = 10
	maxParts  = 200
	maxValues = 1000
)

// Condition is a condition as people write it and as it is stored.
type Condition struct {
	Field    string       `json:"field,omitempty"`
	Operator Operator     `json:"operator,omitempty"`
	Value    any          `json:"value,omitempty"`
	Actor    string       `json:"actor,omitempty"`
	All      []*Condition `json:"all,omitempty"`
	Any      []*Condition `json:"any,omitempty"`
	Not      *Condition   `json:"not,omitempty"`
}

// Decode reads stored JSON, keeping numbers exact.
func Decode(data []byte, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	return decoder.Decode(into)
}

// Same reports whether two pieces of configuration would be stored alike.
func Same(a, b any) bool {
	left, leftErr := json.Marshal(a)
	right, rightErr := json.Marshal(b)
	return leftErr == nil && rightErr == nil && bytes.Equal(left, right)
}

// Mistake is a fault in configuration, with its place.
type Mistake struct {
	// Path leads to the place by keys (string) and list indexes (int).
	Path    []any
	Message string
	// TooLarge marks a limit that was passed.
	TooLarge bool
}

func mistake(key, format string, args ...any) *Mistake {
	return &Mistake{Path: []any{key}, Message: fmt.Sprintf(format, args...)}
}

// Under prefixes the path. A nil Mistake stays nil.
func (m *Mistake) Under(path ...any) *Mistake {
	if m != nil {
		m.Path = slices.Concat(path, m.Path)
	}
	return m
}

// Place spells the path, such as covers[0].where.field.
func (m *Mistake) Place() string {
	var b strings.Builder
	for _, step := range m.Path {
		if index, ok := step.(int); ok {
			fmt.Fprintf(&b, "[%d]", index)
		} else {
			fmt.Fprintf(&b, ".%v", step)
		}
	}
	return strings.TrimPrefix(b.String(), ".")
}

// binder makes a condition's set for one actor. Where the actor lacks an attribute, the comparison
// counts as `unknown`, which callers choose so that access is not widened.
type binder func(facts Facts, unknown Const) Expr

func unreadable(_ Facts, unknown Const) Expr { return unknown }

type compiler struct {
	catalog *Catalog
	object  *Object
	parts   int
}

// compile checks a condition and spells its field names the usual way.
func (c *Catalog) compile(object *Object, condition *Condition) (binder, *Mistake) {
	return (&compiler{catalog: c, object: object}).compile(condition, 1)
}

func (k *compiler) compile(c *Condition, depth int) (binder, *Mistake) {
	if k.parts++; depth > MaxDepth || k.parts > maxParts {
		return nil, &Mistake{TooLarge: true, Message: fmt.Sprintf("A condition can be at most %d deep and have at most %d parts.", MaxDepth, maxParts)}
	}
	if c == nil {
		c = &Condition{}
	}
	forms := 0
	for _, given := range []bool{c.Field != "" || c.Operator != "" || c.Value != nil || c.Actor != "", c.All != nil, c.Any != nil, c.Not != nil} {
		if given {
			forms++
		}
	}
	switch {
	case forms != 1:
		return nil, &Mistake{Message: "A condition is either a comparison (field, operator) or exactly one of all, any and not."}
	case c.All != nil:
		return k.group("all", c.All, depth, And)
	case c.Any != nil:
		return k.group("any", c.Any, depth, Or)
	case c.Not != nil:
		inner, m := k.compile(c.Not, depth+1)
		return negate(inner), m.Under("not")
	}
	return k.comparison(c)
}

func negate(inner binder) binder {
	return func(facts Facts, unknown Const) Expr { return Not(inner(facts, !unknown)) }
}

func (k *compiler) group(key string, parts []*Condition, depth int, join func(...Expr) Expr) (binder, *Mistake) {
	if len(parts) == 0 {
		return nil, mistake(key, "The list under %s is empty.", key)
	}
	binders := make([]binder, len(parts))
	for i, part := range parts {
		var m *Mistake
		if binders[i], m = k.compile(part, depth+1); m != nil {
			return nil, m.Under(key, i)
		}
	}
	return func(facts Facts, unknown Const) Expr {
		exprs := make([]Expr, len(binders))
		for i, bind := range binders {
			exprs[i] = bind(facts, unknown)
		}
		return join(exprs...)
	}, nil
}

func (k *compiler) comparison(c *Condition) (binder, *Mistake) {
	field := k.object.Field(c.Field)
	if field == nil {
		return nil, mistake("field", "%s has no field %.60q.", k.object.Name, c.Field)
	}
	c.Field = field.Name
	if !slices.Contains(field.Kind.Operators(), c.Operator) {
		return nil, mistake("operator", "The operator for %s must be one of %v.", field.Name, field.Kind.Operators())
	}
	op, negated := negationOf[c.Operator]
	if !negated {
		op = c.Operator
	}
	compile := literalTest
	if c.Actor != "" {
		compile = k.attributeTest
	}
	bind, m := compile(c, field, op)
	if negated {
		bind = negate(bind)
	}
	return bind, m
}

func (k *compiler) attributeTest(c *Condition, field *Field, op Operator) (binder, *Mistake) {
	at := slices.IndexFunc(k.catalog.Attributes, func(a Attribute) bool { return a.Name == c.Actor })
	if at < 0 {
		return nil, mistake("actor", "The actor has no attribute %.60q.", c.Actor)
	}
	attribute := k.catalog.Attributes[at]
	switch {
	case c.Value != nil:
		return nil, mistake("value", "Give either value or actor, not both.")
	case field.RefersTo != attribute.RefersTo:
		return nil, mistake("actor", "%s holds ids of type %s, and %s does not.", attribute.Name, attribute.RefersTo, field.Name)
	case op != In && (op != Eq || attribute.List):
		return nil, mistake("operator", "%s cannot be used with %s.", c.Operator, attribute.Name)
	}
	return func(facts Facts, unknown Const) Expr {
		set, ok := facts.Attribute(attribute.Name)
		if !ok {
			return unknown
		}
		return OneOf(field.Name, set)
	}, nil
}

func literalTest(c *Condition, field *Field, op Operator) (binder, *Mistake) {
	test := Test{Field: field.Name, Op: op}
	list, isList := c.Value.([]any)
	switch {
	case op == Present && c.Value != nil:
		return nil, mistake("value", "%s takes no value.", c.Operator)
	case op == Present:
	case c.Value == nil:
		return nil, mistake("value", "%s needs a value or an attribute of the actor.", c.Operator)
	case op == In && (!isList || len(list) == 0 || len(list) > maxValues):
		return nil, mistake("value", "%s needs a list of 1 to %d values.", c.Operator, maxValues)
	case op != In:
		list = []any{c.Value}
	}
	for _, literal := range list {
		value, err := field.Parse(literal)
		if err != nil {
			return nil, mistake("value", "The value for %s is %v.", field.Name, err)
		}
		if text, ok := value.(string); ok && len(text) > maxLiteralLength {
			return nil, mistake("value", "A value can have at most %d characters.", maxLiteralLength)
		}
		test.Values = append(test.Values, value)
	}
	if op == Matches {
		var err error
		source, _ := c.Value.(string)
		if test.Pattern, err = NewPattern(source); err != nil {
			return nil, mistake("value", "The pattern cannot be used: %v.", err)
		}
	}
	var expr Expr = test
	return func(Facts, Const) Expr { return expr }, nil
}
