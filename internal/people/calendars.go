package people

import (
	"cmp"
	"context"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"muster/ent"
	"muster/ent/holiday"
	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
)

const (
	maxHolidays = 1000

	noteAdded   = "add_holidays"
	noteRemoved = "remove_holidays"
)

// The fields of a calendar.
var (
	CalendarName      = engine.Text("name", "Name", 200, engine.Required, engine.Fixed)
	CalendarIsDefault = engine.Bool("isDefault", "Default", engine.Required, engine.Fixed).Default(false)

	holidayDate = engine.Date("date", "Date", engine.Required)
	holidayName = engine.Text("name", "Name", 200, engine.Required)
	holidayYear = engine.Int("year", "The year", engine.Required).Check(engine.Between(1900, 2999))
)

// Calendars are sets of public holidays.
var Calendars = engine.Declare(&engine.Object{
	Name: "HolidayCalendar", Label: "Holiday calendars", Noun: "holiday calendar", Table: "holiday_calendars",
	Traits: engine.Indivisible | engine.Exportable,
	Fields: []engine.AnyField{CalendarName, CalendarIsDefault},
	Title:  engine.TitleFrom(CalendarName),
	Unique: map[string]engine.Duplicate{"holiday_calendars_name": {Field: "name", Message: "There is already a calendar of that name."}},
	Notes:  map[string]string{noteAdded: "Added holidays", noteRemoved: "Removed holidays"},
	Actions: []*engine.Action{
		{Name: access.Create},
		{Name: access.Update, Exclusive: true, Effects: []engine.Effect{replaceDefault}},
	},
})

var replaceDefault = engine.Effect{
	Name: "replace_default", Description: "Takes the place of the default calendar, and corrects the leave requests that this touches.",
	Run: func(ctx context.Context, op *engine.Op) error {
		if !CalendarIsDefault.Changed(op.Record) {
			return nil
		}
		op.Announce(WorkingTimeChanged{From: day.Min, To: day.Max})
		former, err := op.LockAll(ctx, op.Record.Object, access.And(CalendarIsDefault.Is(true), access.Not(engine.ID.Is(op.Record.ID()))))
		if err != nil || len(former) == 0 {
			return err
		}
		demoted := former[0].Edit()
		CalendarIsDefault.Set(demoted, false)
		op.Update(demoted)
		return op.Log(access.Update, former[0], demoted)
	},
}

// Holiday is a day off on a calendar.
type Holiday struct {
	Date          day.Date
	Name          string
	AfternoonOnly bool
}

// Check tidies the holiday's name, and says what is wrong with it or with its date.
func (h *Holiday) Check() *fault.Error {
	name, err := holidayName.Accept(holidayName.Name, h.Name)
	if err == nil {
		h.Name = name
		_, err = holidayDate.Accept(holidayDate.Name, h.Date)
	}
	return fault.From(err)
}

// CheckHolidayCount refuses too many holidays for one change.
func CheckHolidayCount(count int) error {
	if count > maxHolidays {
		return fault.New(fault.LimitExceeded, "At most %d holidays can be changed at once.", maxHolidays)
	}
	return nil
}

// CheckYear checks the argument `year`.
func CheckYear(year int) error {
	_, err := holidayYear.Accept(holidayYear.Name, year)
	return err
}

// HolidaysOf lists one year of a calendar that the actor has been shown.
func HolidaysOf(ctx context.Context, calendar *engine.Seen, year int) ([]*Holiday, error) {
	if err := CheckYear(year); err != nil {
		return nil, err
	}
	byCalendar, err := engine.Share(calendar, year, func([]*engine.Seen) (map[uuid.UUID][]*Holiday, error) {
		rows, err := calendar.Actor().DB().Holiday.Query().
			Where(holiday.DateGTE(day.New(year, time.January, 1).Time()), holiday.DateLTE(day.New(year, time.December, 31).Time())).
			Order(ent.Asc(holiday.FieldDate)).All(ctx)
		found := map[uuid.UUID][]*Holiday{}
		for _, row := range rows {
			found[row.CalendarID] = append(found[row.CalendarID], &Holiday{day.Of(row.Date), row.Name, row.AfternoonOnly})
		}
		return found, err
	})
	return byCalendar[calendar.ID()], err
}

// AddHolidays needs update on HolidayCalendar. A holiday replaces one on the same date.
func AddHolidays(ctx context.Context, a *engine.Actor, calendarID string, holidays []*Holiday) (*engine.Seen, error) {
	dates := make([]day.Date, len(holidays))
	for i, h := range holidays {
		if refusal := h.Check(); refusal != nil {
			return nil, refusal
		}
		dates[i] = h.Date
		if i < maxHolidays && slices.Contains(dates[:i], h.Date) {
			return nil, fault.Invalid(holidayDate.Name, "%s is listed twice.", h.Date)
		}
	}
	return replaceHolidays(ctx, a, calendarID, noteAdded, dates, holidays)
}

// RemoveHolidays needs update on HolidayCalendar.
func RemoveHolidays(ctx context.Context, a *engine.Actor, calendarID string, dates []day.Date) (*engine.Seen, error) {
	for _, d := range dates {
		if _, err := holidayDate.Accept("dates", d); err != nil {
			return nil, err
		}
	}
	return replaceHolidays(ctx, a, calendarID, noteRemoved, dates, nil)
}

func replaceHolidays(ctx context.Context, a *engine.Actor, calendarID, note string, dates []day.Date, holidays []*Holiday) (*engine.Seen, error) {
	id, err := Calendars.ParseID("calendarId", calendarID)
	if err != nil {
		return nil, err
	}
	if err := CheckHolidayCount(len(dates)); err != nil {
		return nil, err
	}
	var calendar *engine.Record
	after, err := a.Write(ctx, engine.Exclusive, func(tx *engine.Tx) (err error) {
		if calendar, err = tx.Lock(ctx, Calendars, id); err != nil {
			return err
		}
		if err := tx.Permit(ctx, calendar, access.Update); err != nil || len(dates) == 0 {
			return cmp.Or(err, engine.ErrNoChange)
		}
		spelled := make([]string, len(dates))
		for i, d := range dates {
			spelled[i] = d.String()
		}
		tx.Later("DELETE FROM holidays WHERE organization_id = $1 AND calendar_id = $2 AND date = ANY($3::text[]::date[])", id, spelled)
		for _, h := range holidays {
			tx.Later("INSERT INTO holidays (organization_id, id, calendar_id, date, name, afternoon_only) VALUES ($1, $2, $3, $4, $5, $6)",
				uuid.New(), id, h.Date.Time(), h.Name, h.AfternoonOnly)
		}
		tx.Note(Calendars, note, id, strings.Join(spelled, ", "))
		tx.Announce(WorkingTimeChanged{From: slices.Min(dates), To: slices.Max(dates)})
		return nil
	})
	if err != nil {
		return nil, err
	}
	return after.Show(calendar)[0], nil
}
