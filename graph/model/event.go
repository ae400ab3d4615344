package model

import (
	"context"
	"time"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/identity"
)

func init() {
	finders[engine.Events] = func(ctx context.Context, a *engine.Actor, id uuid.UUID) (Node, error) {
		page, err := a.SelectEvents(engine.EventFilter{}).Narrow(engine.ID.Is(id)).Page(ctx, engine.Newest, nil, nil)
		if err != nil || len(page.Items) == 0 {
			return nil, err
		}
		return &Event{record{page.Items[0]}}, nil
	}
}

type EventFilter = engine.EventFilter
type EventConnection = Connection[Event]
type EventEdge = Edge[Event]
type FieldChange = engine.Change

type Event struct{ record }

func (e *Event) entry() engine.Entry { return engine.Entry{Seen: e.s} }
func (e *Event) Object() string      { return engine.EventObject.Always(e.s) }
func (e *Event) RecordID() *string   { return nonEmpty(e.entry().RecordID()) }
func (e *Event) Action() string      { return engine.EventAction.Always(e.s) }
func (e *Event) Label() string       { return e.entry().Label() }
func (e *Event) FromState() *string  { return engine.EventFromState.Shown(e.s) }
func (e *Event) ToState() *string    { return engine.EventToState.Shown(e.s) }
func (e *Event) Actor() *Actor       { return actorOf(e.s, engine.EventActor) }
func (e *Event) At() time.Time       { return engine.CreatedAt.Always(e.s) }
func (e *Event) Denied() bool        { return engine.EventDenied.Always(e.s) }
func (e *Event) Reason() *string     { return engine.EventReason.Shown(e.s) }
func (e *Event) Address() *string    { return engine.EventAddress.Shown(e.s) }

func (e *Event) Roles() ([]string, error) { return e.entry().Roles() }

func (e *Event) Changes(ctx context.Context) ([]*FieldChange, error) { return e.entry().Changes(ctx) }

func (e *Event) RecordName(ctx context.Context) (*string, error) {
	subject, err := e.entry().Subject(ctx)
	if err != nil {
		return nil, err
	}
	title, err := subject.Title(ctx)
	return nonEmpty(title), err
}

// Actor is a stamp on a record.
type Actor struct {
	on    *engine.Seen
	field engine.Col[engine.Stamp]
}

func actorOf(s *engine.Seen, field engine.Col[engine.Stamp]) *Actor {
	if field.Shown(s) == nil {
		return nil
	}
	return &Actor{s, field}
}

func (a *Actor) Type() string { return string(a.field.Always(a.on).Type) }
func (a *Actor) Name() string { return a.field.Always(a.on).Name }

func (a *Actor) User(ctx context.Context) (*User, error) {
	return As[User](a.on.Related(ctx, a.field.Field, identity.Users, func(s *engine.Seen) uuid.UUID {
		if stamp := a.field.Always(s); stamp.Type == access.User {
			return stamp.ID
		}
		return uuid.Nil
	}))
}
