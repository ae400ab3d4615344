package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/engine"
	"muster/internal/people"
)

func (query) Delegations(ctx context.Context, filter *people.DelegationFilter, first *int, after *string) (*model.DelegationConnection, error) {
	return model.Connect[model.Delegation](people.SelectDelegations(actor(ctx), model.Or(filter)).Page(ctx, engine.Order{By: people.DelegationStart}, first, after))
}

func (mutation) CreateDelegation(ctx context.Context, in map[string]any) (*model.Delegation, error) {
	return create[model.Delegation](ctx, people.Delegations, in)
}

func (mutation) DeleteDelegation(ctx context.Context, id string) (*string, error) {
	return remove(ctx, people.Delegations, id)
}
