package sheet

import (
	"slices"
	"strings"
	"time"

	"github.com/teambition/rrule-go"

	"muster/internal/day"
)

const (
	// calendarEffort is the days that all of a file's rules may examine: some 400 holidays over 100 years.
	calendarEffort = 15_000_000
	maxRuleYears   = 200
	maxRuleLength  = 500
	// The calendar repeats every 400 years, weekdays and all.
	cycleYears = 400
	cycleDays  = 146_097
)

// repeat adds the days on which a rule has an event start. The start itself always counts as the first.
func (r *calendarReader) repeat(text string, start time.Time, zone *time.Location, starts map[day.Date]bool) *Problem {
	options, last, p := parseRule(text, start, zone)
	if p != nil {
		return p
	}
	first, count := day.Of(start), options.Count
	from, horizon := first, first.Add(maxRuleYears*366)
	if count == 0 && last == day.Max {
		from, last, horizon = r.from, r.to, max(r.to, first)
	}

	// The library cannot be interrupted, and searches for a rule's next day until the year 9999.
	// Moving the rule by whole cycles to just before then makes that search short.
	cycles := max(0, (9999-horizon.Time().Year())/cycleYears)
	options.Dtstart, options.Until, options.Count = first.Add(cycles*cycleDays).Time(), day.Max.Time(), 0
	rule, err := rrule.NewRRule(*options)
	if err != nil {
		return badRule(text)
	}
	next := rule.Iterator()
	weight := 1 + len(text)/64 + 4*len(options.Bysetpos)
	for date, found := first, 1; date <= last; found++ {
		switch {
		case date > horizon:
			return limitf("The rule %s repeats for more than %d years.", cite(text), maxRuleYears)
		case len(starts) > maxCalendarDays:
			r.effort = -1
			return tooManyDays()
		case date >= from:
			starts[date] = true
		}
		if found == count {
			break
		}
		following, ok := nextAfter(next, date.Add(cycles*cycleDays))
		following = following.Add(-cycles * cycleDays)
		if r.effort -= weight * (int(following-date) + 10); r.effort < 0 {
			return limitf("The calendar's rules of repetition take too long to work out. Split it into several files.")
		}
		if !ok {
			break
		}
		date = following
	}
	return nil
}

func nextAfter(next rrule.Next, date day.Date) (day.Date, bool) {
	for t, ok := next(); ok; t, ok = next() {
		if day.Of(t) > date {
			return day.Of(t), true
		}
	}
	return day.Max, false
}

func badRule(text string) *Problem {
	return problemf("The event has the rule %s, which cannot be read.", cite(text))
}

// parseRule also returns the last day that the rule's UNTIL allows, which is day.Max if it has none.
func parseRule(text string, start time.Time, zone *time.Location) (*rrule.ROption, day.Date, *Problem) {
	var parts []string
	last := day.Max
	for part := range strings.SplitSeq(strings.ToUpper(strings.ReplaceAll(text, " ", "")), ";") {
		switch name, value, _ := strings.Cut(part, "="); name {
		case "", "BYHOUR", "BYMINUTE", "BYSECOND":
		case "UNTIL":
			until, p := wallTime(value, zone)
			if p != nil {
				return nil, 0, badRule(text)
			}
			if strings.Contains(value, "T") && (zone != nil || !strings.HasSuffix(value, "Z")) {
				until = until.Add(-start.Sub(day.Of(start).Time()))
			}
			// Some programs write the year 9999 for never.
			if until.Year() < 9999 {
				last = max(day.Of(until), day.Of(start))
			}
		default:
			parts = append(parts, part)
		}
	}
	o, err := rrule.StrToROption(strings.Join(parts, ";"))
	if err != nil || len(text) > maxRuleLength || o.Count < 0 || o.Interval > 1000 || len(o.Byeaster) > 0 {
		return nil, 0, badRule(text)
	}
	if o.Freq > rrule.DAILY {
		return nil, 0, problemf("The rule %s repeats more often than daily, which whole days cannot.", cite(text))
	}
	// The library indexes past its tables for the sixth Monday of a month.
	inMonth := o.Freq == rrule.MONTHLY || len(o.Bymonth) > 0
	if inMonth && slices.ContainsFunc(o.Byweekday, func(w rrule.Weekday) bool { return w.N() > 5 || w.N() < -5 }) {
		return nil, 0, badRule(text)
	}
	return o, last, nil
}
