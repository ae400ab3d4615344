package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/leave"
)

func (query) LeaveRules(ctx context.Context, filter *leave.RuleFilter, first *int, after *string) (*model.LeaveRuleConnection, error) {
	return model.Connect[model.LeaveRule](leave.SelectRules(actor(ctx), model.Or(filter)).Page(ctx, engine.Order{By: leave.RuleValidFrom, Descending: true}, first, after))
}

func (mutation) CreateLeaveType(ctx context.Context, in map[string]any) (*model.LeaveType, error) {
	return create[model.LeaveType](ctx, leave.Types, in)
}

func (mutation) UpdateLeaveType(ctx context.Context, id string, in map[string]any) (*model.LeaveType, error) {
	return act[model.LeaveType](ctx, leave.Types, access.Update, id, nil, in)
}

func (mutation) SetLeaveRule(ctx context.Context, in map[string]any) (*model.LeaveRule, error) {
	return act[model.LeaveRule](ctx, leave.Rules, access.Update, "", nil, in)
}

func (mutation) DeleteLeaveRule(ctx context.Context, id string) (*string, error) {
	return remove(ctx, leave.Rules, id)
}
