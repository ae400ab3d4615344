package export

import (
	"context"
	"strings"

	"github.com/google/uuid"

	"muster/internal/engine"
	"muster/internal/people"
)

type column struct {
	label string
	value func(context.Context, *engine.Seen) (any, error)
}

// as gives the column another header than its field's label.
func (c column) as(label string) column {
	c.label = label
	return c
}

func plain(label string, value func(*engine.Seen) any) column {
	return column{label, func(_ context.Context, s *engine.Seen) (any, error) { return value(s), nil }}
}

func orEmpty[T any](value *T) any {
	if value == nil {
		return nil
	}
	return *value
}

// shown is a field's cell. The record is nil at the end of an edge that the actor cannot follow.
func shown[T any](s *engine.Seen, f engine.Col[T]) any {
	if s == nil {
		return nil
	}
	return orEmpty(f.Shown(s))
}

func field[T any](f engine.Col[T]) column {
	return plain(f.Label, func(s *engine.Seen) any { return shown(s, f) })
}

// converted is a field in another form, where it shows at all.
func converted[T, Cell any](f engine.Col[T], convert func(T) Cell) column {
	return plain(f.Label, func(s *engine.Seen) any {
		if value := f.Shown(s); value != nil {
			return convert(*value)
		}
		return nil
	})
}

// edge is a field of the record that a reference points to.
func edge(ref engine.Col[uuid.UUID], name engine.Col[string]) column {
	return column{ref.Label, func(ctx context.Context, s *engine.Seen) (any, error) {
		target, err := s.Edge(ctx, ref)
		return shown(target, name), err
	}}
}

func nameOf(employee engine.Col[uuid.UUID]) column { return edge(employee, people.FullName) }

func emailOf(employee engine.Col[uuid.UUID]) column { return edge(employee, people.Email).as("E-mail") }

func stamp(f engine.Col[engine.Stamp]) column {
	return converted(f, func(who engine.Stamp) string { return who.Name })
}

func fileName(f engine.Col[engine.File]) column {
	return converted(f, func(file engine.File) string { return file.Name })
}

// word is a field whose values are keys such as "travel", in people's spelling.
func word(f engine.Col[string]) column {
	return converted(f, func(key string) string { return strings.ToUpper(key[:1]) + key[1:] })
}

var status = plain(engine.Status.Label, func(s *engine.Seen) any { return stateLabel(s.Object(), engine.Status.Always(s)) })

func stateLabel(o *engine.Object, name string) string {
	if o != nil && o.Machine != nil {
		if state := o.Machine.State(strings.ToLower(name)); state != nil {
			return state.Label
		}
	}
	return name
}

func customColumns(a *engine.Actor, o *engine.Object) (columns []column) {
	for _, f := range a.CustomColumns(o) {
		columns = append(columns, plain(f.Label, func(s *engine.Seen) any { return s.CustomCell(f) }))
	}
	return columns
}
