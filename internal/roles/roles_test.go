package roles_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

var permit, deny, unset = apitest.Permit, apitest.Deny, apitest.Unset

func TestAnyDenyBeatsAnyPermitAndNothingElsePermits(t *testing.T) {
	o := start(t)
	first, second := o.Role(), o.Role()
	user := o.User(first, second)
	create := func() *apitest.Result { return user.Call("createDepartment", V{"name": o.Unique("D")}) }
	assert.Contains(t, create().Refused("FORBIDDEN"), "Department × create")
	for _, cell := range [][2]string{{"Department", "create"}, {"Department", "*"}, {"*", "create"}, {"*", "*"}} {
		o.Set(first, permit(cell[0], cell[1]))
		create().OK()
		o.Set(second, deny(cell[0], cell[1]))
		assert.Contains(t, create().Refused("FORBIDDEN"), "The role "+second+" denies")
		o.Set(second, unset(cell[0], cell[1]))
		o.Set(first, unset(cell[0], cell[1]))
		create().Refused("FORBIDDEN")
	}
}

func TestADenysCoversLimitItsRecords(t *testing.T) {
	o := start(t)
	hr := o.Staff("Hana", nil, "hr_admin")
	o.Set("hr_admin", deny("LeaveRequest", "reject", V{"scope": "team"}))
	own := o.Leave("pending", V{"employeeId": o.Employee(V{"managerId": hr.EmployeeID})})
	hr.Call("rejectLeaveRequest", V{"id": own}).Refused("FORBIDDEN")
	hr.Must("rejectLeaveRequest", V{"id": o.Leave("pending")})
}

func TestABadCellIsRefusedAndTakesItsNeighboursWithIt(t *testing.T) {
	o := start(t)
	role := o.Role()
	untouched := o.Dump(o.Slug)
	for field, bad := range map[string]V{
		"object": permit("Nothing", "read"),
		"action": permit("Candidate", "approve"),
		"scope":  permit("Candidate", "read", V{"scope": "team"}),
		"fields": permit("Candidate", "read", V{"fields": []any{"shoeSize"}}),
		"covers": apitest.Merge(permit("Candidate", "read"), V{"covers": []any{}}),
	} {
		message := o.Owner.Call("setPolicies", o.Changes(role, permit("Project", "read"), bad)).Refused("INVALID_INPUT", "field", field)
		assert.Contains(t, message, "changes[1]")
	}
	assert.Equal(t, untouched, o.Dump(o.Slug))
}

func TestEffectiveCellsShowWildcardsAndNarrowing(t *testing.T) {
	o := start(t)
	role := o.Role(permit("Project", "*"), deny("Project", "create"), permit("Employee", "read", V{"scope": "team"}))
	cells := o.Owner.Must("role", V{"id": o.RoleID(role)}, "effectiveCells { object action effect byAction narrowed }").Get("effectiveCells")
	assert.Subset(t, cells, []any{
		V{"object": "Project", "action": "read", "effect": "PERMIT", "byAction": "*", "narrowed": false},
		V{"object": "Project", "action": "create", "effect": "DENY", "byAction": "create", "narrowed": false},
		V{"object": "Employee", "action": "read", "effect": "PERMIT", "byAction": "read", "narrowed": true},
	})
}

func TestEveryoneListsRoleNamesButNotTheirCellsOrHolders(t *testing.T) {
	o := start(t)
	arguments, selection := V{"id": o.RoleID("owner")}, "name userCount policies { action }"
	o.User("external_party").Must("role", arguments, selection).Is(`{"name": "owner", "userCount": null, "policies": null}`)
	o.Owner.Must("role", arguments, selection).Is(`{"name": "owner", "userCount": 1, "policies": [{"action": "*"}]}`)
}

func TestAssignmentsAreDatedAndNeverDeleted(t *testing.T) {
	o := start(t)
	user := o.User()
	pair := V{"userId": user.UserID, "roleId": o.RoleID("viewer")}
	o.Owner.Must("assignRole", pair)
	o.Owner.Call("assignRole", pair).Refused("CONFLICT")
	held := o.Now().Format(time.RFC3339Nano)
	o.Owner.Must("revokeRole", pair, "revokedBy { name }").Is(`{"revokedBy": {"name": "Owner"}}`)
	o.Owner.Call("revokeRole", pair).Refused("NOT_FOUND")
	between := o.Now().Format(time.RFC3339Nano)
	o.Owner.Must("assignRole", pair)
	for at, count := range map[any]int{nil: 2, held: 1, between: 0} {
		assert.EqualValues(t, count, o.Owner.Must("roleAssignments", V{"filter": apitest.Merge(pair, V{"activeAt": at})}, "totalCount").Get("totalCount"))
	}
}

func TestAnAssignmentExpiresByItselfAndCanBeGivenAgain(t *testing.T) {
	o := start(t)
	user := o.User()
	pair := V{"userId": user.UserID, "roleId": o.RoleID("viewer")}
	o.Owner.Call("assignRole", apitest.Merge(pair, V{"expiresAt": "2026-03-01T00:00:00Z"})).Refused("INVALID_INPUT", "field", "expiresAt")
	o.Owner.Must("assignRole", apitest.Merge(pair, V{"expiresAt": "2026-03-03T00:00:00Z"}))
	user.Must("candidates", nil)
	o.SetTime("2026-03-03T00:00:00Z")
	user.Call("candidates", nil).Refused("FORBIDDEN")
	o.Owner.Must("assignRole", pair)
	user.Must("candidates", nil)
}

func TestOnlyACustomRoleWithNoHoldersIsDeletedAndItsHistoryStays(t *testing.T) {
	o := start(t)
	o.Owner.Call("createRole", V{"input": V{"name": "OWNER"}}).Refused("CONFLICT", "field", "name")
	member := V{"id": o.RoleID("member")}
	o.Owner.Call("deleteRole", member).Refused("GUARD_FAILED", "guard", "not_system_role")
	o.Owner.Call("updateRole", apitest.Merge(member, V{"input": V{"name": "staff"}})).Refused("GUARD_FAILED", "guard", "not_system_role")

	name := o.Role(permit("Project", "read"))
	id, user := o.RoleID(name), o.User(name)
	o.Owner.Call("deleteRole", V{"id": id}).Refused("GUARD_FAILED", "guard", "has_no_holders")
	o.Owner.Must("revokeRole", V{"userId": user.UserID, "roleId": id})
	assert.Equal(t, []string{"create", "update", "assign", "revoke"}, o.Owner.Must("role", V{"id": id}, "history { action }").Texts("history.*.action"))
	o.Owner.Must("deleteRole", V{"id": id})
	o.Owner.Call("deleteRole", V{"id": id}).Refused("NOT_FOUND")
	o.Owner.Call("assignRole", V{"userId": user.UserID, "roleId": id}).Refused("INVALID_INPUT", "field", "roleId")
	past := o.Owner.Must("roleAssignments", V{"filter": V{"roleId": id}}, "nodes { role { name deleted } }")
	assert.Equal(t, V{"name": name, "deleted": true}, past.Get("nodes.0.role"))
	o.Owner.Create("createRole", V{"name": name})
}

func TestARestartAddsMissingDefaultsOnceAndOverwritesNoEdit(t *testing.T) {
	o := start(t)
	o.Set("member", unset("Project", "read"), deny("Department", "read"))
	o.Owner.Must("deleteRole", V{"id": o.RoleID("viewer")})
	edited := o.Dump(o.Slug)
	o.Another()
	assert.Equal(t, edited, o.Dump(o.Slug))

	// As if the release before had not had this object.
	o.Exec("DELETE FROM policies WHERE object = 'LeaveBalance'")
	o.Exec("UPDATE organizations SET revision = gen_random_uuid()")
	member := o.Staff("Mia", nil)
	member.Call("leaveBalances", nil).Refused("FORBIDDEN")
	o.Another()
	member.Must("leaveBalances", nil)
}

func TestEveryDefaultCellAndRuleWouldPassTheChecksOnSaving(t *testing.T) {
	o := start(t)
	for _, set := range []string{"OWN_DATA", "READ_ONLY", "NORMAL_USER", "ADMIN"} {
		o.Owner.Create("createRole", V{"name": "from " + set, "startFrom": set})
	}
	actor, err := o.App.Identity.Authenticate(t.Context(), o.Owner.Token, "")
	assert.NoError(t, err)
	config := actor.World.Access
	assert.Greater(t, len(config.Cells), 100)
	for _, cell := range config.Cells {
		assert.Nil(t, config.Catalog.CheckCell(cell), "%s × %s", cell.Object, cell.Action)
	}
	for _, rule := range config.Rules {
		assert.Nil(t, config.Catalog.CheckRule(rule), rule.Name)
	}
}
