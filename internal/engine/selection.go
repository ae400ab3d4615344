package engine

import (
	"context"
	"strings"

	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"muster/internal/access"
)

// Selection is the records of one object that the actor may read, narrowed by filters. In a filter,
// an order or a sum, a value that the actor does not read plainly counts as empty.
// A filter whose argument is nil is left out; a bad argument is reported when the selection is run.
type Selection struct {
	actor  *Actor
	object *Object
	grant  *access.Grant
	where  []access.Expr
	err    error
}

// Select starts from all the records of an object that the actor may read.
func (a *Actor) Select(o *Object) *Selection {
	grant := a.Grant(o.Name, access.Read)
	return &Selection{actor: a, object: o, grant: grant, where: []access.Expr{a.visible(o)}}
}

func (q *Selection) plainWhere(f *Field) access.Expr {
	if f.is(Fixed) || q.object.is(Indivisible) {
		return access.Always
	}
	return q.grant.PlainWhere(f.Name)
}

// Visibly is the part of a set, which tests one field, on which the actor reads that field.
func (q *Selection) Visibly(field AnyField, test access.Expr) access.Expr {
	return access.And(q.plainWhere(field.field()), test)
}

// Narrow adds a set that tells nothing hidden: one made with Visibly, or from the actor's own rights.
func (q *Selection) Narrow(set access.Expr) *Selection {
	q.where = append(q.where, set)
	return q
}

// Filter keeps the records on which a field compares so with a value.
func Filter[T any](q *Selection, field Col[T], op access.Operator, value *T) {
	if value != nil {
		q.Narrow(q.Visibly(field, field.Compare(op, *value)))
	}
}

// InState keeps the records in a state, which may be spelled as the API's enum.
func (q *Selection) InState(state *string) *Selection {
	if state != nil {
		q.Narrow(Status.Is(strings.ToLower(*state)))
	}
	return q
}

// Ref keeps the records whose reference is the public id.
func (q *Selection) Ref(ref Col[uuid.UUID], public *string) *Selection {
	if public == nil {
		return q
	}
	id, err := q.actor.Gate.objects[ref.RefersTo].ParseID(ref.InputName(), *public)
	if err != nil {
		q.err = err
	}
	return q.Narrow(q.Visibly(ref, ref.Is(id)))
}

// PointsInto is the set of records whose reference the actor reads, and sees point into another selection.
func (q *Selection) PointsInto(ref Col[uuid.UUID], targets *Selection) access.Expr {
	return q.Fail(targets.err).Visibly(ref, pointsTo{ref.Field, targets.object, access.And(targets.where...)})
}

// Whether keeps a set if wanted is true, and the other records if it is false.
func (q *Selection) Whether(wanted *bool, set access.Expr) *Selection {
	switch {
	case wanted == nil:
		return q
	case *wanted:
		return q.Narrow(set)
	}
	return q.Narrow(access.Not(set))
}

// Fail makes the selection report a bad argument, if err is one.
func (q *Selection) Fail(err error) *Selection {
	if err != nil {
		q.err = err
	}
	return q
}

var searchText = Text("search", "The search text", oneLine)

// Search keeps the records in which each word of the text is part of one of the fields.
func (q *Selection) Search(text *string, fields ...Col[string]) *Selection {
	if text == nil {
		return q
	}
	words, err := searchText.Accept(searchText.Name, strings.Join(strings.Fields(*text), " "))
	if err != nil {
		q.err = err
	}
	for word := range strings.FieldsSeq(words) {
		var found []access.Expr
		for _, field := range fields {
			found = append(found, q.Visibly(field, contains{field.Name, word}))
		}
		q.Narrow(access.Or(found...))
	}
	return q
}

// Permitted keeps the records that are in a state for the action and on which policy permits it.
func (q *Selection) Permitted(action string) *Selection {
	if from := q.object.Action(action).From; len(from) > 0 {
		q.Narrow(Status.Is(from...))
	}
	return q.Narrow(q.actor.Grant(q.object.Name, action).Where())
}

// Columns writes the select list of a summary.
type Columns struct {
	*Statement
	selection *Selection
}

// Of is a field's value as SQL, and NULL where the actor does not read it.
func (c Columns) Of(field AnyField) string {
	return c.When(field, c.column(field.field().Name))
}

// Test is a set as SQL. Like a set for Narrow, it must tell nothing hidden.
func (c Columns) Test(set access.Expr) string { return c.expr(set) }

// When is some SQL where the actor reads the field, and NULL elsewhere.
func (c Columns) When(field AnyField, sql string) string {
	plain := c.selection.plainWhere(field.field())
	if access.Is(plain, access.Always) {
		return sql
	}
	return "(CASE WHEN " + c.expr(plain) + " THEN " + sql + " END)"
}

// Summarize runs an aggregate over the selection. The function returns the select list and what
// follows the WHERE clause, such as a GROUP BY. Each row is scanned into the targets before each is called.
func (q *Selection) Summarize(ctx context.Context, sql func(Columns) (list, rest string), targets []any, each func()) error {
	s := q.actor.statement(q.object)
	list, rest := sql(Columns{s, q})
	return q.scan(ctx, "SELECT "+list+s.from(access.And(q.where...))+" "+rest, s, targets, each)
}

func (q *Selection) scan(ctx context.Context, query string, s *Statement, targets []any, each func()) error {
	if q.err != nil {
		return q.err
	}
	return q.actor.conn.Each(ctx, query, s.args, func(rows pgx.Rows) error {
		err := rows.Scan(targets...)
		if err == nil && each != nil {
			each()
		}
		return err
	})
}

// All reads a selection that is known to be short, such as an organization's calendars.
func (q *Selection) All(ctx context.Context, order Order) ([]*Seen, error) {
	var all []*Seen
	for after := (*string)(nil); ; {
		page, err := q.Page(ctx, order, new(MaxPage), after)
		if err != nil {
			return nil, err
		}
		if all = append(all, page.Items...); !page.HasNext {
			return all, nil
		}
		after = new(page.Cursor(all[len(all)-1]))
	}
}
