package sheet

import (
	"encoding/xml"
	"fmt"
	"strconv"
	"strings"
)

// The size of Excel's grid.
const (
	gridRows    = 1 << 20
	gridColumns = 1 << 14
)

func (x *xlsxFile) rows(tab xlsxTab) rowSource {
	return func(yield func(Row, error) bool) {
		r := tabReader{file: x, yield: yield}
		if err := x.parts.walk(tab.path, r.see); err != nil {
			yield(Row{}, err)
		}
	}
}

// tabReader turns the tokens of a sheet into rows.
type tabReader struct {
	file  *xlsxFile
	yield func(Row, error) bool

	row   Row
	inRow bool

	column      int
	kind, style string
	formula     bool
	value       richText
}

func (r *tabReader) see(token xml.Token) error {
	switch t := token.(type) {
	case xml.StartElement:
		switch t.Name.Local {
		case "row":
			return r.startRow(attrOf(t, "r"))
		case "c":
			return r.startCell(t)
		case "f":
			r.formula = true
		}
	case xml.EndElement:
		switch t.Name.Local {
		case "c":
			return r.endCell()
		case "row":
			if !r.inRow {
				return damaged()
			}
			if r.inRow = false; len(r.row.Cells) > 0 && !r.yield(r.row, nil) {
				return errStopWalk
			}
		case "sheetData":
			return errStopWalk
		}
	}
	return r.value.see(token)
}

func (r *tabReader) startRow(reference string) error {
	number := r.row.Number + 1
	if reference != "" {
		// Too many digits give the largest int, and anything else gives 0.
		number, _ = strconv.Atoi(reference)
	}
	if number > gridRows {
		return limitf("The workbook has a row beyond row %d, where a sheet ends.", gridRows)
	}
	if number <= r.row.Number || r.inRow {
		return damaged()
	}
	r.row = Row{Number: number, Cells: make([]Cell, 0, len(r.row.Cells))}
	r.inRow, r.column = true, -1
	return nil
}

func (r *tabReader) startCell(e xml.StartElement) error {
	column := 0
	for _, letter := range strings.ToUpper(attrOf(e, "r")) {
		if letter < 'A' || letter > 'Z' || column > gridColumns {
			break
		}
		column = column*26 + int(letter-'A') + 1
	}
	if r.column++; column > 0 {
		r.column = column - 1
	}
	if r.column >= gridColumns {
		return limitf("Row %d has a cell beyond column XFD, where a sheet ends.", r.row.Number).at(r.row.Number)
	}
	r.kind, r.style, r.formula = attrOf(e, "t"), attrOf(e, "s"), false
	r.value.reset()
	return nil
}

func (r *tabReader) endCell() error {
	if !r.inRow || r.column < 0 {
		return damaged()
	}
	cell, ok := Cell{Text: r.value.String()}, true
	switch {
	case r.formula && cell.Text == "" && (r.kind != "str" || !r.value.present):
		cell.Text = "="
		r.row.Problem = fmt.Sprintf("Cell %s has a formula that was never calculated. Open the workbook in a spreadsheet and save it again.", cellAddress(r.column, r.row.Number))
	case cell.Text == "", r.kind == "str", r.kind == "inlineStr":
	case r.kind == "s":
		cell.Text, ok = r.file.shared.at(cell.Text)
	case r.kind == "b" && (cell.Text == "1" || cell.Text == "true"):
		cell.Text = "TRUE"
	case r.kind == "b":
		cell.Text = "FALSE"
	case r.kind == "e":
		r.row.Problem = fmt.Sprintf("Cell %s shows the error %s. Correct it or empty it.", cellAddress(r.column, r.row.Number), cite(cell.Text))
	case r.kind == "d":
		cell = isoCell(cell.Text)
	default:
		kind := Number
		if i := intOf(r.style); len(r.style) < 8 && i >= 0 && i < len(r.file.styles) {
			kind = r.file.styles[i]
		}
		cell = numericCell(cell.Text, kind, r.file.from1904)
	}
	if !ok {
		return damaged().at(r.row.Number)
	}
	return r.row.put(r.column, cell)
}
