package assistant

import (
	"encoding/json"
	"math"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/google/jsonschema-go/jsonschema"

	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/ids"
)

const maxText = 200

type argument struct {
	name     string
	schema   jsonschema.Schema
	required bool
	// expected completes "… must be".
	expected string
	parse    func(sent any) (value any, ok bool)
}

func required(arg *argument) *argument {
	arg.required = true
	return arg
}

func (c *call) take(arg *argument, sent object) error {
	raw, present := sent[arg.name]
	if !present {
		if arg.required {
			return fault.Invalid(arg.name, "%s is required: %s.", arg.name, arg.expected)
		}
		return nil
	}
	parsed, ok := arg.parse(raw)
	if !ok {
		return fault.Invalid(arg.name, "%s must be %s.", arg.name, arg.expected)
	}
	c.values[arg] = parsed
	return nil
}

// given returns an argument's value, or nil where it was left out. T must be the type that its parser makes.
func given[T any](c *call, arg *argument) *T {
	if value, ok := c.values[arg]; ok {
		return new(value.(T))
	}
	return nil
}

func (c *call) text(arg *argument) *string   { return given[string](c, arg) }
func (c *call) date(arg *argument) *day.Date { return given[day.Date](c, arg) }

func written(name, description, expected string, parse func(string) (any, bool)) *argument {
	return &argument{
		name: name, schema: jsonschema.Schema{Type: "string", Description: description}, expected: expected,
		parse: func(sent any) (any, bool) {
			s, _ := sent.(string)
			return parse(strings.TrimSpace(s))
		},
	}
}

func text(name, description string) *argument {
	return written(name, description, "text of 1 to 200 characters, with no NUL", func(s string) (any, bool) {
		return s, s != "" && utf8.RuneCountInString(s) <= maxText && !strings.ContainsRune(s, 0)
	})
}

// choice accepts any letter case, and gives the choice as it is declared.
func choice(name, description string, choices []string) *argument {
	arg := written(name, description, "one of "+strings.Join(choices, ", "), func(s string) (any, bool) { return among(choices, s) })
	for _, c := range choices {
		arg.schema.Enum = append(arg.schema.Enum, c)
	}
	return arg
}

func among(choices []string, s string) (string, bool) {
	if at := slices.IndexFunc(choices, func(c string) bool { return strings.EqualFold(c, s) }); at >= 0 {
		return choices[at], true
	}
	return "", false
}

func statusOf(o *engine.Object) *argument {
	var states []string
	for _, state := range o.States {
		states = append(states, state.Name)
	}
	return choice("status", "Only those in this state.", states)
}

func idOf(o *engine.Object, description string) *argument {
	prefix := ids.Snake(o.Name)
	return written(prefix+"_id", description, "an id as the tools give it, which starts with "+prefix+"_", func(s string) (any, bool) {
		id, ok := ids.Parse(o.Name, s)
		return o.PublicID(id), ok
	})
}

func date(name, description string) *argument {
	arg := written(name, description+" YYYY-MM-DD.", "a real date of the form YYYY-MM-DD", func(s string) (any, bool) {
		d, err := day.Parse(s)
		return d, err == nil
	})
	arg.schema.Format = "date"
	return arg
}

func instant(name, description string) *argument {
	arg := written(name, description, "an instant such as 2026-03-01T09:00:00Z", func(s string) (any, bool) {
		t, err := time.Parse(time.RFC3339Nano, s)
		return t.UTC().Truncate(time.Microsecond), err == nil && t.UTC().Year() >= 1
	})
	arg.schema.Format = "date-time"
	return arg
}

// count is a whole number. Past 32 bits, which no count here reaches, all are alike.
func count(name, description, expected string, least float64) *argument {
	return &argument{
		name: name, schema: jsonschema.Schema{Type: "integer", Description: description, Minimum: &least}, expected: expected,
		parse: func(sent any) (any, bool) {
			number, _ := sent.(json.Number)
			n, err := number.Float64()
			return int64(min(n, math.MaxInt32)), err == nil && n >= least && n == math.Trunc(n)
		},
	}
}
