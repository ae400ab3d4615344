package apitest

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"maps"
	"mime/multipart"
	"net/http"
	"slices"
	"strings"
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
	// IdempotencyKey is sent unless it is empty.
	IdempotencyKey string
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

// Keyed returns the client sending an Idempotency-Key.
func (c *Client) Keyed(key string) *Client {
	copied := *c
	copied.IdempotencyKey = key
	return &copied
}

// Via returns the client talking to another server.
func (c *Client) Via(s *Server) *Client {
	copied := *c
	copied.URL = s.URL
	return &copied
}

// Send posts a document. It is safe to call from other goroutines.
func (c *Client) Send(query string, variables V) *Result {
	c.T.Helper()
	result := &Result{t: c.T}
	assert.NoError(c.T, c.post(query, variables, result))
	return result
}

// Upload posts a document with a file as its variable $file.
func (c *Client) Upload(query string, variables V, name string, content []byte) *Result {
	c.T.Helper()
	operations, err := json.Marshal(V{"query": query, "variables": Merge(variables, V{"file": nil})})
	require.NoError(c.T, err)
	var body bytes.Buffer
	form := multipart.NewWriter(&body)
	require.NoError(c.T, errors.Join(form.WriteField("operations", string(operations)), form.WriteField("map", `{"0": ["variables.file"]}`)))
	file, err := form.CreateFormFile("0", name)
	require.NoError(c.T, err)
	_, err = file.Write(content)
	require.NoError(c.T, errors.Join(err, form.Close()))
	result := &Result{t: c.T}
	require.NoError(c.T, c.graphQL(form.FormDataContentType(), body.Bytes(), result))
	return result
}

// Page is the answer to a plain request.
type Page struct {
	Status int
	Header http.Header
	Body   string
}

// Fetch gets a path on the server.
func (c *Client) Fetch(path string) *Page {
	c.T.Helper()
	page, err := c.request(http.MethodGet, path, "", nil)
	require.NoError(c.T, err)
	return page
}

func (c *Client) post(query string, variables V, into *Result) error {
	body, err := json.Marshal(V{"query": query, "variables": variables})
	if err != nil {
		return err
	}
	return c.graphQL("application/json", body, into)
}

func (c *Client) graphQL(contentType string, body []byte, into *Result) error {
	page, err := c.request(http.MethodPost, "/graphql", contentType, body)
	if err != nil {
		return err
	}
	into.Body = page.Body
	return json.Unmarshal([]byte(page.Body), into)
}

func (c *Client) request(method, path, contentType string, body []byte) (*Page, error) {
	request, err := http.NewRequestWithContext(c.T.Context(), method, c.URL+path, bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	request.Header.Set("Content-Type", contentType)
	if c.Token != "" {
		request.Header.Set("Authorization", "Bearer "+c.Token)
	}
	if c.IdempotencyKey != "" {
		request.Header.Set("Idempotency-Key", c.IdempotencyKey)
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	body, err = io.ReadAll(response.Body)
	return &Page{Status: response.StatusCode, Header: response.Header, Body: string(body)}, err
}

// Root returns a field of Query or Mutation, with the keyword of its operation.
func Root(name string) (field *ast.FieldDefinition, keyword string) {
	if field = graph.Schema().Query.Fields.ForName(name); field != nil {
		return field, "query"
	}
	return graph.Schema().Mutation.Fields.ForName(name), "mutation"
}

// File is the content of the argument `file`, which Call uploads.
type File string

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
	var result *Result
	if file, ok := arguments["file"].(File); ok {
		result = c.Upload(keyword+" { "+call+" }", arguments, "file", []byte(file))
	} else {
		result = c.Send(keyword+" { "+call+" }", arguments)
	}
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
