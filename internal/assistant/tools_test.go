package assistant_test

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

func TestEveryToolIsReadOnlyAndDescribesItsArguments(t *testing.T) {
	tools := connect(start(t).Owner).tools()
	require.Equal(t, []string{"describe_lifecycles", "explain_access", "query_candidates", "query_expenses", "query_leave_requests", "query_time_entries"},
		slices.Sorted(maps.Keys(tools)))
	for name, tool := range tools {
		assert.True(t, tool.Annotations.ReadOnlyHint, name)
		assert.NotEmpty(t, tool.Description, name)
		schema := tool.InputSchema.(V)
		assert.Equal(t, false, schema["additionalProperties"], name)
		for argument, property := range schema["properties"].(V) {
			assert.NotEmpty(t, property.(V)["description"], "%s %s", name, argument)
			assert.Contains(t, []any{"string", "integer"}, property.(V)["type"], "%s %s", name, argument)
		}
	}
	schema := &apitest.Result{Data: tools["query_leave_requests"].InputSchema}
	assert.Equal(t, []string{"action"}, schema.Texts("required"))
	assert.Equal(t, []string{"list", "pending_approvals", "balance_summary"}, schema.Texts("properties.action.enum"))
	assert.Equal(t, []string{"pending", "approved", "rejected", "cancelled"}, schema.Texts("properties.status.enum"))
	assert.Contains(t, schema.Text("properties.status.description"), "Only for list.")
}

func TestABadArgumentIsAToolErrorThatNamesIt(t *testing.T) {
	o := start(t)
	s, request, employee := connect(o.Owner), o.Leave("pending"), o.Employee()
	for _, c := range []struct {
		tool      string
		good      V
		field     string
		bad       any
		complaint string
	}{
		{"query_candidates", V{"action": "LIST"}, "action", nil, "action is required: one of list, pipeline_summary, time_to_hire"},
		{"query_candidates", V{"action": "list"}, "action", "hire", "action must be one of list,"},
		{"query_candidates", V{"action": "list", "status": nil}, "status", "open", "status must be one of applied,"},
		{"query_candidates", V{"action": "list"}, "jobPostingId", "x", `does not take "jobPostingId". It takes status, job_posting_id,`},
		{"query_candidates", V{"action": "time_to_hire"}, "status", "hired", `time_to_hire does not take "status"`},
		{"query_candidates", V{"action": "list"}, "job_posting_id", employee, "starts with job_posting_"},
		{"query_candidates", V{"action": "list", "limit": 1}, "limit", 0, "at least 1"},
		{"query_candidates", V{"action": "list", "limit": 1e30}, "limit", 2.5, "a whole number"},
		{"query_candidates", V{"action": "list"}, "limit", "ten", "a whole number"},
		{"query_candidates", V{"action": "list", "days_in_pipeline_gt": 1e18}, "days_in_pipeline_gt", -1, "at least 0"},
		{"query_candidates", V{"action": "list", "search": "100% '_"}, "search", "a\x00b", "no NUL"},
		{"query_candidates", V{"action": "list"}, "search", strings.Repeat("é", 201), "1 to 200 characters"},
		{"query_leave_requests", V{"action": "pending_approvals"}, "status", "approved", "does not take"},
		{"query_leave_requests", V{"action": "list", "leave_type": "Annual"}, "leave_type", "vacation", "must be one of annual,"},
		{"query_leave_requests", V{"action": "list", "start_date_from": "0001-01-01"}, "start_date_from", "2026-02-30", "a real date"},
		{"query_leave_requests", V{"action": "balance_summary", "employee_id": employee}, "employee_id", nil, "not linked to an employee"},
		{"query_leave_requests", V{"action": "balance_summary", "employee_id": employee}, "on", "9999-01-01", "2999"},
		{"query_time_entries", V{"action": "list", "date_from": "2026-03-02", "date_to": "2026-03-02"}, "date_to", "2026-03-01", "before date_from"},
		{"query_time_entries", V{"action": "list", "employee_id": employee}, "employee_name", "Ana", "not both"},
		{"query_expenses", V{"action": "totals"}, "category", []string{"meals"}, "must be one of travel,"},
		{"describe_lifecycles", V{"object": "leaverequest"}, "object", "Employee", "must be one of"},
		{"explain_access", V{"action": "Approve", "record_id": request}, "action", "pay", "LeaveRequest has no action"},
		{"explain_access", V{"action": "read", "record_id": request}, "record_id", "x" + request, "record_id is not the id of a record"},
		{"explain_access", V{"action": "read", "record_id": request}, "at", "yesterday", "an instant such as"},
		{"explain_access", V{"action": "read", "record_id": request}, "employee_id", employee, "has no user"},
	} {
		s.ask(c.tool, c.good)
		refusal := s.refused("INVALID_INPUT", c.tool, apitest.Merge(c.good, V{c.field: c.bad}))
		assert.Equal(t, c.field, refusal.Text("field"), refusal.Body)
		assert.Contains(t, refusal.Body, c.complaint)
	}
	assert.Contains(t, s.refused("INVALID_INPUT", "query_candidates", []string{"list"}).Body, "a JSON object")
}

func TestACutOffListSaysSoWithTheTotal(t *testing.T) {
	o := start(t)
	s, employee := connect(o.Owner), o.Employee()
	for range 52 {
		o.Time("logged", V{"employeeId": employee, "seconds": 900})
	}
	for _, action := range []string{"list", "project_summary"} {
		usual := s.ask("query_time_entries", V{"action": action})
		assert.Len(t, usual.Get("items"), 20)
		assert.Equal(t, []string{"52", "true"}, []string{usual.Text("total"), usual.Text("truncated")})
		assert.Equal(t, "This list is cut off: it shows the first 20 of 52. Narrow the filters to see others.", usual.Text("note"))

		most := s.ask("query_time_entries", V{"action": action, "limit": 51})
		assert.Len(t, most.Get("items"), 50)
		assert.Regexp(t, "^limit was cut to 50.* the first 50 of 52", most.Text("note"))
	}
	assert.Equal(t, "13.00", s.ask("query_time_entries", V{"action": "project_summary", "limit": 1}).Text("overall.hours"))

	whole := s.ask("query_time_entries", V{"action": "user_summary", "limit": 1})
	assert.Equal(t, []any{1.0, false, nil}, []any{whole.Get("total"), whole.Get("truncated"), whole.Get("note")})
	assert.JSONEq(t, `{"items": [], "total": 0, "truncated": false}`, s.ask("query_time_entries", V{"action": "pending_approvals"}).Body)

	statements := func(limit int) int {
		return o.Statements(func() { s.ask("query_time_entries", V{"action": "list", "limit": limit}) })
	}
	assert.Equal(t, statements(2), statements(50))
}

func TestTenGrantedTwoAddedAndThreeTakenLeaveNine(t *testing.T) {
	o := start(t)
	ana := o.Staff("Ana", V{"startDate": "2026-01-01"})
	o.Owner.Must("setLeaveRule", V{"input": V{"leaveType": "annual", "employeeId": ana.EmployeeID, "validFrom": "2026-01-01", "daysPerYear": "10"}})
	o.Owner.Must("adjustLeaveBalance", V{"input": V{"employeeId": ana.EmployeeID, "leaveType": "annual", "on": "2026-03-02", "days": "2", "reason": "Overtime"}}, "remaining")
	o.Leave("approved", V{"employeeId": ana.EmployeeID, "startDate": "2026-04-06", "endDate": "2026-04-08"})

	balance := connect(ana).ask("query_leave_requests", V{"action": "balance_summary", "leave_type": "annual"})
	for field, days := range map[string]string{"entitled": "10", "adjusted": "2", "taken": "3", "remaining": "9", "available": "9"} {
		assert.Equal(t, []string{days}, balance.Texts("balances.*."+field), field)
	}
}

func TestAHiddenValueIsNamedAsWithheldAndMatchesNoFilter(t *testing.T) {
	o := start(t)
	later := o.Leave("approved", V{"startDate": "2026-05-04", "reason": "A wedding"})
	o.Leave("approved", V{"startDate": "2026-05-01", "endDate": "2026-05-05"})
	owner := connect(o.Owner)
	limited := connect(o.User(o.Role(apitest.Permit("LeaveRequest", "read", V{"fields": []string{"endDate", "reason"}, "masked": []string{"reason"}}))))

	fromMonday := V{"action": "list", "start_date_from": "2026-05-04"}
	plain := owner.ask("query_leave_requests", fromMonday)
	assert.Equal(t, []string{later}, plain.Texts("items.*.id"))
	assert.Equal(t, []any{"A wedding", nil}, []any{plain.Get("items.0.reason"), plain.Get("items.0.withheld")})
	assert.Equal(t, "0", limited.ask("query_leave_requests", fromMonday).Text("total"))

	veiled := limited.ask("query_leave_requests", V{"action": "list", "limit": 1})
	assert.Equal(t, []any{2.0, "***", nil}, []any{veiled.Get("total"), veiled.Get("items.0.reason"), veiled.Get("items.0.start_date")})
	assert.Subset(t, veiled.Texts("items.0.withheld"), []string{"employee", "start_date", "reason"})
	assert.NotContains(t, veiled.Texts("items.0.withheld"), "end_date")
}

func TestAnEmployeeIsFoundByAReadableNameAndNeverGuessed(t *testing.T) {
	o := start(t)
	ana, namesake := o.Staff("Ana Silva", nil), o.Employee(V{"fullName": "Ana Berg"})
	request := o.Leave("pending", V{"employeeId": ana.EmployeeID})
	o.Leave("pending", V{"employeeId": namesake})
	s, named := connect(o.Owner), func(name string) V { return V{"action": "list", "employee_name": name} }

	found := s.ask("query_leave_requests", named("silva"))
	assert.Equal(t, []string{request}, found.Texts("items.*.id"))
	assert.Contains(t, found.Text("note"), "Ana Silva")
	assert.Regexp(t, namesake+".*"+ana.EmployeeID, s.refused("INVALID_INPUT", "query_leave_requests", named("Ana")).Body)
	for action, allowed := range map[string]bool{"cancel": true, "approve": false} {
		assert.Equal(t, allowed, s.ask("explain_access", V{"action": action, "record_id": request, "employee_name": "silva"}).Get("allowed"), action)
	}

	reads := apitest.Permit("LeaveRequest", "read")
	masked := connect(o.User(o.Role(reads, apitest.Permit("Employee", "read", V{"masked": []string{"fullName"}}))))
	assert.Equal(t, s.refused("INVALID_INPUT", "query_leave_requests", named("nobody")).Body, masked.refused("INVALID_INPUT", "query_leave_requests", named("silva")).Body)
	connect(o.User(o.Role(reads))).refused("FORBIDDEN", "query_leave_requests", named("silva"))
}

func TestAModuleThatIsOffLeavesTheToolsAndRefuses(t *testing.T) {
	o := start(t)
	s := connect(o.Owner)
	for module, c := range map[string]struct{ tool, object string }{
		"hiring": {"query_candidates", "Candidate"}, "leave": {"query_leave_requests", "LeaveRequest"},
		"time": {"query_time_entries", "TimeEntry"}, "expenses": {"query_expenses", "Expense"},
	} {
		require.Contains(t, s.tools(), c.tool)
		s.ask(c.tool, V{"action": "list"})
		actions := (&apitest.Result{Data: s.tools()[c.tool].InputSchema}).Texts("properties.action.enum")

		o.Owner.Must("updateOrganization", V{"input": V{"disabledModules": []string{module}}})
		assert.NotContains(t, s.tools(), c.tool)
		assert.Len(t, s.tools(), 5)
		for _, action := range actions {
			assert.Contains(t, s.refused("FORBIDDEN", c.tool, V{"action": action}).Body, "is switched off")
		}
		assert.NotContains(t, s.ask("describe_lifecycles", nil).Texts("lifecycles.*.object"), c.object)
		s.refused("FORBIDDEN", "describe_lifecycles", V{"object": c.object})
	}
}
