package export

import (
	"context"
	"encoding/json"
	"strings"

	"muster/internal/engine"
)

func events(a *engine.Actor, p *parameters) table {
	var objects []string
	for _, o := range a.Gate.Objects() {
		objects = append(objects, o.Name)
	}
	return records(a, engine.Events, (*engine.Actor).SelectEvents, filter[engine.EventFilter](p, choices{"object": objects}), engine.Newest,
		field(engine.CreatedAt).as("Time"), stamp(engine.EventActor),
		converted(engine.EventActor, func(who engine.Stamp) string { return string(who.Type) }).as("Actor type"),
		converted(engine.EventActor, func(who engine.Stamp) string { return who.OnBehalfOf }).as("On behalf of"),
		field(engine.EventObject), field(engine.EventAction), plain("Label", func(s *engine.Seen) any { return engine.Entry{Seen: s}.Label() }),
		column{"Record", recordName}, plain("Record id", func(s *engine.Seen) any { return engine.Entry{Seen: s}.RecordID() }),
		loggedState(engine.EventFromState), loggedState(engine.EventToState), column{"Changes", changes},
		field(engine.EventDenied), field(engine.EventReason), column{engine.EventRoles.Label, rolesAtDenial}, field(engine.EventAddress))
}

func recordName(ctx context.Context, s *engine.Seen) (any, error) {
	subject, err := engine.Entry{Seen: s}.Subject(ctx)
	if err != nil {
		return nil, err
	}
	return subject.Title(ctx)
}

func loggedState(state engine.Col[string]) column {
	return plain(state.Label, func(s *engine.Seen) any {
		return stateLabel(s.Actor().Gate.Object(engine.EventObject.Always(s)), state.Always(s))
	})
}

func rolesAtDenial(_ context.Context, s *engine.Seen) (any, error) {
	names, err := engine.Entry{Seen: s}.Roles()
	return strings.Join(names, ", "), err
}

// changes has a line for each field, such as "Phone: 123 → 456".
func changes(ctx context.Context, s *engine.Seen) (any, error) {
	found, err := engine.Entry{Seen: s}.Changes(ctx)
	lines := make([]string, len(found))
	for i, c := range found {
		lines[i] = c.Label + ": " + loggedValue(c.From, c.FromName) + " → " + loggedValue(c.To, c.ToName)
	}
	return strings.Join(lines, "\n"), err
}

func loggedValue(value any, name *string) string {
	switch text, isText := value.(string); {
	case name != nil:
		return *name
	case value == nil:
		return "(empty)"
	case isText:
		return text
	}
	encoded, _ := json.Marshal(value) // It was decoded from JSON.
	return string(encoded)
}
