package imports

import (
	"fmt"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/sheet"
)

// valueKind is how a column's cells are read.
type valueKind int

const (
	asText valueKind = iota
	asDate
	asInstant
	asNumber
	asBool
	asClock
	asHours
	asMinutes
	asSeconds
	asState
)

var units = map[valueKind]time.Duration{asHours: time.Hour, asMinutes: time.Minute, asSeconds: time.Second}

// isBlank takes the dash that some tools write for nothing, and the mask of an export, as no value.
func isBlank(c sheet.Cell) bool { return c.Text == "" || c.Text == "-" || c.Text == engine.Mask }

func (f *field) learn(style *sheet.Style, row int, c sheet.Cell) {
	switch {
	case f.as == asDate || f.as == asInstant:
		style.LearnDate(row, c)
	case f.as == asNumber || units[f.as] != 0:
		style.LearnNumber(row, c)
	}
}

func (j *job) value(f *field, c sheet.Cell) (any, error) {
	switch f.as {
	case asDate:
		return j.style.Date(c)
	case asInstant:
		return j.style.Instant(c, j.actor.World.Location)
	case asNumber:
		return j.style.Number(c)
	case asBool:
		return sheet.Bool(c)
	case asClock:
		return j.style.Clock(c)
	case asHours, asMinutes, asSeconds:
		return j.style.Duration(c, units[f.as])
	case asState:
		return j.kind.state(c.Text)
	default:
		return strings.ReplaceAll(c.Text, "\u00a0", " "), nil
	}
}

// row is one row's values by field. A blank cell has none.
type row struct {
	job    *job
	number int
	values map[string]any
	// bad is true once the row has a problem.
	bad bool
	// unread has the fields whose cells could not be read.
	unread map[string]bool
}

func (j *job) read(cells sheet.Row) *row {
	r := &row{job: j, number: cells.Number, values: make(map[string]any, len(j.columns))}
	j.startPreview(r.number)
	if cells.Problem != "" {
		r.problem("", problemf("", "%s", cells.Problem))
	}
	for i, f := range j.columns {
		if f == nil || isBlank(cells.Cells[i]) {
			continue
		}
		value, err := j.value(f, cells.Cells[i])
		if err != nil {
			r.problem(f.name, err)
			value = cells.Cells[i].Text
		} else {
			r.values[f.name] = value
		}
		j.show(r.number, f.name, value)
	}
	if j.state != "" && !r.unread["status"] {
		j.show(r.number, "status", r.state())
	}
	return r
}

// problem reports the first thing that is wrong with a cell.
func (r *row) problem(name string, err error) {
	if r.unread[name] {
		return
	}
	if r.unread == nil {
		r.unread = map[string]bool{}
	}
	r.bad, r.unread[name] = true, true
	r.job.problem(r.number, r.job.field(name), err)
}

func get[T any](r *row, name string) (T, bool) {
	value, ok := r.values[name].(T)
	return value, ok
}

// need returns a value that every row must have.
func need[T any](r *row, name string) T {
	value, ok := get[T](r, name)
	if !ok {
		r.problem(name, problemf("", "%s cannot be blank.", r.job.field(name).label))
	}
	return value
}

func (r *row) text(name string) string {
	text, _ := get[string](r, name)
	return text
}

func (r *row) state() string {
	if state := r.text("status"); state != "" {
		return state
	}
	return r.job.state
}

// fullName is a person's name, whole or from its parts.
func (r *row) fullName(whole string) string {
	name := r.text(whole)
	if name == "" {
		name = strings.TrimSpace(r.text("firstName") + " " + r.text("lastName"))
	}
	if name != "" {
		r.job.show(r.number, whole, name)
	}
	return name
}

// input has those of the fields that the row has a value for, and its custom fields.
func (r *row) input(names ...string) engine.Input {
	in, custom := engine.Input{}, map[string]any{}
	for _, name := range names {
		if value, ok := r.values[name]; ok {
			in[name] = value
		}
	}
	for name, value := range r.values {
		if key, ok := access.CustomKey(name); ok {
			custom[key], in[access.CustomFields] = value, custom
		}
	}
	return in
}

// inWords spells a value for the preview.
func (j *job) inWords(f *field, value any) any {
	switch v := value.(type) {
	case day.Date:
		return v.String()
	case time.Time:
		return v.In(j.actor.World.Location).Format(time.RFC3339)
	case decimal.Decimal:
		return engine.DecimalText(v)
	case int64:
		return clockText(v)
	case string:
		if f.as == asState && j.kind.object.Machine.State(v) != nil {
			return j.kind.object.Machine.State(v).Label
		}
		return shortened(v)
	}
	return value
}

func clockText(seconds int64) string {
	return fmt.Sprintf("%d:%02d:%02d", seconds/3600, seconds/60%60, seconds%60)
}
