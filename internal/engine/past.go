package engine

import (
	"context"
	"fmt"
	"time"

	"github.com/google/uuid"

	"muster/ent"
	"muster/ent/event"
	"muster/ent/predicate"
	"muster/internal/access"
	"muster/internal/ids"
)

// The past is the present with later events undone, newest first.

func undo(ctx context.Context, r *Reader, since time.Time, which predicate.Event, visit func(*ent.Event, []change) error) error {
	events, err := r.DB().Event.Query().Where(which, event.CreatedAtGT(since), event.Denied(false)).Order(ent.Desc(event.FieldSequence)).All(ctx)
	if err != nil {
		return err
	}
	for _, e := range events {
		var changes []change
		if err := access.Decode(e.Changes, &changes); err != nil {
			return fmt.Errorf("read event %s: %w", e.ID, err)
		}
		if err := visit(e, changes); err != nil {
			return err
		}
	}
	return nil
}

// worldAt loads the World as it stood at an instant.
func (a *Actor) worldAt(ctx context.Context, at time.Time) (*World, error) {
	return a.Gate.loadWorld(ctx, &Reader{Org: a.Org, AsOf: &at, conn: a.conn})
}

func (g *Gate) rewindWorld(ctx context.Context, r *Reader, w *World) error {
	objects := []string{"Organization", "User"}
	for _, f := range g.links {
		objects = append(objects, f.owner.Name)
	}
	return undo(ctx, r, *r.AsOf, event.ObjectIn(objects...), func(e *ent.Event, changes []change) error {
		user := w.Users[e.RecordID]
		for _, c := range changes {
			text, _ := c.From.(string)
			_, target, _ := ids.Split(text)
			switch links := w.links[g.objects[e.Object].byName[c.Field]]; {
			case links != nil && target == uuid.Nil:
				delete(links.to, e.RecordID)
			case links != nil:
				links.to[e.RecordID] = target
			case e.Object == "User" && c.Field == "active" && user != nil:
				user.Active = c.From == true
			case e.Object == "User" && c.Field == "invited" && user != nil:
				user.Invited = c.From != false
			case e.Object == "Organization" && c.Field == "defaultRole":
				w.Org.DefaultRoleID = target
			case e.Object == "Organization" && c.Field == "disabledModules":
				names, _ := c.From.([]any)
				w.Org.DisabledModules = nil
				for _, name := range names {
					w.Org.DisabledModules = append(w.Org.DisabledModules, fmt.Sprint(name))
				}
			case e.Object == "Organization" && c.Field == "enforceTransitionPolicies":
				w.Org.EnforceTransitionPolicies = c.From != false
			}
		}
		return nil
	})
}

// rewind returns a record as it stood at the instant of a past actor. One that did not exist yet
// is returned as it is.
func (a *Actor) rewind(ctx context.Context, present *Record, then *Actor) (*Record, error) {
	if CreatedAt.Of(present).After(then.Now) {
		return present, nil
	}
	r := then.Blank(present.Object)
	copy(r.values, present.values)
	customValues := r.customValues()
	err := undo(ctx, a.Reader, then.Now, event.RecordID(r.ID()), func(e *ent.Event, changes []change) error {
		if e.Object != r.Object.Name || e.Action == access.Create {
			return nil
		}
		if e.FromState != "" {
			Status.Set(r, e.FromState)
		}
		Version.Set(r, max(1, Version.Of(r)-1))
		for _, c := range changes {
			if key, ok := access.CustomKey(c.Field); ok {
				customValues[key] = c.From
			} else if f := r.Object.byName[c.Field]; f != nil {
				var err error
				if r.values[f.index], err = f.decode(c.From); err != nil {
					return fmt.Errorf("read event %s: %w", e.ID, err)
				}
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return r, r.setCustomValues(customValues)
}
