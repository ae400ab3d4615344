package access

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"muster/internal/day"
)

// Record gives a field's value by name, or nil when it is empty.
type Record interface{ Value(field string) any }

// Expr is a set of records. The gate evaluates it here for one record and as SQL for a list.
// No test holds on an empty value, so negation needs no third truth value.
type Expr interface{ Holds(Record) bool }

// Const holds for every record or for none.
type Const bool

// The two constants.
const (
	Always = Const(true)
	Never  = Const(false)
)

// AllOf holds when each part does.
type AllOf []Expr

// AnyOf holds when some part does.
type AnyOf []Expr

// NoneOf holds when its part does not.
type NoneOf struct{ Expr Expr }

// Test compares a field with literals. Op is one of the positive operators.
type Test struct {
	Field   string
	Op      Operator
	Values  []any
	Pattern *Pattern
}

// Among holds when a reference is one of a set.
type Among struct {
	Field string
	IDs   *IDSet
}

// Holds implements Expr.
func (c Const) Holds(Record) bool { return bool(c) }

// Holds implements Expr.
func (e AllOf) Holds(r Record) bool {
	for _, part := range e {
		if !part.Holds(r) {
			return false
		}
	}
	return true
}

// Holds implements Expr.
func (e AnyOf) Holds(r Record) bool {
	for _, part := range e {
		if part.Holds(r) {
			return true
		}
	}
	return false
}

// Holds implements Expr.
func (e NoneOf) Holds(r Record) bool { return !e.Expr.Holds(r) }

// Holds implements Expr.
func (e Among) Holds(r Record) bool {
	id, ok := r.Value(e.Field).(uuid.UUID)
	return ok && e.IDs.Has(id)
}

// Holds implements Expr.
func (t Test) Holds(r Record) bool {
	value := r.Value(t.Field)
	if value == nil {
		return false
	}
	switch t.Op {
	case Present:
		return true
	case Matches:
		text, ok := value.(string)
		return ok && t.Pattern.regexp.MatchString(text)
	case Eq, In:
		return slices.ContainsFunc(t.Values, func(v any) bool {
			order, ok := compare(value, v)
			return ok && order == 0
		})
	default:
		order, ok := compare(value, t.Values[0])
		return ok && (t.Op == Gt && order > 0 || t.Op == Gte && order >= 0 || t.Op == Lt && order < 0 || t.Op == Lte && order <= 0)
	}
}

// compare orders two values of one kind. Unordered kinds give 0 or 1.
func compare(a, b any) (order int, ok bool) {
	if whole, is := b.(int64); is {
		b = decimal.NewFromInt(whole)
	}
	switch a := a.(type) {
	case int64:
		return compare(decimal.NewFromInt(a), b)
	case decimal.Decimal:
		b, ok := b.(decimal.Decimal)
		return a.Cmp(b), ok
	case string:
		b, ok := b.(string)
		return strings.Compare(a, b), ok
	case day.Date:
		b, ok := b.(day.Date)
		return cmp.Compare(a, b), ok
	case time.Time:
		b, ok := b.(time.Time)
		return a.Compare(b), ok
	case bool, uuid.UUID:
		if a == b {
			return 0, true
		}
		return 1, true
	}
	return 0, false
}

// Is reports whether e is the given constant.
func Is(e Expr, c Const) bool {
	got, ok := e.(Const)
	return ok && got == c
}

// And intersects sets, folding constants away.
func And(parts ...Expr) Expr { return fold[AllOf](parts, Always) }

// Or unites sets, folding constants away.
func Or(parts ...Expr) Expr { return fold[AnyOf](parts, Never) }

func fold[T interface {
	~[]Expr
	Expr
}](parts []Expr, neutral Const) Expr {
	var kept T
	for _, part := range parts {
		if Is(part, !neutral) {
			return !neutral
		}
		if !Is(part, neutral) {
			kept = append(kept, part)
		}
	}
	switch len(kept) {
	case 0:
		return neutral
	case 1:
		return kept[0]
	}
	return kept
}

// Not complements a set.
func Not(e Expr) Expr {
	if c, ok := e.(Const); ok {
		return !c
	}
	return NoneOf{e}
}

// Compare tests a field against one literal.
func Compare(field string, op Operator, value any) Expr {
	return Test{Field: field, Op: op, Values: []any{value}}
}

// OneOf holds when a reference is in the set.
func OneOf(field string, set *IDSet) Expr {
	if set.Len() == 0 {
		return Never
	}
	return Among{Field: field, IDs: set}
}

// IDSet is an unchanging set of ids. Nil is the empty set.
type IDSet struct {
	list []uuid.UUID
	has  map[uuid.UUID]struct{}
}

// NewIDSet collects ids, leaving out repeats and the nil UUID.
func NewIDSet(ids ...uuid.UUID) *IDSet {
	s := &IDSet{list: make([]uuid.UUID, 0, len(ids)), has: make(map[uuid.UUID]struct{}, len(ids))}
	for _, id := range ids {
		if id != uuid.Nil && !s.Has(id) {
			s.has[id] = struct{}{}
			s.list = append(s.list, id)
		}
	}
	return s
}

// Has reports whether the id is in the set.
func (s *IDSet) Has(id uuid.UUID) bool {
	if s == nil {
		return false
	}
	_, ok := s.has[id]
	return ok
}

// List returns the ids. The caller must not change them.
func (s *IDSet) List() []uuid.UUID {
	if s == nil {
		return nil
	}
	return s.list
}

// Len counts the ids.
func (s *IDSet) Len() int { return len(s.List()) }
