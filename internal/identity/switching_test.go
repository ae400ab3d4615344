package identity_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/engine"
)

func TestOneAccountSwitchesBetweenItsOrganizationsAndSharesItsCredentials(t *testing.T) {
	o := start(t)
	other := o.Org("other")
	o.Org("third")
	accept(other, invite(other, o.Owner.Email).Text("token"), apitest.Password).OK()
	ada := o.Owner.SignedIn()
	assert.Equal(t, []string{"acme", "other"}, ada.Must("myOrganizations", nil, "slug").Texts("*.slug"))
	assert.Equal(t, []string{"acme"}, o.Owner.Must("myOrganizations", nil, "slug").Texts("*.slug"))
	o.Owner.Call("switchOrganization", V{"slug": "other"}).Refused("FORBIDDEN")
	assert.Equal(t, ada.Call("switchOrganization", V{"slug": "none"}).Refused("NOT_FOUND"), ada.Call("switchOrganization", V{"slug": "third"}).Refused("NOT_FOUND"))

	there := o.With(ada.Must("switchOrganization", V{"slug": "other"}, "token").Text("token"))
	there.Must("viewer", nil, "roles { name }").Is(`{"roles": [{"name": "member"}]}`)

	change := func(password, email string) *apitest.Result {
		return ada.Call("changeEmail", V{"currentPassword": password, "email": email}, "email user { email }")
	}
	change("not the password", "ada@example.com").Refused("INVALID_INPUT", "field", "currentPassword")
	change(apitest.Password, other.Owner.Email).Refused("CONFLICT", "field", "email")
	change(apitest.Password, "Ada@example.com").Is(`{"email": "ada@example.com", "user": {"email": "ada@example.com"}}`)
	there.Must("viewer", nil, "user { email }").Is(`{"user": {"email": "ada@example.com"}}`)
	login(o, "ada@example.com", apitest.Password).OK()

	ada.Must("changePassword", V{"currentPassword": apitest.Password, "newPassword": "a new long password"})
	there.Call("viewer", nil).Refused("UNAUTHENTICATED")
}

func flagged(o *apitest.Org, admin, staff bool) *apitest.Client {
	user := o.User()
	require.NoError(o.T, o.App.Identity.SetPlatformFlags(o.T.Context(), user.Email, admin, staff))
	return user.SignedIn()
}

func enter(c *apitest.Client, o *apitest.Org) *apitest.Client {
	return o.With(c.Must("enterOrganization", V{"slug": o.Slug, "reason": "Ticket 7"}, "token").Text("token"))
}

func TestPlatformStaffEnterWithALoggedReasonToReadAndNeedARoleToChange(t *testing.T) {
	home := start(t)
	o := home.Org("customer")
	staff, candidate := flagged(home, false, true), V{"id": o.Candidate("applied")}
	home.Owner.SignedIn().Call("enterOrganization", V{"slug": o.Slug, "reason": "Curious"}).Refused("FORBIDDEN")
	staff.Call("candidates", nil).Refused("FORBIDDEN")
	staff.Call("enterOrganization", V{"slug": o.Slug, "reason": " "}).Refused("INVALID_INPUT", "field", "reason")
	staff.Call("createOrganization", V{"input": V{"name": "N", "slug": "n", "ownerName": "N", "ownerEmail": "n@example.com"}}).Refused("FORBIDDEN")

	visitor := enter(staff, o)
	visitor.Must("candidate", candidate)
	o.Owner.Must("updateOrganization", V{"input": V{"enforceTransitionPolicies": false}})
	visitor.Call("screenCandidate", candidate).Refused("FORBIDDEN")
	visitor.Call("createPersonalToken", V{"name": "Stay"}).Refused("FORBIDDEN")
	o.Owner.Must("events", V{"filter": V{"action": "enter"}}, "nodes { reason actor { name } }").
		Is(`{"nodes": [{"reason": "Ticket 7", "actor": {"name": "` + staff.Email + ` (platform)"}}]}`)

	token := o.Owner.Must("inviteUser", V{"input": V{"email": staff.Email, "name": "S", "roleIds": o.RoleIDs("hr_admin")}}, "token").Text("token")
	accept(o, token, apitest.Password).OK()
	enter(staff, o).Must("screenCandidate", candidate)

	require.NoError(t, o.App.Identity.SetPlatformFlags(t.Context(), staff.Email, false, false))
	visitor.Call("viewer", nil).Refused("UNAUTHENTICATED")
}

func TestAPlatformAdminCreatesOrganizationsAndEntersWithFullRights(t *testing.T) {
	home := start(t)
	admin := flagged(home, true, false)
	admin.Call("candidates", nil).Refused("FORBIDDEN")
	founded := admin.Must("createOrganization", V{"input": V{"name": "New", "slug": "new", "ownerName": "Ada", "ownerEmail": "ada@example.com"}}, "token")
	owner := home.With(accept(home, founded.Text("token"), apitest.Password).OK().Text("token"))
	owner.Must("viewer", nil, "roles { name }").Is(`{"roles": [{"name": "owner"}]}`)
	assert.Equal(t, []string{"acme", "new"}, admin.Must("allOrganizations", nil, "slug").Texts("*.slug"))

	visitor := enter(admin, &apitest.Org{Server: home.Server, Slug: "new"})
	visitor.Must("updateOrganization", V{"input": V{"name": "Renamed"}})
	visitor.Must("viewer", nil, "visiting isPlatformAdmin user { id }").Is(`{"visiting": true, "isPlatformAdmin": true, "user": null}`)
}

func TestASlugIsTakenInAnyLetterCase(t *testing.T) {
	o := start(t)
	task := &engine.Task{Name: "Test"}
	_, err := o.App.Identity.AsTask(t.Context(), " ACME ", task)
	require.NoError(t, err)
	_, err = o.App.Identity.AsTask(t.Context(), "acm", task)
	assert.ErrorContains(t, err, "There is no organization")
}
