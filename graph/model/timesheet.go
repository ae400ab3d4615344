package model

import (
	"context"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/day"
	"muster/internal/timesheet"
)

func init() {
	serve[Project](timesheet.Projects)
	serve[TimeEntry](timesheet.Entries)
}

type ProjectFilter = timesheet.ProjectFilter
type ProjectConnection = Connection[Project]
type ProjectEdge = Edge[Project]

type Project struct{ record }

func (p *Project) Name() *string                        { return timesheet.ProjectName.Shown(p.s) }
func (p *Project) Active() *bool                        { return timesheet.Active.Shown(p.s) }
func (p *Project) Billable() *bool                      { return timesheet.Billable.Shown(p.s) }
func (p *Project) BudgetHours() *decimal.Decimal        { return timesheet.BudgetHours.Shown(p.s) }
func (p *Project) ApprovedHours() *decimal.Decimal      { return timesheet.ApprovedHours.Shown(p.s) }
func (p *Project) PendingHours() *decimal.Decimal       { return timesheet.PendingHours.Shown(p.s) }
func (p *Project) UtilizationPercent() *decimal.Decimal { return timesheet.Utilization.Shown(p.s) }

func (p *Project) Lead(ctx context.Context) (*Employee, error) {
	return edge[Employee](ctx, p.s, timesheet.Lead)
}

type TimeEntryFilter = timesheet.EntryFilter
type TimeEntryConnection = Connection[TimeEntry]
type TimeEntryEdge = Edge[TimeEntry]

type TimeEntry struct{ stateful }

func (t *TimeEntry) Date() *day.Date         { return timesheet.Date.Shown(t.s) }
func (t *TimeEntry) Seconds() *int64         { return timesheet.Seconds.Shown(t.s) }
func (t *TimeEntry) Hours() *decimal.Decimal { return timesheet.Hours.Shown(t.s) }
func (t *TimeEntry) Description() *string    { return timesheet.Description.Shown(t.s) }
func (t *TimeEntry) RejectionNotes() *string { return timesheet.RejectionNotes.Shown(t.s) }
func (t *TimeEntry) SubmittedAt() *time.Time { return timesheet.SubmittedAt.Shown(t.s) }
func (t *TimeEntry) ApprovedAt() *time.Time  { return timesheet.ApprovedAt.Shown(t.s) }
func (t *TimeEntry) ApprovedBy() *Actor      { return actorOf(t.s, timesheet.ApprovedBy) }

func (t *TimeEntry) Employee(ctx context.Context) (*Employee, error) {
	return edge[Employee](ctx, t.s, timesheet.Employee)
}

func (t *TimeEntry) Project(ctx context.Context) (*Project, error) {
	return edge[Project](ctx, t.s, timesheet.Project)
}

type TimeReportRow struct {
	Employee                                                   *Employee
	Project                                                    *Project
	Date                                                       *day.Date
	Seconds, Hours, ApprovedHours, PendingHours, BillableHours decimal.Decimal
}

// TimeReport wraps a report, or passes on an error.
func TimeReport(rows []*timesheet.ReportRow, err error) ([]*TimeReportRow, error) {
	return each(rows, func(row *timesheet.ReportRow) *TimeReportRow {
		employee, _ := As[Employee](row.Employee, nil)
		project, _ := As[Project](row.Project, nil)
		return &TimeReportRow{
			Employee: employee, Project: project, Date: row.Date, Seconds: decimal.NewFromInt(row.Seconds), Hours: timesheet.HoursOf(row.Seconds),
			ApprovedHours: timesheet.HoursOf(row.Approved), PendingHours: timesheet.HoursOf(row.Pending), BillableHours: timesheet.HoursOf(row.Billable),
		}
	}), err
}
