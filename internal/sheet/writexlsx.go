package sheet

import (
	"archive/zip"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/shopspring/decimal"
	"github.com/xuri/excelize/v2"

	"muster/internal/day"
	"muster/internal/fault"
)

const (
	// Widths come before the rows in the file, so only the first rows are measured.
	measuredRows              = 200
	narrowestCol, widestCol   = 10, 60
	exactDigitsInExcel        = 15
	textFormat, instantFormat = "@", "yyyy-mm-dd hh:mm:ss"
)

// Excel takes 1900 for a leap year, so programs agree on its day numbers only from that March on.
var serialZero, firstAgreedDay = day.New(1899, time.December, 30), day.New(1900, time.March, 1)

type xlsxWriter struct {
	file   *excelize.File
	stream *excelize.StreamWriter
	styles map[string]int
	header []any
	widths []int
	// held are the rows that wait for the widths.
	held          [][]any
	taken, placed int
}

// NewXLSXWriter writes a workbook of one sheet. Its rows wait in a temporary file once they are many,
// and out gets nothing before Finish, so a table that Excel cannot hold is refused whole, as LIMIT_EXCEEDED.
func NewXLSXWriter(out io.Writer, title string) (Writer, error) {
	w := &xlsxWriter{file: excelize.NewFile(), styles: map[string]int{}}
	// Left to itself, excelize packs the whole file in memory.
	w.file.SetZipWriter(func(io.Writer) excelize.ZipWriter { return zip.NewWriter(out) })
	err := w.file.SetSheetName(w.file.GetSheetName(0), title)
	if err == nil {
		w.stream, err = w.file.NewStreamWriter(title)
	}
	if err != nil {
		return nil, errors.Join(err, w.Close())
	}
	return w, nil
}

func (w *xlsxWriter) Write(cells ...any) error {
	if w.taken++; w.taken > excelize.TotalRows {
		return fault.New(fault.LimitExceeded, "Excel holds at most 1,048,576 rows, and this list has more. Narrow its filters, or export it as CSV.")
	}
	if w.header == nil {
		w.header, w.widths = slices.Clone(cells), make([]int, len(cells))
	}
	row := make([]any, len(cells))
	for i, cell := range cells {
		if cell == nil || cell == "" {
			continue
		}
		text, err := spellCell(cell)
		if err != nil {
			return err
		}
		if len(text) > excelize.TotalCellChars && len(utf16.Encode([]rune(text))) > excelize.TotalCellChars {
			return fault.New(fault.LimitExceeded, "A cell in Excel holds at most 32,767 characters, and “%v” in row %d has more. Export the list as CSV.", w.header[i], w.taken)
		}
		value, format := typedCell(cell, text)
		style, err := w.style(format, w.taken == 1)
		if err != nil {
			return err
		}
		row[i], w.widths[i] = excelize.Cell{StyleID: style, Value: value}, max(w.widths[i], utf8.RuneCountInString(text))
	}
	if w.held = append(w.held, row); w.taken < measuredRows {
		return nil
	}
	return w.place()
}

// typedCell gives a value as Excel keeps it, with its number format. What Excel would alter stays text.
func typedCell(cell any, text string) (value any, format string) {
	const wholeDay = float64(24 * time.Hour)
	switch v := cell.(type) {
	case int, int64:
		return v, "0"
	case decimal.Decimal:
		if len(strings.Trim(v.Coefficient().String(), "-0")) <= exactDigitsInExcel {
			return v.InexactFloat64(), strings.TrimSuffix("0."+strings.Repeat("0", int(decimalPlaces(v))), ".")
		}
	case day.Date:
		if v >= firstAgreedDay {
			return int(v - serialZero), "yyyy-mm-dd"
		}
	case time.Time:
		if hour, minute, second := v.Clock(); day.Of(v) >= firstAgreedDay {
			clock := time.Duration(hour*3600+minute*60+second) * time.Second
			return float64(day.Of(v)-serialZero) + float64(clock)/wholeDay, instantFormat
		}
	case time.Duration:
		return float64(v) / wholeDay, "[h]:mm:ss"
	}
	return text, textFormat
}

func (w *xlsxWriter) style(format string, header bool) (id int, err error) {
	key := format
	if header {
		key = "header"
	}
	id, known := w.styles[key]
	if known {
		return id, nil
	}
	style := &excelize.Style{CustomNumFmt: &format}
	if header {
		style.Font = &excelize.Font{Bold: true, Family: "Calibri", Size: 11}
	}
	id, err = w.file.NewStyle(style)
	w.styles[key] = id
	return id, err
}

func (w *xlsxWriter) place() error {
	if w.placed == 0 {
		if err := w.layOut(); err != nil {
			return err
		}
	}
	for _, row := range w.held {
		w.placed++
		if err := w.stream.SetRow("A"+strconv.Itoa(w.placed), row); err != nil {
			return err
		}
	}
	w.held = w.held[:0]
	return nil
}

func (w *xlsxWriter) layOut() error {
	// Each call puts its column first, and Excel wants them in order.
	for i, width := range slices.Backward(w.widths) {
		if err := w.stream.SetColWidth(i+1, i+1, float64(min(max(width, narrowestCol), widestCol)+2)); err != nil {
			return err
		}
	}
	return w.stream.SetPanes(&excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"})
}

func (w *xlsxWriter) Finish() error {
	if err := w.place(); err != nil {
		return err
	}
	if err := w.stream.Flush(); err != nil {
		return err
	}
	return w.file.Write(io.Discard)
}

func (w *xlsxWriter) Close() error { return w.file.Close() }
