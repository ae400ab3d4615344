package people

import (
	"context"

	"github.com/google/uuid"

	"muster/ent"
	"muster/ent/holiday"
	"muster/ent/holidaycalendar"
	"muster/ent/workschedule"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
)

// Halves is a set of a day's two halves.
type Halves int

// The sets that are not empty.
const (
	Morning Halves = 1 << iota
	Afternoon
	WholeDay = Morning | Afternoon
)

// WorkingTimeChanged announces that days which were worked may now be free, or the other way round.
// It is announced under the exclusive lock.
type WorkingTimeChanged struct {
	// Employee is the nil UUID for anyone.
	Employee uuid.UUID
	From, To day.Date
}

// WorkingTime is one employee's employment, schedules and holidays.
type WorkingTime struct {
	first, last day.Date
	// schedules has the earliest first.
	schedules []datedWeek
	holidays  map[day.Date]*ent.Holiday
}

type datedWeek struct {
	from day.Date
	week week
}

// On returns the halves of a day that the employee would work.
func (w *WorkingTime) On(d day.Date) Halves {
	if d < w.first || d > w.last {
		return 0
	}
	return w.scheduled(d)
}

// scheduled leaves the employment's dates out, which may be hidden from the employee.
func (w *WorkingTime) scheduled(d day.Date) Halves {
	worked := mondayToFriday[d.Weekday()]
	for _, schedule := range w.schedules {
		if schedule.from <= d {
			worked = schedule.week[d.Weekday()]
		}
	}
	if free := w.holidays[d]; free != nil && free.AfternoonOnly {
		return worked & Morning
	} else if free != nil {
		return 0
	}
	return worked
}

// LoadWorkingTimes takes three statements for any number of employees.
func LoadWorkingTimes(ctx context.Context, a *engine.Actor, employees map[uuid.UUID]*engine.Record) (map[uuid.UUID]*WorkingTime, error) {
	db := a.DB()
	usual, err := db.HolidayCalendar.Query().Where(holidaycalendar.IsDefault(true)).FirstID(ctx)
	if err = ent.MaskNotFound(err); err != nil {
		return nil, err
	}
	times, calendars := map[uuid.UUID]*WorkingTime{}, map[uuid.UUID]map[day.Date]*ent.Holiday{}
	var employeeIDs, calendarIDs []uuid.UUID
	for id, employee := range employees {
		calendar, own := Calendar.Lookup(employee)
		if !own {
			calendar = usual
		}
		if calendars[calendar] == nil {
			calendars[calendar], calendarIDs = map[day.Date]*ent.Holiday{}, append(calendarIDs, calendar)
		}
		last, leaves := EndDate.Lookup(employee)
		if !leaves {
			last = day.Max
		}
		times[id] = &WorkingTime{first: StartDate.Of(employee), last: last, holidays: calendars[calendar]}
		employeeIDs = append(employeeIDs, id)
	}
	holidays, err := db.Holiday.Query().Where(holiday.CalendarIDIn(calendarIDs...)).All(ctx)
	if err != nil {
		return nil, err
	}
	for _, h := range holidays {
		calendars[h.CalendarID][day.Of(h.Date)] = h
	}
	schedules, err := db.WorkSchedule.Query().Where(workschedule.EmployeeIDIn(employeeIDs...)).Order(ent.Asc(workschedule.FieldValidFrom)).All(ctx)
	for _, s := range schedules {
		times[s.EmployeeID].schedules = append(times[s.EmployeeID].schedules, datedWeek{day.Of(s.ValidFrom), weekOf(s.FullDays, s.Mornings, s.Afternoons)})
	}
	return times, err
}

// WorkDay is what an employee works on one date.
type WorkDay struct {
	Date               day.Date
	Morning, Afternoon bool
	Holiday            *string
}

// MyWorkDays lists the actor's own working time, which the cost of their requests shows them anyway.
// It is empty for an actor with no employee.
func MyWorkDays(ctx context.Context, a *engine.Actor, from, to day.Date) ([]*WorkDay, error) {
	if to < from || to > from.Add(366) {
		return nil, fault.Invalid("to", "to must be from 0 to 366 days after from.")
	}
	self, err := a.Records(ctx, Employees, engine.ID.Is(Self(a)))
	if err != nil || len(self) == 0 {
		return nil, err
	}
	times, err := LoadWorkingTimes(ctx, a, map[uuid.UUID]*engine.Record{Self(a): self[0]})
	if err != nil {
		return nil, err
	}
	var days []*WorkDay
	for own, d := times[Self(a)], from; d <= to; d++ {
		workDay := &WorkDay{Date: d, Morning: own.scheduled(d)&Morning != 0, Afternoon: own.scheduled(d)&Afternoon != 0}
		if free := own.holidays[d]; free != nil {
			workDay.Holiday = &free.Name
		}
		days = append(days, workDay)
	}
	return days, nil
}
