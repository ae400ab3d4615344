package proof_test

import (
	"time"

	"muster/internal/apitest"
)

// stock makes each module's records, through the API. A new module adds one function here.
var stock = []func(*company, dice){stockHiring, stockLeave, stockTime, stockAccess}

func stockHiring(c *company, d dice) {
	postings := []string{
		c.Posting(V{"hiringManagerId": c.lead.EmployeeID, "departmentId": c.departments[0], "description": pick(d, texts...)}),
		c.Posting(V{"hiringManagerId": c.clerk.EmployeeID}),
	}
	for i, state := range []string{"applied", "applied", "screening", "interviewing", "offer", "hired", "rejected"} {
		id := c.Candidate(state, V{"jobPostingId": postings[i%2], "fullName": pick(d, lines...), "customFields": customValues(d)})
		c.Owner.Must("updateCandidate", V{"id": id, "input": V{
			"resumeText": maybe(d, texts), "phone": maybe(d, lines), "screeningNotes": maybe(d, texts), "offeredSalary": maybe(d, numbers),
		}})
		c.Advance(6 * 24 * time.Hour)
	}
	c.Owner.Must("closeJobPosting", V{"id": postings[1]})
}

func stockLeave(c *company, d dice) {
	for i, state := range []string{"pending", "pending", "pending", "approved", "approved", "rejected", "cancelled"} {
		c.Leave(state, V{
			"employeeId": c.employees[i%len(c.employees)], "leaveType": pick(d, "annual", "sick"), "reason": maybe(d, texts),
			"startDate": apitest.Workday(3 * i), "endDate": apitest.Workday(3*i + 1), "startsAtNoon": d.oneIn(2),
		})
	}
	c.clerk.Create("createLeaveRequest", V{"leaveType": "personal", "startDate": "2026-07-06", "endDate": "2026-07-06"})
	// The clerk's request no longer fits, so a guard is in the way of approving it.
	c.Owner.Must("adjustLeaveBalance", V{"input": V{"employeeId": c.clerk.EmployeeID, "leaveType": "personal", "on": "2026-01-01", "days": "-20", "reason": "Mistake"}})
}

func stockTime(c *company, d dice) {
	projects := []string{
		c.Project(V{"leadId": c.lead.EmployeeID, "budgetHours": "3", "billable": true, "customFields": customValues(d)}),
		c.Project(V{"leadId": c.employees[2], "budgetHours": maybe(d, numbers), "customFields": customValues(d)}),
	}
	for i, state := range []string{"submitted", "submitted", "submitted", "logged", "logged", "approved", "rejected"} {
		c.Time(state, V{
			"employeeId": c.employees[i%len(c.employees)], "projectId": projects[(i+1)%2],
			"date": pick(d, dates...), "seconds": pick(d, 18, 3600, 5399), "description": pick(d, texts...),
		})
	}
	c.clerk.Create("createTimeEntry", V{"projectId": projects[0], "date": dates[0], "seconds": 60, "description": "Filing"})
	c.Owner.Must("updateProject", V{"id": projects[1], "input": V{"active": false}})
}

// stockAccess adds configuration that binds none of the actors, and denials for the log.
func stockAccess(c *company, _ dice) {
	c.Owner.Must("setFieldOverride", V{"input": V{"object": "Department", "field": "name", "maskedFor": c.RoleIDs("kiosk")}})
	c.Owner.Create("createRecordRule", V{
		"name": "Idle", "object": "Department", "deny": []any{"update"}, "when": V{"field": "version", "operator": "LT", "value": -1},
	})
	c.Owner.Must("createApiKey", V{"input": V{"name": "Idle", "roleIds": []any{}}})
	c.Owner.Must("assignRole", V{"userId": c.bystander.UserID, "roleId": c.RoleID("viewer"), "expiresAt": "2030-01-01T00:00:00Z"})
	c.Owner.Must("revokeRole", V{"userId": c.bystander.UserID, "roleId": c.RoleID("viewer")})
	c.clerk.Call("events", nil).Refused("FORBIDDEN")
	c.clerk.Call("updateEmployee", V{"id": c.lead.EmployeeID, "input": V{"phone": "1"}}).Refused("FORBIDDEN")
}
