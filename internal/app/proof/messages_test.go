package proof_test

import (
	"strings"

	"github.com/stretchr/testify/require"

	"muster/internal/access"
	"muster/internal/apitest"
)

// stockWebhooks comes first, so that hires queue deliveries. No job runs in these tests, so nothing is sent.
func stockWebhooks(c *company, _ dice) {
	for _, format := range []string{"STANDARD", "SLACK"} {
		c.Owner.Must("createWebhook", V{"input": V{
			"name": strings.ToLower(format), "format": format, "url": c.URL + "/hook", "events": []string{"Candidate.hire"}, "roleIds": c.RoleIDs("hr_admin"),
		}})
	}
}

// stockInbox lends the actors rights while they are told of records, so that their notifications outlive those rights.
func stockInbox(c *company, d dice) {
	lent := map[string][]V{
		"b": {apitest.Permit(access.Any, access.Read), apitest.Permit("Expense", "approve"), apitest.Permit("LeaveRequest", "approve")},
		"c": {apitest.Permit(access.Any, access.Read)},
	}
	for role, cells := range lent {
		c.save(role, cells...)
	}
	posting := c.Owner.Must("jobPostings", V{"filter": V{"status": "OPEN"}}, "nodes { id }").Text("nodes.0.id")
	candidate := c.Candidate("offer", V{"jobPostingId": posting, "fullName": pick(d, lines...)})
	c.Owner.Must("updateCandidate", V{"id": candidate, "input": V{"assignedToId": c.outsider.UserID}})
	c.Owner.Must("hireCandidate", V{"id": candidate})
	c.Expense("approved", V{"employeeId": c.deputy.EmployeeID})
	c.Leave("rejected", V{"employeeId": c.lead.EmployeeID, "startDate": "2026-09-07", "endDate": "2026-09-09"})
	for role, cells := range lent {
		c.save(role, each(cells, func(cell V) V { return apitest.Unset(cell["object"].(string), cell["action"].(string)) })...)
	}
	for _, user := range []*apitest.Client{c.lead, c.outsider, c.clerk, c.deputy} {
		told := user.Must("notifications", nil, "nodes { id }").Texts("nodes.*.id")
		require.NotEmpty(c.T, told)
		user.Must("markNotificationsRead", V{"ids": told[1:]})
	}
	c.clerk.Must("setRoutineMail", V{"enabled": false})
}
