package sheet

import (
	"archive/zip"
	"bufio"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	utf "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

const (
	maxParts = 10_000
	// maxToken is room for the longest cell with every character escaped.
	maxToken = 1 << 20
)

// archive is the parts of a zip file, by their paths in lower case.
type archive map[string]*zip.File

func damaged() *Problem {
	return problemf("The workbook is damaged or incomplete. Open it in a spreadsheet and save as .xlsx again.")
}

func tooLarge() *Problem {
	return limitf("The workbook unpacks to more than %d MB. Split it, or remove the sheets that are not needed.", MaxUnpacked>>20)
}

// openArchive unpacks everything once, to nowhere. That is far quicker than parsing, so a false size shows at once.
func openArchive(content []byte) (archive, error) {
	r, err := zip.NewReader(bytes.NewReader(content), int64(len(content)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, damaged()
	}
	if len(r.File) > maxParts {
		return nil, limitf("The file is an archive of more than %d parts, which is too many for a workbook.", maxParts)
	}
	parts := archive{}
	unpacked, packed := uint64(MaxUnpacked), uint64(len(content))
	for _, f := range r.File {
		if f.UncompressedSize64 > unpacked {
			return nil, tooLarge()
		}
		// Parts that overlap would have the same bytes unpacked again and again.
		if f.CompressedSize64 > packed {
			return nil, damaged()
		}
		unpacked, packed = unpacked-f.UncompressedSize64, packed-f.CompressedSize64
		parts[strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(f.Name, `\`, "/"), "/"))] = f
	}
	for _, f := range r.File {
		if f.Flags&1 != 0 {
			return nil, wrongFormat("a zip archive with a password")
		}
		if err := verifyPart(f); err != nil {
			return nil, err
		}
	}
	return parts, nil
}

func verifyPart(f *zip.File) error {
	if strings.HasSuffix(f.Name, "/") {
		return nil
	}
	r, err := f.Open()
	if err != nil {
		return damaged()
	}
	defer r.Close()
	switch _, err := io.Copy(io.Discard, r); {
	case errors.Is(err, zip.ErrFormat):
		return limitf("The workbook unpacks to more than it declares. Open it in a spreadsheet and save as .xlsx again.")
	case err != nil:
		return damaged()
	}
	return nil
}

// errStopWalk ends a walk early, and well.
var errStopWalk = errors.New("stop")

// walk shows visit each token of an XML part. Character data is good only until visit returns.
func (a archive) walk(path string, visit func(xml.Token) error) error {
	f := a[strings.ToLower(path)]
	if f == nil {
		return damaged()
	}
	r, err := f.Open()
	if err != nil {
		return damaged()
	}
	defer r.Close()
	// The limit is renewed for each token, since the decoder holds a whole token in memory.
	limited := &io.LimitedReader{R: transform.NewReader(r, utf.BOMOverride(encoding.Nop.NewDecoder()))}
	decoder := xml.NewDecoder(bufio.NewReader(limited))
	decoder.CharsetReader = func(_ string, decoded io.Reader) (io.Reader, error) { return decoded, nil }
	for depth := 0; ; {
		limited.N = maxToken
		token, err := decoder.RawToken()
		switch {
		case limited.N == 0:
			return limitf("The workbook has a value of more than %d characters.", MaxCellLength)
		case errors.Is(err, io.EOF) && depth == 0:
			return nil
		case err != nil:
			return damaged()
		}
		switch token.(type) {
		case xml.StartElement:
			depth++
		case xml.EndElement:
			depth--
		}
		if err := visit(token); errors.Is(err, errStopWalk) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

// elements shows visit each start tag of a part that describes the workbook.
func (a archive) elements(path string, visit func(xml.StartElement)) error {
	const most = 1_000_000
	count := 0
	return a.walk(path, func(token xml.Token) error {
		if e, ok := token.(xml.StartElement); ok {
			if count++; count > most {
				return limitf("The workbook has too many styles or names. Copy the table into a new workbook.")
			}
			visit(e)
		}
		return nil
	})
}

func attrOf(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
