package engine

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
)

// Record is a row with every value in the clear. Rules work on it; responses get a Seen.
type Record struct {
	Object *Object
	// Today is the organization's day when the record was read, for computed fields.
	Today  day.Date
	info   *access.Object
	values []any
	before *Record
}

// Stamp says who did something, by their name at the time.
type Stamp struct {
	Type access.ActorType `json:"type"`
	ID   uuid.UUID        `json:"id"`
	Name string           `json:"name"`
	// OnBehalfOf names the lender, where a deputy acted under a delegation.
	OnBehalfOf string `json:"onBehalfOf,omitempty"`
}

// Blank returns an empty record, for asking about one that is not stored.
func (a *Actor) Blank(o *Object) *Record {
	return &Record{
		Object: o, Today: a.Today, info: a.World.Access.Catalog.Object(o.Name),
		values: make([]any, len(commonFields)+len(o.Fields)),
	}
}

// New returns a record as create starts it: with its id, its initial state and its defaults.
func (a *Actor) New(o *Object) *Record {
	r := a.Blank(o)
	for _, f := range o.stored {
		r.values[f.index] = f.initial
	}
	ID.Set(r, uuid.New())
	Version.Set(r, 1)
	CreatedAt.Set(r, a.Now)
	if id := a.Stamp().ID; id != uuid.Nil {
		CreatedBy.Set(r, id)
	}
	if o.Machine != nil {
		Status.Set(r, o.Machine.Initial())
	}
	return r
}

// ID returns the record's id.
func (r *Record) ID() uuid.UUID { return ID.Of(r) }

// Edit returns a copy to change, which remembers what it was.
func (r *Record) Edit() *Record {
	next := *r
	next.values, next.before = slices.Clone(r.values), r
	return &next
}

// Was returns the record as it stood before the action under way; outside one, and on create, itself.
func (r *Record) Was() *Record {
	if r.before != nil {
		return r.before
	}
	return r
}

func (r *Record) get(f *Field) any {
	if f.compute != nil {
		return f.compute(r)
	}
	return r.values[f.index]
}

// Value implements access.Record.
func (r *Record) Value(name string) any {
	if f, ok := r.Object.byName[name]; ok {
		return r.get(f)
	}
	return r.customValue(name)
}

// scanner reads rows of one object's stored columns.
type scanner struct {
	object  *Object
	targets []any
}

func newScanner(o *Object) *scanner {
	s := &scanner{object: o, targets: make([]any, len(o.stored))}
	for i, f := range o.stored {
		s.targets[i] = f.storage.target()
	}
	return s
}

func (s *scanner) scan(rows pgx.Rows, into *Record) error {
	if err := rows.Scan(s.targets...); err != nil {
		return err
	}
	for i, f := range s.object.stored {
		value := scanned(s.targets[i])
		if encoded, ok := value.([]byte); ok {
			var err error
			if value, err = f.storage.fromJSON(encoded); err != nil {
				return fmt.Errorf("read %s.%s: %w", s.object.Table, f.column, err)
			}
		}
		into.values[f.index] = value
	}
	return nil
}

func (s storage) fromJSON(encoded []byte) (any, error) {
	switch s {
	case asActor:
		return unmarshal[Stamp](encoded)
	case asFile:
		return unmarshal[File](encoded)
	default:
		return encoded, nil
	}
}

func unmarshal[T any](encoded []byte) (value T, err error) {
	err = json.Unmarshal(encoded, &value)
	return value, err
}

func (s storage) target() any {
	switch s {
	case asText:
		return new(pgtype.Text)
	case asInt:
		return new(pgtype.Int8)
	case asDecimal:
		return new(pgtype.Numeric)
	case asBool:
		return new(pgtype.Bool)
	case asDate:
		return new(pgtype.Date)
	case asTime:
		return new(pgtype.Timestamptz)
	case asID:
		return new(pgtype.UUID)
	default:
		return new([]byte)
	}
}

func scanned(target any) any {
	switch t := target.(type) {
	case *pgtype.Text:
		return ifValid(t.Valid, t.String)
	case *pgtype.Int8:
		return ifValid(t.Valid, t.Int64)
	case *pgtype.Numeric:
		if t.Valid && t.Int != nil {
			return decimal.NewFromBigInt(t.Int, t.Exp)
		}
	case *pgtype.Bool:
		return ifValid(t.Valid, t.Bool)
	case *pgtype.Date:
		return ifValid(t.Valid, day.Of(t.Time))
	case *pgtype.Timestamptz:
		return ifValid(t.Valid, t.Time.UTC())
	case *pgtype.UUID:
		return ifValid(t.Valid, uuid.UUID(t.Bytes))
	case *[]byte:
		return ifValid(*t != nil, *t)
	}
	return nil
}

func ifValid[T any](valid bool, value T) any {
	if !valid {
		return nil
	}
	return value
}
