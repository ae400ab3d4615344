package sheet_test

import (
	"archive/zip"
	"bytes"
	"compress/flate"
	"io"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"

	"muster/internal/sheet"
)

func zipped(t testing.TB, parts map[string]string) []byte {
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for name, content := range parts {
		part, err := w.Create(name)
		require.NoError(t, err)
		_, err = io.WriteString(part, content)
		require.NoError(t, err)
	}
	require.NoError(t, w.Close())
	return file.Bytes()
}

// rawWorkbook has the header "Name" and then these rows. Its first shared string is "Name".
func rawWorkbook(t testing.TB, rows, shared string) []byte {
	return zipped(t, map[string]string{
		"xl/workbook.xml": `<workbook><sheets><sheet name="One" r:id="a"/></sheets></workbook>`,
		"xl/_rels/workbook.xml.rels": `<Relationships><Relationship Id="a" Type="x/worksheet" Target="/xl/One.xml"/>` +
			`<Relationship Id="b" Type="x/sharedStrings" Target="texts.xml"/></Relationships>`,
		"xl/texts.xml": "\uFEFF<sst><si><t>Name</t></si>" + shared + "</sst>",
		"xl/one.xml":   `<x:worksheet><x:sheetData><x:row><x:c t="s"><x:v>0</x:v></x:c></x:row>` + rows + `</x:sheetData></x:worksheet>`,
	})
}

func saved(t require.TestingT, f *excelize.File) []byte {
	file, err := f.WriteToBuffer()
	require.NoError(t, err)
	require.NoError(t, f.Close())
	return file.Bytes()
}

func onlyRow(t *testing.T, file []byte) sheet.Row {
	table, err := sheet.Open(file, knowing)
	require.NoError(t, err)
	rows := rowsOf(t, table)
	require.Len(t, rows, 1)
	return rows[0]
}

func formatted(t *testing.T, value any, format any, from1904 bool) sheet.Cell {
	f := excelize.NewFile()
	require.NoError(t, f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	var style excelize.Style
	switch format := format.(type) {
	case int:
		style.NumFmt = format
	case string:
		style.CustomNumFmt = &format
	}
	id, err := f.NewStyle(&style)
	require.NoError(t, err)
	require.NoError(t, f.SetSheetCol("Sheet1", "B2", &[]any{"Date", value}))
	require.NoError(t, f.SetCellStyle("Sheet1", "B3", "B3", id))
	return onlyRow(t, saved(t, f)).Cells[0]
}

func TestACellsFormatGivesItsKind(t *testing.T) {
	for _, c := range []struct {
		value, format any
		text          string
		kind          sheet.Kind
	}{
		{46083, 14, "2026-03-02", sheet.DateTime},
		{time.Date(2026, 3, 2, 9, 0, 0, 0, time.UTC), 22, "2026-03-02T09:00:00", sheet.DateTime},
		{46082.9999999, `[$-407]dddd\,\ d/\ mmmm\ yyyy;@`, "2026-03-02", sheet.DateTime},
		{46083, "mmm", "2026-03-02", sheet.DateTime},
		{46083.375, "h:mm AM/PM", "2026-03-02T09:00:00", sheet.DateTime},
		{59, 14, "1900-02-28", sheet.DateTime},
		{0.375, 20, "9:00:00", sheet.Duration},
		{1.5, "[h]:mm", "36:00:00", sheet.Duration},
		{0.0625, "[mm]", "1:30:00", sheet.Duration},
		{-0.0625, 46, "-1:30:00", sheet.Duration},
		{0.0127893518, "mm:ss.0", "0:18:25", sheet.Duration},
		{7.5, `0.0 "hours"`, "7.5", sheet.Number},
		{7.5, `General\h`, "7.5", sheet.Number},
		{1250, `[Red]#,##0.00 [$USD]`, "1250", sheet.Number},
		{0.30000000000000004, 0, "0.3", sheet.Number},
		{1e-7, 11, "0.0000001", sheet.Number},
		{1e20, 14, "100000000000000000000", sheet.Number},
		{" '=007 ", 14, "'=007", sheet.Text},
		{true, 0, "TRUE", sheet.Text},
	} {
		assert.Equal(t, sheet.Cell{Text: c.text, Kind: c.kind}, formatted(t, c.value, c.format, false), "%v", c)
	}
}

func TestAWorkbookMayCountFrom1904(t *testing.T) {
	for _, format := range []int{14, 0} {
		assert.Equal(t, "2026-03-02", outcome(new(sheet.Style).Date(formatted(t, 44621, format, true))))
	}
}

func TestEveryWayOfStoringACellIsRead(t *testing.T) {
	const shared = `<si><r><t>山</t></r> <r><t>田</t></r><rPh><t>ヤマダ</t></rPh></si>`
	for cell, want := range map[string][2]string{
		`<c t="s"><v>1</v></c>`: {"山田"},
		`<c t="inlineStr"><is><t>a_x000D_&#10;b &amp; _x005F_x0041_</t></is></c>`: {"a\nb & _x0041_"},
		`<c><f>1+2</f><v>3</v></c>`:                      {"3"},
		`<c t="str"><f>A1</f><v>007</v></c>`:             {"007"},
		`<c><v>1</v></c><c t="str"><f>""</f><v></v></c>`: {"1"},
		`<c t="d"><v>2026-03-02T09:00:00.000Z</v></c>`:   {"2026-03-02T09:00:00"},
		`<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`:          {"#DIV/0!", `A2 shows the error "#DIV/0!"`},
		`<c><f>1+2</f><v/></c>`:                          {"=", "A2 has a formula that was never calculated"},
	} {
		row := onlyRow(t, rawWorkbook(t, "<row>"+cell+"</row>", shared))
		assert.Equal(t, []string{want[0]}, textsOf(row))
		assert.Contains(t, row.Problem, want[1])
		assert.Equal(t, want[1] == "", row.Problem == "", cell)
	}
}

func TestSeveralSheetsNeedTheOptionUnlessOneFits(t *testing.T) {
	build := func(first string) []byte {
		f := excelize.NewFile()
		for _, tab := range [][2]string{{"Intro", first}, {"Staff", "Name"}, {"Old", "Name"}} {
			_, err := f.NewSheet(tab[0])
			require.NoError(t, err)
			require.NoError(t, f.SetSheetCol(tab[0], "A1", &[]any{tab[1], tab[0]}))
		}
		require.NoError(t, f.SetSheetVisible("Old", false))
		return saved(t, f)
	}
	table, err := sheet.Open(build("Read me"), knowing)
	require.NoError(t, err)
	assert.Equal(t, "Name / 2:Staff", outline(t, table))
	assert.Len(t, table.Notes, 1)

	for _, name := range []string{"", "Missing"} {
		table, err = sheet.Open(build("Email"), sheet.Options{IsHeader: knownHeader, Sheet: name})
		assert.Equal(t, "sheet", asProblem(t, err).Option)
		assert.Equal(t, []string{"Intro", "Staff"}, table.Sheets)
		assert.Empty(t, rowsOf(t, table))
	}
	table, err = sheet.Open(build("Email"), sheet.Options{Sheet: "intro"})
	require.NoError(t, err)
	assert.Equal(t, "Email / 2:Intro", outline(t, table))
}

func TestAbsurdWorkbooksAreRefused(t *testing.T) {
	assert.Equal(t, 1048576, onlyRow(t, rawWorkbook(t, `<row r="1048576"><c><v>1</v></c><c r="XFD1048576"/></row>`, "")).Number)
	for rows, limit := range map[string]bool{
		`<row r="1048577"/>`:                             true,
		`<row r="99999999999999999999999"/>`:             true,
		`<row><c r="ZZZZZZZZZZZZZZZZZZZ2"/></row>`:       true,
		`<row><c r="XFD2"><v>1</v></c></row>`:            true,
		`<row><c><v>` + strings.Repeat("1", 2<<20):       true,
		`<row r="1"/>`:                                   false,
		`<row><c t="s"><v>7</v></c></row>`:               false,
		`<row><c t="str"><v>&undeclared;</v></c></row>`:  false,
		`<row><c><v>1</v></c></row><!-- the rest is cut`: false,
	} {
		_, err := sheet.Open(rawWorkbook(t, rows, ""), knowing)
		assert.Equal(t, limit, asProblem(t, err).Limit, "%.50s", rows)
	}
}

func TestOneSharedStringCannotFillTheMemory(t *testing.T) {
	row := "<row>" + strings.Repeat(`<c t="s"><v>1</v></c>`, 400) + "</row>"
	_, err := sheet.Open(rawWorkbook(t, strings.Repeat(row, 20), "<si><t>"+strings.Repeat("a", 30_000)+"</t></si>"), knowing)
	assert.Contains(t, asProblem(t, err).Message, "200 MB")
}

// bomb is an archive whose part unpacks to a gigabyte, whatever it declares.
func bomb(t testing.TB, declared uint64) []byte {
	var megabyte, file bytes.Buffer
	packer, err := flate.NewWriter(&megabyte, flate.BestCompression)
	require.NoError(t, err)
	_, err = packer.Write(bytes.Repeat([]byte(" "), 1<<20))
	require.NoError(t, err)
	require.NoError(t, packer.Flush())
	packed := bytes.Repeat(megabyte.Bytes(), 1024)

	w := zip.NewWriter(&file)
	part, err := w.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, CompressedSize64: uint64(len(packed)), UncompressedSize64: declared})
	require.NoError(t, err)
	_, err = part.Write(packed)
	require.NoError(t, err)
	require.NoError(t, w.Close())
	return file.Bytes()
}

func TestAZipThatUnpacksPastTheLimitIsRefused(t *testing.T) {
	for _, declared := range []uint64{1 << 30, 1<<64 - 1, 1000} {
		_, err := sheet.Open(bomb(t, declared), knowing)
		assert.True(t, asProblem(t, err).Limit, "%d: %v", declared, err)
	}
}
