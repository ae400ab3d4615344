package sheet_test

import (
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"github.com/stretchr/testify/require"

	"muster/internal/day"
	"muster/internal/sheet"
)

func requireTableOrProblem(t *testing.T, file []byte) {
	table, err := sheet.Open(file, knowing)
	if err != nil {
		require.True(t, utf8.ValidString(asProblem(t, err).Message))
		return
	}
	require.NotEmpty(t, table.Headers)
	require.NotContains(t, table.Headers, "")
	previous := 0
	for _, row := range rowsOf(t, table) {
		require.Greater(t, row.Number, previous)
		previous = row.Number
		text := strings.Join(textsOf(row), " ")
		require.True(t, utf8.ValidString(text) && !strings.Contains(text, "\x00"), "%q", text)
	}
}

func FuzzOpen(f *testing.F) {
	for _, name := range []string{"time-toggl.csv", "time-clockify.csv", "employees-excel-de.csv"} {
		f.Add(sample(f, name))
	}
	f.Add([]byte("\xFF\xFEa\x00\t\x00b\x00"))
	f.Add([]byte("sep=|\n=\"1\"|'=2\r\"a\nb\"|"))
	f.Add(rawWorkbook(f, "<row><c><v>1</v></c></row>", ""))
	f.Fuzz(requireTableOrProblem)
}

// A changed byte of a zip file only fails its checksum, so the XML is fuzzed before it is packed.
func FuzzWorkbookXML(f *testing.F) {
	f.Add(`<row r="3"><c r="B3" t="s"><v>1</v></c><c s="1"><f>A1</f><v>1.5E3</v></c><c t="d"><v>09:00:00</v></c></row>`, `<si><r><t>a_x000D_</t></r></si>`)
	f.Fuzz(func(t *testing.T, rows, shared string) { requireTableOrProblem(t, rawWorkbook(t, rows, shared)) })
}

func FuzzValues(f *testing.F) {
	for i, text := range []string{"Mon, 2nd March 2026 9:00 PM +02:00", "03/04/26", "(1.250,50 €)", "1h 30m", "PT1,5H", "18:25 min", "46083.375", "20260302T0900Z"} {
		f.Add(text, uint8(i))
		f.Add(text, uint8(0))
	}
	f.Fuzz(func(t *testing.T, text string, choice uint8) {
		cell := sheet.Cell{Text: text, Kind: sheet.Kind(choice % 4)}
		style := sheet.Style{DateOrder: sheet.DateOrder(choice / 4 % 3), DecimalMark: sheet.DecimalMark(choice / 12 % 3)}
		style.LearnDate(2, cell)
		style.LearnNumber(2, cell)
		style.Settle()

		date, err := style.Date(cell)
		require.True(t, err != nil || date >= day.Min && date <= day.Max)
		clock, err := style.Clock(cell)
		require.True(t, err != nil || clock >= 0 && clock <= 86_400)
		seconds, err := style.Duration(cell, time.Hour)
		require.True(t, err != nil || seconds >= 0)
		for _, got := range []string{
			outcome(style.Date(cell)), outcome(style.Instant(cell, time.UTC)), outcome(style.Clock(cell)),
			outcome(style.Number(cell)), outcome(seconds, err), outcome(sheet.Bool(cell)),
		} {
			require.NotContains(t, got, "not a sentence")
		}
	})
}

func FuzzReadCalendar(f *testing.F) {
	f.Add(sample(f, "holidays.ics"))
	f.Add([]byte(calendarOf("DTSTART;TZID=Europe/Berlin:20260101T090000 DURATION:P1W RDATE:20260505 EXDATE:20270101T080000Z RRULE:FREQ=MONTHLY;INTERVAL=2;BYDAY=-5MO,5FR;BYSETPOS=1")))
	f.Add([]byte(calendarOf("DTSTART:00010101 RRULE:FREQ=YEARLY;BYWEEKNO=53,-1;BYYEARDAY=-366,1;BYDAY=-53SU,53SA;WKST=SU;UNTIL=00500101")))
	f.Fuzz(func(t *testing.T, file []byte) {
		days, problems := sheet.ReadCalendar(file, windowStart, windowEnd)
		require.True(t, sheet.IsCalendar(file) || len(problems) == 1)
		for _, d := range days {
			require.True(t, d.Date >= day.Min && d.Date <= day.Max && d.Line > 0 && utf8.ValidString(d.Name), "%+v", d)
		}
	})
}
