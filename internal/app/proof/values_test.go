package proof_test

import (
	"encoding/json"
	"time"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"muster/graph"
	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/ids"
)

// Records, conditions and arguments draw on the same few values, so that they often meet.
var (
	lines    = []string{"Ärne", "ärne", "Zoë K", "straße", "İz ٣", "a_b%", "🙂", "\u212a9"}
	texts    = append([]string{"a\nb", "é\n", "\nZoë\r\n9", "a\u2028b\u00a0"}, lines...)
	numbers  = []string{"0.01", "1", "1.50", "30", "91234.50"}
	dates    = []string{"2026-03-02", "2026-04-07", "2026-04-20", "2026-06-01"}
	instants = []string{"2026-03-02T10:00:01Z", "2026-03-20T00:00:00+02:00", "2026-05-01T00:00:00Z"}
	choices  = []string{"S", "Ärmel"}

	customTypes = []string{"TEXT", "NUMBER", "BOOLEAN", "DATE", "CHOICE"}
)

func maybe[T any](d dice, list []T) any {
	if d.oneIn(3) {
		return nil
	}
	return pick(d, list...)
}

func customValues(d dice) V {
	return V{
		"aTEXT": maybe(d, texts), "aNUMBER": maybe(d, numbers), "aBOOLEAN": maybe(d, []bool{true, false}),
		"aDATE": maybe(d, dates), "aCHOICE": maybe(d, choices),
	}
}

// literal spells a record's value as the API and the log do.
func literal(f *access.Field, value any) any {
	switch v := value.(type) {
	case uuid.UUID:
		return ids.Format(f.RefersTo, v)
	case time.Time:
		return v.Format(time.RFC3339Nano)
	case day.Date:
		return v.String()
	case decimal.Decimal:
		return v.String()
	case []byte:
		return json.RawMessage(v)
	}
	return value
}

// structured gives a value for a field that is kept as JSON, by its type in the API.
func structured(o *access.Object, f *access.Field) any {
	if field := graph.Schema().Types[o.Name].Fields.ForName(f.Name); field != nil {
		switch field.Type.Name() {
		case "File":
			return engine.File{Name: "other.png", MediaType: "image/png", Size: 1}
		case "Weekday":
			return []string{"SUNDAY"}
		}
	}
	return engine.Stamp{Type: access.System, Name: "Someone else"}
}

// literals lists values for a field: those that its records have, and the usual ones of its kind.
func (c *company) literals(o *access.Object, f *access.Field) []any {
	list := map[access.Kind][]any{
		access.Text: anys(texts), access.Number: anys(numbers), access.Bool: {true, false}, access.Date: anys(dates),
		access.Time: anys(instants), access.Choice: anys(f.Choices), access.Ref: anys(c.ids(f.RefersTo)),
		access.Other: {structured(o, f)},
	}[f.Kind]
	for _, r := range c.records[o.Name] {
		if value := r.Value(f.Name); value != nil {
			list = append(list, literal(f, value))
		}
	}
	return list
}

func spelled(value any) string {
	encoded, _ := json.Marshal(value)
	return string(encoded)
}
