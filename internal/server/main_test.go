package server_test

import (
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"muster/internal/app"
	"muster/internal/identity"
	"muster/internal/postgres/pgtest"
	"muster/internal/server"
)

func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }

const (
	ownerEmail    = "olga@example.com"
	ownerPassword = "a long enough password"
	loginQuery    = `mutation { login(email: "` + ownerEmail + `", password: "` + ownerPassword + `") { token } }`
	viewerQuery   = `{ viewer { user { email } } }`
)

// site is a server on a database of its own.
type site struct {
	t   *testing.T
	app *app.App
	url string
}

func newSite(t *testing.T, o server.Options) *site {
	t.Helper()
	a, err := app.Open(t.Context(), app.Options{DatabaseURL: pgtest.Migrated(t)})
	require.NoError(t, err)
	t.Cleanup(a.Close)
	o.Executor, o.Identity, o.Hub = a.Executor(), a.Identity, a.Hub
	if o.Ready == nil {
		o.Ready = a.Ping
	}
	web := httptest.NewServer(server.New(o))
	t.Cleanup(web.Close)
	return &site{t: t, app: a, url: web.URL}
}

// owner creates an organization and returns a token of its owner.
func (s *site) owner() string {
	s.t.Helper()
	require.NoError(s.t, s.app.Identity.CreateOrganization(s.t.Context(), identity.NewOrganization{
		Name: "Acme", Slug: "acme", OwnerEmail: ownerEmail, Password: ownerPassword,
	}))
	token, err := s.app.Identity.IssueToken(s.t.Context(), "acme", ownerEmail, time.Hour)
	require.NoError(s.t, err)
	return token
}

type headers map[string]string

type reply struct {
	status  int
	header  http.Header
	cookies []*http.Cookie
	body    string
}

func (s *site) send(method, path, body string, h headers) reply {
	s.t.Helper()
	request, err := http.NewRequestWithContext(s.t.Context(), method, s.url+path, strings.NewReader(body))
	require.NoError(s.t, err)
	if method == http.MethodPost {
		request.Header.Set("Content-Type", "application/json")
	}
	for name, value := range h {
		request.Header.Set(name, value)
	}
	response, err := http.DefaultClient.Do(request)
	require.NoError(s.t, err)
	defer response.Body.Close()
	content, err := io.ReadAll(response.Body)
	require.NoError(s.t, err)
	return reply{response.StatusCode, response.Header, response.Cookies(), string(content)}
}

func (s *site) get(path string, h headers) reply {
	s.t.Helper()
	return s.send(http.MethodGet, path, "", h)
}

// post takes the variables as JSON text, so that a test decides exactly what is sent.
func (s *site) post(query, variables string, h headers) reply {
	s.t.Helper()
	params := map[string]any{"query": query}
	if variables != "" {
		params["variables"] = json.RawMessage(variables)
	}
	body, err := json.Marshal(params)
	require.NoError(s.t, err)
	return s.send(http.MethodPost, "/graphql", string(body), h)
}

type extensions struct{ Code, Field, Limit string }

// failure returns the extensions of the first error, which are empty when there is none.
func (r reply) failure(t *testing.T) extensions {
	t.Helper()
	var body struct {
		Errors []struct{ Extensions extensions }
	}
	require.NoError(t, json.Unmarshal([]byte(r.body), &body), r.body)
	if len(body.Errors) == 0 {
		return extensions{}
	}
	require.NotEmpty(t, body.Errors[0].Extensions.Code, r.body)
	return body.Errors[0].Extensions
}

func bearer(token string) headers { return headers{"Authorization": "Bearer " + token} }
