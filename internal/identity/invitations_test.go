package identity_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func invite(o *apitest.Org, email string) *apitest.Result {
	return o.Owner.Call("inviteUser", V{"input": V{"email": email, "name": "Ada"}}, "token url user { id invited roles { name } }")
}

func accept(o *apitest.Org, token, password string) *apitest.Result {
	return o.Anonymous().Call("acceptInvitation", V{"token": token, "password": password}, "token viewer { organization { slug } }")
}

func TestAnInvitationGivesMemberAndWorksOnce(t *testing.T) {
	o := start(t)
	invitation := invite(o, "ada@example.com").OK()
	token := invitation.Text("token")
	assert.Equal(t, o.URL+"/invite?token="+token, invitation.Text("url"))
	assert.Equal(t, []string{"member"}, invitation.Texts("user.roles.*.name"))
	o.Anonymous().Must("invitation", V{"token": token}, "organization email").Is(`{"organization": "ACME", "email": "ada@example.com"}`)
	invite(o, "ADA@example.com").Refused("CONFLICT", "field", "email")

	accept(o, token, "short").Refused("INVALID_INPUT", "field", "password")
	codes := apitest.AtOnce(3, func(int) *apitest.Result { return accept(o, token, apitest.Password) })
	assert.Equal(t, map[string]int{"": 1, "INVALID_INPUT": 2}, codes)
	login(o, "ada@example.com", apitest.Password).OK()
}

func TestAnInvitationEndsWhenItExpiresOrIsReplacedOrWithdrawn(t *testing.T) {
	o := start(t)
	first := invite(o, "ada@example.com")
	renew := func() string {
		return o.Owner.Must("renewInvitation", V{"userId": first.Text("user.id")}, "token").Text("token")
	}
	second := renew()
	accept(o, first.Text("token"), apitest.Password).Refused("INVALID_INPUT", "field", "token")
	o.Advance(8 * 24 * time.Hour)
	accept(o, second, apitest.Password).Refused("INVALID_INPUT", "field", "token")
	accept(o, renew(), apitest.Password).OK()
	o.Owner.Call("renewInvitation", V{"userId": first.Text("user.id")}).Refused("INVALID_INPUT", "field", "userId")

	withdrawn := invite(o, "bo@example.com")
	o.Owner.Must("deactivateUser", V{"id": withdrawn.Text("user.id")})
	accept(o, withdrawn.Text("token"), apitest.Password).Refused("INVALID_INPUT", "field", "token")
}

func TestAnInvitationCannotTakeOverAnAccountFromAnotherOrganization(t *testing.T) {
	o := start(t)
	other := o.Org("other")
	token := invite(o, other.Owner.Email).OK().Text("token")
	accept(o, token, "a password of my choosing").Refused("UNAUTHENTICATED")
	assert.Equal(t, "acme", accept(o, token, apitest.Password).OK().Text("viewer.organization.slug"))
	for _, slug := range []string{"acme", "other"} {
		session := o.Anonymous().Must("login", V{"email": other.Owner.Email, "password": apitest.Password, "organization": slug}, "viewer { organization { slug } }")
		assert.Equal(t, slug, session.Text("viewer.organization.slug"))
	}
}
