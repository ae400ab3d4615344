// Package model holds the types that the schema is bound to. Each reads from an engine.Seen, or asks
// the gate, so none can show what the actor may not see.
package model

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/engine"
)

// Node is anything that has an id.
type Node interface{ ID() string }

// Stateful is a record with a lifecycle.
type Stateful interface {
	Node
	Status() string
}

// RecordAccess is what the actor may do with one record.
type RecordAccess = engine.RecordAccess

// AvailableEvent is an event that leaves a record's state.
type AvailableEvent = engine.Offer

type record struct{ s *engine.Seen }

func (r *record) bind(s *engine.Seen)   { r.s = s }
func (r *record) ID() string            { return r.s.PublicID() }
func (r *record) Access() *RecordAccess { return r.s.Access() }
func (r *record) CustomFields() any     { return r.s.CustomValues() }

type stateful struct{ record }

func (r *stateful) Status() string { return engine.Status.Always(r.s) }
func (r *stateful) Version() int64 { return engine.Version.Always(r.s) }

func (r *stateful) AvailableEvents(ctx context.Context) ([]*AvailableEvent, error) {
	return r.s.Offers(ctx)
}

func (r *stateful) History(ctx context.Context) ([]*Event, error) {
	events, err := r.s.History(ctx)
	return All[Event](events), err
}

// Bound is a pointer to a type that wraps a record.
type Bound[T any] interface {
	*T
	Node
	bind(*engine.Seen)
}

// As wraps a record, or passes on its absence or an error.
func As[T any, P Bound[T]](s *engine.Seen, err error) (*T, error) {
	if s == nil || err != nil {
		return nil, err
	}
	wrapped := new(T)
	P(wrapped).bind(s)
	return wrapped, nil
}

// All wraps records.
func All[T any, P Bound[T]](records []*engine.Seen) []*T {
	wrapped := make([]*T, len(records))
	for i, s := range records {
		wrapped[i], _ = As[T, P](s, nil)
	}
	return wrapped
}

func edge[T any, P Bound[T]](ctx context.Context, s *engine.Seen, ref engine.Col[uuid.UUID]) (*T, error) {
	return As[T, P](s.Edge(ctx, ref))
}

func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

func nonEmpty(text string) *string {
	if text == "" {
		return nil
	}
	return &text
}
