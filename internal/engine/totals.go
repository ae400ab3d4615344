package engine

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/google/uuid"
)

// Increase adds to an Internal total of a record. It is written just before the commit, once for each
// record, so that a row which many transactions change is locked for as short a time as can be.
func (tx *Tx) Increase(total Col[int64], record uuid.UUID, by int64) {
	if by == 0 {
		return
	}
	if tx.totals == nil {
		tx.totals = map[uuid.UUID]map[*Field]int64{}
	}
	if tx.totals[record] == nil {
		tx.totals[record] = map[*Field]int64{}
	}
	tx.totals[record][total.Field] += by
}

func (tx *Tx) saveTotals() {
	for _, id := range slices.SortedFunc(maps.Keys(tx.totals), compareIDs) {
		fields := slices.SortedFunc(maps.Keys(tx.totals[id]), func(a, b *Field) int { return cmp.Compare(a.index, b.index) })
		s, set := tx.statement(fields[0].owner), make([]string, len(fields))
		for i, f := range fields {
			set[i] = f.quoted() + " = " + f.quoted() + " + " + s.Arg(tx.totals[id][f])
		}
		query := "UPDATE " + s.object.Table + " SET " + strings.Join(set, ", ") + " WHERE organization_id = $1 AND id = " + s.Arg(id)
		tx.db.Later(query, s.args...)
	}
}

func compareIDs(a, b uuid.UUID) int { return slices.Compare(a[:], b[:]) }
