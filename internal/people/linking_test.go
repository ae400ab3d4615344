package people_test

import (
	"testing"

	"muster/internal/apitest"
)

func TestOnlyThoseWhoMayLinkChangeALinkOrALinkedEmail(t *testing.T) {
	o := start(t)
	hr, admin, mia := o.User("hr_admin"), o.User("admin"), o.Staff("Mia", nil)
	free := o.Employee()
	update(hr, free, V{"userId": hr.UserID}).Refused("FORBIDDEN", "field", "userId")
	update(hr, mia.EmployeeID, V{"userId": nil}).Refused("FORBIDDEN", "field", "userId")
	hr.Call("createEmployee", V{"input": V{"fullName": "H", "email": "h@example.com", "startDate": "2020-01-01", "userId": hr.UserID}}).Refused("FORBIDDEN")
	update(hr, mia.EmployeeID, V{"email": "taken@example.com"}).Refused("FORBIDDEN", "field", "email")
	update(hr, free, V{"email": "free@example.com"}).OK()
	update(hr, mia.EmployeeID, V{"phone": "1"}).OK()
	mia.Must("viewer", nil, "employee { phone }").Is(`{"employee": {"phone": "1"}}`)

	update(admin, mia.EmployeeID, V{"email": "mia@example.com"}).OK()
	update(admin, free, V{"userId": mia.UserID}).Refused("CONFLICT", "field", "userId")
	update(admin, mia.EmployeeID, V{"userId": nil}).OK()
	mia.Must("viewer", nil, "employee { id }").Is(`{"employee": null}`)
}

func TestSelfApprovalIsNotGotRoundByAKeyOrByUnlinking(t *testing.T) {
	o := start(t)
	boss := o.Staff("Boss", nil, "owner")
	own := V{"employeeId": boss.EmployeeID}
	role := o.Role(apitest.Permit("TimeEntry", "read"), apitest.Permit("TimeEntry", "approve"))
	approve := func(c *apitest.Client, id string) *apitest.Result { return c.Call("approveTimeEntry", V{"id": id}) }
	refused := func(c *apitest.Client, id string) {
		approve(c, id).Refused("GUARD_FAILED", "guard", "not_self_approval")
	}

	earlier := o.Time("submitted", own)
	refused(o.Key(boss, "API_KEY", role), earlier)
	approve(o.Key(o.Owner, "API_KEY", role), o.Time("submitted", own)).OK()

	update(boss, boss.EmployeeID, V{"userId": nil}).OK()
	refused(boss, earlier)
	refused(boss, o.Time("submitted", own))

	// Once the employee is someone else, their new records are no longer the boss's own.
	update(boss, boss.EmployeeID, V{"userId": o.User().UserID}).OK()
	refused(boss, earlier)
	approve(boss, o.Time("submitted", own)).OK()
}
