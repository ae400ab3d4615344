package assistant_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/access"
	"muster/internal/apitest"
	"muster/internal/ids"
)

// twin is a tool's call and the GraphQL query that must say the same.
type twin struct {
	tool      string
	arguments V
	// at is where the tool's answer has what the query gives.
	at        string
	query     string
	variables V
	selection string
}

const (
	person = "employee { id name: fullName }"
	sums   = "hours approvedHours pendingHours billableHours"
)

var lists = map[string][2]string{
	"query_candidates": {"candidates", `fullName email jobPosting { id name: title } assignedTo { id name } hasResume daysInPipeline overdue
		offeredSalary offeredCurrency offerExpiryDate proposedStartDate hiredAt rejectionReason`},
	"query_leave_requests": {"leaveRequests", person + " leaveType startDate endDate startsAtNoon endsAtNoon days reason rejectionReason approvedBy { name }"},
	"query_time_entries":   {"timeEntries", person + " project { id name } date hours description rejectionNotes approvedBy { name }"},
	"query_expenses":       {"expenses", person + " project { id name } date amount currency category description rejectionReason approvedBy { name } paidAt"},
}

func list(tool, action string, arguments, filter V) twin {
	return twin{tool, apitest.Merge(arguments, V{"action": action}), "items", lists[tool][0], V{"filter": filter}, "nodes { id status " + lists[tool][1] + " }"}
}

// respell writes GraphQL's answer as the tools do, and drops from theirs what it has no field for.
func respell(key string, value any) any {
	switch v := value.(type) {
	case []any:
		items := make([]any, len(v))
		for i, item := range v {
			items[i] = respell(key, item)
		}
		return items
	case V:
		if inner, ok := v[map[string]string{"": "nodes", "approved_by": "name"}[key]]; ok {
			return respell(key, inner)
		}
		fields := V{}
		for name, field := range v {
			if name = ids.Snake(name); name != "withheld" {
				fields[name] = respell(name, field)
			}
		}
		return fields
	case string:
		if key == "status" || key == "category" {
			return strings.ToLower(v)
		}
	}
	return value
}

// stock fills the organization so that each filter keeps some records and drops others.
func stock(o *apitest.Org, ana, bo string) []twin {
	posting, project := o.Posting(), o.Project(V{"budgetHours": "10", "billable": true})
	o.Candidate("hired", V{"jobPostingId": posting})
	o.Candidate("offer", V{"jobPostingId": posting, "fullName": "Ada <b>"})
	o.SetTime("2026-03-12T10:00:00Z")
	o.Candidate("hired")
	o.Candidate("applied")
	request := o.Leave("pending", V{"employeeId": ana, "reason": "A wedding"})
	o.Leave("approved", V{"employeeId": ana, "leaveType": "sick", "startDate": "2026-05-04", "endDate": "2026-05-06"})
	o.Leave("pending", V{"employeeId": bo, "startDate": "2026-06-01"})
	o.Time("submitted", V{"employeeId": ana, "projectId": project, "seconds": 5400})
	o.Time("approved", V{"employeeId": ana, "projectId": project, "date": "2026-03-04"})
	o.Time("rejected", V{"employeeId": bo, "projectId": project})
	o.Time("submitted", V{"employeeId": bo, "date": "2026-03-06", "seconds": 1200})
	o.Expense("submitted", V{"employeeId": ana, "projectId": project, "amount": "12.50"})
	o.Expense("paid", V{"employeeId": bo, "category": "TRAVEL", "currency": "EUR", "date": "2026-03-04"})
	o.Expense("draft", V{"employeeId": bo, "date": "2026-03-06"})

	twins := []twin{
		list("query_candidates", "list", nil, nil),
		list("query_candidates", "list", V{"status": "Offer"}, V{"status": "OFFER"}),
		list("query_candidates", "list", V{"job_posting_id": posting}, V{"jobPostingId": posting}),
		list("query_candidates", "list", V{"days_in_pipeline_gt": 9}, V{"daysInPipelineOver": 9}),
		list("query_candidates", "list", V{"search": "ada"}, V{"search": "ada"}),
		{"query_candidates", V{"action": "pipeline_summary", "job_posting_id": posting}, "stages", "pipelineSummary", V{"jobPostingId": posting}, "status count"},
		{"query_candidates", V{"action": "time_to_hire", "job_posting_id": posting}, "", "timeToHire", V{"jobPostingId": posting}, "count averageDays minDays maxDays"},
		list("query_leave_requests", "list", V{"leave_type": "SICK"}, V{"leaveType": "sick"}),
		list("query_leave_requests", "list", V{"date_from": "2026-05-05", "date_to": "2026-05-05"}, V{"from": "2026-05-05", "to": "2026-05-05"}),
		{
			"query_leave_requests", V{"action": "balance_summary", "employee_id": ana, "on": "2027-01-05"}, "balances", "leaveBalances", V{"employeeId": ana, "on": "2027-01-05"},
			"leaveType yearStart yearEnd entitled carried adjusted taken expired pending remaining available",
		},
		{
			"query_time_entries", V{"action": "project_summary"}, "items", "timeReport", V{"groupBy": []string{"PROJECT"}},
			"project { id name budgetHours utilizationPercent } " + sums,
		},
		{
			"query_time_entries", V{"action": "user_summary", "project_id": project}, "items",
			"timeReport", V{"groupBy": []string{"EMPLOYEE"}, "filter": V{"projectId": project}}, person + sums,
		},
		list("query_expenses", "list", V{"category": "Travel"}, V{"category": "TRAVEL"}),
		{"query_expenses", V{"action": "totals", "employee_id": bo}, "totals", "expenseTotals", V{"filter": V{"employeeId": bo}}, "currency amount count"},
		{"explain_access", V{"action": "approve", "record_id": request}, "", "explain", V{"action": "approve", "recordId": request}, "allowed summary steps { check passed conclusive detail }"},
		{
			"explain_access", V{"action": "read", "record_id": request, "user_id": o.Owner.UserID, "at": "2026-03-03T00:00:00Z"}, "",
			"explain", V{"action": "read", "recordId": request, "userId": o.Owner.UserID, "at": "2026-03-03T00:00:00Z"}, "allowed summary steps { check passed conclusive detail }",
		},
		{
			"describe_lifecycles", nil, "lifecycles", "lifecycles", nil,
			"object states { name label initial terminal } events { name label from to guards { name description } effects { name description } }",
		},
	}
	for tool, status := range map[string]string{"query_leave_requests": "APPROVED", "query_time_entries": "REJECTED", "query_expenses": "PAID"} {
		twins = append(twins, list(tool, "list", nil, nil), list(tool, "list", V{"status": status}, V{"status": status}),
			list(tool, "list", V{"employee_id": bo}, V{"employeeId": bo}), list(tool, "pending_approvals", nil, V{"awaitingMe": true}))
	}
	for _, tool := range []string{"query_time_entries", "query_expenses"} {
		twins = append(twins, list(tool, "list", V{"project_id": project}, V{"projectId": project}),
			list(tool, "list", V{"date_from": "2026-03-03", "date_to": "2026-03-05"}, V{"from": "2026-03-03", "to": "2026-03-05"}))
	}
	return twins
}

// readsAll is a role that reads every record, under a cover made from the fields that can be hidden.
func readsAll(o *apitest.Org, cover func(fields []string) V) string {
	var cells []V
	for _, name := range []string{"Candidate", "JobPosting", "LeaveRequest", "TimeEntry", "Project", "Expense", "Employee", "User"} {
		cells = append(cells, apitest.Permit(name, access.Read, cover(o.App.Gate.Object(name).FieldsExcept())))
	}
	return o.Role(cells...)
}

// GraphQL's answers are proved to have no side door, so answers that equal them have none.
func TestEachActionAnswersAndRefusesAsItsGraphQLTwinDoes(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lea", nil, "team_lead")
	ana := o.Staff("Ana", V{"managerId": lead.EmployeeID})
	twins := stock(o, ana.EmployeeID, o.Employee())
	actors := map[string]*apitest.Client{
		"owner": o.Owner, "lead": lead, "member": ana, "viewer": o.User("viewer"), "outsider": o.User("external_party"),
		"key": o.Key(o.Owner, "API_KEY", "finance_manager"), "device": o.Key(o.Owner, "DEVICE", "kiosk"),
		"no fields":  o.User(readsAll(o, func([]string) V { return V{"fields": []string{}} })),
		"all masked": o.User(readsAll(o, func(fields []string) V { return V{"masked": fields} })),
		"no people":  o.User(o.Role(apitest.Permit(access.Any, access.Read), apitest.Deny("Employee", access.Read), apitest.Deny("User", access.Read), apitest.Deny("Project", access.Read))),
		"stranger":   o.Server.Org("other").Owner,
	}
	denials := func() []string {
		return o.Strings("SELECT object || ' ' || action || ' ' || reason FROM events WHERE denied ORDER BY created_at")
	}
	before, logged := o.Dump("acme"), 0
	for name, actor := range actors {
		s := connect(actor)
		for _, twin := range twins {
			what, earlier := fmt.Sprint(name, ": ", twin.tool, twin.arguments), len(denials())
			expected := actor.Call(twin.query, twin.variables, twin.selection)
			if code := expected.Code(); code != "" {
				require.NotEqual(t, "owner", name, expected.Body)
				byQuery := denials()[earlier:]
				assert.Equal(t, expected.Errors[0].Message, s.refused(code, twin.tool, twin.arguments).Text("message"), what)
				assert.Equal(t, slices.Concat(byQuery, byQuery), slices.Concat(denials()[earlier:]), what)
				logged += len(byQuery)
				continue
			}
			answer := s.ask(twin.tool, twin.arguments).Get(twin.at)
			assert.Equal(t, respell("", expected.Data), respell("", answer), what)
			assert.True(t, name != "owner" || spelled(answer) != "[]", "%s compares nothing", what)
		}
	}
	assert.Positive(t, logged)
	assert.Equal(t, before, o.Dump("acme"), "no tool changes anything")

	for name, tool := range connect(o.Owner).tools() {
		for _, action := range (&apitest.Result{Data: tool.InputSchema}).Texts("properties.action.enum") {
			assert.True(t, slices.ContainsFunc(twins, func(w twin) bool { return w.tool == name && w.arguments["action"] == action }), "%s %s has no twin", name, action)
		}
	}
}
