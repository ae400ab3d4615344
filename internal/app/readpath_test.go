package app_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

func TestAFiftyRowListRunsNoMoreStatementsThanAFiveRowOne(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead", "hr_admin", "finance_manager")
	for range 50 {
		employee := o.Employee(V{"managerId": lead.EmployeeID, "departmentId": o.Department()})
		o.Leave("pending", V{"employeeId": employee})
		o.Time("logged", V{"employeeId": employee})
		o.Candidate("offer")
		o.Expense("draft", V{"employeeId": employee})
	}
	const common = `access { canUpdate hiddenFields writableFields } availableEvents { name allowed reasons }
		history { recordName actor { name user { name } } changes { field to toName } }`
	const employee = "employee { fullName department { name } manager { fullName user { name roles { name } } } }"
	for list, selection := range map[string]string{
		"candidates":    common + " jobPosting { title history { action } } assignedTo { name }",
		"expenses":      common + employee,
		"employees":     "schedules { validFrom } holidayCalendar { name } leaveBalances { available statement { total } }",
		"leaveRequests": common + employee,
		"timeEntries":   common + employee + " project { name approvedHours }",
	} {
		for _, c := range []*apitest.Client{o.Owner, lead} {
			count := func(rows int) int {
				return o.Statements(func() {
					require.Len(t, c.Must(list, V{"first": rows}, "totalCount nodes { "+selection+" }").Get("nodes"), rows)
				})
			}
			assert.LessOrEqual(t, count(50), count(5), list)
		}
	}
}

func TestPagesVisitEveryRecordOnceInEveryOrder(t *testing.T) {
	o := start(t)
	posting := o.Posting()
	var all []string
	for i, name := range []string{"bo", "Al", "al", "Cy", "Al", "Ärne", "di"} {
		id := o.Candidate("applied", V{"fullName": name, "jobPostingId": posting})
		if i%3 > 0 {
			o.Owner.Must("updateCandidate", V{"id": id, "input": V{"offeredSalary": 1000 * (i % 3)}})
		}
		all = append(all, id)
	}
	for _, order := range []string{"NEWEST", "OLDEST", "NAME", "OFFERED_SALARY"} {
		whole := o.Owner.Must("candidates", V{"orderBy": order}, "nodes { id offeredSalary }")
		var walked []string
		for arguments, more := (V{"orderBy": order, "first": 2}), true; more; {
			page := o.Owner.Must("candidates", arguments, "totalCount edges { node { id } } pageInfo { hasNextPage endCursor }")
			assert.EqualValues(t, 7, page.Get("totalCount"))
			walked = append(walked, page.Texts("edges.*.node.id")...)
			arguments["after"], more = page.Get("pageInfo.endCursor"), page.Get("pageInfo.hasNextPage").(bool)
		}
		assert.Equal(t, whole.Texts("nodes.*.id"), walked, order)
		assert.ElementsMatch(t, all, walked, order)
		if order == "OFFERED_SALARY" {
			assert.Equal(t, strings.Fields("2000 2000 1000 1000 <nil> <nil> <nil>"), whole.Texts("nodes.*.offeredSalary"))
		}
	}
	cursor := o.Owner.Must("candidates", nil, "pageInfo { endCursor }").Text("pageInfo.endCursor")
	o.Owner.Call("candidates", V{"orderBy": "NAME", "after": cursor}).Refused("INVALID_INPUT", "field", "after")
	o.Owner.Call("candidates", V{"first": 501}).Refused("LIMIT_EXCEEDED")
}

func TestAHiddenRecordLooksLikeOneThatDoesNotExist(t *testing.T) {
	o := start(t)
	member := o.Staff("Mia", nil)
	own, hidden := o.Leave("pending", V{"employeeId": member.EmployeeID}), o.Leave("pending")
	foreign := o.Org("other").Leave("pending")
	for _, name := range []string{"leaveRequest", "node", "cancelLeaveRequest"} {
		missing := member.Call(name, V{"id": "leave_request_" + strings.Repeat("a", 32)})
		missing.Refused("NOT_FOUND")
		assert.Equal(t, missing.Body, member.Call(name, V{"id": hidden}).Body)
		assert.Equal(t, missing.Body, member.Call(name, V{"id": foreign}).Body)
		member.Must(name, V{"id": own})
	}
}

func TestHiddenPayLeavesByNoFieldFilterOrderOrHistory(t *testing.T) {
	o := start(t)
	id, viewer := o.Candidate("offer"), o.User("viewer")
	const selection = "totalCount edges { cursor node { offeredSalary access { hiddenFields } history { changes { field from to } } } }"
	seen := viewer.Must("candidates", V{"orderBy": "OFFERED_SALARY"}, selection)
	assert.NotContains(t, seen.Body, "91234")
	assert.Equal(t, []string{"offeredSalary", "offeredCurrency"}, seen.Texts("edges.0.node.access.hiddenFields"))
	assert.Contains(t, o.Owner.Must("candidates", nil, selection).Body, "91234.50")

	filter := V{"filter": V{"offeredSalaryAtLeast": 1}}
	viewer.Must("candidates", filter, "totalCount").Is(`{"totalCount": 0}`)
	o.Owner.Must("candidates", filter, "totalCount").Is(`{"totalCount": 1}`)

	o.Owner.Must("updateCandidate", V{"id": id, "input": V{"offeredSalary": 5}})
	assert.Equal(t, seen.Text("edges.0.cursor"), viewer.Must("candidates", V{"orderBy": "OFFERED_SALARY"}, selection).Text("edges.0.cursor"))
}

func TestCoversAddUpRecordByRecord(t *testing.T) {
	o := start(t)
	boss := o.Staff("Boss", V{"phone": "1"})
	report := o.Employee(V{"managerId": boss.EmployeeID, "phone": "2"})
	stranger := o.Employee(V{"phone": "3"})
	o.Set("member", apitest.Permit("Employee", "read", V{"scope": "linked"}, V{"scope": "team", "fields": []any{"fullName"}}))
	boss.Must("employee", V{"id": boss.EmployeeID}, "phone").Is(`{"phone": "1"}`)
	seen := boss.Must("employee", V{"id": report}, "fullName phone")
	assert.NotNil(t, seen.Get("fullName"))
	assert.Nil(t, seen.Get("phone"))
	boss.Call("employee", V{"id": stranger}).Refused("NOT_FOUND")
}

func TestAnEdgeToAnUnreadableRecordIsNull(t *testing.T) {
	o := start(t)
	posting := o.Posting()
	id, role := o.Candidate("applied", V{"jobPostingId": posting}), o.Role(apitest.Permit("Candidate", "read"))
	reader := o.User(role)
	const selection = "jobPosting { id } history { changes { to } }"
	assert.NotContains(t, reader.Must("candidate", V{"id": id}, selection).Body, posting)
	o.Set(role, apitest.Permit("JobPosting", "read"))
	assert.Equal(t, 2, strings.Count(reader.Must("candidate", V{"id": id}, selection).Body, posting))
}

func TestEachDefaultRoleOpensItsOwnViews(t *testing.T) {
	o := start(t)
	for role, views := range map[string][]string{
		"member": {"home", "leave", "time"}, "hr_admin": {"pipeline", "employees"}, "finance_manager": {"projects"}, "admin": {"access", "users"},
	} {
		opened := o.User(role).Must("viewer", nil, "views").Texts("views")
		assert.Subset(t, opened, views, role)
		assert.Equal(t, role == "admin", slices.Contains(opened, "access"), role)
	}
	o.User("external_party").Must("viewer", nil, "views").Is(`{"views": []}`)
}
