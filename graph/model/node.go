package model

import (
	"context"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
)

var (
	wrappers = map[*engine.Object]func(*engine.Seen) Node{}
	// finders serve the objects that are not read as plain records. Each returns nil for "not found".
	finders = map[*engine.Object]func(context.Context, *engine.Actor, uuid.UUID) (Node, error){}
)

// serve makes `node` and `fire` return an object's records as a T.
func serve[T any, P Bound[T]](o *engine.Object) {
	wrappers[o] = func(s *engine.Seen) Node {
		wrapped, _ := As[T, P](s, nil)
		return P(wrapped)
	}
}

// AsStateful wraps a record of any object that has a lifecycle.
func AsStateful(s *engine.Seen) Stateful {
	if s == nil {
		return nil
	}
	wrapped, _ := wrappers[s.Object()](s).(Stateful)
	return wrapped
}

// FindNode returns the record with a public id of any object.
func FindNode(ctx context.Context, a *engine.Actor, public string) (Node, error) {
	o, id, err := a.Resolve("id", public)
	if err != nil {
		return nil, err
	}
	if o.Listed() {
		err = a.RequireOn(ctx, o)
	} else {
		err = a.Require(ctx, o.Name, access.Read, id)
	}
	if err != nil {
		return nil, err
	}
	var node Node
	if find := finders[o]; find != nil {
		node, err = find(ctx, a, id)
	} else if wrap := wrappers[o]; wrap != nil {
		var s *engine.Seen
		if s, err = a.Get(ctx, o, public); err == nil {
			node = wrap(s)
		}
	}
	if node == nil && err == nil {
		err = o.NotFound()
	}
	return node, err
}
