package assistant

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"strings"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/postgres"
)

// answer gives the result twice, since many clients show a model only the text.
func (t *tool) answer(ctx context.Context, a *engine.Actor, arguments json.RawMessage) (result *mcp.CallToolResult) {
	// The SDK calls this on a goroutine of its own, where a panic would end the server.
	defer func() {
		if cause := recover(); cause != nil {
			result = failure(ctx, t, fmt.Errorf("panic: %v\n%s", cause, debug.Stack()))
		}
	}()
	answer, err := t.run(ctx, a, arguments)
	if err != nil {
		return failure(ctx, t, err)
	}
	var encoded strings.Builder
	encoder := json.NewEncoder(&encoded)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(answer); err != nil {
		return failure(ctx, t, err)
	}
	return &mcp.CallToolResult{Content: []mcp.Content{&mcp.TextContent{Text: strings.TrimSpace(encoded.String())}}, StructuredContent: answer}
}

// failure is a tool error, which a model gets to read, with the API's code.
func failure(ctx context.Context, t *tool, err error) *mcp.CallToolResult {
	known := fault.From(err)
	if known == nil {
		known = internal(ctx, t, err)
	}
	details := object{"code": known.Code, "message": known.Message}
	if field, ok := known.Details["field"].(string); ok {
		details["field"] = field
	}
	return &mcp.CallToolResult{
		IsError:           true,
		Content:           []mcp.Content{&mcp.TextContent{Text: fmt.Sprintf("%s: %s", known.Code, known.Message)}},
		StructuredContent: object{"error": details},
	}
}

// internal keeps the text of an unexpected error, which may hold anything, out of the answer.
func internal(ctx context.Context, t *tool, err error) *fault.Error {
	if !errors.Is(err, context.Canceled) {
		slog.ErrorContext(ctx, "tool failed", "tool", t.name, "error", err)
	}
	if postgres.Unavailable(err) {
		return fault.New(fault.Unavailable, "The database is not answering. Try again in a moment.")
	}
	return fault.New(fault.Internal, "Something went wrong on the server. Its log has the cause.")
}
