// Package scalar reads and writes the API's scalars. A bad value is INVALID_INPUT; the error
// presenter adds the field, which it knows from the error's path.
package scalar

import (
	"strings"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
)

func invalid(what string) error { return fault.New(fault.InvalidInput, "must be %s", what) }

// MarshalString writes a String or an ID.
func MarshalString(text string) graphql.Marshaler { return graphql.MarshalString(text) }

// UnmarshalString refuses NUL, which PostgreSQL cannot hold.
func UnmarshalString(value any) (string, error) {
	text, err := graphql.UnmarshalString(value)
	if err != nil || strings.ContainsRune(text, 0) {
		return "", invalid("text with no NUL character")
	}
	return strings.ToValidUTF8(text, "\uFFFD"), nil
}

// MarshalEnum writes a name in upper case, so that states can be served as they are stored.
func MarshalEnum(name string) graphql.Marshaler { return graphql.MarshalString(strings.ToUpper(name)) }

// UnmarshalEnum reads a value that validation has checked, in any letter case.
func UnmarshalEnum(value any) (string, error) {
	name, err := UnmarshalString(value)
	return strings.ToUpper(name), err
}

// MarshalInt writes an Int.
func MarshalInt(n int) graphql.Marshaler { return graphql.MarshalInt(n) }

// UnmarshalInt reads an Int, which has 32 bits.
func UnmarshalInt(value any) (int, error) {
	n, err := graphql.UnmarshalInt32(value)
	if err != nil {
		return 0, invalid("a whole number of at most 32 bits")
	}
	return int(n), nil
}

// MarshalInt64 writes an Int.
func MarshalInt64(n int64) graphql.Marshaler { return graphql.MarshalInt64(n) }

// UnmarshalInt64 reads an Int.
func UnmarshalInt64(value any) (int64, error) {
	n, err := UnmarshalInt(value)
	return int64(n), err
}

// MarshalDate writes YYYY-MM-DD.
func MarshalDate(d day.Date) graphql.Marshaler { return graphql.MarshalString(d.String()) }

// UnmarshalDate reads YYYY-MM-DD.
func UnmarshalDate(value any) (day.Date, error) {
	text, _ := value.(string)
	d, err := day.Parse(text)
	if err != nil {
		return 0, invalid("a real date of the form YYYY-MM-DD")
	}
	return d, nil
}

// MarshalTime writes RFC 3339 in UTC.
func MarshalTime(t time.Time) graphql.Marshaler {
	return graphql.MarshalString(t.UTC().Format(time.RFC3339Nano))
}

// UnmarshalTime reads RFC 3339.
func UnmarshalTime(value any) (time.Time, error) {
	text, _ := value.(string)
	t, err := time.Parse(time.RFC3339Nano, text)
	if year := t.UTC().Year(); err != nil || year < 1 || year > 9999 {
		return time.Time{}, invalid("an instant such as 2026-03-01T09:00:00Z")
	}
	return t.UTC().Truncate(time.Microsecond), nil
}

// MarshalDecimal writes a string.
func MarshalDecimal(d decimal.Decimal) graphql.Marshaler {
	return graphql.MarshalString(engine.DecimalText(d))
}

// UnmarshalDecimal reads a string or a number.
func UnmarshalDecimal(value any) (decimal.Decimal, error) {
	d, err := access.ParseDecimal(value)
	if err != nil {
		return d, invalid("a number such as 12.5")
	}
	return d, nil
}

// MarshalUpload is never called: no field returns an Upload.
func MarshalUpload(engine.Upload) graphql.Marshaler { return graphql.Null }

// UnmarshalUpload takes the file that the transport has put into the variables.
func UnmarshalUpload(value any) (engine.Upload, error) {
	upload, ok := value.(engine.Upload)
	if !ok {
		return upload, invalid("a file, sent in a multipart request")
	}
	return upload, nil
}
