package sheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode"

	"muster/internal/day"
)

// maxValueLength is more bytes than any date, number or duration takes.
const maxValueLength = 100

// writtenDate is a date as it is written, before the order of its day and month is known.
type writtenDate struct {
	year, first, second int
	needsOrder          bool // else first is the day
	dotted              bool
	maybeYearFirst      bool
	weekday             time.Weekday
	hasWeekday          bool
	clock               clockTime
}

func (w writtenDate) in(order DateOrder) (day.Date, bool) {
	if w.needsOrder && order == MonthFirst {
		return calendarDay(w.year, w.first, w.second)
	}
	return calendarDay(w.year, w.second, w.first)
}

func calendarDay(year, month, dayOfMonth int) (day.Date, bool) {
	date := day.New(year, time.Month(month), dayOfMonth)
	y, m, d := date.Time().Date()
	return date, y == year && int(m) == month && d == dayOfMonth && year > 0
}

var (
	monthWords = numberWords(
		"january jan januar janner jaenner", "february feb februar febr", "march mar marz maerz mrz", "april apr",
		"may mai", "june jun juni", "july jul juli", "august aug", "september sep sept",
		"october oct oktober okt", "november nov", "december dec dezember dez")
	weekdayWords = numberWords(
		"sunday sun su sonntag so", "monday mon mo montag", "tuesday tue tues tu dienstag di", "wednesday wed we mittwoch mi",
		"thursday thu thur thurs th donnerstag do", "friday fri fr freitag", "saturday sat sa samstag sonnabend")
	fillerWords = []string{"st", "nd", "rd", "th", "of", "the", "den", "der"}

	compactMoment = regexp.MustCompile(`^(\d{8})t(\d\d)(\d\d)(\d\d)?(.*)$`)
	hourAtEnd     = regexp.MustCompile(`^(.+ )(\d{1,2}(?:\.\d\d)? ?(?:[ap]\.?m\.?|uhr))$`)
	numericDate   = regexp.MustCompile(`^(\d{1,4}) ?([-/. ]) ?(\d{1,2}) ?([-/. ]) ?(\d{1,4})\.?$`)
	datePieces    = regexp.MustCompile(`\d+|\pL+|[^-/.,'’ ]`)
)

func numberWords(lists ...string) map[string]int {
	numbers := map[string]int{}
	for i, list := range lists {
		for word := range strings.FieldsSeq(list) {
			numbers[word] = i
		}
	}
	return numbers
}

func parseWritten(c Cell) (w writtenDate, ok bool) {
	if len(c.Text) > maxValueLength {
		return w, false
	}
	text := c.Text
	if c.Kind == Number {
		if serial, err := strconv.ParseFloat(text, 64); err == nil && serial >= firstLikelySerial && serial <= lastLikelySerial {
			t, _ := serialTime(serial, c.from1904)
			text = momentCell(t).Text
		}
	}
	text, clock := cutClock(spelling(text))
	if clock != "" {
		if w.clock, ok = parseClock(clock); !ok {
			return w, false
		}
	}
	if end := strings.IndexFunc(text, func(r rune) bool { return !unicode.IsLetter(r) }); end > 0 {
		if n, is := weekdayWords[text[:end]]; is {
			w.weekday, w.hasWeekday, text = time.Weekday(n), true, strings.TrimLeft(text[end:], "., ")
		}
	}
	ok = w.readNumeric(text) || w.readNamed(text)
	return w, ok
}

// cutClock parts a date from the time after it.
func cutClock(text string) (date, clock string) {
	if m := compactMoment.FindStringSubmatch(text); m != nil {
		return m[1], strings.TrimSuffix(m[2]+":"+m[3]+":"+m[4], ":") + m[5]
	}
	if before, _, found := strings.Cut(text, ":"); found {
		date = strings.TrimRightFunc(before, isDigit)
		clock = text[len(date):]
	} else if m := hourAtEnd.FindStringSubmatch(text); m != nil {
		date, clock = m[1], m[2]
	} else {
		return text, ""
	}
	for _, joint := range []string{"t", " ", " at", " um", " -", ","} {
		date = strings.TrimSuffix(date, joint)
	}
	return date, clock
}

func (w *writtenDate) readNumeric(text string) bool {
	if len(text) == len("20260302") && allDigits(text) {
		w.year, w.second, w.first = intOf(text[:4]), intOf(text[4:6]), intOf(text[6:])
		// 01022012 is a day of 2012, not of the year 102.
		return w.year >= 1900 && w.year < 2200
	}
	m := numericDate.FindStringSubmatch(text)
	if m == nil || m[2] != m[4] {
		return false
	}
	a, b, c := m[1], m[3], m[5]
	if len(a) == 4 && len(c) <= 2 {
		w.year, w.second, w.first = intOf(a), intOf(b), intOf(c)
		return true
	}
	w.first, w.second, w.needsOrder, w.dotted = intOf(a), intOf(b), true, m[2] == "."
	if m[2] == "-" && len(text) == len("26-03-02") && len(c) == 2 {
		_, w.maybeYearFirst = calendarDay(2000+intOf(a), intOf(b), intOf(c))
	}
	return len(a) <= 2 && w.readYear(c)
}

func (w *writtenDate) readNamed(text string) bool {
	var numbers []string
	months := 0
	for _, piece := range datePieces.FindAllString(text, -1) {
		if n, is := monthWords[Fold(piece)]; is {
			w.second = n + 1
			months++
		} else if allDigits(piece) {
			numbers = append(numbers, piece)
		} else if !slices.Contains(fillerWords, piece) {
			return false
		}
	}
	if months != 1 || len(numbers) != 2 {
		return false
	}
	if len(numbers[0]) == 4 {
		slices.Reverse(numbers)
	}
	w.first = intOf(numbers[0])
	return len(numbers[0]) <= 2 && w.readYear(numbers[1])
}

// readYear takes two digits as 1950 to 2049.
func (w *writtenDate) readYear(digits string) bool {
	if w.year = intOf(digits); len(digits) == 2 {
		w.year = 1950 + (w.year+50)%100
	}
	return len(digits) == 2 || len(digits) == 4
}
