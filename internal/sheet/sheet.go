// Package sheet reads and writes tables as spreadsheets save them, and reads calendar files.
//
// A file is read as its author saw it, whatever its encoding, separator or spelling of values. Where there is more
// than one reading, the answer is a [Problem] that names the option which settles it.
package sheet

import (
	"bytes"
	"fmt"
	"strconv"
)

// The limits on a file.
const (
	MaxRows       = 200_000   // below the header, and not empty
	MaxUnpacked   = 200 << 20 // bytes of a workbook
	MaxColumns    = 500
	MaxCellLength = 100_000 // characters: the longest text that Muster keeps
)

// The options that a Problem can name.
const (
	OptionDateOrder   = "dateOrder"
	OptionDecimalMark = "decimalMark"
	OptionEncoding    = "encoding"
	OptionSheet       = "sheet"
)

// Problem is an error that a person can act on.
type Problem struct {
	Row     int // the number that a spreadsheet shows, or a calendar's line; 0 for the whole file or a lone value
	Message string
	Option  string // what settles it, if anything does
	Limit   bool   // the file passes one of the limits
}

func (p *Problem) Error() string { return p.Message }

func problemf(format string, args ...any) *Problem {
	return &Problem{Message: fmt.Sprintf(format, args...)}
}

func limitf(format string, args ...any) *Problem {
	return &Problem{Message: fmt.Sprintf(format, args...), Limit: true}
}

func (p *Problem) at(row int) *Problem {
	p.Row = row
	return p
}

func (p *Problem) settledBy(option string) *Problem {
	p.Option = option
	return p
}

// cite quotes a value for a message, and cuts a long one short.
func cite(value string) string {
	if short := fmt.Sprintf("%.60s", value); len(short) < len(value) {
		value = short + "…"
	}
	return strconv.Quote(value)
}

// Options are all optional.
type Options struct {
	// Encoding names the encoding of a text file, such as "windows-1250". A byte-order mark overrules it.
	Encoding string
	// Sheet names the sheet of a workbook.
	Sheet string
	// IsHeader says whether a cell is a column name that the caller knows.
	IsHeader func(cell string) bool
}

// Open tells CSV, TSV and XLSX apart by their content, and checks the whole file against the limits.
// Its errors are *Problem. Beside one that names the option "sheet" it returns a Table with only Sheets filled.
// The table and its cells share memory with content, which must not be changed afterwards.
func Open(content []byte, o Options) (*Table, error) {
	switch {
	case bytes.HasPrefix(content, []byte("PK\x03\x04")), bytes.HasPrefix(content, []byte("PK\x05\x06")):
		return openWorkbook(content, o)
	case bytes.HasPrefix(content, []byte("\xD0\xCF\x11\xE0")):
		return nil, problemf("This is an old .xls workbook, or one with a password. Open it and save as .xlsx, without a password.")
	case bytes.HasPrefix(content, []byte("%PDF-")):
		return nil, wrongFormat("a PDF document")
	}
	return openDelimited(content, o)
}

func wrongFormat(what string) *Problem {
	return problemf("This is %s, which cannot be read as a table. Open the table in a spreadsheet and save as .xlsx or CSV.", what)
}
