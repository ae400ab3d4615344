package engine

import (
	"encoding/json"
	"fmt"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgtype"
	"github.com/shopspring/decimal"

	"muster/internal/day"
)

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

func (s *scanner) scan(rows pgx.Rows, into []any) error {
	if err := rows.Scan(s.targets...); err != nil {
		return err
	}
	for i, f := range s.object.stored {
		value := scanned(s.targets[i])
		if encoded, ok := value.([]byte); ok && f.storage == asActor && encoded[0] == '{' {
			value = encodedStamp(encoded)
		} else if ok {
			var err error
			if value, err = f.storage.fromJSON(encoded); err != nil {
				return fmt.Errorf("read %s.%s: %w", s.object.Table, f.column, err)
			}
		}
		into[f.index] = value
	}
	return nil
}

// encodedStamp is a Stamp that nobody has asked for yet. Most never are.
type encodedStamp string

func (e encodedStamp) decode() Stamp {
	stamp, _ := unmarshal[Stamp]([]byte(e)) // The column is only ever written from a Stamp.
	return stamp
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
