package export

import (
	"context"
	"time"

	"muster/ent"
	"muster/ent/holiday"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/people"
)

var byName = engine.Order{By: people.FullName}

func employees(a *engine.Actor, p *parameters) table {
	return records(a, people.Employees, people.SelectEmployees, filter[people.EmployeeFilter](p, nil), byName,
		field(people.FullName), field(people.Email), field(people.Phone), field(people.JobTitle), field(people.StartDate), field(people.EndDate),
		edge(people.Department, people.DepartmentName), nameOf(people.Manager), emailOf(people.Manager).as("Manager e-mail"),
		edge(people.Calendar, people.CalendarName))
}

func departments(a *engine.Actor, p *parameters) table {
	return records(a, people.Departments, people.SelectDepartments, filter[people.DepartmentFilter](p, nil),
		engine.Order{By: people.DepartmentName}, field(people.DepartmentName))
}

func delegations(a *engine.Actor, p *parameters) table {
	return records(a, people.Delegations, people.SelectDelegations, filter[people.DelegationFilter](p, nil), engine.Order{By: people.DelegationStart},
		nameOf(people.Lender), nameOf(people.Deputy), field(people.DelegationStart), field(people.DelegationEnd))
}

type holidayFilter struct {
	CalendarID *string
	Year       *int64
}

func holidays(a *engine.Actor, p *parameters) table {
	f := filter[holidayFilter](p, nil)
	return table{[]any{"Date", "Name", "Afternoon only"}, func(ctx context.Context, emit emitter) error {
		from, to := day.Min, day.Max
		if f.Year != nil {
			year := int(*f.Year)
			if people.CheckYear(year) != nil {
				return fault.Invalid("year", "year is not from 1900 to 2999.")
			}
			from, to = day.New(year, time.January, 1), day.New(year, time.December, 31)
		}
		calendar, err := findCalendar(ctx, a, f.CalendarID)
		if err != nil {
			return err
		}
		for {
			rows, err := a.DB().Holiday.Query().Where(holiday.CalendarID(calendar.ID()), holiday.DateGTE(from.Time()), holiday.DateLTE(to.Time())).
				Order(ent.Asc(holiday.FieldDate)).Limit(engine.MaxPage).All(ctx)
			for i := 0; err == nil && i < len(rows); i++ {
				from = day.Of(rows[i].Date).Add(1)
				err = emit(day.Of(rows[i].Date), rows[i].Name, rows[i].AfternoonOnly)
			}
			if err != nil || len(rows) < engine.MaxPage {
				return err
			}
		}
	}}
}

func findCalendar(ctx context.Context, a *engine.Actor, public *string) (*engine.Seen, error) {
	wanted, missing := people.CalendarIsDefault.Is(true), error(fault.Invalid("calendarId", "No calendar is the default. Name one with calendarId."))
	if public != nil {
		id, err := people.Calendars.ParseID("calendarId", *public)
		if err != nil {
			return nil, err
		}
		wanted, missing = engine.ID.Is(id), people.Calendars.NotFound()
	}
	found, err := a.Select(people.Calendars).Permitted(engine.Export).Narrow(wanted).All(ctx, engine.Newest)
	if err != nil {
		return nil, err
	} else if len(found) == 0 {
		return nil, missing
	}
	return found[0], nil
}
