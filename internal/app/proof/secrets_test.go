package proof_test

import (
	"slices"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/people"
)

// existence stands for the fact that there is a record, among the names of its fields.
const existence = "(existence)"

// secrets works out what one actor is not meant to know. Which fields are open comes from the
// evaluator, which internal/access holds to Cedar.
type secrets struct {
	*company
	actor *engine.Actor
	// tested has the fields, as Object.field, that the actor's own cells and rules test.
	tested map[string]bool
	// related is true when the actor's rights depend on who reports to whom, leads what, and so on.
	related bool
}

func (c *company) secretsFrom(a *engine.Actor) *secrets {
	s := &secrets{company: c, actor: a, tested: map[string]bool{}, related: len(a.Subject().Lenders) > 0}
	c.catalog.Each(access.Any, access.Any, func(o *access.Object, action *access.Action) {
		grant := a.Grant(o.Name, action.Name)
		for _, clause := range slices.Concat(grant.Permits, grant.Denies, grant.Rules) {
			s.noteTests(o, clause.Records)
			if clause.Rule != nil {
				s.related = s.related || usesAttribute(clause.Rule.When)
			} else {
				s.related = s.related || usesAttribute(clause.Cover.Where) || !slices.Contains([]string{access.ScopeAll, engine.ScopeOwn}, clause.Cover.Scope)
			}
		}
	})
	return s
}

func usesAttribute(c *access.Condition) bool {
	return c != nil && (c.Actor != "" || slices.ContainsFunc(slices.Concat(c.All, c.Any, []*access.Condition{c.Not}), usesAttribute))
}

func (s *secrets) noteTests(o *access.Object, e access.Expr) {
	var parts []access.Expr
	switch e := e.(type) {
	case access.Const:
	case access.AllOf:
		parts = e
	case access.AnyOf:
		parts = e
	case access.NoneOf:
		parts = []access.Expr{e.Expr}
	case access.Test:
		s.tested[o.Name+"."+e.Field] = true
	case access.Among:
		s.tested[o.Name+"."+e.Field] = true
	default:
		s.T.Fatalf("say which fields a %T tests", e)
	}
	for _, part := range parts {
		s.noteTests(o, part)
	}
}

// unknown reports whether the actor may not even know of a record. Entries of the log also show in histories.
func (s *secrets) unknown(r *engine.Record) bool {
	if p, is := private[r.Object.Name]; is {
		return r.Value(p.owner) != s.actor.User
	}
	return !s.actor.May(access.Read, r) && !r.Object.Listed() && r.Object != engine.Events
}

// hides reports whether a field is neither read nor tested by the actor, itself or through one that is worked out from it.
func (s *secrets) hides(r *engine.Record, f *access.Field) bool {
	o := s.catalog.Object(r.Object.Name)
	if f.Name == engine.ID.Name || tells(s.actor, r, f.Name) || s.related && s.isLink(r.Object, f.Name) || s.decidesOnOwn(r, r.Value(f.Name)) {
		return false
	}
	sight := s.actor.Grant(o.Name, access.Read).Sight(r)
	return !slices.ContainsFunc(o.Fields, func(g *access.Field) bool {
		open := !s.unknown(r) && sight.Of(g.Name) == access.Plain
		// What is computed from the state, such as the days in the pipeline, does not declare it.
		follows := g == f || g.Twin == f.Name || slices.Contains(g.Sources, f.Name) || f.Name == engine.Status.Name && !g.Writable && !g.Fixed
		return follows && (open || s.tested[o.Name+"."+g.Name])
	})
}

// decidesOnOwn reports whether a value would tell the guard against self-approval that the record is the actor's.
func (s *secrets) decidesOnOwn(r *engine.Record, value any) bool {
	return value == people.EmployeeOf(s.actor.World, s.actor.Person()) && slices.ContainsFunc(r.Object.Actions, func(action *engine.Action) bool {
		return s.actor.May(action.Name, r) && slices.ContainsFunc(action.Guards, func(g engine.Guard) bool { return g.Personal })
	})
}

// isLink reports whether scopes depend on a reference; with "", on any of the object's.
func (s *secrets) isLink(o *engine.Object, name string) bool {
	return slices.ContainsFunc(o.Fields, func(f engine.AnyField) bool {
		ref, ok := f.(engine.Col[uuid.UUID])
		return ok && (name == "" || ref.Name == name) && s.actor.World.Links(ref) != nil
	})
}
