package people_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func delegate(from, to *apitest.Client) *apitest.Result {
	return from.Call("createDelegation", V{"input": V{"toEmployeeId": to.EmployeeID, "startDate": "2026-07-01", "endDate": "2026-07-14"}})
}

func approve(c *apitest.Client, id string) *apitest.Result {
	return c.Call("approveLeaveRequest", V{"id": id}, "approvedBy { name onBehalfOf } history { actor { onBehalfOf } }")
}

func TestADeputyDecidesInThoseDaysOnlyOnTheLendersBehalfAndNeverForThemselves(t *testing.T) {
	o := start(t)
	o.Owner.Must("updateOrganization", V{"input": V{"timeZone": "Pacific/Auckland"}})
	a := o.Staff("A", nil, "team_lead")
	b := o.Staff("B", V{"managerId": a.EmployeeID})
	request := func() string { return o.Leave("pending", V{"employeeId": o.Employee(V{"managerId": a.EmployeeID})}) }
	delegate(a, b).OK()

	o.SetTime("2026-06-30T11:59:00Z")
	approve(b, request()).Refused("FORBIDDEN")
	assert.NotContains(t, b.Must("viewer", nil, "views").Texts("views"), "approvals")

	o.SetTime("2026-06-30T12:00:00Z") // 1 July in Auckland.
	assert.Contains(t, b.Must("viewer", nil, "views").Texts("views"), "approvals")
	decided := approve(b, request()).OK()
	assert.Equal(t, V{"name": "B", "onBehalfOf": "A"}, decided.Get("approvedBy"))
	assert.Equal(t, []string{"<nil>", "A"}, decided.Texts("history.*.actor.onBehalfOf"))
	approve(b, o.Leave("pending", V{"employeeId": b.EmployeeID})).Refused("GUARD_FAILED", "guard", "not_self_approval")
	approve(b, o.Leave("pending")).Refused("NOT_FOUND")
	assert.Nil(t, approve(a, request()).OK().Get("approvedBy.onBehalfOf"))
	waiting := request()

	o.SetTime("2026-07-14T12:00:00Z") // 15 July.
	approve(b, waiting).Refused("FORBIDDEN")
	then := o.Owner.Must("explain", V{"userId": b.UserID, "action": "approve", "recordId": waiting, "at": "2026-07-10T00:00:00Z"}, "summary")
	assert.Contains(t, then.Text("summary"), "Allowed. A delegation from A permits")
}

func TestADeputyNeedsNoRoleGetsNoMoreThanTheLenderAndCannotPassItOn(t *testing.T) {
	o := start(t)
	o.SetTime("2026-07-02T00:00:00Z")
	a, b, c := o.Staff("A", nil, "team_lead", "hr_admin"), o.Staff("B", nil), o.Staff("C", nil)
	report := V{"employeeId": o.Employee(V{"fullName": "R", "phone": "1", "managerId": a.EmployeeID})}
	leave, entry := o.Leave("pending", report), V{"id": o.Time("submitted", report)}
	delegation := V{"id": delegate(a, b).Text("id")}
	delegate(b, c).OK()
	o.Owner.Must("revokeRole", V{"userId": b.UserID, "roleId": o.RoleID("member")})

	approve(c, leave).Refused("FORBIDDEN")
	b.Must("leaveRequests", V{"filter": V{"awaitingMe": true}}, "nodes { days employee { fullName phone leaveBalances { available } } }").
		Is(`{"nodes": [{"days": "1", "employee": {"fullName": "R", "phone": null, "leaveBalances": [{"available": "19"}, {"available": "3"}]}}]}`)
	approve(b, o.Leave("pending")).Refused("NOT_FOUND") // The lender could, but not as the lead of a team.
	b.Call("cancelLeaveRequest", V{"id": leave}).Refused("FORBIDDEN")
	b.Call("candidates", nil).Refused("FORBIDDEN")

	own := o.Time("submitted", V{"employeeId": a.EmployeeID, "projectId": o.Project(V{"leadId": a.EmployeeID})})
	b.Call("approveTimeEntry", V{"id": own}).Refused("NOT_FOUND")
	o.Set("team_lead", apitest.Deny("TimeEntry", "approve"))
	b.Call("approveTimeEntry", entry).Refused("FORBIDDEN")
	b.Must("rejectTimeEntry", entry)

	a.Must("deleteDelegation", delegation)
	approve(b, leave).Refused("FORBIDDEN")
	a.Must("delegations", nil, "totalCount").Is(`{"totalCount": 0}`)
}

func TestNobodyHelpsThemselvesToAnothersApprovals(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	o.Employee(V{"managerId": lead.EmployeeID})
	take := func(c *apitest.Client) *apitest.Result {
		return c.Call("createDelegation", V{"input": V{"fromEmployeeId": lead.EmployeeID, "toEmployeeId": c.EmployeeID, "startDate": "2026-07-01", "endDate": "2026-07-14"}})
	}
	take(o.Staff("Member", nil)).Refused("FORBIDDEN")
	assert.Contains(t, take(o.Staff("Clerk", nil, o.Role(apitest.Permit("Delegation", "*")))).Refused("FORBIDDEN"), "grant what they lack")
	take(o.Staff("Admin", nil, "admin")).OK()
	delegate(lead, lead).Refused("INVALID_INPUT", "field", "toEmployeeId")
}
