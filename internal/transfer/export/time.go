package export

import (
	"context"
	"slices"
	"time"

	"muster/internal/engine"
	"muster/internal/people"
	"muster/internal/timesheet"
)

func duration(seconds int64) time.Duration { return time.Duration(seconds) * time.Second }

func timeEntries(a *engine.Actor, p *parameters) table {
	f := filter[timesheet.EntryFilter](p, statesOf(timesheet.Entries))
	return records(a, timesheet.Entries, timesheet.SelectEntries, f, engine.Order{By: timesheet.Date, Descending: true},
		field(timesheet.Date), nameOf(timesheet.Employee), emailOf(timesheet.Employee), edge(timesheet.Project, timesheet.ProjectName),
		converted(timesheet.Seconds, duration).as("Duration"), field(timesheet.Hours), field(timesheet.Description), status,
		field(timesheet.RejectionNotes).as("Rejection notes"), stamp(timesheet.ApprovedBy), field(timesheet.ApprovedAt).as("Approved at"))
}

func timeReport(a *engine.Actor, p *parameters) table {
	f := filter[timesheet.EntryFilter](p, statesOf(timesheet.Entries))
	groupBy := p.several("groupBy", "EMPLOYEE", "PROJECT", "DAY", "WEEK", "MONTH")
	type row = *timesheet.ReportRow
	var header []any
	var cells []func(row) any
	add := func(grouping, label string, cell func(row) any) {
		if grouping == "" || slices.Contains(groupBy, grouping) {
			header, cells = append(header, label), append(cells, cell)
		}
	}
	first := func(r row) any { return orEmpty(r.Date) }
	add("DAY", "Date", first)
	add("WEEK", "Week", first)
	add("MONTH", "Month", first)
	add("EMPLOYEE", "Employee", func(r row) any { return shown(r.Employee, people.FullName) })
	add("EMPLOYEE", "E-mail", func(r row) any { return shown(r.Employee, people.Email) })
	add("PROJECT", "Project", func(r row) any { return shown(r.Project, timesheet.ProjectName) })
	add("", "Hours", func(r row) any { return timesheet.HoursOf(r.Seconds) })
	add("", "Approved hours", func(r row) any { return timesheet.HoursOf(r.Approved) })
	add("", "Pending hours", func(r row) any { return timesheet.HoursOf(r.Pending) })
	add("", "Billable hours", func(r row) any { return timesheet.HoursOf(r.Billable) })
	add("", "Seconds", func(r row) any { return r.Seconds })
	return table{header, func(ctx context.Context, emit emitter) error {
		rows, err := timesheet.Report(ctx, a.Exporting(timesheet.Entries), f, groupBy)
		for i := 0; err == nil && i < len(rows); i++ {
			values := make([]any, len(cells))
			for j, cell := range cells {
				values[j] = cell(rows[i])
			}
			err = emit(values...)
		}
		return err
	}}
}

func projects(a *engine.Actor, p *parameters) table {
	return records(a, timesheet.Projects, timesheet.SelectProjects, filter[timesheet.ProjectFilter](p, nil), engine.Order{By: timesheet.ProjectName},
		field(timesheet.ProjectName), field(timesheet.Active), field(timesheet.Billable), nameOf(timesheet.Lead), field(timesheet.BudgetHours),
		field(timesheet.ApprovedHours), field(timesheet.PendingHours), field(timesheet.Utilization).as("Budget used (%)"))
}

func shifts(a *engine.Actor, p *parameters) table {
	return records(a, timesheet.Shifts, timesheet.SelectShifts, filter[timesheet.ShiftFilter](p, nil), engine.Order{By: timesheet.StartedAt, Descending: true},
		nameOf(timesheet.ShiftEmployee), emailOf(timesheet.ShiftEmployee), edge(timesheet.ShiftProject, timesheet.ProjectName),
		field(timesheet.StartedAt), field(timesheet.EndedAt), plain("Problem", func(s *engine.Seen) any { return orEmpty(timesheet.ProblemOf(s)) }))
}
