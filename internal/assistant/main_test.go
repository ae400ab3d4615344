package assistant_test

import (
	"encoding/json"
	"net/http"
	"testing"

	"github.com/modelcontextprotocol/go-sdk/mcp"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

type V = apitest.V

func TestMain(m *testing.M) { apitest.Main(m) }

func start(t *testing.T) *apitest.Org {
	t.Helper()
	t.Parallel()
	return apitest.Start(t).Org("acme")
}

type bearer string

func (token bearer) RoundTrip(r *http.Request) (*http.Response, error) {
	r = r.Clone(r.Context())
	r.Header.Set("Authorization", "Bearer "+string(token))
	return http.DefaultTransport.RoundTrip(r)
}

// session is the SDK's own client.
type session struct {
	*mcp.ClientSession
	t testing.TB
}

func connect(c *apitest.Client) session {
	c.T.Helper()
	transport := &mcp.StreamableClientTransport{Endpoint: c.URL + "/mcp", HTTPClient: &http.Client{Transport: bearer(c.Token)}}
	connected, err := mcp.NewClient(&mcp.Implementation{Name: "test", Version: "1"}, nil).Connect(c.T.Context(), transport, nil)
	require.NoError(c.T, err)
	c.T.Cleanup(func() { _ = connected.Close() })
	return session{connected, c.T}
}

func (s session) call(tool string, arguments any) (answer *apitest.Result, failed bool) {
	s.t.Helper()
	result, err := s.CallTool(s.t.Context(), &mcp.CallToolParams{Name: tool, Arguments: arguments})
	require.NoError(s.t, err)
	require.Len(s.t, result.Content, 1)
	return &apitest.Result{Data: result.StructuredContent, Body: result.Content[0].(*mcp.TextContent).Text}, result.IsError
}

// ask requires an answer whose text and structure say the same.
func (s session) ask(tool string, arguments V) *apitest.Result {
	s.t.Helper()
	answer, failed := s.call(tool, arguments)
	require.False(s.t, failed, answer.Body)
	require.JSONEq(s.t, answer.Body, spelled(answer.Data))
	return answer
}

// refused requires a tool error with a code, and returns its details.
func (s session) refused(code, tool string, arguments any) *apitest.Result {
	s.t.Helper()
	answer, failed := s.call(tool, arguments)
	require.True(s.t, failed, answer.Body)
	require.Equal(s.t, code+": "+answer.Text("error.message"), answer.Body)
	require.Equal(s.t, code, answer.Text("error.code"))
	answer.Data = answer.Get("error")
	return answer
}

func (s session) tools() map[string]*mcp.Tool {
	s.t.Helper()
	list, err := s.ListTools(s.t.Context(), nil)
	require.NoError(s.t, err)
	tools := map[string]*mcp.Tool{}
	for _, tool := range list.Tools {
		tools[tool.Name] = tool
	}
	return tools
}

func spelled(value any) string {
	encoded, _ := json.Marshal(value)
	return string(encoded)
}
