package proof_test

import (
	"fmt"
	"time"

	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

// stock makes each module's records, through the API. A new module adds one function here.
var stock = []func(*company, dice){
	stockWebhooks, stockHiring, stockCareers, stockWorkingTime, stockLeave, stockTime, stockKiosk, stockExpenses, stockInbox, stockDelegations, stockAccess,
}

func stockHiring(c *company, d dice) {
	postings := []string{
		c.Posting(V{"hiringManagerId": c.lead.EmployeeID, "departmentId": c.departments[0], "description": pick(d, texts...)}),
		c.Posting(V{"hiringManagerId": c.clerk.EmployeeID}),
	}
	for i, state := range []string{"applied", "applied", "screening", "interviewing", "offer", "hired", "rejected"} {
		// Each person applies for both postings.
		email := fmt.Sprintf("applicant%d@example.com", i/2)
		id := c.Candidate(state, V{"jobPostingId": postings[i%2], "fullName": pick(d, lines...), "email": email, "customFields": customValues(d)})
		c.Owner.Must("updateCandidate", V{"id": id, "input": V{
			"resumeText": maybe(d, texts), "phone": maybe(d, lines), "screeningNotes": maybe(d, texts), "offeredSalary": maybe(d, numbers),
		}})
		switch state {
		case "screening", "offer":
			c.Owner.Upload(`mutation($id: ID!, $file: Upload) { updateCandidate(id: $id, input: {resume: $file}) { id } }`,
				V{"id": id}, "cv.pdf", []byte("%PDF-1.4")).OK()
		case "rejected":
			c.Owner.Must("eraseCandidate", V{"id": c.Candidate(state, V{"jobPostingId": postings[0]})})
		}
		c.Advance(6 * 24 * time.Hour)
	}
	c.Owner.Must("closeJobPosting", V{"id": postings[1]})
}

// stockCareers switches the page on, and takes an application there.
func stockCareers(c *company, d dice) {
	c.Owner.Must("updateHiringSettings", V{"input": V{"careersEnabled": true, "careersIntro": pick(d, lines...), "retentionDays": 365}})
	posting := c.Anonymous().Must("careers", V{"organization": c.Slug}, "postings { id }").Text("postings.0.id")
	c.Anonymous().Must("apply", V{"input": V{
		"organization": c.Slug, "jobPostingId": posting, "fullName": pick(d, lines...), "email": "public@example.com", "consent": true,
	}})
}

func stockWorkingTime(c *company, _ dice) {
	c.Owner.Must("updateHolidayCalendar", V{"id": c.Calendar("2026-04-03", "2026-05-01"), "input": V{"isDefault": true}})
	// No actor works by this calendar.
	abroad := c.Owner.Must("updateHolidayCalendar", V{"id": c.Calendar("2026-04-14", "2026-06-01"), "input": V{"name": "Abroad"}}).Text("id")
	c.Owner.Must("updateEmployee", V{"id": c.employees[2], "input": V{"holidayCalendarId": abroad}})
	for i, employee := range c.employees[1:4] {
		c.Owner.Must("setWorkSchedule", V{"input": V{
			"employeeId": employee, "validFrom": dates[i], "fullDays": []string{"MONDAY", "TUESDAY", "WEDNESDAY", "THURSDAY"},
			[]string{"mornings", "afternoons"}[i%2]: []string{"FRIDAY"},
		}})
	}
}

func stockLeave(c *company, d dice) {
	for _, employee := range c.employees[1:3] {
		c.Owner.Create("setLeaveRule", V{
			"leaveType": "annual", "employeeId": employee, "validFrom": "2025-01-01", "daysPerYear": "30", "accrual": pick(d, "YEARLY", "MONTHLY"),
			"carryOverMax": "5", "carryOverLapsesAfterMonths": maybe(d, []int{3, 6}), "overdraft": "1",
		})
		c.Owner.Must("adjustLeaveBalance", V{"input": V{"employeeId": employee, "leaveType": "annual", "on": dates[0], "days": "1.50", "reason": c.Unique("Overtime ")}})
	}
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

// stockKiosk leaves a shift that ended, one that was found forgotten, one that is overdue and one under way.
func stockKiosk(c *company, _ dice) {
	kiosk, project := c.Key(c.Owner, "DEVICE", "kiosk"), c.Project()
	for _, employee := range c.employees[1:4] {
		c.Owner.Create("setBadge", V{"employeeId": employee, "projectId": project, "code": employee})
	}
	for _, scan := range []struct{ employee, hoursLater int }{{1, 0}, {2, 0}, {3, 0}, {3, 2}, {2, 20}} {
		c.Advance(time.Duration(scan.hoursLater) * time.Hour)
		kiosk.Must("clock", V{"badgeCode": c.employees[scan.employee]})
	}
}

func stockExpenses(c *company, d dice) {
	project := c.Project()
	for i, state := range []string{"submitted", "submitted", "submitted", "approved", "rejected", "paid"} {
		c.Expense(state, V{
			"employeeId": c.employees[(i+2)%len(c.employees)], "date": pick(d, dates...), "amount": pick(d, numbers...), "currency": pick(d, "USD", "EUR"),
			"category": pick(d, "MEALS", "TRAVEL"), "description": maybe(d, texts), "projectId": maybe(d, []string{project}),
		})
	}
	// Both drafts are over the limit, and one has a receipt.
	draft := V{"employeeId": c.clerk.EmployeeID, "currency": "CHF"}
	c.Expense("draft", draft)
	c.Owner.Upload(`mutation($id: ID!, $file: Upload) { updateExpense(id: $id, input: {receipt: $file}) { id } }`,
		V{"id": c.Expense("draft", draft)}, "taxi.pdf", []byte("%PDF-1.4")).OK()
	c.Owner.Must("setReceiptLimit", V{"currency": "CHF", "amount": "1"})
}

// stockDelegations makes two that are live, and one that has not begun.
func stockDelegations(c *company, _ dice) {
	for _, lender := range []*apitest.Client{c.lead, c.bystander} {
		c.Owner.Create("createDelegation", V{"fromEmployeeId": lender.EmployeeID, "toEmployeeId": c.deputy.EmployeeID, "startDate": dates[0], "endDate": dates[3]})
	}
	c.bystander.Create("createDelegation", V{"toEmployeeId": c.clerk.EmployeeID, "startDate": dates[3], "endDate": dates[3]})
	require.Len(c.T, c.admit(c.deputy).Subject().Lenders, 2)
	// The log and a stamp then name a lender.
	c.deputy.Must("approveLeaveRequest", V{"id": c.Leave("pending", V{"employeeId": c.employees[2], "startDate": "2026-08-03"})})
}

// stockAccess adds configuration that binds none of the actors, and denials for the log.
func stockAccess(c *company, _ dice) {
	c.Owner.Must("setFieldOverride", V{"input": V{"object": "Department", "field": "name", "maskedFor": c.RoleIDs("kiosk")}})
	c.Owner.Create("createRecordRule", V{
		"name": "Idle", "object": "Department", "deny": []any{"update"}, "when": V{"field": "version", "operator": "LT", "value": -1},
	})
	c.Owner.Must("createApiKey", V{"input": V{"name": "Idle", "roleIds": c.RoleIDs("finance_manager")}})
	c.Owner.Must("assignRole", V{"userId": c.bystander.UserID, "roleId": c.RoleID("viewer"), "expiresAt": "2030-01-01T00:00:00Z"})
	c.Owner.Must("revokeRole", V{"userId": c.bystander.UserID, "roleId": c.RoleID("viewer")})
	c.clerk.Call("events", nil).Refused("FORBIDDEN")
	c.clerk.Call("updateEmployee", V{"id": c.lead.EmployeeID, "input": V{"phone": "1"}}).Refused("FORBIDDEN")
}
