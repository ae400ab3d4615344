package sheet_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/sheet"
)

const refused = "refused"

// outcome is the value, or the option that would settle it, or that it was refused.
func outcome[T any](value T, err error) string {
	var p *sheet.Problem
	switch {
	case err == nil:
		return fmt.Sprint(value)
	case !errors.As(err, &p) || !strings.HasPrefix(p.Message, `"`) || !strings.HasSuffix(p.Message, "."):
		return "not a sentence about the value: " + err.Error()
	case p.Option != "":
		return p.Option
	}
	return refused
}

func typed(text string) sheet.Cell { return sheet.Cell{Text: text} }

// checkSpellings takes, for each outcome, its spellings with | between them.
func checkSpellings[T any](t *testing.T, read func(sheet.Cell) (T, error), spellings map[string]string) {
	t.Helper()
	for want, texts := range spellings {
		for text := range strings.SplitSeq(texts, "|") {
			assert.Equal(t, want, outcome(read(typed(text))), "%q", text)
		}
	}
}

func TestDates(t *testing.T) {
	checkSpellings(t, new(sheet.Style).Date, map[string]string{
		"2026-03-02": "2026-03-02|2026/3/2|2026.03.02|20260302|2.3.2026|02. 03. 26|2026-03-02T00:00:00+02:00|2026-03-02 23:59:59.123 -0800|" +
			"20260302T230000Z|2 March 2026|March 2nd, 2026|02-MAR-26|2. März 2026|2 Mrz. 2026|Mon, 02 Mar 2026 09:00:00 GMT|2026-Mar-02|" +
			"Montag, den 2. Maerz 2026 um 9 Uhr|Monday the 2nd of March 2026 at 9:30\u202FPM|Mo. 2.3.2026, 9:00|2026-03-02 9:00 CET|2026–03–02|02Mar2026",
		"2022-07-27": "7/27/22|27/7/22|27-07-2022|7.27.2022|7/27/22 10:23 AM",
		"2026-04-04": "04/04/2026",
		"1985-08-01": "1.8.85|1st August 1985",
		"dateOrder":  "03/04/2026|3-4-26|26-03-14",
		refused:      "|-|soon|2026-02-30|31/31/2026|March 2026|Mar-26|46083|01022012|1/2-2026|2026-03-02 25:00|Tue 2026-03-02|0000-01-01|1.2.202|2 March 2026 or so",
	})
}

func TestOneDateSettlesTheOrderOfAll(t *testing.T) {
	for _, c := range []struct {
		option           sheet.DateOrder
		seen, text, want string
	}{
		{sheet.UnknownOrder, "25/06/2026", "03/04/2026", "2026-04-03"},
		{sheet.UnknownOrder, "7/27/22", "03/04/2026", "2026-03-04"},
		{sheet.UnknownOrder, "7/27/22", "03.04.2026", "2026-03-04"},
		{sheet.UnknownOrder, "25/06/2026", "25-06-26", "2026-06-25"},
		{sheet.UnknownOrder, "26-03-14", "03/04/2026", "dateOrder"},
		{sheet.UnknownOrder, "2026-06-25", "03/04/2026", "dateOrder"},
		{sheet.UnknownOrder, "31/02/2026", "03/04/2026", "dateOrder"},
		{sheet.MonthFirst, "25/06/2026", "03/04/2026", "2026-03-04"},
		{sheet.MonthFirst, "25/06/2026", "25/06/2026", "dateOrder"},
		{sheet.MonthFirst, "", "2026-04-03", "2026-04-03"},
	} {
		style := sheet.Style{DateOrder: c.option}
		style.LearnDate(2, typed(c.seen))
		assert.Empty(t, style.Settle())
		assert.Equal(t, c.want, outcome(style.Date(typed(c.text))), "%+v", c)
	}
}

func TestAFileThatContradictsItselfNeedsTheOptions(t *testing.T) {
	settle := func(style sheet.Style, numbers ...string) []*sheet.Problem {
		style.LearnDate(2, typed("25/06/2026"))
		style.LearnDate(9, typed("7/27/2026"))
		for i, n := range numbers {
			style.LearnNumber(i+2, typed(n))
		}
		return style.Settle()
	}
	problems := settle(sheet.Style{}, "7,5", "1.5 h", "1,250")
	require.Len(t, problems, 2)
	assert.Regexp(t, `"25/06/2026" in row 2.*"7/27/2026" in row 9`, problems[0].Message)
	assert.Equal(t, []any{9, "dateOrder", 4, "decimalMark"}, []any{problems[0].Row, problems[0].Option, problems[1].Row, problems[1].Option})

	assert.Empty(t, settle(sheet.Style{DateOrder: sheet.DayFirst, DecimalMark: sheet.Comma}, "7,5", "1.5", "1,250"))
	assert.Empty(t, settle(sheet.Style{DateOrder: sheet.DayFirst}, "7,5", "1.5"), "each has one reading")
}

func TestInstants(t *testing.T) {
	in := func(name string) func(sheet.Cell) (string, error) {
		zone, err := time.LoadLocation(name)
		require.NoError(t, err)
		return func(c sheet.Cell) (string, error) {
			instant, err := new(sheet.Style).Instant(c, zone)
			return instant.UTC().Format("01-02 15:04:05.9"), err
		}
	}
	checkSpellings(t, in("Europe/Berlin"), map[string]string{
		"03-01 23:00:00":   "2026-03-02|2.3.2026 12:00 AM|2026-03-01 24:00",
		"03-02 08:00:00":   "2026-03-02 09:00|2026-03-02T08:00:00Z|2026-03-02T03:00-05:00|2026-03-02 13:30 GMT+5:30|2026-03-02 08:00:00 UTC",
		"03-02 08:00:00.5": "2026-03-02T09:00:00.500",
		"03-29 01:30:00":   "2026-03-29 03:30",
		"10-25 00:30:00":   "2026-10-25 02:30",
		refused:            "2026-03-29 02:30|2026-03-02 09:00 CST|09:00",
	})
	checkSpellings(t, in("America/Santiago"), map[string]string{"09-08 04:00:00": "2024-09-08"})
}

func TestTimesOfDay(t *testing.T) {
	checkSpellings(t, new(sheet.Style).Clock, map[string]string{
		"32400": "09:00|9:00:00|9am|9 a.m.|9 Uhr|9.00 Uhr|2026-03-02T09:00:00+02:00|03/04/2026 9:00",
		"37380": "10:23 AM", "80580": "10:23 pm", "0": "12:00 AM", "43200": "12 PM", "86400": "24:00",
		refused: "|9|9.30|24:01|9:60|13:00 AM|2026-03-02|09:00-12:00",
	})
}

func TestNumbers(t *testing.T) {
	checkSpellings(t, new(sheet.Style).Number, map[string]string{
		"1250.5":      "1250.5|1250,50|1,250.50|1.250,5|1 250,5|1\u202F250,5|1'250.50|$1,250.50|1.250,50 €|EUR 1250.5|R$ 1.250,50|+1250.5|Fr. 1250.50",
		"-7.5":        "-7,5|−7.5|(7.50)|7,5-|-$7.50|$-7.50",
		"0.125":       "0.125|0,125|.125",
		"1234567":     "1,234,567|1.234.567|12,34,567|1234567,-",
		"decimalMark": "1,250|1.250|$12,500",
		refused:       "|-|abc|1,2,3|1.2.3|12 34|1e9|50%|5 days|5k|--5|(-5)|1-2|1,250.000,5",
	})
}

func TestOneNumberSettlesTheMarkOfAll(t *testing.T) {
	for seen, want := range map[string]string{"7,5": "1250", "1.125,0": "1250", "2,5 Std.": "1250", "0.11": "1.25", "8": "decimalMark", "1:30": "decimalMark"} {
		var style sheet.Style
		style.LearnNumber(2, typed(seen))
		style.LearnNumber(3, sheet.Cell{Text: "0.5", Kind: sheet.Number})
		assert.Empty(t, style.Settle())
		assert.Equal(t, want, outcome(style.Number(typed("1.250"))), seen)
	}
	checkSpellings(t, (&sheet.Style{DecimalMark: sheet.Comma}).Number, map[string]string{"1.25": "1,250", "decimalMark": "1.5"})
}

func TestDurations(t *testing.T) {
	in := func(unit time.Duration) func(sheet.Cell) (int64, error) {
		return func(c sheet.Cell) (int64, error) { return new(sheet.Style).Duration(c, unit) }
	}
	checkSpellings(t, in(time.Hour), map[string]string{
		"3723": "1:02:03|01:02:02.6|1h 2m 3s|1:02:03 h", "12600": "3:30", "360": "0:06", "396": "0.11", "27000": "7,5",
		"1105": "18:25 min", "45": "45 sec|45s", "7200": "2 Std.|2", "4500": "1.250|1,250 h", "108000": "30|30:00", "0": "0|0:00",
		"5400":        "1h 30m|1h30|90 min|1.5 h|PT1H30M|PT1.5H|1 hour, 30 minutes|1 Stunde und 30 Minuten|1:30 Std.",
		"decimalMark": "25.500|1.250 min",
		refused:       "|-|-1|-0:30|1:75|1:5|2 days|30m 1h|1h 1h|1h 5|$5|PT|P1M|99999999999|1:30 PM|1.2.3",
	})
	checkSpellings(t, in(time.Minute), map[string]string{"5400": "90|1.5 h|1:30"})
}

func TestAWorkbooksCellsNeedNoStyle(t *testing.T) {
	style := sheet.Style{DateOrder: sheet.MonthFirst, DecimalMark: sheet.Comma}
	number := func(text string) sheet.Cell { return sheet.Cell{Text: text, Kind: sheet.Number} }
	date := sheet.Cell{Text: "2026-03-02", Kind: sheet.DateTime}
	for i, c := range [][2]string{
		{"1.125", outcome(style.Number(number("1.125")))},
		{"4050", outcome(style.Duration(number("1.125"), time.Hour))},
		{"2026-03-02", outcome(style.Date(number("46083.375")))},
		{"2026-03-02", outcome(style.Date(number("20260302")))},
		{refused, outcome(style.Date(number("2026")))},
		{"32400", outcome(style.Clock(number("0.375")))},
		{"32400", outcome(style.Clock(number("46083.375")))},
		{"0", outcome(style.Clock(date))},
		{refused, outcome(style.Number(date))},
		{refused, outcome(style.Duration(date, time.Hour))},
	} {
		assert.Equal(t, c[0], c[1], "case %d", i)
	}
}

func TestYesAndNo(t *testing.T) {
	checkSpellings(t, sheet.Bool, map[string]string{"true": "Yes|TRUE|1|x|Ja|WAHR", "false": "No|false|0|Nein", refused: "|maybe|-1"})
}
