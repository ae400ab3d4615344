package sheet

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// plainLetters are for the letters whose accent Unicode does not take apart.
var plainLetters = map[rune]string{
	'ß': "ss", 'æ': "ae", 'œ': "oe", 'ø': "o", 'ł': "l", 'đ': "d", 'ð': "d", 'þ': "th", 'ı': "i", 'ς': "σ",
}

// Fold is for comparing headers and names: it keeps only the letters and digits, in lower case and without accents.
func Fold(s string) string {
	var folded strings.Builder
	folded.Grow(len(s))
	for _, r := range norm.NFKD.String(s) {
		r = unicode.ToLower(r)
		if plain, ok := plainLetters[r]; ok {
			folded.WriteString(plain)
		} else if unicode.IsLetter(r) || unicode.IsDigit(r) || isSpellingMark(r) {
			folded.WriteRune(r)
		}
	}
	return folded.String()
}

// isSpellingMark is true of the marks that are no accents, such as the vowels of Hindi and Thai.
func isSpellingMark(r rune) bool {
	return r > 0x036F && unicode.IsMark(r) && !unicode.Is(unicode.Variation_Selector, r)
}

var cellBreaks = strings.NewReplacer("\r\n", "\n", "\r", "\n", "\x00", "")

// tidy removes the differences between two texts that nobody can see.
func tidy(s string) string {
	if strings.ContainsAny(s, "\r\x00") {
		s = cellBreaks.Replace(s)
	}
	return norm.NFC.String(strings.TrimFunc(s, isInvisible))
}

func isInvisible(r rune) bool {
	// Past the basic plane, format characters are the ends of emoji flags.
	return unicode.IsSpace(r) || r >= 0xAD && r <= 0xFFFF && unicode.Is(unicode.Cf, r)
}

// spelling prepares a value for parsing: lower case, and one plain space wherever there was any.
func spelling(s string) string {
	return strings.Join(strings.Fields(strings.Map(func(r rune) rune {
		switch {
		case r == '−' || r >= '‐' && r <= '—':
			return '-'
		case r >= '！' && r <= '～':
			r -= '！' - '!'
		case isInvisible(r) && !unicode.IsSpace(r):
			return -1
		}
		return unicode.ToLower(r)
	}, s)), " ")
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func allDigits(s string) bool {
	return s != "" && !strings.ContainsFunc(s, func(r rune) bool { return !isDigit(r) })
}

// intOf is for a few digits that were checked. Nothing is 0.
func intOf(digits string) (n int) {
	for _, r := range digits {
		n = n*10 + int(r-'0')
	}
	return n
}

// Bool reads yes and no in their usual spellings. An empty cell is neither.
func Bool(c Cell) (bool, error) {
	switch spelling(c.Text) {
	case "yes", "y", "true", "t", "1", "x", "on", "✓", "✔", "ja", "j", "wahr", "oui", "vrai", "sí", "si":
		return true, nil
	case "no", "n", "false", "f", "0", "off", "nein", "falsch", "non", "faux":
		return false, nil
	}
	return false, problemf("%s is neither yes nor no.", cite(c.Text))
}
