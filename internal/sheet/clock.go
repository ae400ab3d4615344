package sheet

import (
	"math"
	"regexp"
	"strconv"
	"time"
)

// clockTime is a time of day, with its zone if it names one.
type clockTime struct {
	given       bool
	seconds     int
	fraction    time.Duration
	zone        *time.Location
	unknownZone bool
}

var clockPattern = regexp.MustCompile(`^(\d{1,2})(?:([:.])(\d\d)(?:[:.](\d\d)(?:[.,](\d{1,9}))?)?)? ?(?:([ap])\.? ?m\.?|(uhr|h))?` +
	` ?(z|utc|gmt)? ?(?:([+-])(\d{1,2}):?(\d\d)?)? ?([a-z]{2,4}t|utc)?$`)

// clockSpan is 09:00-12:00, whose end would pass for an offset.
var clockSpan = regexp.MustCompile(`^\d+:\d\d[a-z. ]*-`)

// Clock reads a time of day, alone or after a date, as it is written. 24:00 is 86,400.
func (s *Style) Clock(c Cell) (secondsOfDay int64, err error) {
	if c.Kind == Number {
		if part, err := strconv.ParseFloat(c.Text, 64); err == nil && part >= 0 && part < 1 {
			return int64(math.Round(part * daySeconds)), nil
		}
	} else if clock, ok := parseClock(spelling(c.Text)); ok && !clockSpan.MatchString(spelling(c.Text)) {
		return int64(clock.seconds), nil
	}
	// A date cell at midnight is spelled without its time.
	if w, ok := parseWritten(c); ok && (w.clock.given || c.Kind == DateTime) {
		return int64(w.clock.seconds), nil
	}
	return 0, problemf("%s is not a time of day. Write it like 14:30 or 2:30 PM.", cite(c.Text))
}

func parseClock(text string) (clockTime, bool) {
	m := clockPattern.FindStringSubmatch(text)
	if m == nil {
		return clockTime{}, false
	}
	hour, minute, second := intOf(m[1]), intOf(m[3]), intOf(m[4])
	half, word, utc, sign, abbreviation := m[6], m[7], m[8], m[9], m[12]
	// A bare 9.30 may be a decimal number of hours.
	if m[2] != ":" && half == "" && word == "" {
		return clockTime{}, false
	}
	if half != "" {
		if hour > 12 && half == "a" || hour == 0 && half == "p" || hour > 23 {
			return clockTime{}, false
		}
		if hour %= 12; half == "p" {
			hour += 12
		}
	}
	clock := clockTime{given: true, seconds: hour*3600 + minute*60 + second, fraction: time.Duration(intOf((m[5] + "000000000")[:9]))}
	offset := intOf(m[10])*3600 + intOf(m[11])*60
	switch {
	case sign == "-":
		clock.zone = time.FixedZone("", -offset)
	case sign == "+":
		clock.zone = time.FixedZone("", offset)
	case utc != "":
		clock.zone = time.UTC
	default:
		clock.unknownZone = abbreviation != ""
	}
	return clock, minute < 60 && second < 60 && clock.seconds <= daySeconds && offset <= 14*3600 && intOf(m[11]) < 60
}
