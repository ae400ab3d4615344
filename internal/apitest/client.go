package apitest

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"net/http"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/graph"
)

// V is arguments, variables or an input object.
type V = map[string]any

// Client sends requests with one token, or with none.
type Client struct {
	T     testing.TB
	URL   string
	Token string
	// The rest is set for the people that an Org makes.
	UserID, EmployeeID, Email string
}

// Anonymous returns a client with no token.
func (s *Server) Anonymous() *Client { return &Client{T: s.T, URL: s.URL} }

// With returns a client that sends a token.
func (s *Server) With(token string) *Client { return &Client{T: s.T, URL: s.URL, Token: token} }

// In returns the client for use in a subtest.
func (c *Client) In(t testing.TB) *Client {
	copied := *c
	copied.T = t
	return &copied
}

// Via returns the client talking to another server.
func (c *Client) Via(s *Server) *Client {
	copied := *c
	copied.URL = s.URL
	return &copied
}

// Error is one GraphQL error.
type Error struct {
	Message    string
	Extensions V
}

// Result is a response.
type Result struct {
	t      testing.TB
	Body   string
	Data   any
	Errors []Error
}

// Send posts a document. It is safe to call from other goroutines.
func (c *Client) Send(query string, variables V) *Result {
	c.T.Helper()
	result := &Result{t: c.T}
	assert.NoError(c.T, c.post(query, variables, result))
	return result
}

func (c *Client) post(query string, variables V, into *Result) error {
	body, err := json.Marshal(V{"query": query, "variables": variables})
	if err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(c.T.Context(), http.MethodPost, c.URL+"/graphql", bytes.NewReader(body))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/json")
	if c.Token != "" {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if body, err = io.ReadAll(response.Body); err != nil {
		return err
	}
	into.Body = string(body)
	return json.Unmarshal(body, into)
}

// Root returns a field of Query or Mutation, with the keyword of its operation.
func Root(name string) (field *ast.FieldDefinition, keyword string) {
	if field = graph.Schema().Query.Fields.ForName(name); field != nil {
		return field, "query"
	}
	return graph.Schema().Mutation.Fields.ForName(name), "mutation"
}

// Call runs one root field with its arguments as variables. The Result's Data is that field's value.
// With no selection, it selects the id where there is one.
func (c *Client) Call(name string, arguments V, selection ...string) *Result {
	c.T.Helper()
	field, keyword := Root(name)
	require.NotNil(c.T, field, "no operation %s", name)
	var declared, passed []string
	for _, argument := range slices.Sorted(maps.Keys(arguments)) {
		definition := field.Arguments.ForName(argument)
		require.NotNil(c.T, definition, "%s has no argument %s", name, argument)
		declared, passed = append(declared, "$"+argument+": "+definition.Type.String()), append(passed, argument+": $"+argument)
	}
	call := name
	if len(arguments) > 0 {
		keyword, call = keyword+"("+strings.Join(declared, ", ")+")", name+"("+strings.Join(passed, ", ")+")"
	}
	switch returns := graph.Schema().Types[field.Type.Name()]; {
	case len(selection) > 0:
		call += " { " + strings.Join(selection, " ") + " }"
	case returns.Fields.ForName("id") != nil:
		call += " { id }"
	case returns.IsCompositeType():
		call += " { __typename }"
	}
	result := c.Send(keyword+" { "+call+" }", arguments)
	result.Data = result.Get(name)
	return result
}

// Must is Call for what has to succeed.
func (c *Client) Must(name string, arguments V, selection ...string) *Result {
	c.T.Helper()
	return c.Call(name, arguments, selection...).OK()
}

// Create runs a mutation with an input and returns the new record's id.
func (c *Client) Create(name string, input V) string {
	c.T.Helper()
	return c.Must(name, V{"input": input}).Text("id")
}

// OK requires that there is no error.
func (r *Result) OK() *Result {
	r.t.Helper()
	require.Empty(r.t, r.Errors, r.Body)
	return r
}

// Code returns the first error's code, or "".
func (r *Result) Code() string {
	if len(r.Errors) == 0 {
		return ""
	}
	code, _ := r.Errors[0].Extensions["code"].(string)
	return code
}

// Refused requires an error with a code and with extensions, given as keys and values. It returns the message.
func (r *Result) Refused(code string, extensions ...string) string {
	r.t.Helper()
	require.Equal(r.t, code, r.Code(), r.Body)
	for pair := range slices.Chunk(extensions, 2) {
		require.Equal(r.t, pair[1], r.Errors[0].Extensions[pair[0]], r.Body)
	}
	return r.Errors[0].Message
}

// Get follows a dotted path of keys and indexes. A * takes the rest of the path from each item of a list.
func (r *Result) Get(path string) any {
	if path == "" {
		return r.Data
	}
	return dig(r.Data, strings.Split(path, "."))
}

func dig(value any, path []string) any {
	if len(path) == 0 {
		return value
	}
	switch v := value.(type) {
	case V:
		return dig(v[path[0]], path[1:])
	case []any:
		if path[0] == "*" {
			all := make([]any, len(v))
			for i, item := range v {
				all[i] = dig(item, path[1:])
			}
			return all
		}
		if i, err := strconv.Atoi(path[0]); err == nil && i < len(v) {
			return dig(v[i], path[1:])
		}
	}
	return nil
}

// Text returns the value at a path as text; null is "<nil>".
func (r *Result) Text(path string) string { return fmt.Sprint(r.Get(path)) }

// Texts returns the list at a path, each item as text.
func (r *Result) Texts(path string) []string {
	list, _ := r.Get(path).([]any)
	texts := make([]string, len(list))
	for i, item := range list {
		texts[i] = fmt.Sprint(item)
	}
	return texts
}

// Is requires that the data equals some JSON.
func (r *Result) Is(expected string) {
	r.t.Helper()
	actual, err := json.Marshal(r.OK().Data)
	require.NoError(r.t, err)
	require.JSONEq(r.t, expected, string(actual))
}

// AtOnce starts n calls together and counts their error codes; success counts under "".
func AtOnce(n int, call func(i int) *Result) map[string]int {
	results, start := make([]*Result, n), make(chan struct{})
	var group sync.WaitGroup
	for i := range n {
		group.Go(func() {
			<-start
			results[i] = call(i)
		})
	}
	close(start)
	group.Wait()
	codes := map[string]int{}
	for _, result := range results {
		codes[result.Code()]++
	}
	return codes
}
