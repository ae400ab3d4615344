package sheet

import (
	"fmt"
	"slices"
	"strings"
)

// headRows is how many rows that are not empty are searched for the header.
const headRows = 30

// longestHeader, in bytes, spares the caller from being asked about whole paragraphs.
const longestHeader = 255

// heading is the row that was taken as the header.
type heading struct {
	row      Row
	known    int  // how many of its cells the caller knows
	doubtful bool // what is above it may be more than a title
}

// topOf returns the rows that may be the header, as far as they could be read.
func topOf(source rowSource) ([]Row, error) {
	var top []Row
	for row, err := range source {
		if err != nil {
			return top, err
		}
		if top = append(top, row); len(top) == headRows {
			break
		}
	}
	return top, nil
}

// findHeading takes the row with the most known names, and among equals the first of the widest.
func findHeading(top []Row, isHeader func(string) bool) heading {
	var best heading
	widest := 0
	for i, row := range top {
		known := 0
		for _, cell := range row.Cells {
			if cell.Text != "" && len(cell.Text) <= longestHeader && isHeader != nil && isHeader(cell.Text) {
				known++
			}
		}
		span := spanOf(row)
		if i == 0 || known > best.known || known == best.known && span > spanOf(best.row) {
			best = heading{row: row, known: known, doubtful: i > 0 && (known == 0 || widest >= span)}
		}
		widest = max(widest, span)
	}
	return best
}

// spanOf counts the columns from a row's first value to its last.
func spanOf(row Row) int {
	return len(row.Cells) - max(0, slices.IndexFunc(row.Cells, func(c Cell) bool { return c.Text != "" }))
}

// nameColumns gives each column a name of its own. A name that the file has is never given to another column.
func nameColumns(header []Cell, columns []int) []string {
	names := make([]string, len(columns))
	inFile := map[string]bool{}
	for i, column := range columns {
		if column < len(header) {
			names[i] = strings.Join(strings.Fields(header[column].Text), " ")
			inFile[strings.ToLower(names[i])] = true
		}
	}
	given := map[string]bool{}
	for i, name := range names {
		madeUp := name == ""
		if madeUp {
			name = "Column " + lettersOf(columns[i])
		}
		names[i] = name
		for n := 2; given[strings.ToLower(names[i])] || madeUp && inFile[strings.ToLower(names[i])]; n++ {
			names[i], madeUp = fmt.Sprintf("%s (%d)", name, n), true
		}
		given[strings.ToLower(names[i])] = true
	}
	return names
}
