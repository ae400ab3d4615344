package roles_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func pair(o *apitest.Org, user *apitest.Client, role string) V {
	return V{"userId": user.UserID, "roleId": o.RoleID(role)}
}

// manager may edit all of access, and read candidates without pay.
func manager(o *apitest.Org) (*apitest.Client, string) {
	cells := []V{permit("Candidate", "read", V{"fields": []any{"fullName"}})}
	for _, object := range []string{"Role", "RoleAssignment", "Policy", "User", "ApiKey", "FieldOverride", "RecordRule"} {
		cells = append(cells, permit(object, "*"))
	}
	role := o.Role(cells...)
	return o.User(role), role
}

func TestNobodyGrantsWhatTheyLackByAnyRoute(t *testing.T) {
	o := start(t)
	m, own := manager(o)
	held, lacked := permit("Candidate", "read", V{"fields": []any{"fullName"}}), permit("Candidate", "read")
	routes := map[string]func(cell V) *apitest.Result{
		"editing a policy":  func(cell V) *apitest.Result { return m.Call("setPolicies", o.Changes(o.Role(), cell)) },
		"editing their own": func(cell V) *apitest.Result { return m.Call("setPolicies", o.Changes(own, cell)) },
		"assigning":         func(cell V) *apitest.Result { return m.Call("assignRole", pair(o, m, o.Role(cell))) },
		"making a key": func(cell V) *apitest.Result {
			return m.Call("createApiKey", V{"input": V{"name": "Key", "roleIds": o.RoleIDs(o.Role(cell))}})
		},
		"inviting": func(cell V) *apitest.Result {
			return m.Call("inviteUser", V{"input": V{"name": "A", "email": o.Unique("a") + "@example.com", "roleIds": o.RoleIDs(o.Role(cell))}})
		},
		"renewing an invitation": func(cell V) *apitest.Result {
			input := V{"name": "A", "email": o.Unique("a") + "@example.com", "roleIds": o.RoleIDs(o.Role(cell))}
			return m.Call("renewInvitation", V{"userId": o.Owner.Must("inviteUser", V{"input": input}, "user { id }").Text("user.id")})
		},
		"reactivating": func(cell V) *apitest.Result {
			return m.Call("reactivateUser", V{"id": o.Owner.Must("deactivateUser", V{"id": o.User(o.Role(cell)).UserID}).Text("id")})
		},
	}
	for name, route := range routes {
		assert.Contains(t, route(lacked).Refused("FORBIDDEN"), "grant what they lack", name)
		route(permit("*", "read")).Refused("FORBIDDEN")
		route(held).OK()
	}
	m.Call("createRole", V{"input": V{"name": "Mighty", "startFrom": "ADMIN"}}).Refused("FORBIDDEN")
	o.User("admin").Must("createRole", V{"input": V{"name": "Mighty", "startFrom": "ADMIN"}})
}

func TestNobodyButAnOwnerLiftsADenyThatBindsThem(t *testing.T) {
	o := start(t)
	bound, other := o.Role(deny("Candidate", "hire")), o.Role(deny("Candidate", "screen"))
	admin := o.User("admin", bound)
	admin.Call("setPolicies", o.Changes(bound, unset("Candidate", "hire"))).Refused("FORBIDDEN")
	admin.Call("setPolicies", o.Changes(bound, deny("Candidate", "hire", V{"scope": "own"}))).Refused("FORBIDDEN")
	admin.Call("revokeRole", pair(o, admin, bound)).Refused("FORBIDDEN")
	admin.Call("createApiKey", V{"input": V{"name": "Key", "roleIds": o.RoleIDs("hr_admin")}}).Refused("FORBIDDEN")
	admin.Must("setPolicies", o.Changes(other, unset("Candidate", "screen")))

	o.Owner.Must("assignRole", pair(o, o.Owner, bound))
	o.Set(bound, unset("Candidate", "hire"))
}

func TestAnOverrideOrRuleThatBindsAnAdminCannotBeTalkedRound(t *testing.T) {
	o := start(t)
	admin := o.User("admin")
	salary := V{"object": "Candidate", "field": "offeredSalary"}
	o.Owner.Create("setFieldOverride", apitest.Merge(salary, V{"readableBy": o.RoleIDs("owner", "hr_admin")}))
	admin.Call("setFieldOverride", V{"input": salary}).Refused("FORBIDDEN")
	admin.Call("setFieldOverride", V{"input": apitest.Merge(salary, V{"readableBy": o.RoleIDs("admin")})}).Refused("FORBIDDEN")
	admin.Call("assignRole", pair(o, admin, "hr_admin")).Refused("FORBIDDEN")
	probe := V{"field": "offeredSalary", "operator": "GT", "value": 90000}
	admin.Call("setPolicies", o.Changes("admin", deny("Candidate", "hire", V{"where": probe}))).Refused("FORBIDDEN")
	admin.Call("createRecordRule", V{"input": V{"name": "Probe", "object": "Candidate", "when": probe, "deny": []any{"read"}}}).Refused("FORBIDDEN")
	admin.Must("setFieldOverride", V{"input": apitest.Merge(salary, V{"readableBy": o.RoleIDs("owner")})})

	o.Owner.Create("setFieldOverride", apitest.Merge(salary, V{"maskedFor": o.RoleIDs("admin")}))
	admin.Call("setPolicies", o.Changes(o.Role(), permit("Candidate", "read"))).Refused("FORBIDDEN")

	rules := admin.Must("recordRules", nil, "id object")
	assert.Equal(t, []string{"Candidate", "Organization"}, rules.Texts("*.object"))
	admin.Call("updateOrganization", V{"input": V{"name": "Mine"}}).Refused("FORBIDDEN")
	admin.Call("deleteRecordRule", V{"id": rules.Text("1.id")}).Refused("FORBIDDEN")
	admin.Must("deleteRecordRule", V{"id": rules.Text("0.id")})
}

func TestOnlyAnOwnerMakesOrUnmakesAnOwner(t *testing.T) {
	o := start(t)
	admin, second := o.User("admin"), o.User("owner")
	admin.Call("assignRole", pair(o, admin, "owner")).Refused("FORBIDDEN")
	admin.Call("revokeRole", pair(o, second, "owner")).Refused("FORBIDDEN")
	admin.Call("deactivateUser", V{"id": second.UserID}).Refused("FORBIDDEN")
	admin.Call("inviteUser", V{"input": V{"name": "A", "email": "a@example.com", "roleIds": o.RoleIDs("owner")}}).Refused("FORBIDDEN")
	o.Owner.Must("revokeRole", pair(o, second, "owner"))
}

func TestNoChangeLeavesTheOrganizationWithoutAnOwnerWhoCanEditAccess(t *testing.T) {
	o := start(t)
	blocked := o.Role(deny("Policy", "*"))
	o.Owner.Must("assignRole", apitest.Merge(pair(o, o.User(), "owner"), V{"expiresAt": "2027-01-01T00:00:00Z"}))
	o.Owner.Must("inviteUser", V{"input": V{"name": "A", "email": "a@example.com", "roleIds": o.RoleIDs("owner")}})
	untouched := o.Dump(o.Slug)
	for _, lockout := range []*apitest.Result{
		o.Owner.Call("revokeRole", pair(o, o.Owner, "owner")),
		o.Owner.Call("deactivateUser", V{"id": o.Owner.UserID}),
		o.Owner.Call("assignRole", pair(o, o.Owner, blocked)),
		o.Owner.Call("setPolicies", o.Changes("owner", unset("*", "*"))),
		o.Owner.Call("setPolicies", o.Changes("owner", deny("View", "access"))),
		o.Owner.Call("createRecordRule", V{"input": V{
			"name": "Freeze", "object": "RoleAssignment", "when": V{"field": "id", "operator": "PRESENT"}, "deny": []any{"*"},
		}}),
	} {
		lockout.Refused("GUARD_FAILED", "guard", "keeps_an_owner")
	}
	assert.Equal(t, untouched, o.Dump(o.Slug))
}

func TestTwoOwnersWhoResignAtOnceLeaveOne(t *testing.T) {
	o := start(t)
	owners, role := []*apitest.Client{o.Owner, o.User("owner").Via(o.Another())}, o.RoleID("owner")
	codes := apitest.AtOnce(2, func(i int) *apitest.Result {
		return owners[i].Call("revokeRole", V{"userId": owners[i].UserID, "roleId": role})
	})
	assert.Equal(t, map[string]int{"": 1, "GUARD_FAILED": 1}, codes)
}

func TestTheDefaultRoleCountsOnlyForUsersWhoHoldNone(t *testing.T) {
	o := start(t)
	user, member := o.User(), o.User()
	o.Owner.Must("revokeRole", pair(o, user, "member"))
	user.Call("employees", nil).Refused("FORBIDDEN")
	o.Owner.Must("updateOrganization", V{"input": V{"defaultRoleId": o.RoleID("viewer")}})
	user.Must("candidates", nil)
	member.Call("candidates", nil).Refused("FORBIDDEN")
	o.Key(o.Owner, "API_KEY").Call("candidates", nil).Refused("FORBIDDEN")
	o.Owner.Call("deleteRole", V{"id": o.RoleID("viewer")}).Refused("GUARD_FAILED")
	o.Owner.Call("updateOrganization", V{"input": V{"defaultRoleId": o.RoleID("owner")}}).Refused("INVALID_INPUT", "field", "defaultRoleId")
}

func TestWithEnforcementOffReadersFireEventsAndAllElseHolds(t *testing.T) {
	o := start(t)
	viewer, key := o.Staff("Viewer", nil, "viewer"), o.Key(o.Owner, "API_KEY", "viewer")
	candidate := V{"id": o.Candidate("applied")}
	viewer.Call("screenCandidate", candidate).Refused("FORBIDDEN")
	o.Owner.Must("updateOrganization", V{"input": V{"enforceTransitionPolicies": false}})

	key.Call("screenCandidate", candidate).Refused("FORBIDDEN")
	viewer.Must("screenCandidate", candidate)
	viewer.Call("hireCandidate", candidate).Refused("INVALID_TRANSITION")
	viewer.Call("updateCandidate", apitest.Merge(candidate, V{"input": V{"phone": "1"}})).Refused("FORBIDDEN")
	viewer.Call("approveLeaveRequest", V{"id": o.Leave("pending")}).Refused("NOT_FOUND")
	viewer.Call("approveLeaveRequest", V{"id": o.Leave("pending", V{"employeeId": viewer.EmployeeID})}).Refused("GUARD_FAILED")
	viewer.Call("assignRole", pair(o, viewer, "viewer")).Refused("FORBIDDEN")
	viewer.Must("hireCandidate", V{"id": o.Candidate("offer")}, "offeredSalary").Is(`{"offeredSalary": null}`)
}

func TestADenialIsLoggedWithActorRolesRecordReasonAndAddress(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	id := o.Candidate("applied", V{"jobPostingId": o.Posting(V{"hiringManagerId": lead.EmployeeID})})
	early := lead.Call("screenCandidate", V{"id": id}).Refused("FORBIDDEN")
	late := lead.Call("updateCandidate", V{"id": id, "input": V{"phone": "1"}}).Refused("FORBIDDEN")
	entry := func(action, reason string) V {
		return V{"actor": V{"name": "Lead"}, "roles": []any{"member", "team_lead"}, "action": action, "recordId": id, "reason": reason, "address": "127.0.0.1"}
	}
	denials := o.Owner.Must("events", V{"filter": V{"denied": true}}, "nodes { actor { name } roles action recordId reason address }")
	assert.Equal(t, []any{entry("update", late), entry("screen", early)}, denials.Get("nodes"))
	lead.Must("candidate", V{"id": id}, "history { action }").Is(`{"history": [{"action": "create"}]}`)
}

func TestThePermissionSetsGiveWhatTheySay(t *testing.T) {
	o := start(t)
	from := func(set string) *apitest.Client {
		o.Owner.Create("createRole", V{"name": set + " copy", "startFrom": set})
		return o.User(set + " copy")
	}
	candidate, entry := V{"id": o.Candidate("offer")}, V{"id": o.Time("logged")}
	edit := apitest.Merge(candidate, V{"input": V{"phone": "1"}})

	own := from("OWN_DATA")
	own.Must("users", nil, "totalCount").Is(`{"totalCount": 1}`)
	own.Must("timeEntries", nil, "totalCount").Is(`{"totalCount": 0}`)
	reader := from("READ_ONLY")
	reader.Must("candidate", candidate, "status offeredSalary").Is(`{"status": "OFFER", "offeredSalary": null}`)
	reader.Call("updateCandidate", edit).Refused("FORBIDDEN")
	normal := from("NORMAL_USER")
	normal.Must("updateCandidate", edit)
	normal.Call("deleteTimeEntry", entry).Refused("FORBIDDEN")
	normal.Call("createRole", V{"input": V{"name": "Mine"}}).Refused("FORBIDDEN")
	from("ADMIN").Must("deleteTimeEntry", entry)
}

func TestTheLastPermitOfAClearedCellIsRemembered(t *testing.T) {
	o := start(t)
	role := o.Role(permit("Candidate", "read", V{"fields": []any{"fullName"}}), permit("Project", "read"))
	o.Set(role, deny("Candidate", "read"))
	o.Set(role, unset("Candidate", "read"))
	o.Owner.Must("role", V{"id": o.RoleID(role)}, "formerPermits { object covers { fields } }").
		Is(`{"formerPermits": [{"object": "Candidate", "covers": [{"fields": ["fullName"]}]}]}`)
}
