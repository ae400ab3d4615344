package engine

import (
	"context"
	"encoding/json"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/ids"
)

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
		shown := &Change{Field: c.Field, Label: field.Label, From: c.From, To: c.To, target: e.Actor().Gate.objects[field.RefersTo]}
		if declared := o.byName[c.Field]; declared != nil && declared.words != nil && subject != nil {
			shown.FromName, shown.ToName = declared.inWords(subject, c.From), declared.inWords(subject, c.To)
		}
		visible = append(visible, shown)
	}
	return visible, nil
}

func (f *Field) inWords(record *Seen, value any) *string {
	encoded, err := json.Marshal(value)
	if value == nil || err != nil {
		return nil
	}
	return new(f.words(record, encoded))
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
