package identity_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func TestAWildcardNeverPermitsAKeyAnEventNorADeviceAnything(t *testing.T) {
	o := start(t)
	key, device := o.Key(o.Owner, "API_KEY", "hr_admin"), o.Key(o.Owner, "DEVICE", "admin")
	candidate := V{"id": o.Candidate("applied")}
	key.Must("updateCandidate", apitest.Merge(candidate, V{"input": V{"phone": "1"}}))
	assert.Contains(t, key.Call("screenCandidate", candidate).Refused("FORBIDDEN"), "wildcard")
	device.Call("candidate", candidate).Refused("FORBIDDEN")

	o.Set("hr_admin", apitest.Permit("Candidate", "screen"))
	o.Set("admin", apitest.Permit("Candidate", "read"))
	assert.Equal(t, "API_KEY", key.Must("screenCandidate", candidate, "history { actor { type } }").Text("history.2.actor.type"))
	device.Must("candidate", candidate)
}

func TestAKeyNeverChangesUsersKeysOrAccess(t *testing.T) {
	o := start(t)
	role := o.Role(apitest.Permit("User", "create"), apitest.Permit("ApiKey", "create"), apitest.Permit("Policy", "update"), apitest.Permit("Employee", "link"))
	key := o.Key(o.Owner, "API_KEY", "owner", role)
	key.Must("users", nil)
	key.Call("inviteUser", V{"input": V{"name": "A", "email": "a@example.com"}}).Refused("FORBIDDEN")
	key.Call("createApiKey", V{"input": V{"name": "A", "roleIds": []any{}}}).Refused("FORBIDDEN")
	key.Call("setPolicies", V{"changes": []any{}}).Refused("FORBIDDEN")
	key.Call("updateOrganization", V{"input": V{"name": "A"}}).Refused("FORBIDDEN")
	key.Call("updateEmployee", V{"id": o.Employee(), "input": V{"userId": o.Owner.UserID}}).Refused("FORBIDDEN")
	key.Call("createPersonalToken", V{"name": "A"}).Refused("FORBIDDEN")
}

func TestAKeyEndsWhenItIsRevokedOrExpires(t *testing.T) {
	o := start(t)
	role := o.Role()
	issue := func(values V) *apitest.Result {
		return o.Owner.Call("createApiKey", V{"input": apitest.Merge(V{"name": "Payroll", "roleIds": o.RoleIDs(role)}, values)}, "token key { id }")
	}
	issue(V{"type": "SYSTEM"}).Refused("INVALID_INPUT", "field", "type")
	issue(V{"expiresAt": "2020-01-01T00:00:00Z"}).Refused("INVALID_INPUT", "field", "expiresAt")
	lasting, brief := issue(nil), issue(V{"expiresAt": "2026-03-03T00:00:00Z"})
	o.With(brief.Text("token")).Must("viewer", nil, "type user { id }").Is(`{"type": "API_KEY", "user": null}`)
	o.Advance(24 * time.Hour)
	o.With(brief.Text("token")).Call("viewer", nil).Refused("UNAUTHENTICATED")

	key := o.With(lasting.Text("token"))
	key.Must("viewer", nil)
	o.Owner.Call("deleteRole", V{"id": o.RoleID(role)}).Refused("GUARD_FAILED")
	o.Owner.Must("revokeApiKey", V{"id": lasting.Text("key.id")})
	key.Call("viewer", nil).Refused("UNAUTHENTICATED")
	o.Owner.Must("deleteRole", V{"id": o.RoleID(role)})
	o.Owner.Must("apiKeys", nil, "totalCount").Is(`{"totalCount": 2}`)
}

func TestAPersonalTokenActsAsItsUserUntilItIsRevokedAndCannotMakeAnother(t *testing.T) {
	o := start(t)
	user := o.User().SignedIn()
	issued := user.Must("createPersonalToken", V{"name": "Script"}, "token personalToken { id }")
	script, id := o.With(issued.Text("token")), V{"id": issued.Text("personalToken.id")}
	assert.Equal(t, user.UserID, script.Must("viewer", nil, "user { id }").Text("user.id"))
	script.Call("createPersonalToken", V{"name": "Heir"}).Refused("FORBIDDEN")
	o.Owner.Call("revokePersonalToken", id).Refused("NOT_FOUND")
	assert.Contains(t, user.Must("personalTokens", nil, "name").Texts("*.name"), "Script")
	user.Must("revokePersonalToken", id)
	script.Call("viewer", nil).Refused("UNAUTHENTICATED")
}
