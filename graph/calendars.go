package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/people"
	"muster/internal/people/regions"
)

func (query) HolidayCalendars(ctx context.Context) ([]*model.HolidayCalendar, error) {
	calendars, err := actor(ctx).Select(people.Calendars).All(ctx, engine.Order{By: people.CalendarName})
	return model.All[model.HolidayCalendar](calendars), err
}

func (query) HolidayRegions(context.Context) ([]*regions.Region, error) { return regions.All, nil }

func (query) RegionHolidays(_ context.Context, region string, year int) ([]*people.Holiday, error) {
	return regions.Holidays(region, year)
}

func (query) MyWorkDays(ctx context.Context, from, to day.Date) ([]*people.WorkDay, error) {
	return people.MyWorkDays(ctx, actor(ctx), from, to)
}

func (mutation) SetWorkSchedule(ctx context.Context, in map[string]any) (*model.Employee, error) {
	return model.As[model.Employee](people.SetSchedule(ctx, actor(ctx), in))
}

func (mutation) DeleteWorkSchedule(ctx context.Context, id string) (*string, error) {
	return remove(ctx, people.Schedules, id)
}

func (mutation) CreateHolidayCalendar(ctx context.Context, name string) (*model.HolidayCalendar, error) {
	return create[model.HolidayCalendar](ctx, people.Calendars, engine.Input{"name": name})
}

func (mutation) UpdateHolidayCalendar(ctx context.Context, id string, in map[string]any) (*model.HolidayCalendar, error) {
	return act[model.HolidayCalendar](ctx, people.Calendars, access.Update, id, nil, in)
}

func (mutation) AddHolidays(ctx context.Context, calendarID string, holidays []*model.HolidayInput) (*model.HolidayCalendar, error) {
	return model.As[model.HolidayCalendar](people.AddHolidays(ctx, actor(ctx), calendarID, model.Holidays(holidays)))
}

func (mutation) RemoveHolidays(ctx context.Context, calendarID string, dates []day.Date) (*model.HolidayCalendar, error) {
	return model.As[model.HolidayCalendar](people.RemoveHolidays(ctx, actor(ctx), calendarID, dates))
}
