package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/timesheet"
)

func (query) Shifts(ctx context.Context, filter *timesheet.ShiftFilter, first *int, after *string) (*model.ShiftConnection, error) {
	return model.Connect[model.Shift](timesheet.SelectShifts(actor(ctx), model.Or(filter)).Page(ctx, engine.Order{By: timesheet.StartedAt, Descending: true}, first, after))
}

func (query) Badges(ctx context.Context, employeeID *string, first *int, after *string) (*model.BadgeConnection, error) {
	return model.Connect[model.Badge](actor(ctx).Select(timesheet.Badges).Ref(timesheet.BadgeEmployee, employeeID).Page(ctx, engine.Newest, first, after))
}

func (mutation) Clock(ctx context.Context, badgeCode string) (*timesheet.ClockResult, error) {
	return timesheet.Clock(ctx, actor(ctx), badgeCode)
}

func (mutation) DismissShift(ctx context.Context, id string) (*model.Shift, error) {
	return act[model.Shift](ctx, timesheet.Shifts, timesheet.Dismiss, id, nil, nil)
}

func (mutation) SetBadge(ctx context.Context, in map[string]any) (*model.Badge, error) {
	return act[model.Badge](ctx, timesheet.Badges, access.Update, "", nil, in)
}

func (mutation) DeleteBadge(ctx context.Context, id string) (*string, error) {
	return remove(ctx, timesheet.Badges, id)
}
