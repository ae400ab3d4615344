package sheet

import (
	"bytes"
	"compress/flate"
	"encoding/gob"
	"fmt"
)

// spooledRow is a Row in the shape that gob packs well.
type spooledRow struct {
	Number   int
	Texts    []byte // end to end
	Lengths  []int
	Kinds    []Kind
	From1904 bool
	Problem  string
}

// spool reads a source once and keeps its rows packed, in less room than the workbook took.
// Parsing XML is most of the cost of a sheet, and a table is gone through at least three times.
func spool(source rowSource) (rowSource, error) {
	var packed bytes.Buffer
	packer, err := flate.NewWriter(&packed, flate.BestSpeed)
	if err != nil {
		return nil, err
	}
	encoder := gob.NewEncoder(packer)
	var s spooledRow
	count, size := 0, 0
	for row, err := range source {
		if err != nil {
			return nil, err
		}
		s = spooledRow{Number: row.Number, Problem: row.Problem, Texts: s.Texts[:0], Lengths: s.Lengths[:0], Kinds: s.Kinds[:0]}
		for _, cell := range row.Cells {
			s.Texts, s.Lengths, s.Kinds = append(s.Texts, cell.Text...), append(s.Lengths, len(cell.Text)), append(s.Kinds, cell.Kind)
			s.From1904 = s.From1904 || cell.from1904
			size += len(cell.Text)
		}
		// One shared string can fill any number of cells.
		if size > MaxUnpacked {
			return nil, tooLarge()
		}
		if count++; count > MaxRows+headRows {
			return nil, tooManyRows(row.Number)
		}
		if err := encoder.Encode(&s); err != nil {
			return nil, fmt.Errorf("packing row %d: %w", row.Number, err)
		}
	}
	if err := packer.Close(); err != nil {
		return nil, err
	}
	return replay(packed.Bytes(), count), nil
}

func replay(packed []byte, count int) rowSource {
	return func(yield func(Row, error) bool) {
		decoder := gob.NewDecoder(flate.NewReader(bytes.NewReader(packed)))
		var s spooledRow
		for range count {
			s = spooledRow{Texts: s.Texts[:0], Lengths: s.Lengths[:0], Kinds: s.Kinds[:0]}
			if err := decoder.Decode(&s); err != nil {
				yield(Row{}, fmt.Errorf("unpacking a row: %w", err))
				return
			}
			row := Row{Number: s.Number, Problem: s.Problem, Cells: make([]Cell, len(s.Lengths))}
			texts := string(s.Texts)
			for i, length := range s.Lengths {
				row.Cells[i] = Cell{Text: texts[:length], Kind: s.Kinds[i], from1904: s.From1904 && s.Kinds[i] == Number}
				texts = texts[length:]
			}
			if !yield(row, nil) {
				return
			}
		}
	}
}
