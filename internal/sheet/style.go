package sheet

// DateOrder says what 03/04/2026 is.
type DateOrder int

// The orders.
const (
	UnknownOrder DateOrder = iota
	DayFirst
	MonthFirst
)

// DecimalMark says what 1,250 is.
type DecimalMark int

// The marks.
const (
	UnknownMark DecimalMark = iota
	Point
	Comma
)

// Style is how a file spells its values. Show LearnDate and LearnNumber every cell of their columns, call Settle,
// and then read the values. A field that is set beforehand wins over what the file shows.
//
// The readers' errors are *Problem with no row. An empty cell is an error to each of them.
type Style struct {
	DateOrder   DateOrder
	DecimalMark DecimalMark

	dayFirst, monthFirst, point, comma, eitherMark witness
}

// witness is the first value that showed something.
type witness struct {
	row  int
	text string
}

func (w *witness) see(row int, c Cell) {
	if !w.seen() {
		*w = witness{row, cite(c.Text)}
	}
}

func (w *witness) seen() bool { return w.text != "" }

// LearnDate notes the order of a date that can be read in only one.
func (s *Style) LearnDate(row int, c Cell) {
	if c.Kind != Text {
		return
	}
	w, ok := parseWritten(c)
	// 26-03-02 may as well begin with its year, so it proves nothing.
	if !ok || !w.needsOrder || w.maybeYearFirst {
		return
	}
	_, dayFirst := w.in(DayFirst)
	_, monthFirst := w.in(MonthFirst)
	if dayFirst && !monthFirst {
		s.dayFirst.see(row, c)
	} else if monthFirst && !dayFirst {
		s.monthFirst.see(row, c)
	}
}

// LearnNumber notes the decimal mark of a number or a duration that can be read with only one.
func (s *Style) LearnNumber(row int, c Cell) {
	if c.Kind != Text {
		return
	}
	text := spelling(c.Text)
	if digits, _, ok := bareNumber(text); ok {
		s.learnMark(row, c, digits)
		return
	}
	for _, term := range durationTerms(text) {
		s.learnMark(row, c, term.digits)
	}
}

func (s *Style) learnMark(row int, c Cell, digits string) {
	withPoint, point := plainDigits(digits, Point)
	withComma, comma := plainDigits(digits, Comma)
	switch {
	case point && !comma:
		s.point.see(row, c)
	case comma && !point:
		s.comma.see(row, c)
	case withPoint != withComma:
		s.eitherMark.see(row, c)
	}
}

// Settle fills the fields that are not set from what was learned, and reports where the file contradicts itself.
// 7,5 beside 1.5 is no contradiction unless some number depends on it, since each has one reading.
func (s *Style) Settle() []*Problem {
	var problems []*Problem
	switch d, m := s.dayFirst, s.monthFirst; {
	case s.DateOrder != UnknownOrder:
	case d.seen() && m.seen():
		problems = append(problems, problemf(
			"The file mixes two orders of dates: %s in row %d has the day first, and %s in row %d the month. Set the option dateOrder, and correct the dates that do not fit it.",
			d.text, d.row, m.text, m.row).at(max(d.row, m.row)).settledBy(OptionDateOrder))
	case d.seen():
		s.DateOrder = DayFirst
	case m.seen():
		s.DateOrder = MonthFirst
	}
	switch p, c := s.point, s.comma; {
	case s.DecimalMark != UnknownMark:
	case p.seen() && c.seen():
		if s.eitherMark.seen() {
			problems = append(problems, problemf(
				"The file mixes two decimal marks, as in %s in row %d and %s in row %d, so %s is unclear. Set the option decimalMark, and correct the numbers that do not fit it.",
				p.text, p.row, c.text, c.row, s.eitherMark.text).at(s.eitherMark.row).settledBy(OptionDecimalMark))
		}
	case p.seen():
		s.DecimalMark = Point
	case c.seen():
		s.DecimalMark = Comma
	}
	return problems
}
