package model

import (
	"context"

	"muster/internal/day"
	"muster/internal/people"
)

func init() {
	serve[Delegation](people.Delegations)
}

type DelegationFilter = people.DelegationFilter
type DelegationConnection = Connection[Delegation]
type DelegationEdge = Edge[Delegation]

type Delegation struct{ record }

func (d *Delegation) StartDate() day.Date { return people.DelegationStart.Always(d.s) }
func (d *Delegation) EndDate() day.Date   { return people.DelegationEnd.Always(d.s) }

func (d *Delegation) From(ctx context.Context) (*Employee, error) {
	return edge[Employee](ctx, d.s, people.Lender)
}

func (d *Delegation) To(ctx context.Context) (*Employee, error) {
	return edge[Employee](ctx, d.s, people.Deputy)
}

func (a *Actor) OnBehalfOf() *string { return nonEmpty(a.field.Always(a.on).OnBehalfOf) }
