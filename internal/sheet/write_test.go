package sheet_test

import (
	"archive/zip"
	"bytes"
	"encoding/csv"
	"io"
	"math/rand/v2"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"muster/internal/day"
	"muster/internal/fault"
	"muster/internal/sheet"
)

var everyKindOfCell = []any{
	"=1+1", nil, true, int64(-3), decimal.RequireFromString("-1234.50"), day.New(2026, time.March, 2),
	time.Date(2026, time.March, 2, 23, 30, 5, 0, time.FixedZone("", 3600)), 24 * time.Hour, 5401 * time.Second,
}

func writeAll(t *testing.T, w sheet.Writer, rows ...[]any) {
	t.Helper()
	for _, row := range rows {
		require.NoError(t, w.Write(row...))
	}
	require.NoError(t, w.Finish())
	require.NoError(t, w.Close())
}

func newWorkbookWriter(t *testing.T, out io.Writer) sheet.Writer {
	t.Helper()
	w, err := sheet.NewXLSXWriter(out, "list")
	require.NoError(t, err)
	return w
}

func TestWrittenCSVFollowsItsStyle(t *testing.T) {
	for style, expected := range map[sheet.CSVStyle]string{
		{Separator: ','}:                     "'=1+1,,yes,-3,-1234.50,2026-03-02,2026-03-02T23:30:05+01:00,24:00:00,1:30:01",
		{Separator: ';', DecimalComma: true}: "'=1+1;;yes;-3;-1234,50;2026-03-02;2026-03-02T23:30:05+01:00;24:00:00;1:30:01",
		{Separator: ',', DecimalComma: true}: `'=1+1,,yes,-3,"-1234,50",2026-03-02,2026-03-02T23:30:05+01:00,24:00:00,1:30:01`,
	} {
		var out bytes.Buffer
		writeAll(t, sheet.NewCSVWriter(&out, style), everyKindOfCell)
		assert.Equal(t, "\ufeff"+expected+"\r\n", out.String())
	}
}

func TestWrittenCSVGivesAnyTextBackAndStartsNoFormula(t *testing.T) {
	random, marked := rand.New(rand.NewPCG(1, 1)), regexp.MustCompile("^'*[=+\\-@\t\r]")
	alphabet := []rune("''=+-@\t\r\n\",; aé")
	for range 2000 {
		var letters []rune
		for range random.IntN(6) {
			letters = append(letters, alphabet[random.IntN(len(alphabet))])
		}
		text, separator := string(letters), ",;\t"[random.IntN(3)]
		var out bytes.Buffer
		writeAll(t, sheet.NewCSVWriter(&out, sheet.CSVStyle{Separator: separator}), []any{"first", text})
		reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(out.String(), "\ufeff")))
		reader.Comma = rune(separator)
		rows, err := reader.ReadAll()
		require.NoError(t, err)
		if marked.MatchString(text) {
			text = "'" + text
		}
		// It is this reader that turns CRLF into LF.
		require.Equal(t, [][]string{{"first", strings.ReplaceAll(text, "\r\n", "\n")}}, rows)
	}
}

func TestAWrittenWorkbookHasTypedCellsUnderAFrozenBoldHeader(t *testing.T) {
	var out bytes.Buffer
	header := []any{"A", "B", "C", "D", "E", "F", "G", "H", "I"}
	unfit := []any{decimal.RequireFromString("1234567890123456.7"), day.New(1900, time.January, 1), "007", strings.Repeat("long ", 99)}
	writeAll(t, newWorkbookWriter(t, &out), header, everyKindOfCell, unfit)

	book, err := excelize.OpenReader(bytes.NewReader(out.Bytes()))
	require.NoError(t, err)
	defer book.Close()
	shown, err := book.GetRows("list")
	require.NoError(t, err)
	assert.Equal(t, []string{"=1+1", "", "yes", "-3", "-1234.50", "2026-03-02", "2026-03-02 23:30:05", "24:00:00", "1:30:01"}, shown[1])
	assert.Equal(t, []string{"1234567890123456.7", "1900-01-01", "007"}, shown[2][:3])
	for cell, isText := range map[string]bool{"A2": true, "D2": false, "E2": false, "F2": false, "G2": false, "I2": false, "A3": true, "B3": true, "C3": true} {
		kind, err := book.GetCellType("list", cell)
		require.NoError(t, err)
		assert.Equal(t, isText, kind == excelize.CellTypeInlineString, cell)
	}
	id, err := book.GetCellStyle("list", "I1")
	require.NoError(t, err)
	style, err := book.GetStyle(id)
	require.NoError(t, err)
	assert.True(t, style.Font.Bold)

	archive, err := zip.NewReader(bytes.NewReader(out.Bytes()), int64(out.Len()))
	require.NoError(t, err)
	part, err := archive.Open("xl/worksheets/sheet1.xml")
	require.NoError(t, err)
	xml, err := io.ReadAll(part)
	require.NoError(t, err)
	assert.Regexp(t, `<pane [^>]*state="frozen"[^>]*ySplit="1"`, string(xml))
	assert.Regexp(t, `<cols><col min="1" max="1" width="20".*<col min="2" max="2" width="12".*<col min="4" max="4" width="62"`, string(xml))
	assert.NotContains(t, string(xml), "<f>")
}

func TestAWorkbookRefusesACellThatExcelCannotHold(t *testing.T) {
	var out bytes.Buffer
	w := newWorkbookWriter(t, &out)
	defer w.Close()
	require.NoError(t, w.Write("Résumé"))
	require.NoError(t, w.Write(strings.Repeat("é", 32767)))
	err := w.Write(strings.Repeat("😀", 16384))
	assert.True(t, fault.Is(err, fault.LimitExceeded))
	assert.ErrorContains(t, err, "“Résumé” in row 3")
	assert.Zero(t, out.Len())
}

func TestAWorkbookRefusesARowThatExcelCannotHold(t *testing.T) {
	var out bytes.Buffer
	w := newWorkbookWriter(t, &out)
	defer w.Close()
	for range excelize.TotalRows {
		if err := w.Write(); err != nil {
			t.Fatal(err)
		}
	}
	assert.ErrorContains(t, w.Write(), "1,048,576 rows")
	assert.Zero(t, out.Len())
}
