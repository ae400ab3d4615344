package access

import (
	"encoding/json"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/shopspring/decimal"

	"muster/internal/day"
	"muster/internal/ids"
)

const maxLiteralLength = 1000

// The bounds keep a short input such as 1e999999999 from becoming a huge number.
var decimalForm = regexp.MustCompile(`^[+-]?(\d{1,24}(\.\d{0,24})?|\.\d{1,24})([eE][+-]?\d{1,2})?$`)

// ParseDecimal reads a number that was sent as a string or as any JSON number.
func ParseDecimal(value any) (decimal.Decimal, error) {
	var text string
	switch v := value.(type) {
	case decimal.Decimal:
		return v, nil
	case string:
		text = v
	case json.Number:
		text = string(v)
	case int, int64, uint64:
		text = fmt.Sprint(v)
	case float64:
		text = strconv.FormatFloat(v, 'f', -1, 64)
	}
	if !decimalForm.MatchString(text) {
		return decimal.Zero, errors.New("not a number such as 12.5")
	}
	return decimal.NewFromString(text)
}

// Parse reads a JSON value as a value of the field. Its error completes "The value is …".
func (f *Field) Parse(value any) (any, error) {
	text, isText := value.(string)
	switch f.Kind {
	case Text:
		if !isText || strings.ContainsRune(text, 0) || !utf8.ValidString(text) {
			return nil, errors.New("not text")
		}
		return text, nil
	case Number:
		return ParseDecimal(value)
	case Bool:
		if _, ok := value.(bool); !ok {
			return nil, errors.New("not true or false")
		}
		return value, nil
	case Date:
		return day.Parse(text)
	case Time:
		t, err := time.Parse(time.RFC3339Nano, text)
		if err != nil {
			return nil, errors.New("not an instant such as 2026-03-01T09:00:00Z")
		}
		return t.Truncate(time.Microsecond), nil
	case Choice:
		for _, choice := range f.Choices {
			if isText && strings.EqualFold(choice, text) {
				return choice, nil
			}
		}
		return nil, fmt.Errorf("not one of %s", strings.Join(f.Choices, ", "))
	case Ref:
		id, ok := ids.Parse(f.RefersTo, text)
		if !ok {
			return nil, fmt.Errorf("not given by its id, which starts with %s_", ids.Snake(f.RefersTo))
		}
		return id, nil
	default:
		return nil, errors.New("not comparable")
	}
}
