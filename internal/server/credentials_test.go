package server_test

import (
	"net/http"
	"net/url"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/server"
)

func (s *site) signIn() *http.Cookie {
	s.t.Helper()
	r := s.post(loginQuery, "", nil)
	require.Len(s.t, r.cookies, 1, r.body)
	return r.cookies[0]
}

func pair(c *http.Cookie) string { return c.Name + "=" + c.Value }

func TestSigningInSetsACookieAndSigningOutClearsIt(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	s.owner()
	cookie := s.signIn()
	require.True(t, cookie.HttpOnly)
	require.False(t, cookie.Secure)
	require.Equal(t, http.SameSiteStrictMode, cookie.SameSite)
	require.True(t, cookie.Expires.After(time.Now()))

	r := s.post(viewerQuery, "", headers{"Cookie": pair(cookie)})
	require.Contains(t, r.body, ownerEmail)
	require.Empty(t, r.cookies)

	r = s.post(`mutation { logout }`, "", headers{"Cookie": pair(cookie)})
	require.Len(t, r.cookies, 1)
	require.Negative(t, r.cookies[0].MaxAge)
}

func TestAnHTTPSPublicURLSecuresTheCookieAndBeginsLinks(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{PublicURL: "https://hr.example.com"})
	token := s.owner()
	require.True(t, s.signIn().Secure)

	r := s.post(`mutation { inviteUser(input: {email: "new@example.com", name: "New"}) { url } }`, "", bearer(token))
	require.Contains(t, r.body, `"url":"https://hr.example.com/`)
	require.NotEmpty(t, r.header.Get("Strict-Transport-Security"))
}

func TestABearerTokenOverrulesTheCookie(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{})
	token := s.owner()
	cookie := s.signIn()
	for _, c := range []struct{ authorization, cookie, code string }{
		{"bearer " + token, cookie.Name + "=bad", ""},
		{"Bearer bad", pair(cookie), "UNAUTHENTICATED"},
		{"Bearer", pair(cookie), "UNAUTHENTICATED"},
		{"Basic cHJveHk6cHJveHk=", pair(cookie), ""},
	} {
		r := s.post(viewerQuery, "", headers{"Authorization": c.authorization, "Cookie": c.cookie})
		assert.Equal(t, c.code, r.failure(t).Code, c.authorization)
	}
}

func TestBrowsersMayCallOnlyFromThisOrAConfiguredOrigin(t *testing.T) {
	t.Parallel()
	s := newSite(t, server.Options{CORSOrigins: []string{"https://intranet.example"}})
	s.owner()
	cookie := pair(s.signIn())
	for _, c := range []struct{ origin, fetchSite, code string }{
		{s.url, "same-origin", ""},
		{s.url, "", ""},
		{"https://intranet.example", "cross-site", ""},
		{"https://other.example", "cross-site", "FORBIDDEN"},
		{"https://other.example", "same-site", "FORBIDDEN"},
		{"https://other.example", "", "FORBIDDEN"},
		{"", "cross-site", "FORBIDDEN"},
	} {
		h := headers{"Origin": c.origin, "Sec-Fetch-Site": c.fetchSite, "Cookie": cookie}
		assert.Equal(t, c.code, s.post(viewerQuery, "", h).failure(t).Code, c)
		assert.Equal(t, c.code, s.get("/graphql?query="+url.QueryEscape(viewerQuery), h).failure(t).Code, c)
	}
	r := s.post(loginQuery, "", headers{"Origin": "https://other.example", "Sec-Fetch-Site": "cross-site"})
	require.Equal(t, http.StatusForbidden, r.status)
	require.Empty(t, r.cookies)
}

func TestCORSIsClosedUnlessOriginsAreConfigured(t *testing.T) {
	t.Parallel()
	allowed := func(s *site, origin string) string {
		return s.send(http.MethodOptions, "/graphql", "", headers{
			"Origin": origin, "Access-Control-Request-Method": "POST", "Access-Control-Request-Headers": "authorization,content-type",
		}).header.Get("Access-Control-Allow-Origin")
	}
	require.Empty(t, allowed(newSite(t, server.Options{}), "https://intranet.example"))

	open := newSite(t, server.Options{CORSOrigins: []string{"https://intranet.example"}})
	require.Equal(t, "https://intranet.example", allowed(open, "https://intranet.example"))
	require.Empty(t, allowed(open, "https://other.example"))
}

func TestOriginsAreReadAsBrowsersWriteThem(t *testing.T) {
	t.Parallel()
	for text, want := range map[string]string{
		"https://HR.Example.com:443/": "https://hr.example.com",
		"http://localhost:5173":       "http://localhost:5173",
		"*":                           "",
		"https://*.example.com":       "",
		"hr.example.com":              "",
		"https://example.com/hr":      "",
	} {
		origin, err := server.ParseOrigin(text)
		assert.Equal(t, want, origin)
		assert.Equal(t, want == "", err != nil, text)
	}
}
