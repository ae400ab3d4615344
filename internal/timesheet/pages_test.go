package timesheet_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func TestALeadsPagesHoldEachEntryOfTheirTeamAndProjectOnceInOrder(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lena", nil, "team_lead")
	team := V{"managerId": lead.EmployeeID}
	employees := []string{lead.EmployeeID, o.Employee(team), o.Employee(team), o.Employee(V{"fullName": "Outsider"})}
	projects := []string{o.Project(V{"leadId": lead.EmployeeID}), o.Project(V{"name": "Other"}), o.Project(V{"name": "Another"})}
	for i := range 36 {
		o.Time([]string{"logged", "submitted"}[i/12%2], V{"employeeId": employees[i%4], "projectId": projects[i%3], "date": apitest.Workday(i % 5)})
	}
	for condition, filter := range map[string]V{
		"true": {}, "t.status = 'submitted'": {"status": "SUBMITTED"}, "p.name = 'Other'": {"projectId": projects[1]}, "t.date >= '2026-04-08'": {"from": "2026-04-08"},
	} {
		var got []string
		for page := (V{"filter": filter, "first": 4}); ; {
			result := lead.Must("timeEntries", page, "nodes { id } pageInfo { hasNextPage endCursor }")
			if got, page["after"] = append(got, result.Texts("nodes.*.id")...), result.Get("pageInfo.endCursor"); result.Get("pageInfo.hasNextPage") == false {
				break
			}
		}
		assert.Greater(t, len(got), 4)
		assert.Equal(t, o.Strings(`SELECT 'time_entry_' || replace(t.id::text, '-', '') FROM time_entries t
			JOIN employees e ON e.id = employee_id JOIN projects p ON p.id = project_id
			WHERE (e.full_name <> 'Outsider' OR p.lead_id IS NOT NULL) AND `+condition+` ORDER BY t.date DESC, t.id DESC`), got, condition)
	}
}
