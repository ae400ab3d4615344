package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/timesheet"
)

func (query) Project(ctx context.Context, id string) (*model.Project, error) {
	return get[model.Project](ctx, timesheet.Projects, id)
}

func (query) Projects(ctx context.Context, filter *timesheet.ProjectFilter, first *int, after *string) (*model.ProjectConnection, error) {
	return model.Connect[model.Project](timesheet.SelectProjects(actor(ctx), model.Or(filter)).Page(ctx, engine.Order{By: timesheet.ProjectName}, first, after))
}

func (query) TimeEntry(ctx context.Context, id string) (*model.TimeEntry, error) {
	return get[model.TimeEntry](ctx, timesheet.Entries, id)
}

func (query) TimeEntries(ctx context.Context, filter *timesheet.EntryFilter, first *int, after *string) (*model.TimeEntryConnection, error) {
	return model.Connect[model.TimeEntry](timesheet.SelectEntries(actor(ctx), model.Or(filter)).Page(ctx, engine.Order{By: timesheet.Date, Descending: true}, first, after))
}

func (mutation) CreateProject(ctx context.Context, in map[string]any) (*model.Project, error) {
	return create[model.Project](ctx, timesheet.Projects, in)
}

func (mutation) UpdateProject(ctx context.Context, id string, in map[string]any) (*model.Project, error) {
	return act[model.Project](ctx, timesheet.Projects, access.Update, id, nil, in)
}

func (mutation) CreateTimeEntry(ctx context.Context, in map[string]any) (*model.TimeEntry, error) {
	return create[model.TimeEntry](ctx, timesheet.Entries, in)
}

func (mutation) UpdateTimeEntry(ctx context.Context, id string, in map[string]any, version *int) (*model.TimeEntry, error) {
	return act[model.TimeEntry](ctx, timesheet.Entries, access.Update, id, version, in)
}

func (mutation) DeleteTimeEntry(ctx context.Context, id string) (*string, error) {
	return remove(ctx, timesheet.Entries, id)
}

func (mutation) SubmitTimeEntry(ctx context.Context, id string, version *int) (*model.TimeEntry, error) {
	return act[model.TimeEntry](ctx, timesheet.Entries, "submit", id, version, nil)
}

func (mutation) ApproveTimeEntry(ctx context.Context, id string, version *int) (*model.TimeEntry, error) {
	return act[model.TimeEntry](ctx, timesheet.Entries, "approve", id, version, nil)
}

func (mutation) RejectTimeEntry(ctx context.Context, id string, notes *string, version *int) (*model.TimeEntry, error) {
	return act[model.TimeEntry](ctx, timesheet.Entries, "reject", id, version, engine.Input{"notes": notes})
}

func (mutation) RevokeTimeEntry(ctx context.Context, id string, notes *string, version *int) (*model.TimeEntry, error) {
	return act[model.TimeEntry](ctx, timesheet.Entries, "revoke", id, version, engine.Input{"notes": notes})
}

func (query) TimeReport(ctx context.Context, filter *timesheet.EntryFilter, groupBy []string) ([]*model.TimeReportRow, error) {
	return model.TimeReport(timesheet.Report(ctx, actor(ctx), model.Or(filter), groupBy))
}
