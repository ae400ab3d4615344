package engine

import (
	"context"
	"fmt"
	"strings"
	"time"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/ids"
)

// History lists the record's events, oldest first. Denials are not part of it.
func (s *Seen) History(ctx context.Context) ([]*Seen, error) {
	histories, err := Share(s, "history", func(all []*Seen) (map[uuid.UUID][]*Seen, error) {
		var readable []uuid.UUID
		for _, member := range all {
			if member.readable {
				readable = append(readable, member.ID())
			}
		}
		return s.Actor().Histories(ctx, readable)
	})
	return histories[s.ID()], err
}

// Histories lists the events of records that the caller knows the actor may read, with the events of
// those objects that name them as Parent and of which the actor reads every record.
func (a *Actor) Histories(ctx context.Context, records []uuid.UUID, children ...*Object) (map[uuid.UUID][]*Seen, error) {
	which := access.Or(eventRecord.Is(records...), access.And(eventParent.Is(records...), a.ofWhollyReadable(children)))
	s := a.statement(Events)
	events, err := a.query(ctx, s, s.from(access.And(which, EventDenied.Is(false)))+" ORDER BY sequence")
	histories := map[uuid.UUID][]*Seen{}
	for _, e := range a.Show(events...) {
		for _, owner := range []Col[uuid.UUID]{eventRecord, eventParent} {
			histories[owner.Of(e.record)] = append(histories[owner.Of(e.record)], e)
		}
	}
	return histories, err
}

// Recent lists the latest events of those objects of which the actor reads every record.
func (a *Actor) Recent(ctx context.Context, length int, objects ...*Object) ([]*Seen, error) {
	s := a.statement(Events)
	query := s.from(access.And(a.ofWhollyReadable(objects), EventDenied.Is(false)))
	events, err := a.query(ctx, s, fmt.Sprintf("%s ORDER BY created_at DESC, id DESC LIMIT %d", query, length))
	return a.Show(events...), err
}

func (a *Actor) ofWhollyReadable(objects []*Object) access.Expr {
	var names []string
	for _, o := range objects {
		if a.ReadsAll(o) {
			names = append(names, o.Name)
		}
	}
	return EventObject.Is(names...)
}

// ReadsAll reports whether the actor may read every record of the object.
func (a *Actor) ReadsAll(o *Object) bool {
	return access.Is(a.Grant(o.Name, access.Read).Where(), access.Always)
}

// EventFilter narrows the log.
type EventFilter struct {
	Object, Action, RecordID, UserID *string
	Denied                           *bool
	From, To                         *time.Time
}

// SelectEvents selects from the log, for those who may read Event: denials, and the changes of
// records that the actor may read.
func (a *Actor) SelectEvents(f EventFilter) *Selection {
	visible := []access.Expr{EventDenied.Is(true), a.ofWhollyReadable(a.Gate.Objects())}
	for _, o := range a.Gate.Objects() {
		if readable := a.Grant(o.Name, access.Read).Where(); !access.Is(readable, access.Never) && !a.ReadsAll(o) {
			visible = append(visible, access.And(EventObject.Is(o.Name), pointsTo{eventRecord.Field, o, readable}))
		}
	}
	q := a.Select(Events).Narrow(access.Or(visible...))
	Filter(q, EventObject, access.Eq, f.Object)
	Filter(q, EventAction, access.Eq, f.Action)
	Filter(q, EventDenied, access.Eq, f.Denied)
	Filter(q, CreatedAt, access.Gte, f.From)
	Filter(q, CreatedAt, access.Lte, f.To)
	if f.RecordID != nil {
		var id uuid.UUID
		_, id, q.err = a.Resolve("recordId", *f.RecordID)
		q.Narrow(eventRecord.Is(id))
	}
	if f.UserID != nil && q.err == nil {
		var id uuid.UUID
		id, q.err = a.Gate.objects["User"].ParseID("userId", *f.UserID)
		q.Narrow(CreatedBy.Is(id))
	}
	return q
}

// Entry is a Seen of the log.
type Entry struct{ *Seen }

// Roles lists the roles that the actor held at a denial, for those who may read the log.
func (e Entry) Roles() (names []string, err error) {
	if encoded := EventRoles.Shown(e.Seen); encoded != nil {
		err = access.Decode(*encoded, &names)
	}
	return names, err
}

// RecordID returns the public id of the event's record, or "".
func (e Entry) RecordID() string {
	id, ok := eventRecord.Lookup(e.record)
	if !ok {
		return ""
	}
	return ids.Format(EventObject.Of(e.record), id)
}

// Label is the action in people's words.
func (e Entry) Label() string {
	name := EventAction.Of(e.record)
	if o := e.object(); o != nil && o.Action(name) != nil {
		if EventDenied.Of(e.record) {
			return o.Action(name).Label
		}
		return o.Action(name).Done
	}
	if o := e.object(); o != nil && o.Notes[name] != "" {
		return o.Notes[name]
	}
	return strings.ReplaceAll(name, "_", " ")
}

func (e Entry) object() *Object { return e.Actor().Gate.objects[EventObject.Of(e.record)] }

// Subject returns the event's record as it is now, or nil if it is gone or the actor may not read it.
func (e Entry) Subject(ctx context.Context) (*Seen, error) {
	o := e.object()
	if o == nil || o.Table == "" {
		return nil, nil
	}
	return e.Related(ctx, o, o, func(event *Seen) uuid.UUID {
		if EventObject.Of(event.record) != o.Name {
			return uuid.Nil
		}
		return eventRecord.Of(event.record)
	})
}

// Change is one field's change as the actor may see it.
type Change struct {
	Field, Label     string
	From, To         any
	FromName, ToName *string
	target           *Object
}

// Changes lists the changes to fields that the actor reads plainly on the record as it is now.
// Of a record that is gone, they are the fields that the actor reads on every record.
func (e Entry) Changes(ctx context.Context) ([]*Change, error) {
	changes, err := Share(e.Seen, "changes", func(all []*Seen) (map[uuid.UUID][]*Change, error) {
		changes := make(map[uuid.UUID][]*Change, len(all))
		var references []*Change
		for _, event := range all {
			visible, err := Entry{event}.visibleChanges(ctx)
			if err != nil {
				return nil, err
			}
			changes[event.ID()] = visible
			for _, c := range visible {
				if c.target != nil {
					references = append(references, c)
				}
			}
		}
		return changes, e.Actor().nameTargets(ctx, references)
	})
	return changes[e.ID()], err
}

func (e Entry) visibleChanges(ctx context.Context) ([]*Change, error) {
	var stored []change
	if err := access.Decode(eventChanges.Of(e.record), &stored); err != nil || len(stored) == 0 {
		return nil, err
	}
	subject, err := e.Subject(ctx)
	o := e.object()
	if err != nil || subject == nil && (o == nil || !e.Actor().ReadsAll(o)) {
		return nil, err
	}
	grant := e.Actor().Grant(o.Name, access.Read)
	var visible []*Change
	for _, c := range stored {
		field := grant.Object.Field(c.Field)
		switch declared := o.byName[c.Field]; {
		case declared != nil && o.is(Indivisible):
			field = &declared.Field
		case field == nil,
			subject != nil && subject.sight.Of(c.Field) != access.Plain,
			subject == nil && !access.Is(grant.PlainWhere(c.Field), access.Always):
			continue
		case declared != nil && (declared.storage == asActor || declared.storage == asFile):
			c.From, c.To = nameOf(c.From), nameOf(c.To)
		}
		visible = append(visible, &Change{Field: c.Field, Label: field.Label, From: c.From, To: c.To, target: e.Actor().Gate.objects[field.RefersTo]})
	}
	return visible, nil
}

func nameOf(value any) any {
	named, _ := value.(map[string]any)
	return named["name"]
}

// nameTargets names the records that changed references point to. As with an edge, a reference to
// a record that the actor may not read becomes null.
func (a *Actor) nameTargets(ctx context.Context, changes []*Change) error {
	idOf := func(value any) uuid.UUID {
		text, _ := value.(string)
		_, id, _ := ids.Split(text)
		return id
	}
	wanted := map[*Object][]uuid.UUID{}
	for _, c := range changes {
		wanted[c.target] = append(wanted[c.target], idOf(c.From), idOf(c.To))
	}
	names := map[uuid.UUID]*string{}
	for o, list := range wanted {
		records, err := a.Records(ctx, o, access.And(ID.Is(list...), a.visible(o)))
		if err != nil {
			return err
		}
		for _, target := range a.Show(records...) {
			title, err := target.Title(ctx)
			if err != nil {
				return err
			}
			if names[target.ID()] = nil; title != "" {
				names[target.ID()] = &title
			}
		}
	}
	for _, c := range changes {
		var readable bool
		c.FromName, readable = names[idOf(c.From)]
		c.From = ifValid(readable, c.From)
		c.ToName, readable = names[idOf(c.To)]
		c.To = ifValid(readable, c.To)
	}
	return nil
}
