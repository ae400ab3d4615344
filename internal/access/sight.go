package access

import (
	"slices"

	"github.com/google/uuid"
)

// Openness is how far a field is open to an action. For create and update, Plain means writable.
type Openness int8

// The degrees, least open first.
const (
	Hidden Openness = iota
	Masked
	Plain
)

// Sight is the openness of each field of one record.
type Sight struct{ narrowed map[string]Openness }

// Of returns one field's openness.
func (s *Sight) Of(field string) Openness {
	if openness, ok := s.narrowed[field]; ok {
		return openness
	}
	return Plain
}

// Sight adds up the covers that hold this record. Where the action is denied, nothing is open.
func (g *Grant) Sight(r Record) *Sight {
	held := make([]byte, len(g.Permits))
	if first(g.Denies, r) == nil && first(g.Rules, r) == nil {
		for i := range g.Permits {
			if g.Permits[i].Records.Holds(r) {
				held[i] = 1
			}
		}
	}
	g.mu.Lock()
	defer g.mu.Unlock()
	if sight, ok := g.sights[string(held)]; ok {
		return sight
	}
	sight := &Sight{narrowed: map[string]Openness{}}
	for _, field := range g.Object.Fields {
		best := Hidden
		if field.Fixed && g.Action.Name == Read {
			continue
		}
		for i := range g.Permits {
			if held[i] == 1 {
				best = max(best, g.openness(&g.Permits[i], field))
			}
		}
		if best != Plain {
			sight.narrowed[field.Name] = best
		}
	}
	if g.sights == nil {
		g.sights = map[string]*Sight{}
	}
	g.sights[string(held)] = sight
	return sight
}

// PlainWhere is the set, among the records of Where, on which the field is plain.
func (g *Grant) PlainWhere(name string) Expr {
	field := g.Object.Field(name)
	if field == nil {
		return Never
	}
	var plain []Clause
	for i := range g.Permits {
		if g.openness(&g.Permits[i], field) == Plain {
			plain = append(plain, g.Permits[i])
		}
	}
	if len(plain) == len(g.Permits) {
		return Always
	}
	return union(plain)
}

// Overridden reports whether an override keeps the subject from writing the field.
func (g *Grant) Overridden(name string) bool {
	field := g.Object.Field(name)
	return field != nil && !g.subject.Unlimited && g.subject.Type != System && slices.ContainsFunc(g.config.overrides[g.Object.Name], func(o *Override) bool {
		return field.namedBy(o.Field) && excludes(o.WritableBy, g.subject.Roles)
	})
}

func (g *Grant) openness(clause *Clause, field *Field) Openness {
	cover := clause.Cover
	if g.subject.Unlimited || field.Fixed && g.Action.Name == Read {
		return Plain
	}
	if clause.lent != nil {
		return g.borrowedOpenness(clause, field)
	}
	if cover.Fields != nil && !slices.ContainsFunc(cover.Fields, field.namedBy) && !slices.ContainsFunc(cover.Masked, field.namedBy) {
		return Hidden
	}
	if g.Action.Name != Read {
		if g.Overridden(field.Name) {
			return Hidden
		}
		return Plain
	}
	openness := Plain
	if slices.ContainsFunc(cover.Masked, field.narrowedBy) {
		openness = Masked
	}
	for _, override := range g.config.overrides[g.Object.Name] {
		switch {
		case !field.narrowedBy(override.Field):
		case excludes(override.ReadableBy, g.subject.Roles):
			return Hidden
		case slices.Contains(override.MaskedFor, clause.Cell.Role):
			openness = Masked
		}
	}
	return openness
}

func excludes(allowed, held []uuid.UUID) bool { return allowed != nil && !holdsAny(held, allowed) }
