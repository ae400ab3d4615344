package identity_test

import (
	"crypto/ed25519"
	"log"
	"net/url"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

const ada = "ada@example.com"

func awaitingAda(t *testing.T) *provider {
	p := startProvider(t, start(t))
	invite(p.Org, ada).OK()
	return p
}

func TestACallbackWorksOnceInItsOwnBrowserOnAnyServer(t *testing.T) {
	p := awaitingAda(t)
	b, stranger := p.browser(), p.browser()
	callback := b.authorize("", verified(ada), nil)
	at := b.parse(callback)
	assert.Equal(t, "/?sso=expired", stranger.get(callback), "no cookie")
	assert.Equal(t, "/?sso=expired", b.get(strings.Replace(callback, "state=", "state=x", 1)), "the wrong state")

	forged := b.jar.Cookies(at)
	content, _, _ := strings.Cut(forged[0].Value, ".")
	forged[0].Value = content + "." + strings.Repeat("A", 22)
	stranger.jar.SetCookies(at, forged)
	assert.Equal(t, "/?sso=expired", stranger.get(callback), "the wrong signature")

	stranger.jar.SetCookies(at, b.jar.Cookies(at))
	second := p.Another()
	p.serve(second)
	assert.Equal(t, "/", b.get(second.URL+at.RequestURI()))
	b.session().Must("viewer", nil, "email")
	assert.Equal(t, "/?sso=expired", stranger.get(callback), "replayed with its cookie")
	assert.Empty(t, stranger.session().Token)

	late := b.authorize("", verified(ada), nil)
	p.Advance(11 * time.Minute)
	assert.Equal(t, "/?sso=expired", b.get(late))
}

func TestAnIDTokenMustBeTheProvidersAndForThisSignIn(t *testing.T) {
	p := awaitingAda(t)
	for _, wrong := range []V{{"nonce": "another"}, {"nonce": ""}, {"aud": "another"}, {"iss": p.issuer + "/another"}, {"exp": 1}, {"sub": ""}} {
		p.refuses(apitest.Merge(verified(ada), wrong), "failed")
	}
	own := p.key
	p.key = ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
	p.refuses(verified(ada), "failed")
	p.key = own
	p.admits(verified(ada))
}

func TestTheEmailMustBeVerifiedByTheIDTokenOrElseUserinfo(t *testing.T) {
	p := awaitingAda(t)
	subject := verified(ada)["sub"]
	for _, c := range []struct {
		idToken, userinfo V
		lands             string
	}{
		{V{"email": ada, "email_verified": false}, verified(ada), "/?sso=unverified"},
		{V{"email": ada, "email_verified": "false"}, verified(ada), "/?sso=unverified"},
		{V{"email": ada}, V{"sub": subject, "email": ada}, "/?sso=unverified"},
		{V{"email": ada}, V{"sub": subject, "email_verified": true}, "/?sso=unverified"},
		{V{}, apitest.Merge(verified(ada), V{"sub": "another"}), "/?sso=failed"},
		{V{}, verified(ada), "/"},
		{V{"email": "ADA@example.com", "email_verified": "true"}, nil, "/"},
	} {
		b := p.browser()
		assert.Equal(t, c.lands, b.get(b.authorize("", apitest.Merge(V{"sub": subject}, c.idToken), c.userinfo)), "%v", c)
		assert.Equal(t, c.lands == "/", b.session().Token != "", "%v", c)
	}
}

func TestSingleSignOnReturnsOnlyToMustersOwnPages(t *testing.T) {
	p := awaitingAda(t)
	returned := func(path string) string { return p.browser().signOn("return="+url.QueryEscape(path), verified(ada)) }
	assert.Equal(t, "/leave?status=pending", returned("/leave?status=pending"))
	for _, path := range []string{
		"https://elsewhere.example", "//elsewhere.example", "///elsewhere.example", `/\elsewhere.example`, "/\t/elsewhere.example",
		"/%2Felsewhere.example/ x", `/./\elsewhere.example`, "javascript:alert(1)", "leave", "/" + strings.Repeat("x", 5000),
	} {
		assert.Equal(t, "/", returned(path), path)
	}
}

func TestAProviderThatIsDownOrRefusesIsNamedAsTheCause(t *testing.T) {
	p := awaitingAda(t)
	b := p.browser()
	callback := b.authorize("", verified(ada), nil)
	p.down.Store(true)
	assert.Equal(t, "/?sso=unavailable", b.get(callback))
	assert.Equal(t, "/leave?sso=unavailable", b.get(p.URL+"/sso/start?return=/leave"))
	assert.JSONEq(t, `{"data": {"singleSignOnProvider": "Acme ID"}}`, p.Anonymous().Send("{ singleSignOnProvider }", nil).OK().Body)
	p.down.Store(false)
	assert.Equal(t, "/?sso=declined", b.get(b.authorize("", verified(ada), nil)+"&error=access_denied"))
	p.admits(verified(ada))

	p.App.Identity.UseProvider(nil)
	assert.Equal(t, "/?sso=unavailable", b.get(p.URL+"/sso/start"))
	assert.JSONEq(t, `{"data": {"singleSignOnProvider": null}}`, p.Anonymous().Send("{ singleSignOnProvider }", nil).OK().Body)
}

// It is not parallel, since it takes over the process's log.
func TestTheLogHasTheCauseOfARefusalButNoSecret(t *testing.T) {
	b := startProvider(t, apitest.Start(t).Org("acme")).browser()
	var logged strings.Builder
	before := log.Writer()
	log.SetOutput(&logged)
	landed := b.get(strings.Replace(b.authorize("", verified(ada), nil), "code=", "code=unheard-of", 1))
	log.SetOutput(before)
	require.Equal(t, "/?sso=failed", landed)
	assert.Contains(t, logged.String(), "invalid_grant")
	assert.NotContains(t, logged.String(), clientSecret)
	assert.NotContains(t, logged.String(), "unheard-of")
}
