package timesheet

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/people"
)

const maxReportRows = 5000

// ReportRow is the sum of some entries, in seconds.
type ReportRow struct {
	Employee, Project                    *engine.Seen
	Date                                 *day.Date
	Seconds, Approved, Pending, Billable int64
}

var periods = map[string]string{"DAY": "day", "WEEK": "week", "MONTH": "month"}

// Report sums the entries that the actor may read. A value that they may not read counts as empty.
func Report(ctx context.Context, a *engine.Actor, f EntryFilter, groupBy []string) ([]*ReportRow, error) {
	period := ""
	for _, grouping := range groupBy {
		if period != "" && periods[grouping] != "" {
			return nil, fault.Invalid("groupBy", "Group by only one of DAY, WEEK and MONTH.")
		}
		period += periods[grouping]
	}
	q := SelectEntries(a, f)
	if f.Status == nil {
		q.Narrow(access.Not(engine.Status.Is(rejected)))
	}
	billable := a.Select(Projects)
	engine.Filter(billable, Billable, access.Eq, new(true))

	var rows []*ReportRow
	var employees, projects []uuid.UUID
	var row ReportRow
	var employee, project uuid.UUID
	var date *time.Time
	err := q.Summarize(ctx, func(c engine.Columns) (string, string) {
		key := func(grouping string, ref engine.Col[uuid.UUID]) string {
			if slices.Contains(groupBy, grouping) {
				return c.Of(ref)
			}
			return "NULL::uuid"
		}
		sum := func(where access.Expr) string {
			return fmt.Sprintf("coalesce(sum(%s) FILTER (WHERE %s), 0)::bigint", c.Of(Seconds), c.Test(where))
		}
		first := "NULL::date"
		if period != "" {
			first = fmt.Sprintf("date_trunc('%s', %s::timestamp)::date", period, c.Of(Date))
		}
		return fmt.Sprintf("%s, %s, %s, %s, %s, %s, %s", key("EMPLOYEE", Employee), key("PROJECT", Project), first,
				sum(access.Always), sum(engine.Status.Is(approved)), sum(engine.Status.Is(submitted)), sum(q.PointsInto(Project, billable))),
			fmt.Sprintf("GROUP BY 1, 2, 3 ORDER BY 3, 4 DESC, 1, 2 LIMIT %d", maxReportRows+1)
	}, []any{&employee, &project, &date, &row.Seconds, &row.Approved, &row.Pending, &row.Billable}, func() {
		if row.Date = nil; date != nil {
			row.Date = new(day.Of(*date))
		}
		rows, employees, projects = append(rows, new(row)), append(employees, employee), append(projects, project)
		employee, project = uuid.Nil, uuid.Nil // Scanning NULL leaves them as they are.
	})
	switch {
	case err != nil:
		return nil, err
	case len(rows) > maxReportRows:
		return nil, fault.New(fault.LimitExceeded, "A report has at most %d rows. Narrow its filter, or group by less.", maxReportRows)
	case len(rows) == 0 && len(groupBy) == 0:
		return []*ReportRow{{}}, nil
	}
	return rows, nameRows(ctx, a, rows, employees, projects)
}

func nameRows(ctx context.Context, a *engine.Actor, rows []*ReportRow, employeeIDs, projectIDs []uuid.UUID) error {
	employees, err := a.Load(ctx, people.Employees, employeeIDs...)
	if err != nil {
		return err
	}
	projects, err := a.Load(ctx, Projects, projectIDs...)
	for i, row := range rows {
		row.Employee, row.Project = employees[employeeIDs[i]], projects[projectIDs[i]]
	}
	return err
}
