package server

import (
	"context"
	"log/slog"
	"net/http"
	"runtime/debug"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/executor"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/graph"
	"muster/internal/fault"
	"muster/internal/identity"
	"muster/internal/live"
)

// endpoint speaks GraphQL over HTTP (https://graphql.github.io/graphql-over-http/draft/).
// gqlgen's own transports depart from it in their status codes and give their errors no code.
type endpoint struct {
	executor *executor.Executor
	callers  callers
	identity *identity.Service
	hub      *live.Hub
	// strangers bounds the uploads of people who are not signed in that are held at once.
	strangers chan struct{}
}

func (e *endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	if isSocket(r) {
		e.serveSocket(w, r)
		return
	}
	caller := e.callers.read(r)
	ctx := graph.WithCaller(graphql.StartOperationTrace(r.Context()), caller)
	defer recoverAsInternal(ctx, w, r)

	if isMultipart(r) {
		if _, err := e.identity.Authenticate(ctx, caller.Token, caller.Address); err != nil {
			select {
			case e.strangers <- struct{}{}:
				defer func() { <-e.strangers }()
			default:
				refuse(http.StatusTooManyRequests, fault.RateLimited, "Too many uploads are under way. Try again in a moment.").write(w, r)
				return
			}
		}
	}
	params, refusal := readRequest(w, r)
	if refusal != nil {
		refusal.write(w, r)
		return
	}
	operation, errs := e.executor.CreateOperationContext(ctx, params)
	if len(errs) > 0 {
		// Clients that ask for plain JSON read errors only from a 200.
		status := http.StatusOK
		if responseType(r) == graphQLResponseType {
			status = http.StatusBadRequest
		}
		respond(w, r, status, errorsOnly{explain(errs, params.Query)})
		return
	}
	if operation.Operation.Operation == ast.Subscription {
		malformed("A subscription needs a WebSocket with the protocol "+socketProtocol+".").write(w, r)
		return
	}
	if r.Method == http.MethodGet && operation.Operation.Operation != ast.Query {
		w.Header().Set("Allow", "POST")
		refuse(http.StatusMethodNotAllowed, fault.InvalidInput, "Send a mutation with POST.").write(w, r)
		return
	}

	next, ctx := e.executor.DispatchOperation(ctx, operation)
	response := next(ctx)
	if response == nil {
		refuse(http.StatusServiceUnavailable, fault.Unavailable, "The request was cancelled before it ran.").write(w, r)
		return
	}
	for _, err := range response.Errors {
		// What gqlgen raises by itself while executing, such as a null in a non-null field, is our fault.
		if err.Extensions["code"] == nil {
			setExtension(err, "code", fault.Internal)
		}
	}
	e.callers.writeCookie(w, caller)
	respond(w, r, http.StatusOK, response)
}

// recoverAsInternal covers parsing and validation; gqlgen recovers only from resolvers.
func recoverAsInternal(ctx context.Context, w http.ResponseWriter, r *http.Request) {
	if cause := recover(); cause != nil {
		slog.ErrorContext(ctx, "request panicked", "cause", cause, "stack", string(debug.Stack()))
		refuse(http.StatusInternalServerError, fault.Internal, "Something went wrong on the server.").write(w, r)
	}
}
