package sheet

import (
	"encoding/xml"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf16"
)

// richText gathers the text of a cell or a shared string, which may come in several runs.
type richText struct {
	text     []byte
	inside   bool
	phonetic bool // within a guide to pronunciation, which is not part of the value
	present  bool
}

func (r *richText) reset() { *r = richText{text: r.text[:0]} }

func (r *richText) see(token xml.Token) error {
	switch t := token.(type) {
	case xml.StartElement:
		r.phonetic = r.phonetic || t.Name.Local == "rPh"
		r.inside = !r.phonetic && (t.Name.Local == "t" || t.Name.Local == "v")
		r.present = r.present || r.inside
	case xml.EndElement:
		r.phonetic = r.phonetic && t.Name.Local != "rPh"
		r.inside = false
	case xml.CharData:
		if r.inside {
			if r.text = append(r.text, t...); len(r.text) > maxToken {
				return limitf("The workbook has a value of more than %d characters.", MaxCellLength)
			}
		}
	}
	return nil
}

// escapedUnits are how a workbook spells the characters that XML forbids, as in _x000D_.
var escapedUnits = regexp.MustCompile(`(?:_x[0-9A-Fa-f]{4}_)+`)

func (r *richText) String() string {
	s := string(r.text)
	if strings.Contains(s, "_x") {
		s = escapedUnits.ReplaceAllStringFunc(s, func(run string) string {
			var units []uint16
			for ; run != ""; run = run[len("_x000D_"):] {
				unit, _ := strconv.ParseUint(run[2:6], 16, 16)
				units = append(units, uint16(unit))
			}
			return string(utf16.Decode(units))
		})
	}
	return tidy(s)
}

const maxSharedTexts = 5_000_000

// sharedTexts is a workbook's table of strings, kept end to end since there may be millions.
type sharedTexts struct {
	all  strings.Builder
	ends []uint32
}

func (s *sharedTexts) read(parts archive, path string) error {
	var item richText
	return parts.walk(path, func(token xml.Token) error {
		if e, ok := token.(xml.EndElement); !ok || e.Name.Local != "si" {
			return item.see(token)
		}
		s.all.WriteString(item.String())
		item.reset()
		if s.ends = append(s.ends, uint32(s.all.Len())); len(s.ends) > maxSharedTexts {
			return limitf("The workbook has more than %d different texts. Split it.", maxSharedTexts)
		}
		return nil
	})
}

func (s *sharedTexts) at(index string) (string, bool) {
	i, err := strconv.Atoi(index)
	switch {
	case err != nil || i < 0 || i >= len(s.ends):
		return "", false
	case i == 0:
		return s.all.String()[:s.ends[0]], true
	}
	return s.all.String()[s.ends[i-1]:s.ends[i]], true
}
