package graph

import (
	"context"

	"github.com/google/uuid"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
)

// Shorthands for the resolvers of every area.

func get[T any, P model.Bound[T]](ctx context.Context, o *engine.Object, id string) (*T, error) {
	return model.As[T, P](actor(ctx).Get(ctx, o, id))
}

func create[T any, P model.Bound[T]](ctx context.Context, o *engine.Object, in engine.Input) (*T, error) {
	return act[T, P](ctx, o, access.Create, "", nil, in)
}

func act[T any, P model.Bound[T]](ctx context.Context, o *engine.Object, action, id string, version *int, in engine.Input) (*T, error) {
	return model.As[T, P](do(ctx, engine.Call{Object: o, Action: action, ID: id, Version: version, Input: in}))
}

func remove(ctx context.Context, o *engine.Object, id string) (*string, error) {
	_, err := actor(ctx).Do(ctx, engine.Call{Object: o, Action: access.Delete, ID: id})
	return unless(id, err)
}

// unless is the result of a mutation that has only one answer.
func unless[T any](answer T, err error) (*T, error) {
	if err != nil {
		return nil, err
	}
	return &answer, nil
}

func (query) Node(ctx context.Context, id string) (model.Node, error) {
	return model.FindNode(ctx, actor(ctx), id)
}

func (query) Lifecycles(ctx context.Context) ([]*model.Lifecycle, error) {
	return model.Lifecycles(actor(ctx).Gate), nil
}

func (query) StateCounts(ctx context.Context, object string) ([]*model.StateCount, error) {
	a := actor(ctx)
	o := a.Gate.Object(object)
	if o == nil || o.Machine == nil {
		return nil, fault.Invalid("object", "That is not an object with a lifecycle.")
	}
	if err := a.Require(ctx, object, access.Read, uuid.Nil); err != nil {
		return nil, err
	}
	byState, err := a.Select(o).CountByState(ctx)
	counts := make([]*model.StateCount, len(o.States))
	for i, state := range o.States {
		counts[i] = &model.StateCount{State: state.Name, Count: byState[state.Name]}
	}
	return counts, err
}

func (query) Events(ctx context.Context, filter *engine.EventFilter, first *int, after *string) (*model.EventConnection, error) {
	return model.Connect[model.Event](actor(ctx).SelectEvents(model.Or(filter)).Page(ctx, engine.Newest, first, after))
}

func (mutation) Fire(ctx context.Context, event string, ids []string, note *string) ([]*model.FireResult, error) {
	fired, err := actor(ctx).Fire(ctx, event, ids, note)
	if err != nil {
		return nil, err
	}
	results := make([]*model.FireResult, len(fired))
	for i, one := range fired {
		if one.Err != nil && fault.From(one.Err) == nil && caller(ctx).keyed != nil {
			return nil, one.Err // A passing failure must not be kept as the key's result, so all of it is undone.
		}
		results[i] = &model.FireResult{ID: one.ID, Record: model.AsStateful(one.Record)}
		if one.Err != nil {
			known := asFault(ctx, one.Err)
			results[i].Code, results[i].Message = new(string(known.Code)), &known.Message
		}
	}
	return results, nil
}
