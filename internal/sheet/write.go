package sheet

import (
	"fmt"
	"strconv"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/day"
)

// Writer writes a table row by row. The first row is the header.
type Writer interface {
	// Write takes cells that are nil, or a string, bool, int, int64, decimal.Decimal, day.Date,
	// time.Duration or time.Time. An instant is shown in its own location.
	Write(cells ...any) error
	// Finish completes the file.
	Finish() error
	// Close frees what the Writer holds, and writes nothing.
	Close() error
}

// spellCell gives a cell as text, with a decimal point.
func spellCell(cell any) (string, error) {
	switch v := cell.(type) {
	case nil:
		return "", nil
	case string:
		return v, nil
	case bool:
		if v {
			return "yes", nil
		}
		return "no", nil
	case int:
		return strconv.Itoa(v), nil
	case int64:
		return strconv.FormatInt(v, 10), nil
	case decimal.Decimal:
		return v.StringFixed(decimalPlaces(v)), nil
	case day.Date:
		return v.String(), nil
	case time.Time:
		return v.Format(time.RFC3339), nil
	case time.Duration:
		seconds := int64(v / time.Second)
		return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60), nil
	}
	return "", fmt.Errorf("no cell holds a %T", cell)
}

func decimalPlaces(d decimal.Decimal) int32 { return max(0, -d.Exponent()) }
