package sheet

import (
	"encoding/xml"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"time"
)

const daySeconds = 24 * 60 * 60

// readStyles returns, for each cell style, what its number format makes of a number.
func readStyles(parts archive, path string) ([]Kind, error) {
	custom := map[string]Kind{}
	var kinds []Kind
	section := ""
	err := parts.elements(path, func(e xml.StartElement) {
		switch name, id := e.Name.Local, attrOf(e, "numFmtId"); {
		case name == "numFmts", name == "cellXfs", name == "cellStyleXfs", name == "dxfs":
			section = name
		case name == "numFmt" && section == "numFmts":
			custom[id] = kindOfFormat(attrOf(e, "formatCode"))
		case name == "xf" && section == "cellXfs":
			kind, ok := custom[id]
			if !ok {
				kind = kindOfBuiltIn(id)
			}
			kinds = append(kinds, kind)
		}
	})
	return kinds, err
}

func kindOfBuiltIn(id string) Kind {
	switch n, _ := strconv.Atoi(id); {
	case n >= 18 && n <= 21, n == 32, n == 33, n >= 45 && n <= 47, n == 75, n == 76, n >= 78 && n <= 80:
		return Duration
	case n >= 14 && n <= 22, n >= 27 && n <= 36, n >= 50 && n <= 58, n >= 71 && n <= 81:
		return DateTime
	}
	return Number
}

// formatNoise is what a number format shows literally, and its colours, conditions and locales.
var formatNoise = regexp.MustCompile(`"[^"]*"|[\\_*].|\[[^\]]*\]|general|am/pm`)

func kindOfFormat(code string) Kind {
	const longest = 255
	elapsed := false
	code = formatNoise.ReplaceAllStringFunc(strings.ToLower(code[:min(len(code), longest)]), func(noise string) string {
		elapsed = elapsed || noise[0] == '[' && len(noise) > 2 && strings.Trim(noise, "[hms]") == ""
		return ""
	})
	code, _, _ = strings.Cut(code, ";")
	switch {
	case elapsed:
		return Duration
	case strings.ContainsAny(code, "#?") || strings.Contains(code, "0") && !strings.Contains(code, "s.0"):
		return Number
	case strings.ContainsAny(code, "yd"):
		return DateTime
	case strings.ContainsAny(code, "hs"):
		return Duration
	case strings.Contains(code, "m"):
		return DateTime
	}
	return Number
}

// numericCell spells a stored number as what its format says that it is.
func numericCell(stored string, kind Kind, from1904 bool) Cell {
	value, err := strconv.ParseFloat(stored, 64)
	if err != nil || math.IsNaN(value) || math.IsInf(value, 0) {
		return Cell{Text: stored}
	}
	moment, isDate := serialTime(value, from1904)
	switch {
	// A format that shows only the time may hide a date.
	case isDate && (kind == DateTime || kind == Duration && value >= firstLikelySerial):
		return momentCell(moment)
	case kind == Duration && math.Abs(value) < firstLikelySerial, kind == DateTime && value >= 0 && value < 1:
		return secondsCell(int64(math.Round(value * daySeconds)))
	case allDigits(stored) && stored[0] != '0':
		return Cell{Text: stored, Kind: Number, from1904: from1904}
	case value == 0:
		return Cell{Text: "0", Kind: Number, from1904: from1904}
	}
	// Excel shows 15 digits. The rest is noise from binary fractions.
	value, _ = strconv.ParseFloat(strconv.FormatFloat(value, 'e', 14, 64), 64)
	return Cell{Text: strconv.FormatFloat(value, 'f', -1, 64), Kind: Number, from1904: from1904}
}

// A number between these, 1927 and 2173, may be a date that lost its format. A smaller one is rather a year or a count.
const (
	firstLikelySerial = 10_000
	lastLikelySerial  = 99_999
)

// serialTime reads Excel's count of days.
func serialTime(serial float64, from1904 bool) (time.Time, bool) {
	epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
	switch {
	case serial < 1 || serial > 3e6:
		return time.Time{}, false
	case from1904:
		epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
	case serial < 60:
		// Excel counts a 29 February 1900.
		serial++
	}
	t := time.Unix(epoch.Unix()+int64(math.Round(serial*daySeconds)), 0).UTC()
	return t, t.Year() <= 9999
}

func momentCell(t time.Time) Cell {
	return Cell{Text: strings.TrimSuffix(t.Format("2006-01-02T15:04:05"), "T00:00:00"), Kind: DateTime}
}

func secondsCell(seconds int64) Cell {
	sign := ""
	if seconds < 0 {
		sign, seconds = "-", -seconds
	}
	return Cell{Text: fmt.Sprintf("%s%d:%02d:%02d", sign, seconds/3600, seconds/60%60, seconds%60), Kind: Duration}
}

// isoCell reads the dates and times that strict workbooks store as text. A sheet shows them without a zone.
func isoCell(stored string) Cell {
	text := strings.TrimSuffix(stored, "Z")
	if t, err := time.Parse(time.TimeOnly, strings.TrimPrefix(text, "T")); err == nil {
		t = t.Round(time.Second)
		return secondsCell(int64(t.Hour()*3600 + t.Minute()*60 + t.Second()))
	}
	for _, layout := range []string{"2006-01-02T15:04:05", time.DateOnly} {
		if t, err := time.Parse(layout, text); err == nil {
			return momentCell(t.Round(time.Second))
		}
	}
	return Cell{Text: stored}
}
