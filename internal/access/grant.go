package access

import (
	"cmp"
	"sync"

	"github.com/google/uuid"
)

// ActorType is the kind of an actor.
type ActorType string

// The actor types.
const (
	User   ActorType = "USER"
	APIKey ActorType = "API_KEY"
	Device ActorType = "DEVICE"
	System ActorType = "SYSTEM"
)

// Facts answers what depends on who the actor is.
type Facts interface {
	// Scope returns the records of an object that lie in the named scope for this actor.
	Scope(object, scope string) Expr
	// Attribute returns an attribute's ids, or false when the actor lacks it.
	Attribute(name string) (*IDSet, bool)
	// Lends returns the records of an object over which this actor can lend their approvals.
	Lends(object string) Expr
}

// Subject is an actor as the evaluator sees it.
type Subject struct {
	Type  ActorType
	Roles []uuid.UUID
	Facts Facts
	// Declared cells come from code, not from a role: a system task's, or platform staff's reading.
	Declared []*Cell
	// Unlimited is a platform admin who has entered the organization.
	Unlimited bool
	// Lenders have delegated their approvals to this subject for today. Each has a Name.
	Lenders []*Subject
	Name    string
}

// Clause is a cover or a rule, with the records that it applies to for one actor.
type Clause struct {
	Cell    *Cell
	Cover   *Cover
	Rule    *Rule
	Records Expr
	// lent is the lender's own grant, where the clause is borrowed.
	lent *Grant
}

// Grant is all that bears on one subject taking one action on one object. Every question about
// access is answered from it, so the answers cannot disagree.
type Grant struct {
	Object  *Object
	Action  *Action
	Permits []Clause
	Denies  []Clause
	Rules   []Clause
	config  *Config
	subject *Subject
	// bar says why no policy could permit this.
	bar    string
	mu     sync.Mutex
	sights map[string]*Sight
}

var everything = &Cell{Object: Any, Action: Any, Effect: Permit, Covers: []Cover{{Scope: ScopeAll}}}

// Grant gathers the clauses for an action. An unknown object or action permits nothing.
func (c *Config) Grant(s *Subject, object, action string) *Grant {
	g := &Grant{config: c, subject: s, Object: c.Catalog.Object(object)}
	if g.Object == nil {
		g.Object = &Object{Name: object, Label: object}
	}
	if g.Action = g.Object.Action(action); g.Action == nil {
		g.Action = &Action{Name: action, Label: action}
		return g
	}
	if len(c.Closed) > 0 {
		g.bar = cmp.Or(c.Closed[[2]string{object, Any}], c.Closed[[2]string{object, action}])
	}
	switch {
	case g.bar != "":
		return g
	case s.Unlimited:
		g.add(everything)
		return g
	case s.Type != User && s.Type != System && g.Object.Administrative && action != Read:
		g.bar = "An API key or device can never change or export users, keys or access."
		return g
	case c.Unenforced && s.Type == User && g.Action.Event && len(s.Roles) > 0:
		// Platform staff read by declared cells, and need a real role to change anything.
		g.gather(Read, nil)
	default:
		g.gather(action, s.Declared)
	}
	g.borrow(action)
	return g
}

func (g *Grant) gather(action string, declared []*Cell) {
	for _, role := range g.subject.Roles {
		for _, cell := range g.config.matching(role, g.Object.Name, action) {
			if cell != nil {
				g.add(cell)
			}
		}
	}
	for _, cell := range declared {
		if (cell.Object == g.Object.Name || cell.Object == Any) && (cell.Action == action || cell.Action == Any) {
			g.add(cell)
		}
	}
	for _, rule := range g.config.rules[g.Object.Name] {
		// What system code may do is declared in code, and no organization's rule changes it.
		if g.subject.Type != System && rule.denies(action) && !holdsAny(g.subject.Roles, rule.ExceptRoles) {
			g.Rules = append(g.Rules, Clause{Rule: rule, Records: rule.when(g.subject.Facts, Always)})
		}
	}
}

func (g *Grant) add(cell *Cell) {
	wildcard := cell.Object == Any || cell.Action == Any
	if cell.Effect == Permit && wildcard && g.subject.Type != User && (g.subject.Type != APIKey || g.Action.Event || g.Action.SkipsEvents) {
		return
	}
	for i := range cell.Covers {
		cover := &cell.Covers[i]
		clause := Clause{Cell: cell, Cover: cover, Records: Always}
		if cover.Scope != ScopeAll {
			if _, ok := g.Object.Scope(cover.Scope); !ok {
				continue
			}
			clause.Records = g.subject.Facts.Scope(g.Object.Name, cover.Scope)
		}
		if cover.where != nil {
			clause.Records = And(clause.Records, cover.where(g.subject.Facts, cell.Effect == Deny))
		}
		if cell.Effect == Deny {
			g.Denies = append(g.Denies, clause)
		} else {
			g.Permits = append(g.Permits, clause)
		}
	}
}

// Decision is the answer for one record, with the clause that settled it.
type Decision struct {
	Allowed bool
	// By is nil when nothing permits.
	By    *Clause
	grant *Grant
}

// Possible decides whether the subject could take the action on any record at all.
func (g *Grant) Possible() Decision {
	for i := range g.Denies {
		if Is(g.Denies[i].Records, Always) {
			return Decision{By: &g.Denies[i], grant: g}
		}
	}
	if len(g.Permits) == 0 {
		return Decision{grant: g}
	}
	return Decision{Allowed: true, By: &g.Permits[0], grant: g}
}

// ByPolicy decides by the cells alone: any deny denies; otherwise a permit permits.
func (g *Grant) ByPolicy(r Record) Decision {
	if deny := first(g.Denies, r); deny != nil {
		return Decision{By: deny, grant: g}
	}
	permit := first(g.Permits, r)
	return Decision{Allowed: permit != nil, By: permit, grant: g}
}

// ByRules decides by the record rules alone.
func (g *Grant) ByRules(r Record) Decision {
	rule := first(g.Rules, r)
	return Decision{Allowed: rule == nil, By: rule, grant: g}
}

// Decide decides for one record.
func (g *Grant) Decide(r Record) Decision {
	decision := g.ByPolicy(r)
	if decision.Allowed {
		if rules := g.ByRules(r); !rules.Allowed {
			return rules
		}
	}
	return decision
}

// Where is the set of records for which Decide allows.
func (g *Grant) Where() Expr {
	return And(union(g.Permits), Not(union(g.Denies)), Not(union(g.Rules)))
}

func first(clauses []Clause, r Record) *Clause {
	for i := range clauses {
		if clauses[i].Records.Holds(r) {
			return &clauses[i]
		}
	}
	return nil
}

func union(clauses []Clause) Expr {
	sets := make([]Expr, len(clauses))
	for i := range clauses {
		sets[i] = clauses[i].Records
	}
	return Or(sets...)
}
