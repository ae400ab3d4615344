package sheet

import (
	"regexp"
	"slices"
	"strings"
)

var (
	separatorLine = regexp.MustCompile(`^(?i)"?sep=([^"\r\n[:^ascii:]])"?[,;\t ]*(?:\r\n|\r|\n|$)`)
	markupStart   = regexp.MustCompile(`^(?i)\s*(?:<(?:!doctype|!--|\?xml|html|head|meta|body|style|div|table)|mime-version:)`)
	jsonStart     = regexp.MustCompile(`^\s*(?:\[\s*)?\{\s*"`)
)

func openDelimited(content []byte, o Options) (*Table, error) {
	text, assumed, p := decodeText(content, o.Encoding)
	if p != nil {
		return nil, p
	}
	start := text[:min(len(text), sniffLength)]
	switch {
	case markupStart.MatchString(start):
		return nil, wrongFormat("an HTML or XML document")
	case jsonStart.MatchString(start):
		return nil, wrongFormat("a JSON document")
	case calendarStart.MatchString(start):
		return nil, problemf("This is a calendar file, not a table.")
	}

	var file delimited
	if m := separatorLine.FindStringSubmatch(start); m != nil {
		// Excel does not show this line, so it is no row.
		file = delimited{text[len(m[0]):], m[1][0]}
	} else {
		file = delimited{text, findSeparator(text, o.IsHeader)}
	}
	top, err := topOf(file.rows)
	if err != nil {
		return nil, err
	}
	if len(top) == 0 {
		return nil, problemf("The file is empty.")
	}
	head := findHeading(top, o.IsHeader)
	t, err := newTable(file.rows, head, file.widthOf(head.row.Number))
	if err == nil && assumed {
		t.Notes = append(t.Notes, westernNote)
	}
	return t, err
}

// findSeparator takes the one that shows the most known headers, then the one that makes the most regular table.
// A tie goes to the one that is rarer in prose.
func findSeparator(text string, isHeader func(string) bool) byte {
	best, bestScore := byte(','), []int(nil)
	for _, separator := range []byte("\t;|,") {
		file := delimited{text, separator}
		// The error is met again, and reported, if this separator wins.
		top, err := topOf(file.rows)
		head := findHeading(top, isHeader)
		width := file.widthOf(head.row.Number)
		if width < 2 && (len(top) > 0 || err == nil) {
			continue
		}
		split, fitting := 0, 0
		for _, row := range top {
			if len(row.Cells) > 1 {
				split++
			}
			if len(row.Cells) == len(head.row.Cells) {
				fitting++
			}
			if slices.ContainsFunc(row.Cells, func(c Cell) bool { return hasOtherQuotedCell(c.Text, separator) }) {
				split--
			}
		}
		if score := []int{head.known, split, fitting, width}; slices.Compare(score, bestScore) > 0 {
			best, bestScore = separator, score
		}
	}
	return best
}

// hasOtherQuotedCell is true of what is left of several cells when a row is split at the wrong separator.
func hasOtherQuotedCell(text string, separator byte) bool {
	for _, other := range []byte("\t;|,") {
		if other != separator && (strings.Contains(text, string(other)+`"`) || strings.Contains(text, `"`+string(other))) {
			return true
		}
	}
	return false
}

// delimited is CSV with any separator. It is not read with encoding/csv, which skips blank lines without
// counting them, knows no lone CR, and either refuses 5" disks or lets an open quote swallow the file.
type delimited struct {
	text      string
	separator byte
}

func (d delimited) rows(yield func(Row, error) bool) {
	room := 0
	for number := 1; d.text != ""; number++ {
		row := Row{Number: number}
		for column, more := 0, true; more; column++ {
			if number > gridRows || column >= gridColumns {
				yield(Row{}, limitf("The file has more rows or columns than a spreadsheet holds, counting the empty ones.").at(number))
				return
			}
			var field string
			var ok bool
			if field, more, ok = d.next(); !ok {
				yield(Row{}, problemf("The quote that opens cell %s is never closed.", cellAddress(column, number)).at(number))
				return
			}
			if field != "" && row.Cells == nil {
				row.Cells = make([]Cell, 0, room)
			}
			if err := row.put(column, Cell{Text: tidy(unprotect(field))}); err != nil {
				yield(Row{}, err)
				return
			}
		}
		if room = len(row.Cells); room > 0 && !yield(row, nil) {
			return
		}
	}
}

// widthOf counts the fields of a row, empty ones too.
func (d delimited) widthOf(number int) (width int) {
	for range number {
		width = 0
		for more := true; more; width++ {
			_, more, _ = d.next()
		}
	}
	return width
}

// next takes one field off the text. more is false at the end of a row, and ok is false for a quote left open.
func (d *delimited) next() (field string, more, ok bool) {
	isPadding := func(r rune) bool { return r != rune(d.separator) && r != '\r' && r != '\n' && isInvisible(r) }
	rest, quoted := strings.CutPrefix(strings.TrimLeftFunc(d.text, isPadding), `"`)
	if quoted {
		end := closingQuote(rest)
		if end < 0 {
			return "", false, false
		}
		field, rest = strings.ReplaceAll(rest[:end], `""`, `"`), strings.TrimLeftFunc(rest[end+1:], isPadding)
		// Text goes on after the quote. On one line that is a nickname or the like. Across lines, the quote
		// that seemed to close this cell opens a later one.
		if quoted = d.fieldEnd(rest) == 0; !quoted && strings.ContainsAny(field, "\r\n") {
			return "", false, false
		}
	}
	if !quoted {
		end := d.fieldEnd(d.text)
		field, rest = d.text[:end], d.text[end:]
	}
	more = rest != "" && rest[0] == d.separator
	if strings.HasPrefix(rest, "\r\n") {
		rest = rest[1:]
	}
	d.text = rest[min(1, len(rest)):]
	return field, more, true
}

func (d delimited) fieldEnd(s string) int {
	for i := range len(s) {
		if s[i] == d.separator || s[i] == '\r' || s[i] == '\n' {
			return i
		}
	}
	return len(s)
}

func closingQuote(s string) int {
	for i := 0; i < len(s); i++ {
		if s[i] == '"' {
			if i+1 == len(s) || s[i+1] != '"' {
				return i
			}
			i++
		}
	}
	return -1
}

// unprotect undoes the two ways in which CSV keeps a spreadsheet from interpreting text: '=1+1 and ="00123".
func unprotect(field string) string {
	if rest := strings.TrimLeft(field, "'"); len(rest) < len(field) && rest != "" && strings.ContainsAny(rest[:1], "=+-@\t\r") {
		return field[1:]
	}
	if rest, ok := strings.CutPrefix(strings.TrimSpace(field), `="`); ok && rest != "" && closingQuote(rest) == len(rest)-1 {
		return strings.ReplaceAll(rest[:len(rest)-1], `""`, `"`)
	}
	return field
}
