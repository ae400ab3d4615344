package engine

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"muster/internal/access"
)

// Tally names a table that has, in its column count, how many records there are for each state and
// each value of a reference. The write path keeps it, and a count that tests nothing else reads it.
type Tally struct {
	Table string
	By    Col[uuid.UUID]
}

type tallied struct {
	object *Object
	state  string
	ref    uuid.UUID
}

func (tx *Tx) tally(before, after *Record) {
	o := cmp.Or(after, before).Object
	if o.Tally == nil {
		return
	}
	if tx.tallies == nil {
		tx.tallies = map[tallied]int64{}
	}
	for r, by := range map[*Record]int64{before: -1, after: 1} {
		if r != nil {
			tx.tallies[tallied{o, Status.Of(r), o.Tally.By.Of(r)}] += by
		}
	}
}

func (tx *Tx) saveTallies() {
	for _, t := range slices.SortedFunc(maps.Keys(tx.tallies), func(a, b tallied) int { return cmp.Or(compareIDs(a.ref, b.ref), cmp.Compare(a.state, b.state)) }) {
		if by := tx.tallies[t]; by != 0 {
			tx.Later(fmt.Sprintf(`INSERT INTO %[1]s (organization_id, status, %[2]s, count) VALUES ($1, $2, $3, $4)
ON CONFLICT (organization_id, status, %[2]s) DO UPDATE SET count = %[1]s.count + $4`, t.object.Tally.Table, t.object.Tally.By.quoted()), t.state, t.ref, by)
		}
	}
}

// covers reports whether a set can be told from the tally's columns.
func (t *Tally) covers(set access.Expr) bool {
	uncovered := func(part access.Expr) bool { return !t.covers(part) }
	switch set := set.(type) {
	case access.Const:
		return true
	case access.AllOf:
		return !slices.ContainsFunc(set, uncovered)
	case access.AnyOf:
		return !slices.ContainsFunc(set, uncovered)
	case access.NoneOf:
		return t.covers(set.Expr)
	case access.Among:
		return set.Field == t.By.Name
	case access.Test:
		return set.Field == t.By.Name || set.Field == Status.Name
	}
	return false
}

// count runs a query whose select list ends with the number of records.
func (q *Selection) count(ctx context.Context, list, rest string, targets []any, each func()) error {
	s, set := q.actor.statement(q.object), access.And(q.where...)
	table, number := q.object.Table, "count(*)"
	if t := q.object.Tally; t != nil && t.covers(set) {
		table, number = t.Table, "coalesce(sum(count), 0)::bigint"
	}
	return q.scan(ctx, "SELECT "+list+number+s.fromTable(table, set)+rest, s, targets, each)
}

// CountByState counts the selection in each state of its lifecycle.
func (q *Selection) CountByState(ctx context.Context) (map[string]int, error) {
	var state string
	var count int
	counts := map[string]int{}
	err := q.count(ctx, "status, ", " GROUP BY status", []any{&state, &count}, func() { counts[state] = count })
	return counts, err
}

// Count counts the selection.
func (q *Selection) Count(ctx context.Context) (count int, err error) {
	err = q.count(ctx, "", "", []any{&count}, nil)
	return count, err
}

// VerifyTallies blames each record whose counts, in any object's Tally, are not those of the records that refer to it.
func VerifyTallies(ctx context.Context, in *Inspection) error {
	for _, o := range in.Gate.Objects() {
		if o.Tally == nil {
			continue
		}
		query := fmt.Sprintf(`SELECT DISTINCT %[1]s FROM (
SELECT %[1]s, status, count FROM %[2]s WHERE organization_id = $1 UNION ALL SELECT %[1]s, status, -1 FROM %[3]s WHERE organization_id = $1
) both_ways GROUP BY %[1]s, status HAVING sum(count) <> 0`, o.Tally.By.quoted(), o.Tally.Table, o.Table)
		err := in.Scan(ctx, query, func(rows pgx.Rows) error {
			var id uuid.UUID
			err := rows.Scan(&id)
			in.Blame(in.Gate.objects[o.Tally.By.RefersTo], id, "its counts are not those of its %ss", o.Noun)
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}
