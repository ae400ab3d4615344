package sheet

import (
	"bytes"
	"iter"
	"regexp"
	"strings"
	"unicode/utf8"

	ics "github.com/arran4/golang-ical"
)

var calendarStart = regexp.MustCompile(`^(?i)[\s\x{FEFF}]*BEGIN:VCALENDAR`)

// IsCalendar says whether content begins as an iCalendar file does.
func IsCalendar(content []byte) bool {
	enc, start := unicodeOf(content[:min(len(content), sniffLength)])
	if enc != nil {
		start, _ = enc.NewDecoder().Bytes(start)
	}
	return calendarStart.Match(start)
}

// calendarEvent is the properties of a VEVENT that say which days it takes, and what it is called.
type calendarEvent struct {
	line       int
	properties map[string][]*ics.BaseProperty
	problem    *Problem
}

func (e *calendarEvent) value(name string) string {
	if all := e.properties[name]; len(all) > 0 {
		return strings.TrimSpace(all[0].Value)
	}
	return ""
}

func (e *calendarEvent) add(name, rest string) {
	switch name {
	case "UID", "SUMMARY", "STATUS", "DTSTART", "DTEND", "DURATION", "RRULE", "EXRULE", "RDATE", "EXDATE", "RECURRENCE-ID":
		p, err := ics.ParseProperty(ics.ContentLine(name + rest))
		if err != nil || p == nil {
			e.problem = problemf("The event has a line that cannot be read: %s.", cite(name+rest))
		} else if strings.TrimSpace(p.Value) != "" {
			e.properties[name] = append(e.properties[name], p)
		}
	}
}

// calendarFile is read line by line, since the library's parser of whole files gives no line numbers.
type calendarFile struct {
	events    []*calendarEvent
	zone      string
	cancelled bool
}

func parseCalendar(content []byte) (*calendarFile, *Problem) {
	if !IsCalendar(content) {
		return nil, problemf("This is not a calendar file: it does not begin with BEGIN:VCALENDAR.")
	}
	text, _, p := decodeText(mendFolds(content), "")
	if p != nil {
		return nil, problemf("%s", strings.Replace(p.Message, orSetEncoding, "", 1))
	}
	file := &calendarFile{}
	var event *calendarEvent
	nested, closed := 0, false
	for number, line := range unfold(text) {
		end := strings.IndexAny(line, ":;")
		if end < 0 {
			continue
		}
		name, value := strings.ToUpper(strings.TrimFunc(line[:end], isInvisible)), strings.TrimSpace(line[end+1:])
		isEvent, isFile := strings.EqualFold(value, "VEVENT"), strings.EqualFold(value, "VCALENDAR")
		switch {
		case event != nil && (name == "BEGIN" && isEvent || name == "END" && isFile):
			return nil, problemf("The event that begins on line %d has no END:VEVENT.", event.line).at(event.line)
		case isFile && (name == "BEGIN" || name == "END"):
			closed = name == "END"
		case name == "BEGIN" && isEvent:
			if len(file.events) == maxCalendarDays {
				return nil, tooManyDays()
			}
			event, nested, closed = &calendarEvent{line: number, properties: map[string][]*ics.BaseProperty{}}, 0, false
		case name == "END" && isEvent:
			if event == nil || nested != 0 {
				return nil, problemf("The END:VEVENT on line %d does not match what began before it.", number).at(number)
			}
			file.events, event = append(file.events, event), nil
		case name == "BEGIN":
			nested++
		case name == "END":
			nested--
		case name == "X-WR-TIMEZONE":
			file.zone = value
		case name == "METHOD":
			file.cancelled = strings.EqualFold(value, "CANCEL")
		case event != nil && nested == 0:
			event.add(name, line[end:])
		}
	}
	switch {
	case !closed:
		return nil, problemf("The calendar is cut off: it does not end with END:VCALENDAR.")
	case len(file.events) == 0:
		return nil, problemf("The calendar has no events.")
	}
	return file, nil
}

// unfold yields each line with its continuations, and the number of the line that it begins on.
func unfold(text string) iter.Seq2[int, string] {
	return func(yield func(int, string) bool) {
		var whole strings.Builder
		first, number := 1, 0
		for line := range strings.SplitSeq(cellBreaks.Replace(text), "\n") {
			if number++; line == "" {
				continue
			}
			if line[0] == ' ' || line[0] == '\t' {
				whole.WriteString(line[1:])
				continue
			}
			if !yield(first, whole.String()) {
				return
			}
			whole.Reset()
			whole.WriteString(line)
			first = number
		}
		yield(first, whole.String())
	}
}

// mendFolds moves the folds that fall within a character of UTF-8 to just after it.
func mendFolds(content []byte) []byte {
	if utf8.Valid(content) {
		return content
	}
	mended := bytes.Clone(content)
	for i := 2; i < len(mended); i++ {
		if utf8.RuneStart(mended[i]) || mended[i-2] != '\n' || mended[i-1] != ' ' && mended[i-1] != '\t' {
			continue
		}
		fold := i - 2
		if fold > 0 && mended[fold-1] == '\r' {
			fold--
		}
		b := mended[i]
		copy(mended[fold+1:], mended[fold:i])
		mended[fold] = b
	}
	if utf8.Valid(mended) {
		return mended
	}
	return content
}
