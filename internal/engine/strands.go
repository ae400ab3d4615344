package engine

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/google/uuid"

	"muster/internal/access"
)

// Strands says that for each of some references there is an index on it, then a field, then the id.
// A page in that order, of a few employees' records, is then the best of each one's first, and costs
// the same however long their history is.
type Strands struct {
	By   AnyField
	Refs []AnyField
}

// Each number of strands is a statement of its own, with a plan to keep. Past this many, the table is read in order.
const mostStrands = 32

// strands is a set of records given as the ids that each reference may have.
type strands map[string][]uuid.UUID

// add reports whether the set is no more than a choice among ids of the references.
func (s strands) add(set access.Expr, refs []string) bool {
	switch set := set.(type) {
	case access.Among:
		if slices.Contains(refs, set.Field) && set.IDs.Len() <= mostStrands {
			s[set.Field] = append(s[set.Field], set.IDs.List()...)
			return true
		}
	case access.AnyOf:
		return !slices.ContainsFunc(set, func(part access.Expr) bool { return !s.add(part, refs) })
	}
	return false
}

func (s strands) count() (count int) {
	for _, ids := range s {
		count += len(ids)
	}
	return count
}

func conjuncts(set access.Expr) []access.Expr {
	all, ok := set.(access.AllOf)
	if !ok {
		return []access.Expr{set}
	}
	var parts []access.Expr
	for _, part := range all {
		parts = append(parts, conjuncts(part)...)
	}
	return parts
}

// split finds the part of a set that names the fewest strands, and returns it and the rest. It is nil where there is none.
func (d Strands) split(set access.Expr) (best strands, rest access.Expr) {
	parts := conjuncts(set)
	for i, part := range parts {
		if s := (strands{}); s.add(part, Names(d.Refs...)) && s.count() <= mostStrands && (best == nil || s.count() < best.count()) {
			best, rest = s, access.And(slices.Delete(slices.Clone(parts), i, i+1)...)
		}
	}
	return best, rest
}

// merged is the FROM clause of all strands, each narrowed and ordered alike. PostgreSQL merges such
// a union as it goes, reading from each strand only what the page takes.
func (s *Statement) merged(all strands, from, ordered string) string {
	var selects []string
	apart := "" // A record in the strands of two references comes only with the first.
	for _, ref := range slices.Sorted(maps.Keys(all)) {
		ids := access.NewIDSet(all[ref]...).List()
		list, column := "("+s.Arg(ids)+")", s.column(ref)
		for i := range ids {
			selects = append(selects, fmt.Sprintf("(SELECT %s%s AND %s = %s[%d]%s%s)", s.object.columns, from, column, list, i+1, apart, ordered))
		}
		apart += " AND " + column + " <> ALL" + list
	}
	return " FROM (" + strings.Join(selects, " UNION ALL ") + ") strands"
}
