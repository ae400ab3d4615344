package sheet

import (
	"bufio"
	"io"
	"strings"

	"github.com/shopspring/decimal"
)

const csvWriteBuffer = 64 << 10

// CSVStyle is how a locale spells a CSV file.
type CSVStyle struct {
	Separator    byte
	DecimalComma bool
}

// csvWriter does its own quoting, because encoding/csv changes the line breaks within a cell when rows end in CRLF.
type csvWriter struct {
	out   *bufio.Writer
	style CSVStyle
}

// NewCSVWriter writes UTF-8 with a byte-order mark and CRLF, as Excel expects.
func NewCSVWriter(out io.Writer, style CSVStyle) Writer {
	w := &csvWriter{bufio.NewWriterSize(out, csvWriteBuffer), style}
	_, _ = w.out.WriteString("\ufeff") // A bufio.Writer repeats its first error at every later call.
	return w
}

func (w *csvWriter) Write(cells ...any) error {
	for i, cell := range cells {
		text, err := w.spell(cell)
		if err != nil {
			return err
		}
		if i > 0 {
			_ = w.out.WriteByte(w.style.Separator)
		}
		_, _ = w.out.WriteString(text)
	}
	_, err := w.out.WriteString("\r\n")
	return err
}

func (w *csvWriter) spell(cell any) (string, error) {
	text, err := spellCell(cell)
	// Text is quoted for every separator, since a program may split at more than one.
	special := "\",;\t\r\n"
	switch cell.(type) {
	case string:
		text = defuseFormula(text)
	case decimal.Decimal:
		if _, decimals, _ := strings.Cut(text, "."); len(decimals) == 3 {
			text += "0" // 1.125 could be read as 1125.
		}
		if special = string(w.style.Separator); w.style.DecimalComma {
			text = strings.Replace(text, ".", ",", 1)
		}
	}
	if strings.ContainsAny(text, special) || strings.HasPrefix(text, " ") || strings.HasSuffix(text, " ") {
		text = `"` + strings.ReplaceAll(text, `"`, `""`) + `"`
	}
	return text, err
}

// defuseFormula also marks text that looks marked already, so that taking one apostrophe off is always right.
func defuseFormula(text string) string {
	if bare := strings.TrimLeft(text, "'"); bare != "" && strings.IndexByte("=+-@\t\r", bare[0]) >= 0 {
		return "'" + text
	}
	return text
}

func (w *csvWriter) Finish() error { return w.out.Flush() }

func (*csvWriter) Close() error { return nil }
