package imports

import (
	"cmp"
	"context"
	"slices"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/people"
	"muster/internal/timesheet"
)

const (
	noDescription = "No description"
	secondsPerDay = 24 * 3600
	// Hours with one decimal are off by at most this many seconds.
	rounding = 180
)

var aboutDuration = []string{"seconds", "hours", "within_day"}

var timeEntries = &kind{
	name: "TIME_ENTRIES", object: timesheet.Entries, actions: creating,
	fields: slices.Concat(whose, []*field{
		{name: "project", label: "Project", headers: "project,project name,projekt", feeds: []string{"projectId"}},
		{name: "date", label: "Date", as: asDate, headers: "date,start date,spent date,work date,day,datum,startdatum,tag", feeds: []string{"period_open"}},
		{name: "seconds", label: "Seconds", as: asSeconds, headers: "duration (s),duration (seconds),sekunden", feeds: aboutDuration},
		{name: "duration", label: "Duration", as: asHours, headers: "duration (h),time (h),time spent,dauer,dauer (h)", feeds: aboutDuration},
		{name: "minutes", label: "Minutes", as: asMinutes, headers: "duration (min),duration (minutes),minuten", feeds: aboutDuration},
		{name: "hours", label: "Hours", as: asHours, headers: "duration (decimal),time (decimal),hours worked,stunden,dauer (dezimal)", feeds: aboutDuration},
		{name: "startTime", label: "Start time", as: asClock, headers: "from,start,begin,von,beginn,startzeit"},
		{name: "endTime", label: "End time", as: asClock, headers: "stop time,to,end,stop,bis,ende,endzeit", feeds: aboutDuration},
		{name: "endDate", label: "End date", as: asDate, headers: "stop date,enddatum"},
		{name: "description", label: "Description", headers: "description,notes,note,comment,beschreibung,notiz,kommentar"},
		{name: "activity", label: "Activity", headers: "activity,task,tätigkeit,aufgabe"},
		{name: "status", label: "Status", as: asState, headers: "state"},
		{name: "rejectionNotes", label: "Rejection notes"},
	}),
	needs:  [][]string{{"project"}, {"date"}, {"duration", "seconds", "minutes", "hours", "endTime"}},
	states: map[string]string{"draft": "logged", "open": "logged", "pending": "submitted", "genehmigt": "approved", "abgelehnt": "rejected"},
	run:    func(ctx context.Context, j *job) error { return j.write(ctx, engine.Shared, importTime) },
}

type timeRow struct {
	number                    int
	employee, project         uuid.UUID
	date                      day.Date
	seconds                   int64
	description, notes, state string
}

func timeDigest(employee, project uuid.UUID, date day.Date, seconds int64, description string) uuid.UUID {
	return digest(employee, project, date, seconds, plain(description))
}

func importTime(ctx context.Context, tx *engine.Tx, j *job) error {
	rows, err := readTime(ctx, tx, j)
	// In this order a batch is about few employees, so that looking up their entries stays cheap.
	slices.SortFunc(rows, func(a, b timeRow) int {
		return cmp.Or(compareIDs(a.employee, b.employee), cmp.Compare(a.date, b.date), a.number-b.number)
	})
	for batch := range slices.Chunk(rows, batchSize) {
		if err == nil {
			err = bringTime(ctx, tx, j, batch)
		}
	}
	return err
}

func readTime(ctx context.Context, tx *engine.Tx, j *job) ([]timeRow, error) {
	staff, err := loadStaff(ctx, tx.Actor)
	if err != nil {
		return nil, err
	}
	projects, err := names{tx: tx, object: timesheet.Projects, name: timesheet.ProjectName, option: "createProjects", create: or(j.options.CreateProjects)}.load(ctx)
	if err != nil {
		return nil, err
	}
	rows := make([]timeRow, 0, j.progress.total.Load())
	for r := range j.rows(ctx) {
		t := timeRow{number: r.number, employee: staff.of(r), date: need[day.Date](r, "date"), notes: r.text("rejectionNotes"), state: r.state()}
		need[string](r, "project")
		if t.project, err = projects.find(ctx, r, "project"); err != nil {
			return nil, err
		}
		if t.seconds = duration(r, t.date); t.seconds > 0 {
			j.show(r.number, "duration", t.seconds)
			for _, unused := range []string{"seconds", "minutes", "hours"} {
				delete(j.previews[r.number], unused)
			}
		}
		if t.description = cmp.Or(r.text("description"), r.text("activity")); t.description == "" {
			t.description = noDescription
			j.note("Rows with neither a description nor an activity are described as “%s”.", noDescription)
		}
		if j.show(r.number, "description", t.description); !r.bad {
			rows = append(rows, t)
		}
	}
	return rows, nil
}

// duration takes the most exact column that the row has, and the clock times only where it has none.
func duration(r *row, date day.Date) int64 {
	var seconds int64
	var from string
	for _, name := range []string{"seconds", "duration", "minutes", "hours"} {
		switch given, ok := get[int64](r, name); {
		case r.unread[name]:
			return 0
		case ok && from == "":
			seconds, from = given, name
		case ok && max(given-seconds, seconds-given) > rounding:
			r.problem(name, problemf("", "This column says %s, and another %s. Correct one, or leave its column out.", clockText(given), clockText(seconds)))
		}
	}
	if from == "" {
		seconds, from = between(r, date)
	}
	if seconds <= 0 || seconds > secondsPerDay {
		r.problem(from, problemf("", "A duration must be over 0 and at most 24 hours."))
	}
	return seconds
}

func between(r *row, date day.Date) (seconds int64, from string) {
	start, hasStart := get[int64](r, "startTime")
	end, hasEnd := get[int64](r, "endTime")
	if !hasStart || !hasEnd {
		columns := []string{"duration", "seconds", "minutes", "hours", "endTime"}
		from = columns[slices.IndexFunc(columns, func(name string) bool { return r.job.has(name) })]
		r.problem(from, problemf("", "The row has no duration, nor a start and an end time."))
		return 0, from
	}
	if last, ok := get[day.Date](r, "endDate"); ok && date != 0 {
		end += int64(last-date) * secondsPerDay
	}
	if end < start {
		r.problem("endTime", problemf("", "The end is before the start. For work past midnight, give an end date or a duration."))
	}
	return end - start, "endTime"
}

func bringTime(ctx context.Context, tx *engine.Tx, j *job, rows []timeRow) error {
	employees, digests := make([]uuid.UUID, len(rows)), make([]uuid.UUID, len(rows))
	dates := make([]day.Date, len(rows))
	for i, t := range rows {
		employees[i], dates[i], digests[i] = t.employee, t.date, timeDigest(t.employee, t.project, t.date, t.seconds, t.description)
	}
	// Asked together, with OR, these two get a poor plan.
	there, err := tx.Records(ctx, timesheet.Entries, access.And(timesheet.Employee.Is(employees...), timesheet.Date.Is(dates...)))
	if err != nil {
		return err
	}
	imported, err := tx.Records(ctx, timesheet.Entries, timesheet.ImportedAs.Is(digests...))
	if err != nil {
		return err
	}
	there = append(there, imported...)
	compared := []engine.AnyField{timesheet.Employee, timesheet.Project, timesheet.Date, timesheet.Seconds, timesheet.Description}
	known := recognize(tx.Actor, there, compared, func(r *engine.Record) []uuid.UUID {
		return []uuid.UUID{timesheet.ImportedAs.Of(r), timeDigest(
			timesheet.Employee.Of(r), timesheet.Project.Of(r), timesheet.Date.Of(r), timesheet.Seconds.Of(r), timesheet.Description.Of(r))}
	})
	var arrivals []arrival
	for i, t := range rows {
		if known.claim(j, t.number, digests[i], t.state) {
			continue
		}
		a := &engine.Arrival{Record: tx.New(timesheet.Entries), State: t.state, Input: engine.Input{
			"employeeId": people.Employees.PublicID(t.employee), "projectId": timesheet.Projects.PublicID(t.project),
			"date": t.date, "seconds": int(t.seconds), "description": t.description,
		}}
		timesheet.ImportedAs.Set(a.Record, digests[i])
		a.History = history(timesheet.Entries, t.state, engine.Input{"rejectionNotes": t.notes})
		arrivals = append(arrivals, arrival{t.number, a})
	}
	return j.bring(ctx, tx, arrivals)
}
