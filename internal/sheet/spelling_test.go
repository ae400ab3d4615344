package sheet_test

import (
	"flag"
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/require"
	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"
	"pgregory.net/rapid"

	"muster/internal/day"
	"muster/internal/sheet"
)

// The properties are seeded, so that a run repeats. Flags on the command line still overrule this.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "200", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	m.Run()
}

var unicodeEncodings = []encoding.Encoding{
	unicode.UTF8, unicode.UTF8BOM,
	unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
	unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	utf32.UTF32(utf32.LittleEndian, utf32.UseBOM), utf32.UTF32(utf32.BigEndian, utf32.UseBOM),
}

func oneOf[T any](t *rapid.T, label string, choices ...T) T {
	return rapid.SampledFrom(choices).Draw(t, label)
}

var cleanHeaders = []string{"Name", "Email", "Notes"}

func cleanRows(t *rapid.T) [][]string {
	cell := rapid.StringMatching(`([a-c0-9"=+@'é]([a-c0-9 ,;|\t\n"']{0,6}[a-c"ß€])?)?`).
		Filter(func(s string) bool { return !strings.Contains(s, "'\n") }) // Once its line end is a CR, that is a guard.
	row := rapid.SliceOfN(cell, 3, 3).Filter(func(cells []string) bool { return strings.Join(cells, "") != "" })
	return rapid.SliceOfN(row, 1, 8).Draw(t, "rows")
}

// messyGrid puts a title, margins, padding and empty rows around rows, and returns the numbers that they get.
func messyGrid(t *rapid.T, rows [][]string) (grid [][]string, numbers []int) {
	grid = oneOf(t, "title", nil, [][]string{{"Staff, all; March"}}, [][]string{{}, {"Report", "2026"}, {"", ""}})
	left, right := oneOf(t, "left", 0, 1, 2), oneOf(t, "right", 0, 2)
	for _, row := range append([][]string{cleanHeaders}, rows...) {
		cells := make([]string, left)
		for _, cell := range row {
			cells = append(cells, cell+oneOf(t, "padding", "", " ", "\u00A0"))
		}
		grid = append(grid, append(cells, make([]string, right)...))
		numbers = append(numbers, len(grid))
		grid = append(grid, make([][]string, oneOf(t, "gap", 0, 0, 1))...)
	}
	return grid, numbers[1:]
}

func requireTable(t *rapid.T, file []byte, want [][]string, numbers []int) {
	table, err := sheet.Open(file, knowing)
	require.NoError(t, err)
	require.Equal(t, cleanHeaders, table.Headers)
	rows := rowsOf(t, table)
	require.Len(t, rows, len(want))
	for i, row := range rows {
		require.Equal(t, []any{numbers[i], want[i], ""}, []any{row.Number, textsOf(row), row.Problem})
	}
}

func TestMessyCSVEqualsTheCleanTable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows := cleanRows(t)
		grid, numbers := messyGrid(t, rows)
		separator, quoteAll := oneOf(t, "separator", ",", ";", "\t", "|"), rapid.Bool().Draw(t, "quoteAll")
		text := oneOf(t, "declared", "", "sep="+separator+"\n")
		for _, cells := range grid {
			fields := make([]string, len(cells))
			for i, cell := range cells {
				if strings.IndexAny(strings.TrimLeft(cell, "'"), "=+-@\t") == 0 {
					cell = "'" + cell
				}
				if fields[i] = cell; quoteAll || strings.ContainsAny(cell, separator+"\"\n") {
					fields[i] = `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
				}
			}
			text += strings.Join(fields, separator) + "\n"
		}
		text = strings.ReplaceAll(text, "\n", oneOf(t, "line end", "\n", "\r\n", "\r"))
		enc := oneOf(t, "encoding", append([]encoding.Encoding{charmap.Windows1252}, unicodeEncodings...)...)
		if enc != charmap.Windows1252 {
			text = oneOf(t, "form", norm.NFC, norm.NFD).String(text)
		} else {
			// These bytes are also a character of UTF-8, which makes such a file truly ambiguous.
			text = strings.NewReplacer("ß\u00A0", "ß", "€\u00A0", "€").Replace(text)
		}
		requireTable(t, []byte(encoded(t, enc, text)), rows, numbers)
	})
}

func TestMessyXLSXEqualsTheCleanTable(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		rows := cleanRows(t)
		grid, numbers := messyGrid(t, rows)
		f := excelize.NewFile()
		for i, cells := range grid {
			require.NoError(t, f.SetSheetRow("Sheet1", fmt.Sprint("A", i+1), &cells))
		}
		requireTable(t, saved(t, f), rows, numbers)
	})
}

func TestADateIsReadRightOrNotAtAll(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		date := day.New(1950, 1, 1).Add(rapid.IntRange(0, 36_000).Draw(t, "days"))
		layout := oneOf(t, "layout", "2006-01-02", "2006/1/2", "20060102", "2.1.06", "02.01.2006", "2/1/2006", "1/2/06", "01-02-2006", "02-01-06",
			"2 January 2006", "Mon, Jan 2, 2006", "02-Jan-06") + oneOf(t, "time", "", " 15:04", " 3:04 PM", "T15:04:05-07:00")
		cell := typed(date.Time().Format(layout))
		var style sheet.Style
		require.Contains(t, []string{date.String(), "dateOrder"}, outcome(style.Date(cell)))

		style.LearnDate(2, typed(day.New(2040, 6, 25).Time().Format(strings.Replace(layout, "-06", "-2006", 1))))
		require.Empty(t, style.Settle())
		require.Equal(t, date.String(), outcome(style.Date(cell)))
	})
}

func TestANumberIsReadRightOrNotAtAll(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		places := rapid.Int32Range(0, 4).Draw(t, "places")
		n := decimal.New(rapid.Int64Range(0, 1e10).Draw(t, "digits"), -places)
		marks := oneOf(t, "marks", ".", ",", ".,", ",.", ", ", ".'")
		whole, fraction, _ := strings.Cut(n.StringFixed(places), ".")
		for i := len(whole) - 3; i > 0; i -= 3 {
			whole = whole[:i] + marks[1:] + whole[i:]
		}
		cell := typed(fmt.Sprintf(oneOf(t, "currency", "%s", "$%s", "%s €", "CHF %s"), strings.TrimSuffix(whole+marks[:1]+fraction, marks[:1])))
		var style sheet.Style
		require.Contains(t, []string{n.String(), "decimalMark"}, outcome(style.Number(cell)))

		style.LearnNumber(2, cell)
		style.LearnNumber(3, typed("0"+marks[:1]+"5"))
		require.Empty(t, style.Settle())
		require.Equal(t, n.String(), outcome(style.Number(cell)))
	})
}

func TestEverySpellingOfADurationAgrees(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(0, 200_000).Draw(t, "seconds")
		h, m, s := n/3600, n/60%60, n%60
		for _, text := range []string{
			fmt.Sprintf("%d:%02d:%02d", h, m, s), fmt.Sprintf("%d:%02d min", n/60, s), fmt.Sprintf("%dh %dm %ds", h, m, s),
			fmt.Sprintf("PT%dH%dM%dS", h, m, s), fmt.Sprintf("%d Sek.", n), fmt.Sprintf("%.5f", float64(n)/3600),
		} {
			require.Equal(t, fmt.Sprint(n), outcome(new(sheet.Style).Duration(typed(text), time.Hour)), text)
		}
	})
}
