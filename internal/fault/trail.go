package fault

import (
	"context"
	"sync/atomic"
)

// Trail follows one request, so that its errors, its line in the log and the metrics tell one story.
// The nil Trail of work outside a request keeps nothing.
type Trail struct {
	RequestID string
	code      atomic.Pointer[Code]
	denials   atomic.Int64
}

type trailKey struct{}

// WithTrail returns the context of the request that a trail follows.
func WithTrail(ctx context.Context, t *Trail) context.Context {
	return context.WithValue(ctx, trailKey{}, t)
}

// TrailOf returns nil outside a request.
func TrailOf(ctx context.Context) *Trail {
	t, _ := ctx.Value(trailKey{}).(*Trail)
	return t
}

// Note keeps the request's first error code. INTERNAL replaces any other, so that no bug hides behind a refusal.
func (t *Trail) Note(code Code) {
	if t != nil && !t.code.CompareAndSwap(nil, &code) && code == Internal {
		t.code.Store(&code)
	}
}

// Code is empty for a request with no error.
func (t *Trail) Code() Code {
	if code := t.code.Load(); code != nil {
		return *code
	}
	return ""
}

// NoteDenial counts a denial that the request wrote to an organization's log.
func (t *Trail) NoteDenial() {
	if t != nil {
		t.denials.Add(1)
	}
}

// Denials returns that count.
func (t *Trail) Denials() int64 { return t.denials.Load() }

// Unexpected is all that people are told of a bug: where an operator finds its cause.
func Unexpected(ctx context.Context) *Error {
	t := TrailOf(ctx)
	if t == nil {
		return New(Internal, "Something went wrong on the server. Its log has the cause.")
	}
	return New(Internal, "Something went wrong on the server. Its log has the cause, under the request id %s.", t.RequestID)
}
