package sheet

import (
	"fmt"
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// Kind is the type that a workbook gives a cell. In CSV every cell is Text.
type Kind uint8

// The kinds, each with the spelling of its Cell.Text.
const (
	Text     Kind = iota
	Number        // -1250.5
	DateTime      // 2026-03-02 or 2026-03-02T09:00:00
	Duration      // 1:30:00, also for a time of day
)

// Cell is one value, trimmed and in Unicode's composed form.
type Cell struct {
	Text string
	Kind Kind

	from1904 bool // a Number of a workbook that counts its days from 1904
}

// Row is a row of data, with one cell for each header. The caller may keep it.
type Row struct {
	Number  int // as a spreadsheet shows it
	Cells   []Cell
	Problem string // why the cells cannot be trusted, if they cannot
}

// Table is a file that was opened.
type Table struct {
	Headers []string // none blank, no two the same
	Sheets  []string // a workbook's visible sheets that have data
	Notes   []string // what was assumed, for people to check

	source  rowSource
	header  Row
	columns []int // where each of Headers is in a row of the source
	width   int   // a row of the source with more cells than this has slipped
}

// rowSource yields, from the top each time, the rows that are not empty, without their trailing empty cells.
type rowSource = iter.Seq2[Row, error]

// Rows streams the rows below the header that are not empty. It may be called several times.
func (t *Table) Rows() iter.Seq2[Row, error] {
	return func(yield func(Row, error) bool) {
		if t.source == nil {
			return
		}
		for row, err := range t.source {
			if err != nil {
				yield(Row{}, err)
				return
			}
			if t.isData(row) && !yield(t.align(row), nil) {
				return
			}
		}
	}
}

// isData is false down to the header, and for the header again, as in a report of several pages.
func (t *Table) isData(row Row) bool {
	same := func(a, b Cell) bool { return strings.EqualFold(a.Text, b.Text) }
	return row.Number > t.header.Number && !slices.EqualFunc(row.Cells, t.header.Cells, same)
}

func (t *Table) align(row Row) Row {
	if len(row.Cells) > t.width {
		row.Problem = fmt.Sprintf("This row has %d cells, but the header has %d. A value that contains the separator needs quotes around it.", len(row.Cells), t.width)
	}
	if len(row.Cells) == len(t.columns) && t.columns[len(t.columns)-1] == len(t.columns)-1 {
		return row
	}
	cells := make([]Cell, len(t.columns))
	for i, column := range t.columns {
		if column < len(row.Cells) {
			cells[i] = row.Cells[column]
		}
	}
	row.Cells = cells
	return row
}

// newTable goes through the source once, since only the last row can tell that a column is empty.
func newTable(source rowSource, head heading, width int) (*Table, error) {
	t := &Table{source: source, header: head.row, width: width}
	if head.doubtful {
		t.Notes = append(t.Notes, fmt.Sprintf("Row %d was taken as the header, and the rows above it were left out.", head.row.Number))
	}
	var used [MaxColumns]bool
	count := 0
	for row, err := range source {
		if err != nil {
			return nil, err
		}
		if t.isData(row) {
			count++
		} else if row.Number != t.header.Number {
			continue
		}
		if count > MaxRows {
			return nil, tooManyRows(row.Number)
		}
		for i, cell := range row.Cells[:min(len(row.Cells), width)] {
			used[i] = used[i] || cell.Text != ""
		}
	}
	for i, is := range used {
		if is {
			t.columns = append(t.columns, i)
		}
	}
	t.Headers = nameColumns(t.header.Cells, t.columns)
	return t, nil
}

func tooManyRows(row int) *Problem {
	return limitf("The file has more than %d rows. Split it into several files.", MaxRows).at(row)
}

// put sets a cell of a row that is being read. Empty cells take no room and count against no limit.
func (r *Row) put(column int, cell Cell) error {
	switch {
	case cell.Text == "":
		return nil
	case column >= MaxColumns:
		return limitf("Row %d has more than %d columns. Remove those that are not needed.", r.Number, MaxColumns).at(r.Number)
	case len(cell.Text) > MaxCellLength && utf8.RuneCountInString(cell.Text) > MaxCellLength:
		return limitf("Cell %s has more than %d characters.", cellAddress(column, r.Number), MaxCellLength).at(r.Number)
	}
	for len(r.Cells) <= column {
		r.Cells = append(r.Cells, Cell{})
	}
	r.Cells[column] = cell
	return nil
}

func cellAddress(column, row int) string { return fmt.Sprint(lettersOf(column), row) }

// lettersOf names a column as a spreadsheet does: 0 is A, 26 is AA.
func lettersOf(column int) string {
	if column < 26 {
		return string(rune('A' + column))
	}
	return lettersOf(column/26-1) + lettersOf(column%26)
}
