package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/identity"
	"muster/internal/leave"
)

func (query) LeaveTypes(ctx context.Context) ([]*model.LeaveType, error) {
	types, err := leave.ListTypes(ctx, actor(ctx))
	return model.All[model.LeaveType](types), err
}

func (query) LeaveRequest(ctx context.Context, id string) (*model.LeaveRequest, error) {
	return get[model.LeaveRequest](ctx, leave.Requests, id)
}

func (query) LeaveRequests(ctx context.Context, filter *leave.RequestFilter, first *int, after *string) (*model.LeaveRequestConnection, error) {
	return model.Connect[model.LeaveRequest](leave.SelectRequests(actor(ctx), model.Or(filter)).Page(ctx, engine.Order{By: leave.StartDate, Descending: true}, first, after))
}

func (query) LeaveBalance(ctx context.Context, employeeID *string, leaveType string, on *day.Date) (*model.LeaveBalance, error) {
	return only(model.LeaveBalances(leave.BalancesOf(ctx, actor(ctx), employeeID, &leaveType, on)))
}

func (query) LeaveBalances(ctx context.Context, employeeID *string, on *day.Date) ([]*model.LeaveBalance, error) {
	return model.LeaveBalances(leave.BalancesOf(ctx, actor(ctx), employeeID, nil, on))
}

func only(balances []*model.LeaveBalance, err error) (*model.LeaveBalance, error) {
	if len(balances) == 0 {
		return nil, err
	}
	return balances[0], err
}

func (mutation) CreateLeaveRequest(ctx context.Context, in map[string]any) (*model.LeaveRequest, error) {
	return create[model.LeaveRequest](ctx, leave.Requests, in)
}

func (mutation) ApproveLeaveRequest(ctx context.Context, id string, version *int) (*model.LeaveRequest, error) {
	return act[model.LeaveRequest](ctx, leave.Requests, "approve", id, version, nil)
}

func (mutation) RejectLeaveRequest(ctx context.Context, id string, reason *string, version *int) (*model.LeaveRequest, error) {
	return act[model.LeaveRequest](ctx, leave.Requests, "reject", id, version, engine.Input{"reason": reason})
}

func (mutation) CancelLeaveRequest(ctx context.Context, id string, version *int) (*model.LeaveRequest, error) {
	return act[model.LeaveRequest](ctx, leave.Requests, "cancel", id, version, nil)
}

func (mutation) RevokeLeaveRequest(ctx context.Context, id string, reason *string, version *int) (*model.LeaveRequest, error) {
	return act[model.LeaveRequest](ctx, leave.Requests, "revoke", id, version, engine.Input{"reason": reason})
}

func (mutation) AdjustLeaveBalance(ctx context.Context, in map[string]any) (*model.LeaveBalance, error) {
	return only(model.LeaveBalances(leave.Adjust(ctx, actor(ctx), in)))
}

func (query) LeaveQuote(ctx context.Context, in map[string]any) (*model.LeaveQuote, error) {
	quote, err := leave.QuoteRequest(ctx, actor(ctx), in)
	balances, err := model.LeaveBalances(quote.Balances, err)
	if err != nil {
		return nil, err
	}
	return &model.LeaveQuote{Days: quote.Days, Balances: balances, Problem: quote.Problem}, nil
}

func (query) HasCalendarFeed(ctx context.Context) (bool, error) {
	return identity.HasFeed(ctx, actor(ctx))
}

func (m mutation) CreateCalendarFeed(ctx context.Context) (*string, error) {
	secret, err := m.identity.CreateFeed(ctx, actor(ctx))
	if err != nil {
		return nil, err
	}
	return new(caller(ctx).BaseURL + "/calendar/" + secret + "/away.ics"), nil
}

func (mutation) RevokeCalendarFeed(ctx context.Context) (*bool, error) {
	if err := identity.RevokeFeed(ctx, actor(ctx)); err != nil {
		return nil, err
	}
	return new(true), nil
}
