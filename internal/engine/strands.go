package engine

import (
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

// Past this many, so large a share of the table is wanted that reading it in order is quicker.
const mostStrands = 100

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

// firstOfEach selects the ids of a page from the first records of each strand. From is the FROM and WHERE
// clauses of the rest of the set, and ordered the ORDER BY and LIMIT.
func (s *Statement) firstOfEach(all strands, from, ordered string) string {
	var selects []string
	for _, ref := range slices.Sorted(maps.Keys(all)) {
		// The inner SELECT hides the array's length from the planner, which then keeps one plan for all.
		selects = append(selects, "SELECT firsts.* FROM unnest((SELECT "+s.Arg(all[ref])+")) strand, LATERAL (SELECT "+
			s.object.Strands.By.field().quoted()+", id"+from+" AND "+s.column(ref)+" = strand"+ordered+") firsts")
	}
	return "SELECT DISTINCT * FROM (" + strings.Join(selects, " UNION ALL ") + ") found" + ordered
}
