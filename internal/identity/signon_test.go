package identity_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

func TestSingleSignOnAcceptsAnInvitationAndIsLogged(t *testing.T) {
	p := startProvider(t, start(t))
	p.refuses(verified(ada), "not_invited")
	token := invite(p.Org, ada).OK().Text("token")
	p.admits(verified(ada)).Must("viewer", nil, "email hasPassword user { invited }").
		Is(`{"email": "ada@example.com", "hasPassword": false, "user": {"invited": false}}`)
	accept(p.Org, token, apitest.Password).Refused("INVALID_INPUT", "field", "token")
	p.admits(verified(ada))
	assert.ElementsMatch(t, []string{"connect_single_sign_on", "accept_invitation", "login Single sign-on 127.0.0.1", "login Single sign-on 127.0.0.1"},
		p.Strings(`SELECT action || coalesce(' ' || reason || ' ' || address, '') FROM events
			WHERE action <> 'create' AND record_id = (SELECT id FROM users WHERE email = $1)`, ada))
}

func TestSingleSignOnRefusesEndedInvitationsAndDeactivatedUsers(t *testing.T) {
	p := startProvider(t, start(t))
	id := invite(p.Org, ada).Text("user.id")
	p.Advance(8 * 24 * time.Hour)
	p.refuses(verified(ada), "not_invited")
	renew := func() { p.Owner.Must("renewInvitation", V{"userId": id}, "token") }
	whileDeactivated := func() {
		p.Owner.Must("deactivateUser", V{"id": id})
		p.refuses(verified(ada), "not_invited")
		p.Owner.Must("reactivateUser", V{"id": id})
	}
	renew()
	whileDeactivated()
	p.refuses(verified(ada), "not_invited")
	renew()
	p.admits(verified(ada))
	whileDeactivated()
	p.admits(verified(ada))

	invite(p.Org, "kim@example.com").OK()
	p.refuses(verified("\u212aim@example.com"), "not_invited")
	p.admits(verified("Kim@example.com"))
}

func TestAnAccountWithAPasswordIsConnectedOnlyFromItsOwnSession(t *testing.T) {
	p := startProvider(t, start(t))
	member := p.User()
	claims := verified(member.Email)
	p.refuses(claims, "password_needed")
	assert.Equal(t, "/?sso=password_needed", p.browser().holding(p.Owner.SignedIn().Token).signOn("", claims), "another's session")
	assert.Equal(t, "/?sso=password_needed", p.browser().holding(member.Token).signOn("", claims), "a personal token")
	b := p.browser().holding(member.SignedIn().Token)
	callback := b.authorize("", claims, nil)
	b.session().Must("logout", nil)
	assert.Equal(t, "/?sso=password_needed", b.get(callback), "a session that has ended")

	assert.Equal(t, "/", p.browser().holding(member.SignedIn().Token).signOn("", claims))
	p.admits(claims).Must("viewer", nil, "hasPassword").Is(`{"hasPassword": true}`)
	login(p.Org, member.Email, apitest.Password).OK()
}

func TestWhoeverTookAnAddressFirstGainsNothingFromItsOwner(t *testing.T) {
	for name, take := range map[string]func(*provider, *apitest.Org){
		"by accepting their own invitation": func(_ *provider, other *apitest.Org) {
			accept(other, invite(other, ada).Text("token"), apitest.Password).OK()
		},
		"by changing their e-mail": func(p *provider, other *apitest.Org) {
			require.Equal(p.T, "/", p.browser().holding(other.Owner.SignedIn().Token).signOn("", verified(other.Owner.Email)))
			other.Owner.Must("changeEmail", V{"currentPassword": apitest.Password, "email": ada}, "email")
		},
	} {
		t.Run(name, func(t *testing.T) {
			p := awaitingAda(t)
			take(p, p.Server.Org("other"))
			p.refuses(verified(ada), "password_needed")
			token := p.Owner.Must("renewInvitation", V{"userId": p.Owner.Must("users", V{"filter": V{"search": ada}}, "nodes { id }").Text("nodes.0.id")}, "token").Text("token")
			assert.Contains(t, p.browser().signOn("invitation="+token, verified(ada)), "sso=password_needed")

			require.NoError(t, p.App.Identity.ResetPassword(t.Context(), ada, "a password of her own"))
			b := p.browser().holding(login(p.Org, ada, "a password of her own").OK().Text("token"))
			assert.Equal(t, "/", b.signOn("invitation="+token, verified(ada)))
			assert.Equal(t, "acme", b.session().Must("viewer", nil, "organization { slug }").Text("organization.slug"))
			login(p.Org, ada, apitest.Password).Refused("UNAUTHENTICATED")
		})
	}
}

func TestChangingTheEmailDisconnectsSingleSignOn(t *testing.T) {
	p := startProvider(t, start(t))
	claims := verified(p.Owner.Email)
	p.browser().holding(p.Owner.SignedIn().Token).signOn("", claims)
	p.admits(claims).Must("changeEmail", V{"currentPassword": apitest.Password, "email": ada}, "email")
	p.refuses(claims, "not_invited")
}

func TestAnAccountFollowsItsSubjectAndNotItsEmail(t *testing.T) {
	p := awaitingAda(t)
	p.admits(verified(ada))
	p.refuses(apitest.Merge(verified(ada), V{"sub": "her successor"}), "other_identity")
	renamed := apitest.Merge(verified(ada), V{"email": "lovelace@example.com"})
	assert.Equal(t, ada, p.admits(renamed).Must("viewer", nil, "email").Text("email"))

	startProvider(t, p.Org).admits(apitest.Merge(verified(ada), V{"sub": "her id at the next provider"}))
}

func TestASecondOrganizationIsJoinedOnlyByItsLink(t *testing.T) {
	p := awaitingAda(t)
	other := p.Server.Org("other")
	token := invite(other, ada).Text("token")
	slugs := func() []string { return p.admits(verified(ada)).Must("myOrganizations", nil, "slug").Texts("*.slug") }
	assert.Equal(t, []string{"acme"}, slugs())
	assert.Equal(t, []string{"acme"}, slugs())
	accept(other, token, apitest.Password).Refused("UNAUTHENTICATED", "field", "password")

	b := p.browser()
	assert.Equal(t, "/invite?sso=wrong_invitation&token="+token, b.signOn("invitation="+token, verified("bo@example.com")))
	assert.Equal(t, "/", b.signOn("invitation="+token, verified(ada)))
	assert.Equal(t, "other", b.session().Must("viewer", nil, "organization { slug }").Text("organization.slug"))
	assert.Equal(t, []string{"acme", "other"}, slugs())
	b.session().Must("switchOrganization", V{"slug": "acme"}, "token")
}

func TestAnAccountGetsItsFirstPasswordOnlyByAReset(t *testing.T) {
	p := awaitingAda(t)
	session := p.admits(verified(ada))
	login(p.Org, ada, "").Refused("UNAUTHENTICATED")
	session.Call("changePassword", V{"currentPassword": "", "newPassword": apitest.Password}).Refused("INVALID_INPUT", "field", "currentPassword")
	session.Call("changeEmail", V{"currentPassword": "", "email": "bo@example.com"}, "email").Refused("INVALID_INPUT", "field", "currentPassword")

	actor, err := p.App.Identity.Authenticate(t.Context(), session.Token, "")
	require.NoError(t, err)
	token, err := p.App.Identity.ResetToken(t.Context(), actor, actor.Account)
	require.NoError(t, err)
	p.Anonymous().Must("resetPassword", V{"token": token, "password": apitest.Password})
	login(p.Org, ada, apitest.Password).OK()
	p.admits(verified(ada))
}
