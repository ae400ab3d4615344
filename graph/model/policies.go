package model

import (
	"strings"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/roles"
)

func init() {
	finders[roles.Policies] = among(roles.Policies, func(a *engine.Actor) []*Policy { return Policies(a, a.World.Access.Cells) })
}

type Policy struct {
	set  *roleSet
	cell *access.Cell
}

func (set *roleSet) policies(cells []*access.Cell) []*Policy {
	return each(cells, func(cell *access.Cell) *Policy { return &Policy{set, cell} })
}

// Policies wraps cells that the actor may read or has just set.
func Policies(a *engine.Actor, cells []*access.Cell) []*Policy { return newRoleSet(a).policies(cells) }

func (p *Policy) ID() string     { return roles.Policies.PublicID(p.cell.ID) }
func (p *Policy) Role() *Role    { return p.set.one(p.cell.Role) }
func (p *Policy) Object() string { return p.cell.Object }
func (p *Policy) Action() string { return p.cell.Action }
func (p *Policy) Effect() string { return string(p.cell.Effect) }

type Cover struct {
	Scope, Summary string
	Where          any
	Fields, Masked []string
}

func (p *Policy) Covers() []*Cover {
	return each(p.cell.Covers, func(c access.Cover) *Cover {
		cover := &Cover{Scope: c.Scope, Fields: c.Fields, Masked: c.Masked, Summary: p.set.a.World.Access.Catalog.DescribeCover(p.cell.Object, &c)}
		if c.Where != nil {
			cover.Where = c.Where
		}
		return cover
	})
}

type PolicyInput struct {
	RoleID, Object, Action string
	Effect                 *string
	Covers                 []*CoverInput
}

type CoverInput struct {
	Scope          *string
	Where          *ConditionInput
	Fields, Masked []string
}

type ConditionInput struct {
	Field, Operator, Actor *string
	Value                  any
	All, Any               []*ConditionInput
	Not                    *ConditionInput
}

// Or returns what a pointer points to, or the zero value.
func Or[T any](pointer *T) (value T) {
	if pointer != nil {
		value = *pointer
	}
	return value
}

// eachGiven is each, but keeps a list that was omitted apart from one that is empty.
func eachGiven[From, To any](list []From, convert func(From) To) []To {
	if list == nil {
		return nil
	}
	return each(list, convert)
}

// Changes turns inputs into changes.
func Changes(inputs []*PolicyInput) []roles.Change {
	return each(inputs, func(in *PolicyInput) roles.Change {
		return roles.Change{
			RoleID: in.RoleID, Object: in.Object, Action: in.Action,
			Effect: access.Effect(strings.ToLower(Or(in.Effect))), Covers: eachGiven(in.Covers, (*CoverInput).cover),
		}
	})
}

func (in *CoverInput) cover() access.Cover {
	cover := access.Cover{Scope: access.ScopeAll, Where: in.Where.Condition(), Fields: in.Fields, Masked: in.Masked}
	if in.Scope != nil {
		cover.Scope = *in.Scope
	}
	return cover
}

// Condition turns the input into a condition. Nil stays nil.
func (in *ConditionInput) Condition() *access.Condition {
	if in == nil {
		return nil
	}
	return &access.Condition{
		Field: Or(in.Field), Operator: access.Operator(Or(in.Operator)), Value: in.Value, Actor: Or(in.Actor),
		All: eachGiven(in.All, (*ConditionInput).Condition), Any: eachGiven(in.Any, (*ConditionInput).Condition), Not: in.Not.Condition(),
	}
}
