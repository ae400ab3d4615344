package assistant

import (
	"context"
	"encoding/json"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/modelcontextprotocol/go-sdk/mcp"

	"muster/internal/engine"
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
	known := engine.Presentable(ctx, t.name, err)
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
