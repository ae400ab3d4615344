package engine

import (
	"context"
	"encoding/base64"
	"encoding/json"
	"fmt"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/fault"
)

// Page lengths.
const (
	DefaultPage = 50
	MaxPage     = 500
)

// Order sorts by one field, then by id. Empty values come last; text sorts without regard to case.
type Order struct {
	By         AnyField
	Descending bool
}

// Newest is the order of the latest created first.
var Newest = Order{By: CreatedAt, Descending: true}

// Page is part of a selection.
type Page struct {
	*Selection
	Items                []*Seen
	HasNext, HasPrevious bool
	order                Order
}

// cursor holds the sort value as the actor saw it, so it tells them nothing new.
type cursor struct {
	Order string    `json:"o"`
	Key   any       `json:"k"`
	ID    uuid.UUID `json:"i"`
}

// PageLength checks the argument `first`.
func PageLength(first *int) (int, error) {
	switch {
	case first == nil:
		return DefaultPage, nil
	case *first < 0:
		return 0, fault.Invalid("first", "first cannot be negative.")
	case *first > MaxPage:
		return 0, fault.New(fault.LimitExceeded, "A page holds at most %d records. Ask for the rest with after.", MaxPage)
	}
	return *first, nil
}

// Page reads the first records after a cursor.
func (q *Selection) Page(ctx context.Context, order Order, first *int, after *string) (*Page, error) {
	length, err := PageLength(first)
	if q.err != nil {
		err = q.err
	}
	if err != nil {
		return nil, err
	}
	page := &Page{Selection: q, order: order, HasPrevious: after != nil}
	s, field := q.actor.statement(q.object), order.By.field()
	key := folded(field, Columns{s, q}.Of(field))
	neverEmpty := field.is(Required) && access.Is(q.plainWhere(field), access.Always)
	set := access.And(q.where...)
	var strands strands
	if by := q.object.Strands.By; by != nil && by.field() == field && neverEmpty {
		if found, rest := q.object.Strands.split(set); found != nil {
			strands, set = found, rest
		}
	}
	query := s.from(set)
	if after != nil {
		position, err := page.parseCursor(*after)
		if err != nil {
			return nil, err
		}
		query += " AND " + page.beyond(s, key, neverEmpty, position)
	}
	direction, nulls := "ASC", " NULLS LAST"
	if order.Descending {
		direction = "DESC"
	}
	if neverEmpty {
		nulls = "" // An index cannot serve DESC NULLS LAST.
	}
	ordered := fmt.Sprintf(" ORDER BY %s %s%s, id %[2]s LIMIT %[4]d", key, direction, nulls, length+1)
	if strands != nil {
		query = s.merged(strands, query, ordered)
	}
	query += ordered
	records, err := q.actor.query(ctx, s, query)
	page.HasNext = len(records) > length
	page.Items = q.actor.Show(records[:min(length, len(records))]...)
	return page, err
}

// Total counts the whole selection. A page that is all of it takes no statement for that.
func (p *Page) Total(ctx context.Context) (int, error) {
	if !p.HasPrevious && !p.HasNext {
		return len(p.Items), nil
	}
	return p.Count(ctx)
}

func folded(field *Field, sql string) string {
	if field.Kind == access.Text {
		return "lower(" + sql + ")"
	}
	return sql
}

func (p *Page) beyond(s *Statement, key string, neverEmpty bool, c cursor) string {
	later := ">"
	if p.order.Descending {
		later = "<"
	}
	if c.Key == nil {
		return fmt.Sprintf("%s IS NULL AND id %s %s", key, later, s.Arg(c.ID))
	}
	past := fmt.Sprintf("(%s, id) %s (%s, %s)", key, later, folded(p.order.By.field(), s.Arg(c.Key)), s.Arg(c.ID))
	if neverEmpty {
		return past
	}
	return fmt.Sprintf("(%s OR %s IS NULL)", past, key)
}

func (p *Page) orderName() string {
	if p.order.Descending {
		return "-" + p.order.By.field().Name
	}
	return p.order.By.field().Name
}

// Cursor marks the place of one of the page's records.
func (p *Page) Cursor(item *Seen) string {
	c, field := cursor{Order: p.orderName(), ID: item.ID()}, p.order.By.field()
	if item.Plain(field) {
		c.Key = field.encode(item.value(field))
	}
	encoded, _ := json.Marshal(c)
	return base64.RawURLEncoding.EncodeToString(encoded)
}

func (p *Page) parseCursor(text string) (cursor, error) {
	var c cursor
	encoded, err := base64.RawURLEncoding.DecodeString(text)
	if err == nil {
		err = access.Decode(encoded, &c)
	}
	if err == nil {
		c.Key, err = p.order.By.field().decode(c.Key)
	}
	if err != nil || c.Order != p.orderName() {
		return c, fault.Invalid("after", "after is not a cursor from this list in this order.")
	}
	return c, nil
}
