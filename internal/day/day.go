// Package day is the calendar day: a date with no time and no zone.
package day

import (
	"errors"
	"time"
)

// Date counts days from 1970-01-01, so dates compare and subtract as numbers.
type Date int32

const secondsPerDay = 24 * 60 * 60

// The first and last days that can be written as YYYY-MM-DD.
var (
	Min = New(1, time.January, 1)
	Max = New(9999, time.December, 31)
)

// New normalizes its arguments as time.Date does.
func New(year int, month time.Month, dayOfMonth int) Date {
	return Date(time.Date(year, month, dayOfMonth, 0, 0, 0, 0, time.UTC).Unix() / secondsPerDay)
}

// Of returns the day that t shows in its own location.
func Of(t time.Time) Date { return New(t.Date()) }

// Parse reads YYYY-MM-DD and nothing else.
func Parse(text string) (Date, error) {
	t, err := time.Parse(time.DateOnly, text)
	if err != nil || t.Year() < 1 {
		return 0, errors.New("not a date of the form YYYY-MM-DD")
	}
	return Of(t), nil
}

// Time returns midnight of the day in UTC.
func (d Date) Time() time.Time { return time.Unix(int64(d)*secondsPerDay, 0).UTC() }

func (d Date) String() string { return d.Time().Format(time.DateOnly) }

// Add returns the day that is n days later.
func (d Date) Add(n int) Date { return d + Date(n) }

// Weekday returns the day of the week.
func (d Date) Weekday() time.Weekday { return time.Weekday((int(d)%7 + 11) % 7) }

// MonthStart returns the first day of the month that is n months after d's.
func (d Date) MonthStart(n int) Date {
	year, month, _ := d.Time().Date()
	return New(year, month+time.Month(n), 1)
}

// MarshalText writes YYYY-MM-DD.
func (d Date) MarshalText() ([]byte, error) { return []byte(d.String()), nil }
