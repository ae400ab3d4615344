package assistant

import (
	"context"
	"fmt"
	"time"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"muster/internal/engine"
	"muster/internal/ids"
)

const (
	defaultLimit = 20
	maxLimit     = 50
)

var limit = count("limit", "How many rows to give: 20 by default, 50 at most.", "a whole number, at least 1", 1)

func (c *call) limit() int {
	switch asked := given[int64](c, limit); {
	case asked == nil:
		return defaultLimit
	case *asked > maxLimit:
		c.notes = append(c.notes, fmt.Sprintf("limit was cut to %d, the most that one answer holds.", maxLimit))
		return maxLimit
	default:
		return int(*asked)
	}
}

// listing is the answer of every action that can be cut off.
func (c *call) listing(items []object, total int) object {
	if len(items) < total {
		c.notes = append(c.notes, fmt.Sprintf("This list is cut off: it shows the first %d of %d. Narrow the filters to see others.", len(items), total))
	}
	return object{"items": items, "total": total, "truncated": len(items) < total}
}

func (c *call) list(ctx context.Context, q *engine.Selection, order engine.Order, columns []column) (object, error) {
	page, err := q.Page(ctx, order, new(c.limit()), nil)
	if err != nil {
		return nil, err
	}
	items := make([]object, len(page.Items))
	for i, s := range page.Items {
		if items[i], err = row(ctx, s, columns); err != nil {
			return nil, err
		}
	}
	total := len(items)
	if page.HasNext {
		total, err = q.Count(ctx)
	}
	return c.listing(items, total), err
}

// column is one field of a row. It reads from an engine.Seen, so it cannot show what the actor may not see.
type column struct {
	field *engine.Field
	read  func(context.Context, *engine.Seen) (any, error)
}

func row(ctx context.Context, s *engine.Seen, columns []column) (object, error) {
	values := object{"id": s.PublicID()}
	var withheld []string
	for _, c := range columns {
		name := ids.Snake(c.field.Name)
		value, err := c.read(ctx, s)
		if err != nil {
			return nil, err
		}
		if values[name] = value; !s.Plain(c.field) {
			withheld = append(withheld, name)
		}
	}
	// Without it, a model would report a hidden reason as none given.
	if withheld != nil {
		values["withheld"] = withheld
	}
	return values, nil
}

func show[T any](field engine.Col[T]) column {
	return column{field.Field, func(_ context.Context, s *engine.Seen) (any, error) { return spell(field.Shown(s)), nil }}
}

// spell writes a value as the API does.
func spell[T any](value *T) any {
	if value == nil {
		return nil
	}
	switch v := any(*value).(type) {
	case decimal.Decimal:
		return engine.DecimalText(v)
	case time.Time:
		return v.UTC()
	case engine.Stamp:
		return v.Name
	default:
		return v
	}
}

// follow shows a reference, which is null unless the actor may read its target too.
func follow(ref engine.Col[uuid.UUID]) column {
	return column{ref.Field, func(ctx context.Context, s *engine.Seen) (any, error) {
		target, err := s.Edge(ctx, ref)
		if err != nil {
			return nil, err
		}
		return mention(ctx, target)
	}}
}

func mention(ctx context.Context, s *engine.Seen) (object, error) {
	if s == nil {
		return nil, nil
	}
	mentioned := object{"id": s.PublicID(), "name": nil}
	title, err := s.Title(ctx)
	if title != "" {
		mentioned["name"] = title
	}
	return mentioned, err
}
