package model

import (
	"context"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/people"
	"muster/internal/people/regions"
)

func init() {
	serve[WorkSchedule](people.Schedules)
	serve[HolidayCalendar](people.Calendars)
}

type Holiday = people.Holiday
type HolidayRegion = regions.Region
type WorkDay = people.WorkDay

type HolidayInput struct {
	Date          day.Date
	Name          string
	AfternoonOnly *bool
}

// Holidays turns inputs into holidays.
func Holidays(inputs []*HolidayInput) []*Holiday {
	return each(inputs, func(in *HolidayInput) *Holiday {
		return &Holiday{Date: in.Date, Name: in.Name, AfternoonOnly: Or(in.AfternoonOnly)}
	})
}

type WorkSchedule struct{ record }

func (w *WorkSchedule) ValidFrom() day.Date           { return people.ScheduleFrom.Always(w.s) }
func (w *WorkSchedule) FullDays() ([]string, error)   { return w.weekdays(people.FullDays) }
func (w *WorkSchedule) Mornings() ([]string, error)   { return w.weekdays(people.Mornings) }
func (w *WorkSchedule) Afternoons() ([]string, error) { return w.weekdays(people.Afternoons) }

func (w *WorkSchedule) weekdays(field engine.Col[[]byte]) (names []string, err error) {
	err = access.Decode(field.Always(w.s), &names)
	return names, err
}

type HolidayCalendar struct{ record }

func (c *HolidayCalendar) Name() string    { return people.CalendarName.Always(c.s) }
func (c *HolidayCalendar) IsDefault() bool { return people.CalendarIsDefault.Always(c.s) }

func (c *HolidayCalendar) Holidays(ctx context.Context, year int) ([]*Holiday, error) {
	return people.HolidaysOf(ctx, c.s, year)
}

func (e *Employee) HolidayCalendar(ctx context.Context) (*HolidayCalendar, error) {
	return edge[HolidayCalendar](ctx, e.s, people.Calendar)
}

func (e *Employee) Schedules(ctx context.Context) ([]*WorkSchedule, error) {
	schedules, err := people.SchedulesOf(ctx, e.s)
	if len(schedules) == 0 && !people.MayReadSchedules(e.s) {
		return nil, err
	}
	return All[WorkSchedule](schedules), err
}
