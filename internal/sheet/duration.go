package sheet

import (
	"regexp"
	"strings"
	"time"

	"github.com/shopspring/decimal"
)

var (
	unitWords = numberWords(
		"h hr hrs hour hours std stunde stunden",
		"m min mins minute minutes minuten",
		"s sec secs second seconds sek sekunde sekunden")
	unitLengths = []time.Duration{time.Hour, time.Minute, time.Second}

	colonDuration = regexp.MustCompile(`^(\d{1,9}):([0-5]\d)(?::([0-5]\d)(?:[.,](\d+))?)? ?(?:([a-z]+)\.?)?$`)
	isoDuration   = regexp.MustCompile(`^p(?:(\d{1,5})w)?(?:(\d{1,6})d)?(?:t(?:(\d+(?:[.,]\d+)?)h)?(?:(\d+(?:[.,]\d+)?)m)?(?:(\d+(?:[.,]\d+)?)s)?)?$`)
	leadingTerm   = regexp.MustCompile(`^([.,]?\d(?:[\d.,]*\d)?) ?(?:([a-z]+)\.?(?:,? (?:and |und )?)?|$)`)
)

// longestDuration keeps seconds within what a time.Duration holds.
var longestDuration = decimal.NewFromInt(9e9)

// Duration reads a length of time, to the nearest second. unit is what a bare number means; 3:30 is always
// hours and minutes. Where a number of hours has two readings, one over 24 does not count.
func (s *Style) Duration(c Cell, unit time.Duration) (seconds int64, err error) {
	total, err := s.exactSeconds(c, unit)
	if err != nil {
		return 0, err
	}
	if total.GreaterThan(longestDuration) {
		return 0, problemf("%s is too long for a duration.", cite(c.Text))
	}
	return total.Round(0).IntPart(), nil
}

func (s *Style) exactSeconds(c Cell, unit time.Duration) (decimal.Decimal, error) {
	text := spelling(c.Text)
	switch {
	case c.Kind == DateTime:
		return decimal.Zero, problemf("%s is a date, not a duration. Check the format of the cell.", cite(c.Text))
	case len(text) > 1 && text[0] == '-' && isDigit(rune(text[1])):
		return decimal.Zero, problemf("%s is negative, which a duration cannot be.", cite(c.Text))
	case len(text) > maxValueLength:
		return decimal.Zero, notADuration(c)
	}
	if total, ok := colonSeconds(text); ok {
		return total, nil
	}
	if total, ok := isoSeconds(text); ok {
		return total, nil
	}
	terms := durationTerms(text)
	if terms == nil {
		return decimal.Zero, notADuration(c)
	}
	total := decimal.Zero
	for _, term := range terms {
		if term.unit == 0 {
			term.unit = unit
		}
		var likely func(decimal.Decimal) bool
		if term.unit == time.Hour {
			likely = func(hours decimal.Decimal) bool { return hours.LessThanOrEqual(decimal.NewFromInt(24)) }
		}
		n, err := s.decimalOf(c, term.digits, likely)
		if err != nil {
			return decimal.Zero, err
		}
		total = total.Add(n.Mul(decimal.New(int64(term.unit), -9)))
	}
	return total, nil
}

func notADuration(c Cell) *Problem {
	return problemf("%s is not a duration. Write it like 1:30, 1.5 h or 90 min.", cite(c.Text))
}

func colonSeconds(text string) (decimal.Decimal, bool) {
	m := colonDuration.FindStringSubmatch(text)
	if m == nil {
		return decimal.Zero, false
	}
	a, b := int64(intOf(m[1])), int64(intOf(m[2]))
	switch unit, known := unitWords[m[5]]; {
	case m[5] == "" || known && unitLengths[unit] == time.Hour:
		return decimal.NewFromInt(a*3600 + b*60 + int64(intOf(m[3]))).Add(decimal.RequireFromString("0." + m[4] + "0")), true
	case known && unitLengths[unit] == time.Minute && m[3] == "":
		return decimal.NewFromInt(a*60 + b), true
	}
	return decimal.Zero, false
}

// isoSeconds reads PT1H30M, in lower case.
func isoSeconds(text string) (total decimal.Decimal, ok bool) {
	if len(text) > maxValueLength {
		return total, false
	}
	m := isoDuration.FindStringSubmatch(text)
	for i, length := range []int64{7 * daySeconds, daySeconds, 3600, 60, 1} {
		if m != nil && m[i+1] != "" {
			n := decimal.RequireFromString(strings.Replace(m[i+1], ",", ".", 1))
			total, ok = total.Add(n.Mul(decimal.NewFromInt(length))), true
		}
	}
	return total, ok
}

// durationTerm is one part of "1h 30m". A bare number has no unit.
type durationTerm struct {
	digits string
	unit   time.Duration
}

// durationTerms returns nothing unless the whole text is terms, with ever smaller units.
func durationTerms(text string) (terms []durationTerm) {
	if len(text) > maxValueLength {
		return nil
	}
	for previous := -1; text != ""; {
		m := leadingTerm.FindStringSubmatch(text)
		if m == nil {
			return nil
		}
		unit, known := unitWords[m[2]]
		switch {
		case m[2] == "" && terms == nil:
			return []durationTerm{{digits: m[1]}}
		case m[2] == "" && previous == 0 && len(m[1]) == 2 && allDigits(m[1]):
			unit = 1 // 1h30
		case !known || unit <= previous:
			return nil
		}
		terms = append(terms, durationTerm{m[1], unitLengths[unit]})
		text, previous = text[len(m[0]):], unit
	}
	return terms
}
