package server_test

import (
	"net/http"
	"net/url"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/server"
)

func TestMalformedRequestsAreInvalidInput(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	const sound = `{"query": "{ __typename }", "operationName": null, "variables": null, "extensions": {}}`
	require.JSONEq(t, `{"data": {"__typename": "Query"}}`, s.send("POST", "/graphql", sound, nil).body)

	for _, c := range []struct {
		method, path, body, contentType string
		status                          int
		field                           string
	}{
		{"POST", "", ``, "application/json", 400, ""},
		{"POST", "", `{"query": `, "application/json", 400, ""},
		{"POST", "", `[` + sound + `]`, "application/json", 400, ""},
		{"POST", "", sound + sound, "application/json", 400, ""},
		{"POST", "", "{\"query\": \"{ __typename } #\xff\"}", "application/json", 400, ""},
		{"POST", "", `null`, "application/json", 400, "query"},
		{"POST", "", `{"query": 1}`, "application/json", 400, "query"},
		{"POST", "", `{"query": "{ __typename }", "variables": "{}"}`, "application/json", 400, "variables"},
		{"POST", "", `{"query": "{ __typename }", "operationName": []}`, "application/json", 400, "operationName"},
		{"POST", "", sound, "text/plain", 415, ""},
		{"POST", "", sound, "application/json; charset=latin1", 415, ""},
		{"PUT", "", sound, "application/json", 405, ""},
		{"GET", "", "", "", 400, "query"},
		{"GET", "?query=%zz", "", "", 400, ""},
		{"GET", "?query={__typename}&variables={}x", "", "", 400, "variables"},
	} {
		r := s.send(c.method, "/graphql"+c.path, c.body, headers{"Content-Type": c.contentType})
		assert.Equal(t, c.status, r.status, c)
		assert.Equal(t, extensions{Code: "INVALID_INPUT", Field: c.field}, r.failure(t), c)
	}
}

func TestAnOperationThatCannotRunNamesTheInputAtFault(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	const create = `mutation($in: CandidateInput!) { createCandidate(input: $in) { id } }`
	for _, c := range []struct{ query, variables, field string }{
		{`{`, "", ""},
		{`# nothing`, "", ""},
		{`{ nonsense }`, "", ""},
		{`query A { __typename } query B { __typename }`, "", ""},
		{`subscription { __typename }`, "", ""},
		{`{ ...A } fragment A on Query { ...A }`, "", ""},
		{`{ viewer { ... @defer { views } } }`, "", ""},
		{`{ candidate { id } }`, "", "id"},
		{`{ candidates(frist: 1) { totalCount } }`, "", "frist"},
		{`{ candidates(first: "ten") { totalCount } }`, "", "first"},
		{`{ candidates(first: 99999999999999999999) { totalCount } }`, "", "first"},
		{`{ candidates(filter: {status: LOST}) { totalCount } }`, "", "status"},
		{`{ candidates(filter: {colour: 1}) { totalCount } }`, "", "colour"},
		{`mutation { fire(event: "x", ids: ["a", true]) { id } }`, "", "ids"},
		{`mutation { createCandidate(input: {jobPostingId: "x", email: "x"}) { id } }`, "", "fullName"},
		{create, "", "in"},
		{create, `{"in": {"jobPostingId": "x", "email": "x"}}`, "fullName"},
		{create, `{"in": {"jobPostingId": "x", "email": true, "fullName": "x"}}`, "email"},
		{`mutation($ids: [ID!]!) { fire(event: "x", ids: $ids) { id } }`, `{"ids": ["a", null]}`, "ids"},
		{`query($n: Int) { candidates(first: $n) { totalCount } }`, `{"n": 1.5}`, "n"},
	} {
		r := s.post(c.query, c.variables, nil)
		assert.Equal(t, extensions{Code: "INVALID_INPUT", Field: c.field}, r.failure(t), "%s: %s", c.query, r.body)
		assert.NotContains(t, r.body, `"data"`)
	}
}

func TestStatusAndTypeFollowTheAcceptHeader(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	const modern, plain = "application/graphql-response+json", "application/json"
	for _, c := range []struct {
		accept, contentType string
		invalid             int
	}{
		{"*/*", plain, 200},
		{plain, plain, 200},
		{modern, modern, 400},
		{modern + ", " + plain, modern, 400},
		{modern + ";q=0.5, " + plain, plain, 200},
	} {
		r := s.post(`{ nonsense }`, "", headers{"Accept": c.accept})
		assert.Equal(t, c.invalid, r.status, c.accept)
		assert.Equal(t, c.contentType+"; charset=utf-8", r.header.Get("Content-Type"))
		assert.Equal(t, http.StatusOK, s.post(`{ __typename }`, "", headers{"Accept": c.accept}).status)
	}
}

func TestGETRunsQueriesButNoMutations(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	token := s.owner()
	get := func(query string) reply { return s.get("/graphql?query="+url.QueryEscape(query), bearer(token)) }

	r := get(`mutation { logout }`)
	require.Equal(t, http.StatusMethodNotAllowed, r.status)
	require.Equal(t, "POST", r.header.Get("Allow"))

	r = get(viewerQuery)
	require.Contains(t, r.body, ownerEmail)
	require.Equal(t, "no-store", r.header.Get("Cache-Control"))
}
