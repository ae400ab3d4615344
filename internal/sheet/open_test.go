package sheet_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"muster/internal/sheet"
)

func knownHeader(cell string) bool {
	return slices.Contains([]string{"name", "email", "date", "hours", "vorname", "project"}, sheet.Fold(cell))
}

var knowing = sheet.Options{IsHeader: knownHeader}

func sample(t testing.TB, name string) []byte {
	content, err := os.ReadFile("testdata/" + name)
	require.NoError(t, err)
	return content
}

func encoded(t require.TestingT, enc encoding.Encoding, text string) string {
	content, err := enc.NewEncoder().String(text)
	require.NoError(t, err)
	return content
}

func rowsOf(t require.TestingT, table *sheet.Table) (rows []sheet.Row) {
	for row, err := range table.Rows() {
		require.NoError(t, err)
		require.Len(t, row.Cells, len(table.Headers))
		rows = append(rows, row)
	}
	return rows
}

func textsOf(row sheet.Row) (texts []string) {
	for _, cell := range row.Cells {
		texts = append(texts, cell.Text)
	}
	return texts
}

// outline spells a table as "Name|Email / 2:Ann|a@b", with an ! after a row that has a problem.
func outline(t require.TestingT, table *sheet.Table) string {
	lines := []string{strings.Join(table.Headers, "|")}
	for _, row := range rowsOf(t, table) {
		line := fmt.Sprintf("%d:%s", row.Number, strings.Join(textsOf(row), "|"))
		if row.Problem != "" {
			line += "!"
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, " / ")
}

func asProblem(t require.TestingT, err error) *sheet.Problem {
	var p *sheet.Problem
	require.ErrorAs(t, err, &p)
	return p
}

func TestTextIsReadAsASpreadsheetShowsIt(t *testing.T) {
	for name, c := range map[string]struct{ file, want string }{
		"only a header":              {"Name,Email", "Name|Email"},
		"a mark before a quote":      {"\uFEFF\"Name\",Email\nAnn,a", "Name|Email / 2:Ann|a"},
		"decimal commas":             {"Name;Hours\nAnn;7,5\nBo;1,5", "Name|Hours / 2:Ann|7,5 / 3:Bo|1,5"},
		"decimal commas, unknown":    {"Wer;Zeit\nAnn;7,5\nBo;1,5", "Wer|Zeit / 2:Ann|7,5 / 3:Bo|1,5"},
		"semicolons inside quotes":   {"\"a;b\",c\n\"1;2\",3", "a;b|c / 2:1;2|3"},
		"the separator line":         {"sep=;\r\na,b;c\r\n1,2;3", "a,b|c / 2:1,2|3"},
		"blank lines count":          {"Name,Email\r\rAnn,a\n\n,\r\nBo,b", "Name|Email / 3:Ann|a / 6:Bo|b"},
		"a line break in quotes":     {"Name,Email\n\"A\r\nB\",a\nBo,b", "Name|Email / 2:A\nB|a / 3:Bo|b"},
		"quotes that are text":       {"Name,Email\n5\" disk,\"Al\" Smith", "Name|Email / 2:5\" disk|\"Al\" Smith"},
		"spaces around quotes":       {"Name, Email\nAnn, \"a, b\" \n", "Name|Email / 2:Ann|a, b"},
		"a title":                    {"Report, March, all, staff\n\nName;Email\nAnn;a", "Name|Email / 4:Ann|a"},
		"a title that is a name":     {"Name\nName,Age\nAnn,3", "Name|Age / 3:Ann|3"},
		"a title, unknown headers":   {"Report\na,b\n1,2", "a|b / 3:1|2"},
		"empty columns":              {",Name,,Email,,\n,Ann,,a,,", "Name|Email / 2:Ann|a"},
		"a blank header over data":   {"Name,Email,,\nAnn,a,,x", "Name|Email|Column D / 2:Ann|a|x"},
		"ragged rows":                {"Name,Email\nAnn\nBo,b,,\nCy,c,x", "Name|Email / 2:Ann| / 3:Bo|b / 4:Cy|c!"},
		"the header again":           {"Name,Email\nAnn,a\n\uFEFF\"NAME\",Email\nBo,b", "Name|Email / 2:Ann|a / 4:Bo|b"},
		"repeated headers":           {"Name,name,Name (2),Name", "Name|name (3)|Name (2)|Name (4)"},
		"invisible differences":      {"Name,Email\n\u00A0Zoe\u0308\u200B,\ta ", "Name|Email / 2:Zoë|a"},
		"protected digits":           {"Name,Email\n=\"007\",\"=\"\"01\"\"\"", "Name|Email / 2:007|01"},
		"one guard comes off":        {"Name,Email\n'=1,''+2\n'tis,'=\"1\"", "Name|Email / 2:=1|'+2 / 3:'tis|=\"1\""},
		"one column":                 {"Name\nAnn; Bo\n\"Doe, J\"", "Name / 2:Ann; Bo / 3:Doe, J"},
		"Ctrl-Z":                     {"Name,Email\r\nAnn,a\r\n\x1A", "Name|Email / 2:Ann|a"},
		"1252 that looks like UTF-8": {"Name,Email\n\x84Spa\xDF\x93,O\x92Neil", "Name|Email / 2:„Spaß“|O’Neil"},
	} {
		t.Run(name, func(t *testing.T) {
			table, err := sheet.Open([]byte(c.file), knowing)
			require.NoError(t, err)
			assert.Equal(t, c.want, outline(t, table))
			assert.Equal(t, c.want, outline(t, table), "the second time")
		})
	}
}

func TestWhatCannotBeReadIsNamed(t *testing.T) {
	for name, c := range map[string]struct {
		file string
		want sheet.Problem
	}{
		"nothing":             {" \n,,\n", sheet.Problem{Message: "empty"}},
		"old Excel":           {"\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", sheet.Problem{Message: "save as .xlsx"}},
		"PDF":                 {"%PDF-1.7", sheet.Problem{Message: "PDF"}},
		"HTML":                {"\n<HTML><table>", sheet.Problem{Message: "HTML"}},
		"JSON":                {`[{"name":1}]`, sheet.Problem{Message: "JSON"}},
		"a calendar":          {"BEGIN:VCALENDAR\n", sheet.Problem{Message: "calendar"}},
		"a picture":           {"\x89PNG\r\n\x1A\n\x00\x00\x00\rIHDR\x00\x00\x00\x01\x00\x00\x00\x01\x08\x06", sheet.Problem{Message: "binary"}},
		"ODS":                 {string(zipped(t, map[string]string{"mimetype": "", "content.xml": ""})), sheet.Problem{Message: ".ods"}},
		"another zip":         {string(zipped(t, map[string]string{"a.csv": "a,b"})), sheet.Problem{Message: "zip archive"}},
		"half a zip":          {"PK\x03\x04abc", sheet.Problem{Message: "damaged"}},
		"an open quote":       {"Name,Email\n\nAnn,\"a\nBo,b", sheet.Problem{Row: 3, Message: "B3"}},
		"closed by another":   {"Name;Email\nAnn;\"a\nBo;\"b\"", sheet.Problem{Row: 2, Message: "never closed"}},
		"two encodings":       {"Name\nZoë\nJ\xF6rg", sheet.Problem{Message: "Line 2", Option: "encoding"}},
		"a false mark":        {"\uFEFFName\nJ\xF6rg", sheet.Problem{Message: "Line 2", Option: "encoding"}},
		"half of a UTF-16":    {"\xFF\xFEa\x00b", sheet.Problem{Message: "Line 1", Option: "encoding"}},
		"Cyrillic":            {encoded(t, charmap.Windows1251, "Name\nИван"), sheet.Problem{Message: "Line 2", Option: "encoding"}},
		"Chinese":             {"Name\n\xB9\xB7\xC1\xCD", sheet.Problem{Message: "Line 2", Option: "encoding"}},
		"DOS":                 {encoded(t, charmap.CodePage850, "Name\nJörg"), sheet.Problem{Message: "Line 2", Option: "encoding"}},
		"too many rows":       {"Name\n" + strings.Repeat("a\n", sheet.MaxRows+1), sheet.Problem{Row: sheet.MaxRows + 2, Message: "rows", Limit: true}},
		"too many columns":    {strings.Repeat("a,", sheet.MaxColumns+1), sheet.Problem{Row: 1, Message: "columns", Limit: true}},
		"endless empty cells": {"Name" + strings.Repeat(",", 20_000), sheet.Problem{Row: 1, Message: "empty ones", Limit: true}},
		"too long a cell":     {"Name\n" + strings.Repeat("é", sheet.MaxCellLength+1), sheet.Problem{Row: 2, Message: "A2", Limit: true}},
		"a zero byte in text": {"Name,Email\nAnn,a\x00b", sheet.Problem{Message: "zero byte", Option: "encoding"}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := sheet.Open([]byte(c.file), knowing)
			p := asProblem(t, err)
			assert.Contains(t, p.Message, c.want.Message)
			c.want.Message = p.Message
			assert.Equal(t, c.want, *p)
		})
	}
}

func TestAFileAtTheLimitsIsRead(t *testing.T) {
	for _, file := range []string{
		"Name\n" + strings.Repeat("a\n", sheet.MaxRows),
		strings.Repeat("a,", sheet.MaxColumns) + ",,,",
		"Name\n" + strings.Repeat("é", sheet.MaxCellLength),
	} {
		_, err := sheet.Open([]byte(file), knowing)
		assert.NoError(t, err)
	}
}

func TestTheEncodingOptionSettlesIt(t *testing.T) {
	file := []byte(encoded(t, charmap.Windows1251, "Name\nИван"))
	table, err := sheet.Open(file, sheet.Options{Encoding: "WINDOWS_1251"})
	require.NoError(t, err)
	assert.Equal(t, "Name / 2:Иван", outline(t, table))
	assert.Empty(t, table.Notes)

	for _, wrong := range []string{"utf-8", "klingon"} {
		_, err = sheet.Open(file, sheet.Options{Encoding: wrong})
		assert.Equal(t, "encoding", asProblem(t, err).Option)
	}
}

func TestRowsLeftOutAboveADoubtfulHeaderAreNoted(t *testing.T) {
	for file, notes := range map[string]int{"Wer,Was\nAnn,Project\nBo,x": 1, "Report\nWer,Was": 1, "Report\nName,Email": 0} {
		table, err := sheet.Open([]byte(file), knowing)
		require.NoError(t, err)
		assert.Len(t, table.Notes, notes, file)
	}
}

func TestFoldKeepsWhatTellsNamesApart(t *testing.T) {
	for text, want := range map[string]string{
		" E-Mail ": "email", "Tätigkeit": "tatigkeit", "Duration (h)": "durationh", "STRAßE": "strasse",
		"Łukasz Ørsted": "lukaszorsted", "ＮＡＭＥ２": "name2", "राम": "राम", "İ": "i",
	} {
		assert.Equal(t, want, sheet.Fold(text))
	}
}

func TestTheSampleFilesAreReadRight(t *testing.T) {
	for _, c := range []struct{ file, date, duration, want string }{
		{"time-toggl.csv", "Start date", "Duration", "2026-03-02 5401 2026-03-03 1105 "},
		{"time-clockify.csv", "Start Date", "Duration (h)", "2026-06-05 12600 2026-06-25 1200 "},
		{"time-clockify.csv", "Start Date", "Duration (decimal)", "2026-06-05 12600 2026-06-25 1188 "},
		{"time-harvest.csv", "Date", "Hours", "2026-03-04 27000 "},
		{"time-ambiguous-dates.csv", "Date", "Hours", "dateOrder 7200 dateOrder 5400 "},
	} {
		table, err := sheet.Open(sample(t, c.file), knowing)
		require.NoError(t, err)
		date, duration := slices.Index(table.Headers, c.date), slices.Index(table.Headers, c.duration)
		var style sheet.Style
		for _, row := range rowsOf(t, table) {
			style.LearnDate(row.Number, row.Cells[date])
			style.LearnNumber(row.Number, row.Cells[duration])
		}
		require.Empty(t, style.Settle())
		got := ""
		for _, row := range rowsOf(t, table) {
			got += outcome(style.Date(row.Cells[date])) + " " + outcome(style.Duration(row.Cells[duration], time.Hour)) + " "
		}
		assert.Equal(t, c.want, got, c.file)
	}

	table, err := sheet.Open(sample(t, "employees-excel-de.csv"), knowing)
	require.NoError(t, err)
	assert.Equal(t, "Vorname|Nachname|E-Mail|Eintrittsdatum|Vorgesetzter / 4:Zoë|Beispiel|zoe@example.com|01.02.2024|chef@example.com"+
		" / 5:Jörg|Muster|Chef@Example.com|15.08.2019|", outline(t, table))
	require.Len(t, table.Notes, 1)
	assert.Contains(t, table.Notes[0], "option encoding")
}
