package notify_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func inbox(c *apitest.Client) []string {
	return c.Must("notifications", nil, "nodes { title }").Texts("nodes.*.title")
}

func TestEveryTellOfTheLifecyclesReachesTheRightInbox(t *testing.T) {
	o := start(t)
	lead, finance, hr := o.Staff("Lead", nil, "team_lead"), o.User("finance_manager"), o.User("hr_admin")
	mia := o.Staff("Mia", V{"managerId": lead.EmployeeID})
	own := V{"employeeId": mia.EmployeeID}
	o.Owner.Must("revokeLeaveRequest", V{"id": o.Leave("approved", own)})
	o.Leave("rejected", own)
	o.Time("rejected", own)
	o.Time("submitted", own)
	o.Expense("paid", own)
	candidate := o.Candidate("offer")
	o.Owner.Must("updateCandidate", V{"id": candidate, "input": V{"assignedToId": hr.UserID}})
	o.Owner.Must("hireCandidate", V{"id": candidate})

	assert.Equal(t, []string{"Time waits for your approval", "A leave request waits for you", "A leave request waits for you"}, inbox(lead))
	assert.Equal(t, []string{
		"Your expense was paid", "Your expense was approved", "Your time entry was rejected",
		"Your leave was rejected", "Your approved leave was revoked", "Your leave was approved",
	}, inbox(mia))
	assert.Equal(t, []string{"An expense waits for you"}, inbox(finance))
	hr.Must("notifications", nil, "nodes { title path }").Is(`{"nodes": [{"title": "Your candidate was hired", "path": "/pipeline/` + candidate + `"}]}`)
	assert.Empty(t, inbox(o.Owner))
}

func TestTheApproverIsTheNearestManagerWhoCanWithTheirDeputyOrElseHR(t *testing.T) {
	o := start(t)
	hr, head, deputy := o.User("hr_admin"), o.Staff("Head", nil, "team_lead"), o.Staff("Deputy", nil)
	middle := o.Staff("Middle", V{"managerId": head.EmployeeID})
	head.Must("createDelegation", V{"input": V{"toEmployeeId": deputy.EmployeeID, "startDate": "2026-03-01", "endDate": "2026-03-09"}})
	o.Leave("pending", V{"employeeId": o.Employee(V{"managerId": middle.EmployeeID})})
	counts := func() []int {
		return []int{len(inbox(middle)), len(inbox(head)), len(inbox(deputy)), len(inbox(hr)), len(inbox(o.Owner))}
	}
	assert.Equal(t, []int{0, 1, 1, 0, 0}, counts())
	o.Leave("pending", V{"employeeId": head.EmployeeID})
	assert.Equal(t, []int{0, 1, 1, 1, 0}, counts())
}

func TestASubmittedWeekTellsTheApproverOnce(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	mia, project := o.Staff("Mia", V{"managerId": lead.EmployeeID}), o.Project()
	for range 2 {
		var week []string
		for range 3 {
			week = append(week, o.Time("logged", V{"employeeId": mia.EmployeeID, "projectId": project}))
		}
		mia.Must("fire", V{"event": "submit", "ids": week})
	}
	assert.Len(t, inbox(lead), 2)
	assert.Len(t, o.Strings("SELECT kind FROM deliveries WHERE kind = 'time_waiting'"), 2)
}

func TestANotificationIsOnlyItsUsersAndSaysOnlyWhatTheyMaySeeNow(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	mia := o.Employee(V{"fullName": "Mia", "managerId": lead.EmployeeID})
	o.Leave("pending", V{"employeeId": mia, "startDate": "2026-06-10", "endDate": "2026-06-12", "reason": "Private"})
	o.Leave("pending", V{"employeeId": mia})
	notes := lead.Must("notifications", nil, "nodes { id body }")
	assert.Equal(t, "Mia, 10 June 2026 to 12 June 2026 (3 days)", notes.Text("nodes.1.body"))
	first := notes.Text("nodes.1.id")

	o.Owner.Call("node", V{"id": first}).Refused("NOT_FOUND")
	o.Owner.Must("markNotificationsRead", V{"ids": []any{first}}).Is("0")
	lead.Must("markNotificationsRead", V{"ids": []any{first}}).Is("1")
	lead.Must("notifications", V{"unread": true}, "totalCount").Is(`{"totalCount": 1}`)
	lead.Must("markNotificationsRead", nil).Is("1")

	o.Owner.Must("updateEmployee", V{"id": mia, "input": V{"managerId": nil}})
	lead.Must("node", V{"id": first}, "... on Notification { body }").Is(`{"body": ""}`)
	o.Owner.Must("updateOrganization", V{"input": V{"disabledModules": []any{"inbox"}}})
	assert.Contains(t, lead.Call("notifications", nil).Refused("FORBIDDEN"), "Inbox is switched off")
}
