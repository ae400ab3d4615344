package sheet

import (
	"maps"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // Calendars name their time zones, and the host may have no database of them.

	"muster/internal/day"
)

const (
	maxCalendarDays     = 50_000
	maxEventDays        = 366
	maxCalendarProblems = 1000
)

// Day is one day of an event.
type Day struct {
	Date day.Date
	Name string // empty if the event has none
	Line int    // where the event begins
}

func tooManyDays() *Problem {
	return limitf("The calendar has more than %d days. Split it, or end its repetitions sooner.", maxCalendarDays)
}

// ReadCalendar returns the days of an iCalendar file's events, in the order of the file. from and to, both
// included, bound only the rules that have no end. An event with a problem gives no days; its Row is the event's line.
func ReadCalendar(content []byte, from, to day.Date) (days []Day, problems []*Problem) {
	file, p := parseCalendar(content)
	if p != nil {
		return nil, []*Problem{p}
	}
	r := calendarReader{from: from, to: to, zones: map[string]*time.Location{}, moved: map[string]map[day.Date]bool{}, effort: calendarEffort}
	r.zone = r.zoneNamed(file.zone)
	for _, e := range file.events {
		r.noteMoved(e)
	}
	for _, e := range file.events {
		if file.cancelled || strings.EqualFold(e.value("STATUS"), "CANCELLED") {
			continue
		}
		dates, p := r.datesOf(e)
		if p != nil {
			if problems = append(problems, p.at(e.line)); r.effort < 0 || len(problems) == maxCalendarProblems {
				break
			}
		}
		if len(days)+len(dates) > maxCalendarDays {
			return nil, append(problems, tooManyDays())
		}
		name := strings.Join(strings.Fields(tidy(e.value("SUMMARY"))), " ")
		for _, date := range dates {
			days = append(days, Day{Date: date, Name: name, Line: e.line})
		}
	}
	return days, problems
}

type calendarReader struct {
	from, to day.Date
	zone     *time.Location // the calendar's own, or nil
	zones    map[string]*time.Location
	moved    map[string]map[day.Date]bool // by UID, the occurrences that another event replaces
	effort   int                          // how many more days may be examined
}

func (r *calendarReader) zoneNamed(name string) *time.Location {
	zone, ok := r.zones[name]
	if !ok && name != "" && name != "Local" {
		zone, _ = time.LoadLocation(name)
		r.zones[name] = zone
	}
	return zone
}

// zoneOf returns the zone in which an event's times in UTC are to be seen, or nil.
func (r *calendarReader) zoneOf(e *calendarEvent) *time.Location {
	for _, start := range e.properties["DTSTART"] {
		for _, name := range start.ICalParameters["TZID"] {
			return r.zoneNamed(name)
		}
	}
	return r.zone
}

func (r *calendarReader) noteMoved(e *calendarEvent) {
	original := e.value("RECURRENCE-ID")
	if original == "" {
		return
	}
	t, p := wallTime(original, r.zoneOf(e))
	if p != nil {
		e.problem = p
		return
	}
	uid := e.value("UID")
	if r.moved[uid] == nil {
		r.moved[uid] = map[day.Date]bool{}
	}
	r.moved[uid][day.Of(t)] = true
}

func (r *calendarReader) datesOf(e *calendarEvent) ([]day.Date, *Problem) {
	switch {
	case e.problem != nil:
		return nil, e.problem
	case e.value("DTSTART") == "":
		return nil, problemf("The event %s has no start (DTSTART).", cite(e.value("SUMMARY")))
	case e.value("EXRULE") != "":
		return nil, problemf("The event %s has a rule of exceptions (EXRULE), which is not supported. List them with EXDATE.", cite(e.value("SUMMARY")))
	}
	zone := r.zoneOf(e)
	start, p := wallTime(e.value("DTSTART"), zone)
	if p != nil {
		return nil, p
	}
	length, p := daysTaken(e, start, zone)
	if p != nil {
		return nil, p
	}
	starts, p := r.startsOf(e, start, zone)
	if p != nil {
		return nil, p
	}
	var dates []day.Date
	for _, first := range slices.Sorted(maps.Keys(starts)) {
		end := min(first.Add(length), day.Max+1)
		if len(dates) > 0 {
			first = max(first, dates[len(dates)-1]+1)
		}
		for date := first; date < end && len(dates) <= maxCalendarDays; date++ {
			dates = append(dates, date)
		}
	}
	return dates, nil
}

// startsOf returns the first day of each occurrence.
func (r *calendarReader) startsOf(e *calendarEvent, start time.Time, zone *time.Location) (map[day.Date]bool, *Problem) {
	starts := map[day.Date]bool{}
	if e.value("RRULE") == "" {
		starts[day.Of(start)] = true
	}
	for _, rule := range e.properties["RRULE"] {
		if p := r.repeat(strings.TrimSpace(rule.Value), start, zone, starts); p != nil {
			return nil, p
		}
	}
	for _, name := range []string{"RDATE", "EXDATE"} {
		for _, list := range e.properties[name] {
			for value := range strings.SplitSeq(strings.Trim(list.Value, ", "), ",") {
				value, _, _ = strings.Cut(value, "/")
				t, p := wallTime(value, zone)
				if p != nil {
					return nil, p
				}
				starts[day.Of(t)] = name == "RDATE"
			}
		}
	}
	var moved map[day.Date]bool
	if e.value("RECURRENCE-ID") == "" {
		moved = r.moved[e.value("UID")]
	}
	maps.DeleteFunc(starts, func(date day.Date, kept bool) bool { return !kept || moved[date] })
	return starts, nil
}

// daysTaken counts the days that an event touches. Its end is not part of it, but it has at least one day.
func daysTaken(e *calendarEvent, start time.Time, zone *time.Location) (int, *Problem) {
	name, seconds := cite(e.value("SUMMARY")), int64(0)
	if text := e.value("DTEND"); text != "" {
		end, p := wallTime(text, zone)
		if p != nil {
			return 0, p
		}
		seconds = end.Unix() - start.Unix()
	} else if text := e.value("DURATION"); text != "" {
		total, ok := isoSeconds(strings.ToLower(strings.TrimPrefix(text, "+")))
		if !ok || total.GreaterThan(longestDuration) {
			return 0, problemf("The event %s has the duration %s, which cannot be read.", name, cite(text))
		}
		seconds = total.IntPart()
	}
	sinceMidnight := start.Unix() - day.Of(start).Time().Unix()
	inUTC := zone == nil && strings.HasSuffix(strings.ToUpper(e.value("DTSTART")), "Z")
	switch {
	case seconds < 0:
		return 0, problemf("The event %s ends before it starts.", name)
	case seconds > maxEventDays*daySeconds:
		return 0, limitf("The event %s lasts more than %d days.", name, maxEventDays)
	case inUTC && sinceMidnight > 0 && seconds > 0 && seconds%daySeconds == 0:
		return 0, problemf("The event %s lasts whole days from %s UTC, so its dates depend on a time zone that the file does not name. Save it as an all-day event.", name, start.Format("15:04"))
	}
	return max(1, int((sinceMidnight+seconds+daySeconds-1)/daySeconds)), nil
}

// wallTime returns what the clock shows, as a time in UTC. Only a value that is itself in UTC is moved to zone.
func wallTime(value string, zone *time.Location) (time.Time, *Problem) {
	text, inUTC := strings.CutSuffix(strings.ToUpper(strings.TrimSpace(value)), "Z")
	for _, layout := range []string{"20060102", "20060102T150405", "20060102T1504", time.DateOnly, "2006-01-02T15:04:05"} {
		t, err := time.Parse(layout, text)
		if err != nil {
			continue
		}
		if inUTC && zone != nil && strings.Contains(text, "T") && t.Year() < 9999 {
			_, offset := t.In(zone).Zone()
			t = t.Add(time.Duration(offset) * time.Second)
		}
		if t.Year() > 0 {
			return t, nil
		}
	}
	return time.Time{}, problemf("The event has the date %s, which cannot be read.", cite(value))
}
