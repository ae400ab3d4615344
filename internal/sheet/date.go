package sheet

import (
	"time"

	"muster/internal/day"
)

// Date reads a day. If a time follows it, the day is the one that is written, whatever the zone.
func (s *Style) Date(c Cell) (day.Date, error) {
	date, _, err := s.moment(c)
	return date, err
}

// Instant reads a date with or without a time. One that names no offset is in zone, where a time that the
// clocks skip is an error, and a time that they repeat is its first occurrence.
func (s *Style) Instant(c Cell, zone *time.Location) (time.Time, error) {
	date, clock, err := s.moment(c)
	switch {
	case err != nil:
		return time.Time{}, err
	case clock.unknownZone:
		return time.Time{}, problemf("%s names its time zone by an abbreviation, which can mean several. Write an offset such as +02:00.", cite(c.Text))
	case clock.zone != nil:
		zone = clock.zone
	case zone == nil:
		zone = time.UTC
	}
	wall := date.Time().Add(time.Duration(clock.seconds)*time.Second + clock.fraction)
	for _, near := range []time.Duration{-24 * time.Hour, 0, 24 * time.Hour} {
		_, offset := wall.Add(near).In(zone).Zone()
		t := wall.Add(-time.Duration(offset) * time.Second).In(zone)
		// Where midnight is skipped, a day begins at the end of the gap.
		if _, actual := t.Zone(); actual == offset || !clock.given && day.Of(t) == date && day.Of(t.Add(-time.Second)) < date {
			return t, nil
		}
	}
	return time.Time{}, problemf("%s does not exist in the time zone %s, whose clocks skip it.", cite(c.Text), zone)
}

func (s *Style) moment(c Cell) (day.Date, clockTime, error) {
	w, ok := parseWritten(c)
	if !ok && len(c.Text) == len("46083") && allDigits(c.Text) {
		return 0, clockTime{}, problemf("%s looks like a spreadsheet's count of days. Format the column as dates, and save the file again.", cite(c.Text))
	}
	if !ok {
		return 0, clockTime{}, problemf("%s is not a date. Write it like 2026-03-25.", cite(c.Text))
	}
	date, err := s.resolve(w, c)
	if err == nil && w.hasWeekday && date.Weekday() != w.weekday {
		return 0, clockTime{}, problemf("%s names the wrong day of the week: %s is a %s.", cite(c.Text), date, date.Weekday())
	}
	return date, w.clock, err
}

func (s *Style) resolve(w writtenDate, c Cell) (day.Date, error) {
	dayFirst, dayFirstOK := w.in(DayFirst)
	monthFirst, monthFirstOK := w.in(MonthFirst)
	switch {
	case !dayFirstOK && !monthFirstOK:
		return 0, problemf("%s is not a day of the calendar.", cite(c.Text))
	case !w.needsOrder, s.DateOrder == DayFirst && dayFirstOK:
		return dayFirst, nil
	case s.DateOrder == MonthFirst && monthFirstOK:
		return monthFirst, nil
	case s.DateOrder == DayFirst:
		return 0, problemf("%s is not a date with the day first. Correct it, or change the option dateOrder.", cite(c.Text)).settledBy(OptionDateOrder)
	case s.DateOrder == MonthFirst:
		return 0, problemf("%s is not a date with the month first. Correct it, or change the option dateOrder.", cite(c.Text)).settledBy(OptionDateOrder)
	case w.maybeYearFirst:
		return 0, problemf("%s may begin or end with its year. Write the year in full or, if it is at the end, set the option dateOrder.", cite(c.Text)).settledBy(OptionDateOrder)
	case !dayFirstOK:
		return monthFirst, nil
	case !monthFirstOK, dayFirst == monthFirst, w.dotted && !s.monthFirst.seen():
		return dayFirst, nil
	}
	const long = "2 January 2006"
	return 0, problemf("%s can be %s or %s. Set the option dateOrder.", cite(c.Text), dayFirst.Time().Format(long), monthFirst.Time().Format(long)).settledBy(OptionDateOrder)
}
