package sheet_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"golang.org/x/text/encoding/charmap"

	"muster/internal/day"
	"muster/internal/sheet"
)

var windowStart, windowEnd = day.New(2026, 1, 1), day.New(2027, 12, 31)

// calendarOf takes events whose lines are parted by spaces.
func calendarOf(events ...string) string {
	text := "BEGIN:VCALENDAR\r\n"
	for _, event := range events {
		text += "BEGIN:VEVENT\r\n" + strings.ReplaceAll(event, " ", "\r\n") + "\r\nEND:VEVENT\r\n"
	}
	return text + "END:VCALENDAR\r\n"
}

func calendarDates(file string) (string, []*sheet.Problem) {
	days, problems := sheet.ReadCalendar([]byte(file), windowStart, windowEnd)
	var dates []string
	for _, d := range days {
		dates = append(dates, d.Date.Time().Format("060102"))
	}
	return strings.Join(dates, " "), problems
}

func TestTheSampleCalendarIsReadRight(t *testing.T) {
	days, problems := sheet.ReadCalendar(sample(t, "holidays.ics"), windowStart, windowStart)
	assert.Empty(t, problems)
	assert.Equal(t, []sheet.Day{
		{Date: day.New(2026, 12, 25), Name: "Winter break, both days", Line: 4},
		{Date: day.New(2026, 12, 26), Name: "Winter break, both days", Line: 4},
		{Date: day.New(2026, 10, 3), Name: "Unity Day", Line: 10},
		{Date: day.New(2026, 5, 25), Name: "Spring holiday", Line: 18},
		{Date: day.New(2027, 5, 31), Name: "Spring holiday", Line: 18},
	}, days)
	assert.False(t, sheet.IsCalendar(sample(t, "time-toggl.csv")))
}

func TestTheDaysOfAnEvent(t *testing.T) {
	for event, want := range map[string]string{
		"dtstart;value=date:20200101":                                                             "200101",
		"DTSTART:20261224 DURATION:P2D":                                                           "261224 261225",
		"DTSTART:20261224T090000Z DTEND:20261224T170000Z":                                         "261224",
		"DTSTART:20261224T220000 DURATION:PT3H":                                                   "261224 261225",
		`DTSTART;TZID="Own:Zone":20261224T000000 DTEND:20261225T000000`:                           "261224",
		"X-WR-TIMEZONE:Europe/Berlin DTSTART:20261224T230000Z DTEND:20261225T230000Z":             "261225",
		"DTSTART:20261224 STATUS:CANCELLED":                                                       "",
		"DTSTART:20261224 BEGIN:VALARM DURATION:P5D END:VALARM":                                   "261224",
		"DTSTART:16010501 RRULE:FREQ=YEARLY;":                                                     "260501 270501",
		"DTSTART:20300501 RRULE:FREQ=YEARLY":                                                      "",
		"DTSTART:20200501 RRULE:FREQ=YEARLY;UNTIL=99991231":                                       "260501 270501",
		"DTSTART:20240229 RRULE:FREQ=YEARLY;COUNT=3":                                              "240229 280229 320229",
		"DTSTART:20270501 RRULE:FREQ=YEARLY;UNTIL=20290501 EXDATE:20280501":                       "270501 290501",
		"DTSTART:20260101 RDATE;VALUE=DATE:20260403,20260101 RDATE:20270326T090000/PT1H":          "260101 260403 270326",
		"DTSTART:20260101 DURATION:P2D RRULE:FREQ=DAILY;COUNT=2":                                  "260101 260102 260103",
		"DTSTART:20260130 RRULE:FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;COUNT=2":            "260130 260227",
		"DTSTART:20260101 RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30":                               "260101",
		"DTSTART;TZID=America/Chicago:20260101T090000 RRULE:FREQ=DAILY;UNTIL=20260103T055959Z":    "260101 260102",
		"DTSTART;TZID=Pacific/Auckland:20260101T090000 RRULE:FREQ=DAILY;UNTIL=20260101T200000Z":   "260101 260102",
		"DTSTART;TZID=Europe/Berlin:20260101T000000 RRULE:FREQ=YEARLY EXDATE:20261231T230000Z":    "260101",
		"UID:a DTSTART:20260501 RRULE:FREQ=YEARLY|UID:a RECURRENCE-ID:20270501 DTSTART:20270503":  "260501 270503",
		"UID:a DTSTART:20260501 RRULE:FREQ=YEARLY|UID:a RECURRENCE-ID:20270501 STATUS:CANCELLED":  "260501",
		"UID:a DTSTART:20260501 RRULE:FREQ=YEARLY|UID:b RECURRENCE-ID:20270501 STATUS:CANCELLED ": "260501 270501",
	} {
		dates, problems := calendarDates(calendarOf(strings.Split(event, "|")...))
		assert.Empty(t, problems, event)
		assert.Equal(t, want, dates, event)
	}
}

func TestABadEventIsNamedByItsLineAndTheRestIsRead(t *testing.T) {
	for event, want := range map[string]string{
		"SUMMARY:a":                                         "no start",
		"DTSTART:20260230":                                  `"20260230"`,
		"DTSTART:20260102 DTEND:20260101":                   "ends before",
		"DTSTART:20260102 DTEND:99990101":                   "366 days",
		"DTSTART:20260102 DURATION:long":                    `"long"`,
		"DTSTART:20261224T230000Z DURATION:P1D":             "time zone",
		"DTSTART:20260101 RRULE:FREQ=SECONDLY":              "more often than daily",
		"DTSTART:20260101 RRULE:FREQ=MONTHLY;BYDAY=53MO":    "cannot be read",
		"DTSTART:20260101 RRULE:RSCALE=CHINESE;FREQ=YEARLY": "cannot be read",
		"DTSTART:20260101 RRULE:FREQ=YEARLY;COUNT=5000":     "200 years",
		"DTSTART:20260101 RRULE:FREQ=DAILY;COUNT=999999999": "50000 days",
	} {
		dates, problems := calendarDates(calendarOf("DTSTART:20260704", event))
		require.Len(t, problems, 1, event)
		assert.Contains(t, problems[0].Message, want)
		assert.Equal(t, 5, problems[0].Row)
		assert.Equal(t, "260704", dates)
	}
}

func TestABrokenCalendarGivesNoDays(t *testing.T) {
	whole := calendarOf("DTSTART:20260704")
	for file, want := range map[string]string{
		"Date,Name":  "not a calendar",
		calendarOf(): "no events",
		strings.Replace(whole, "END:VCALENDAR", "", 1): "cut off",
		strings.Replace(whole, "END:VEVENT", "", 1):    "no END:VEVENT",
	} {
		dates, problems := calendarDates(file)
		require.Len(t, problems, 1, file)
		assert.Contains(t, problems[0].Message, want)
		assert.Empty(t, dates)
	}
}

func TestRulesThatNeverMatchRunOutOfEffort(t *testing.T) {
	events := strings.Split(strings.Repeat("|DTSTART:20260101 RRULE:FREQ=YEARLY;BYMONTH=2;BYMONTHDAY=30", 5000)[1:], "|")
	_, problems := calendarDates(calendarOf(events...))
	require.Len(t, problems, 1)
	assert.True(t, problems[0].Limit)
}

func TestACalendarMayHaveAnyEncoding(t *testing.T) {
	text := calendarOf(`DTSTART:20260101 summary;LANGUAGE=de:Mariä\nFest\;\\n`)
	files := []string{encoded(t, charmap.Windows1252, text), strings.Replace(text, "ä", "\xC3\r\n \xA4", 1), strings.ReplaceAll(text, "\n", "")}
	for _, enc := range unicodeEncodings {
		files = append(files, encoded(t, enc, text))
	}
	for _, file := range files {
		assert.True(t, sheet.IsCalendar([]byte(file)))
		days, problems := sheet.ReadCalendar([]byte(file), windowStart, windowEnd)
		assert.Empty(t, problems)
		assert.Equal(t, []sheet.Day{{Date: windowStart, Name: `Mariä Fest;\n`, Line: 2}}, days)
	}
}
