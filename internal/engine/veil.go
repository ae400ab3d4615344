package engine

import (
	"context"
	"maps"
	"slices"

	"github.com/google/uuid"

	"muster/internal/access"
)

// Decisions about other people are made on what the asker reads, lest they give anything else away.

// veiled is a record whose values count as empty where the asker does not read them.
type veiled struct {
	*Record
	sight *access.Sight
}

func (v veiled) Value(field string) any {
	if v.sight.Of(field) != access.Plain {
		return nil
	}
	return v.Record.Value(field)
}

// stripped is the record without those values, for a guard.
func (v veiled) stripped() *Record {
	r := *v.Record
	r.values = slices.Clone(r.values)
	for _, f := range r.Object.stored {
		if v.sight.Of(f.Name) != access.Plain {
			f.Clear(&r)
		}
	}
	return &r
}

// hidesReference reports whether any reference, which a scope may test, is among those values.
func (v veiled) hidesReference() bool {
	return slices.ContainsFunc(v.Object.stored, func(f *Field) bool { return f.Kind == access.Ref && v.sight.Of(f.Name) != access.Plain })
}

// readsEvery reports whether the actor reads a field plainly on every record.
func (a *Actor) readsEvery(object, field string) bool {
	grant := a.Grant(object, access.Read)
	return access.Is(access.And(grant.Where(), grant.PlainWhere(field)), access.Always)
}

// readsWhole reports whether that holds for all the fields of an object.
func (a *Actor) readsWhole(object string) bool {
	hidden := func(f *access.Field) bool { return !a.readsEvery(object, f.Name) }
	return a.ReadsAll(a.Gate.objects[object]) && !slices.ContainsFunc(a.Grant(object, access.Read).Object.Fields, hidden)
}

// veil returns a World with only those links that the actor reads today: w itself, if they read all, and
// all that modules load beside the links, such as delegations. Otherwise it also lacks what modules load.
func (a *Actor) veil(ctx context.Context, w *World) (*World, error) {
	known, reader := w, a.unswitched()
	draw := func() {
		if known == w {
			known = w.withConfig(w.Access)
			known.links, known.loaded = maps.Clone(w.links), nil
		}
	}
	for _, m := range a.Gate.Modules {
		if slices.ContainsFunc(m.Loads, func(o *Object) bool { return !reader.readsWhole(o.Name) }) {
			draw()
		}
	}
	for _, f := range a.Gate.links {
		grant := reader.Grant(f.owner.Name, access.Read)
		plain := access.And(grant.Where(), grant.PlainWhere(f.Name))
		if access.Is(plain, access.Always) {
			continue
		}
		records, err := a.Records(ctx, f.owner, plain)
		if err != nil {
			return nil, err
		}
		links := &Links{to: map[uuid.UUID]uuid.UUID{}, from: map[uuid.UUID][]uuid.UUID{}}
		for _, r := range records {
			if target := w.links[f].To(r.ID()); target != uuid.Nil {
				links.to[r.ID()], links.from[target] = target, append(links.from[target], r.ID())
			}
		}
		draw()
		known.links[f] = links
	}
	return known, nil
}
