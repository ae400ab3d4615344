package assistant

import (
	"context"

	"muster/internal/engine"
	"muster/internal/timesheet"
)

var (
	entryStatus  = statusOf(timesheet.Entries)
	entryFilters = []*argument{projectID, employeeID, employeeName, entryStatus, dateFrom, dateTo, limit}
)

var timeEntries = &tool{
	name: "query_time_entries", title: "Time", module: timesheet.Module,
	description: "Looks up logged time: the entries, what waits for a decision, and hours by project or by person. " +
		"Sums leave out rejected entries unless status asks for them. A project's budget_hours and utilization_percent ignore the filters.",
	actions: []action{
		{name: "list", description: "Entries, latest day first.", reads: timesheet.Entries, takes: entryFilters, run: listEntries(false)},
		{
			name: "pending_approvals", description: "Submitted entries of others that you may approve.", reads: timesheet.Entries,
			takes: []*argument{projectID, employeeID, employeeName, dateFrom, dateTo, limit}, run: listEntries(true),
		},
		{name: "project_summary", description: "Hours by project, most first.", reads: timesheet.Entries, takes: entryFilters, run: sumHours("PROJECT", nameProject)},
		{name: "user_summary", description: "Hours by employee, most first.", reads: timesheet.Entries, takes: entryFilters, run: sumHours("EMPLOYEE", nameEmployee)},
	},
}

var (
	entryColumns = []column{
		show(engine.Status), follow(timesheet.Employee), follow(timesheet.Project), show(timesheet.Date), show(timesheet.Hours),
		show(timesheet.Description), show(timesheet.RejectionNotes), show(timesheet.ApprovedBy),
	}
	projectColumns = []column{show(timesheet.ProjectName), show(timesheet.BudgetHours), show(timesheet.Utilization)}
)

func (c *call) entryFilter() timesheet.EntryFilter {
	return timesheet.EntryFilter{
		Status: c.text(entryStatus), EmployeeID: c.text(employeeID), ProjectID: c.text(projectID), From: c.date(dateFrom), To: c.date(dateTo),
	}
}

func listEntries(awaitingMe bool) func(context.Context, *call) (object, error) {
	return func(ctx context.Context, c *call) (object, error) {
		filter := c.entryFilter()
		filter.AwaitingMe = &awaitingMe
		return c.list(ctx, timesheet.SelectEntries(c.actor, filter), engine.Order{By: timesheet.Date, Descending: true}, entryColumns)
	}
}

func sumHours(grouping string, name func(context.Context, *timesheet.ReportRow, object) error) func(context.Context, *call) (object, error) {
	return func(ctx context.Context, c *call) (object, error) {
		rows, err := timesheet.Report(ctx, c.actor, c.entryFilter(), []string{grouping})
		if err != nil {
			return nil, err
		}
		items := make([]object, min(len(rows), c.limit()))
		for i := range items {
			items[i] = hours(rows[i])
			if err := name(ctx, rows[i], items[i]); err != nil {
				return nil, err
			}
		}
		var all timesheet.ReportRow
		for _, r := range rows {
			all.Seconds, all.Approved, all.Pending, all.Billable = all.Seconds+r.Seconds, all.Approved+r.Approved, all.Pending+r.Pending, all.Billable+r.Billable
		}
		answer := c.listing(items, len(rows))
		answer["overall"] = hours(&all)
		return answer, nil
	}
}

func hours(r *timesheet.ReportRow) object {
	of := func(seconds int64) string { return engine.DecimalText(timesheet.HoursOf(seconds)) }
	return object{"hours": of(r.Seconds), "approved_hours": of(r.Approved), "pending_hours": of(r.Pending), "billable_hours": of(r.Billable)}
}

func nameEmployee(ctx context.Context, r *timesheet.ReportRow, item object) (err error) {
	item["employee"], err = mention(ctx, r.Employee)
	return err
}

func nameProject(ctx context.Context, r *timesheet.ReportRow, item object) (err error) {
	if item["project"] = nil; r.Project != nil {
		item["project"], err = row(ctx, r.Project, projectColumns)
	}
	return err
}
