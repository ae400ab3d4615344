package sheet

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"
	"unsafe"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

const (
	sniffLength    = 4096
	encodingAdvice = " Save it as UTF-8"
	orSetEncoding  = ", or set the option encoding"
	westernNote    = "The file is not UTF-8, so it was read as Windows-1252 (Western European). If letters look wrong, set the option encoding."
)

var (
	utf16LE = utf.UTF16(utf.LittleEndian, utf.IgnoreBOM)
	utf16BE = utf.UTF16(utf.BigEndian, utf.IgnoreBOM)
)

// The mark of UTF-32LE begins with that of UTF-16LE, so it comes first.
var byteOrderMarks = []struct {
	mark     string
	encoding encoding.Encoding
}{
	{"\xEF\xBB\xBF", utf.UTF8},
	{"\xFF\xFE\x00\x00", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xFE\xFF", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xFF\xFE", utf16LE},
	{"\xFE\xFF", utf16BE},
}

// decodeText returns the file as UTF-8, and whether Windows-1252 was assumed.
func decodeText(content []byte, name string) (text string, assumed bool, p *Problem) {
	enc, content := unicodeOf(content)
	if name != "" {
		named := encodingNamed(name)
		if named == nil {
			return "", false, problemf("%s is not a known encoding. Set the option encoding to a name such as utf-8, windows-1250 or macintosh.", cite(name)).settledBy(OptionEncoding)
		}
		if enc == nil {
			enc = named
		}
	}
	if enc == nil && isBinary(content) {
		return "", false, wrongFormat("a binary file")
	}
	switch {
	case (enc == nil || enc == utf.UTF8) && utf8.Valid(content):
	case enc == nil:
		if p := checkWestern(content); p != nil {
			return "", false, p
		}
		enc, assumed = charmap.Windows1252, true
		fallthrough
	default:
		if content, p = transcode(content, enc); p != nil {
			return "", false, p
		}
	}
	if isBinary(content) {
		return "", false, wrongFormat("a binary file")
	}
	// Programs from DOS days end a file with Ctrl-Z.
	content = bytes.TrimRight(bytes.TrimLeft(content, "\uFEFF"), "\x1A\x00")
	if i := bytes.IndexByte(content, 0); i >= 0 {
		return "", false, encodingProblem(content, i, "has a zero byte, which is no text")
	}
	// A copy would double the memory that a large file takes.
	return unsafe.String(unsafe.SliceData(content), len(content)), assumed, nil
}

// unicodeOf finds the encoding that the content itself shows, if any, and takes its mark off.
func unicodeOf(content []byte) (encoding.Encoding, []byte) {
	for _, m := range byteOrderMarks {
		if rest, ok := bytes.CutPrefix(content, []byte(m.mark)); ok {
			return m.encoding, rest
		}
	}
	// In any script, UTF-16 has a zero beside each digit, separator and line end.
	start := content[:min(len(content), sniffLength)]
	var little, big int
	for i := 0; i+1 < len(start); i += 2 {
		if start[i] != 0 && start[i+1] == 0 {
			little++
		} else if start[i] == 0 && start[i+1] != 0 {
			big++
		}
	}
	switch enough := max(2, len(start)/20); {
	case little >= enough && little > 4*big:
		return utf16LE, content
	case big >= enough && big > 4*little:
		return utf16BE, content
	}
	return nil, content
}

func encodingNamed(name string) encoding.Encoding {
	for _, label := range []string{name, strings.ReplaceAll(name, "_", "-")} {
		if enc, err := htmlindex.Get(label); err == nil && enc != encoding.Replacement {
			return enc
		}
		if enc, err := ianaindex.IANA.Encoding(label); err == nil && enc != nil {
			return enc
		}
	}
	return nil
}

// transcode refuses what a decoder would replace with U+FFFD.
func transcode(content []byte, enc encoding.Encoding) ([]byte, *Problem) {
	text, err := enc.NewDecoder().Bytes(content)
	i := bytes.IndexRune(text, utf8.RuneError)
	if err == nil && i < 0 {
		return text, nil
	}
	if back, err := enc.NewEncoder().Bytes(text); err == nil && bytes.Equal(back, content) {
		return text, nil
	}
	return nil, encodingProblem(text, max(i, 0), "has bytes that do not belong to the file's encoding")
}

func isBinary(content []byte) bool {
	start := content[:min(len(content), sniffLength)]
	controls := 0
	for _, b := range bytes.TrimRight(start, "\x1A\x00") {
		if b < '\t' || b > '\r' && b < ' ' {
			controls++
		}
	}
	return controls > 2 && controls > len(start)/50
}

// checkWestern looks for signs that content, which is not UTF-8, is not Windows-1252 either.
func checkWestern(content []byte) *Problem {
	letterAt := func(i int) bool {
		return i >= 0 && i < len(content) && content[i] < utf8.RuneSelf && unicode.IsLetter(rune(content[i]))
	}
	for i := range content {
		if content[i] >= 0xC2 && startsWithUTF8(content[i:]) {
			return encodingProblem(content, i, "is UTF-8, but other parts of the file are not")
		}
	}
	accented := 0
	for i, b := range content {
		if b < utf8.RuneSelf {
			accented = 0
			continue
		}
		r := charmap.Windows1252.DecodeByte(b)
		if accented++; strings.ContainsRune("\u00A0«»„“”‘’–—…•", r) {
			accented = 0
		}
		unassigned := r == utf8.RuneError || unicode.IsControl(r)
		// These are letters in the code pages of DOS, the Mac and Central Europe.
		signInWord := letterAt(i-1) && letterAt(i+1) && strings.ContainsRune("‚ƒ„”†‡ˆ‰‹›˜Ÿ¡£¤¥¦§¨¬¯±³¹¼½¾¿", r)
		otherAlphabet := accented >= 4 && !letterAt(i-accented) && !letterAt(i+1)
		if unassigned || signInWord || otherAlphabet {
			return encodingProblem(content, i, "is neither UTF-8 nor Windows-1252")
		}
	}
	return nil
}

// startsWithUTF8 leaves out what Windows-1252 forms by chance, such as an ß before a closing quote.
func startsWithUTF8(b []byte) bool {
	r, size := utf8.DecodeRune(b)
	if size < 2 {
		return false
	}
	_, next := utf8.DecodeRune(b[size:])
	return next > 1 || size == 4 || r < 0x180 || r >= 0x1E00 && r < 0x2800
}

func encodingProblem(content []byte, offset int, what string) *Problem {
	before := content[:offset]
	line := 1 + max(bytes.Count(before, []byte("\n")), bytes.Count(before, []byte("\r")))
	return problemf("Line %d of the file %s.%s%s.", line, what, encodingAdvice, orSetEncoding).settledBy(OptionEncoding)
}
