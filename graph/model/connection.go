package model

import (
	"context"

	"muster/internal/engine"
)

// Connection is a page of a list.
type Connection[T any] struct {
	Nodes []*T
	page  *engine.Page
}

// Edge is a record with its cursor.
type Edge[T any] struct {
	Node   *T
	Cursor string
}

// PageInfo says where a page lies in its list.
type PageInfo struct {
	HasNextPage, HasPreviousPage bool
	StartCursor, EndCursor       *string
}

// Connect wraps a page, or passes on an error.
func Connect[T any, P Bound[T]](page *engine.Page, err error) (*Connection[T], error) {
	if err != nil {
		return nil, err
	}
	return &Connection[T]{Nodes: All[T, P](page.Items), page: page}, nil
}

func (c *Connection[T]) Edges() []*Edge[T] {
	edges := make([]*Edge[T], len(c.Nodes))
	for i, node := range c.Nodes {
		edges[i] = &Edge[T]{Node: node, Cursor: c.page.Cursor(c.page.Items[i])}
	}
	return edges
}

func (c *Connection[T]) PageInfo() *PageInfo {
	info := &PageInfo{HasNextPage: c.page.HasNext, HasPreviousPage: c.page.HasPrevious}
	if items := c.page.Items; len(items) > 0 {
		info.StartCursor, info.EndCursor = new(c.page.Cursor(items[0])), new(c.page.Cursor(items[len(items)-1]))
	}
	return info
}

func (c *Connection[T]) TotalCount(ctx context.Context) (int, error) { return c.page.Total(ctx) }
