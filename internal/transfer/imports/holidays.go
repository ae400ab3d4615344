package imports

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"
	"time"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/people"
	"muster/internal/sheet"
)

// A calendar's rule that never ends is followed for these years around this one.
const yearsBack, yearsAhead = 1, 2

var holidays = &kind{
	name: "HOLIDAYS", object: people.Calendars, actions: []string{access.Update},
	fields: []*field{
		{name: "date", label: "Date", as: asDate, headers: "date,holiday date,day,datum,tag"},
		{name: "name", label: "Name", headers: "name,holiday,holiday name,summary,title,description,feiertag,bezeichnung"},
		{name: "afternoonOnly", label: "Afternoon only", as: asBool, headers: "half day,halbtags"},
	},
	needs: [][]string{{"date"}, {"name"}},
	run:   importHolidays,
}

// listed is a day of the file. Where the file does not say whether it is a whole day, afternoonOnly is nil.
type listed struct {
	row           int
	names         []string
	afternoonOnly *bool
}

type listing map[day.Date]*listed

func (l listing) add(row int, date day.Date, name string, afternoonOnly *bool) {
	if l[date] == nil {
		l[date] = &listed{row: row, afternoonOnly: afternoonOnly}
	}
	if !slices.Contains(l[date].names, name) {
		l[date].names = append(l[date].names, name)
	}
}

func importHolidays(ctx context.Context, j *job) error {
	days, err := readHolidays(ctx, j)
	if err != nil {
		return err
	}
	calendar, err := chosenCalendar(ctx, j)
	if err != nil {
		return err
	}
	changes, err := compareHolidays(ctx, j, calendar, days)
	if err != nil || len(changes) == 0 || len(j.report.Problems) > 0 {
		return err
	}
	if err := people.CheckHolidayCount(len(changes)); err != nil || or(j.options.DryRun) {
		return err
	}
	_, err = people.AddHolidays(ctx, j.actor, calendar.PublicID(), changes)
	return err
}

func readHolidays(ctx context.Context, j *job) (listing, error) {
	days := listing{}
	if sheet.IsCalendar(j.content) {
		year := j.actor.Today.Time().Year()
		found, problems := sheet.ReadCalendar(j.content, day.New(year-yearsBack, time.January, 1), day.New(year+yearsAhead, time.December, 31))
		for _, problem := range problems {
			if err := j.fileProblem(problem); err != nil {
				return nil, err
			}
		}
		for _, d := range found {
			days.add(d.Line, d.Date, d.Name, nil)
		}
		return days, nil
	}
	if ready, err := j.open(); !ready {
		return nil, err
	}
	for r := range j.rows(ctx) {
		var afternoonOnly *bool
		if j.has("afternoonOnly") {
			afternoonOnly = new(r.values["afternoonOnly"] == true)
		}
		if date, name := need[day.Date](r, "date"), need[string](r, "name"); !r.bad {
			days.add(r.number, date, name, afternoonOnly)
		}
	}
	clear(j.previews) // The preview is by day.
	return days, nil
}

// chosenCalendar is nil where there is none, which it reports.
func chosenCalendar(ctx context.Context, j *job) (*engine.Seen, error) {
	if id := j.options.HolidayCalendarID; id != nil {
		if _, err := people.Calendars.ParseID("holidayCalendarId", *id); err != nil {
			return nil, err
		}
		return j.actor.Get(ctx, people.Calendars, *id)
	}
	calendars, err := readable(ctx, j.actor, people.Calendars)
	if at := slices.IndexFunc(calendars, people.CalendarIsDefault.Always); at >= 0 {
		return calendars[at], nil
	}
	j.problem(0, nil, problemf("holidayCalendarId", "No calendar is the default one, so set the option holidayCalendarId."))
	return nil, err
}

// compareHolidays previews every day, and returns those that are new or different.
func compareHolidays(ctx context.Context, j *job, calendar *engine.Seen, days listing) ([]*people.Holiday, error) {
	skip := map[day.Date]bool{}
	for _, date := range j.options.SkipDates {
		skip[*date] = true
	}
	var changes []*people.Holiday
	for _, date := range slices.Sorted(maps.Keys(days)) {
		d, outcome := days[date], created
		h := &people.Holiday{Date: date, Name: strings.Join(d.names, " / "), AfternoonOnly: or(d.afternoonOnly)}
		there, err := holidayOn(ctx, calendar, date)
		if err != nil {
			return nil, err
		}
		if there != nil {
			h.AfternoonOnly, outcome = *cmp.Or(d.afternoonOnly, &there.AfternoonOnly), updated
		}
		switch refusal := h.Check(); {
		case skip[date]:
			outcome = skipped
		case refusal != nil:
			j.refused(d.row, refusal)
			outcome = troubled
		case there != nil && *there == *h:
			outcome = unchanged
		default:
			changes = append(changes, h)
		}
		j.count(outcome)
		j.report.Preview = append(j.report.Preview,
			map[string]any{"row": d.row, "outcome": outcome, "date": date.String(), "name": h.Name, "afternoonOnly": h.AfternoonOnly})
	}
	return changes, nil
}

func holidayOn(ctx context.Context, calendar *engine.Seen, date day.Date) (*people.Holiday, error) {
	year := date.Time().Year()
	if calendar == nil || people.CheckYear(year) != nil {
		return nil, nil //nolint:nilerr // A year out of range has no holidays, and the row is refused for it.
	}
	there, err := people.HolidaysOf(ctx, calendar, year)
	if at := slices.IndexFunc(there, func(h *people.Holiday) bool { return h.Date == date }); at >= 0 {
		return there[at], nil
	}
	return nil, err
}
