package timesheet_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func logTime(c *apitest.Client, project string, values V) *apitest.Result {
	input := apitest.Merge(V{"projectId": project, "date": "2026-03-02", "description": "Work"}, values)
	return c.Call("createTimeEntry", V{"input": input}, "id seconds hours")
}

func TestProjectTotalsAreRoundedOnlyAfterSumming(t *testing.T) {
	o := start(t)
	project := V{"id": o.Project(V{"budgetHours": 3})}
	var last string
	for range 6 {
		last = o.Time("approved", V{"projectId": project["id"], "seconds": 600})
	}
	waiting := o.Time("submitted", V{"projectId": project["id"], "seconds": 1800})
	o.Time("logged", V{"projectId": project["id"]})
	const totals = "approvedHours pendingHours utilizationPercent"
	o.Owner.Must("project", project, totals).Is(`{"approvedHours": "1.00", "pendingHours": "0.50", "utilizationPercent": "33.3"}`)
	o.Owner.Must("revokeTimeEntry", V{"id": last}, "hours approvedAt").Is(`{"hours": "0.17", "approvedAt": null}`)
	o.Owner.Must("rejectTimeEntry", V{"id": waiting})
	o.Owner.Must("updateProject", apitest.Merge(project, V{"input": V{"budgetHours": nil}}), totals).
		Is(`{"approvedHours": "0.83", "pendingHours": "0.00", "utilizationPercent": null}`)
}

func TestADurationIsHoursOrSecondsWithinADay(t *testing.T) {
	o := start(t)
	mia, project := o.Staff("Mia", nil), o.Project()
	assert.EqualValues(t, 5400, logTime(mia, project, V{"hours": 1.5}).OK().Get("seconds"))
	for _, bad := range []V{{}, {"hours": 1, "seconds": 3600}, {"hours": 0}, {"hours": "24.01"}} {
		logTime(mia, project, bad).Refused("INVALID_INPUT", "field", "hours")
	}
	logTime(mia, project, V{"seconds": 86401}).Refused("INVALID_INPUT", "field", "seconds")
	logTime(o.Owner, project, V{"hours": 1}).Refused("INVALID_INPUT", "field", "employeeId")
}

func TestLoggingForAColleagueIsRefusedWithHowFarEachRoleReaches(t *testing.T) {
	o := start(t)
	project, colleague := o.Project(), V{"hours": 1, "employeeId": o.Employee()}
	wider := o.Role(apitest.Permit("TimeEntry", "create", V{"scope": "team"}, V{"scope": "led_projects"}))
	mia := o.Staff("Mia", nil)
	logTime(mia, project, V{"hours": 1}).OK()
	assert.Equal(t, "No role permits “Log” on time entries like this one. The role member covers only “Their own, as an employee”.",
		logTime(mia, project, colleague).Refused("FORBIDDEN"))
	assert.Contains(t, logTime(o.Staff("Tom", nil, wider), project, colleague).Refused("FORBIDDEN"),
		"The role "+wider+" covers only “Their team's” and “Projects that they lead”.")
}

func TestAnEmployeesDayHoldsAtMostTwentyFourHours(t *testing.T) {
	o := start(t)
	mia, project := o.Staff("Mia", nil), o.Project()
	long := logTime(mia, project, V{"hours": 20}).Text("id")
	logTime(mia, project, V{"hours": 5}).Refused("GUARD_FAILED", "guard", "within_day")
	moved := V{"id": logTime(mia, project, V{"hours": 5, "date": "2026-03-03"}).Text("id"), "input": V{"date": "2026-03-02"}}
	mia.Call("updateTimeEntry", moved).Refused("GUARD_FAILED", "guard", "within_day")
	mia.Must("updateTimeEntry", V{"id": long, "input": V{"hours": 24}})
	o.Owner.Must("rejectTimeEntry", V{"id": long})
	codes := apitest.AtOnce(8, func(int) *apitest.Result { return logTime(mia, project, V{"hours": 8}) })
	assert.Equal(t, map[string]int{"": 3, "GUARD_FAILED": 5}, codes)
}

func TestAnApprovedEntryIsNotEditedOrDeletedUntilItIsRevoked(t *testing.T) {
	o := start(t)
	entry := V{"id": o.Time("approved")}
	edit := apitest.Merge(entry, V{"input": V{"date": "2026-03-03"}})
	o.Owner.Call("updateTimeEntry", edit).Refused("INVALID_TRANSITION", "state", "approved")
	o.Owner.Call("deleteTimeEntry", entry).Refused("INVALID_TRANSITION", "state", "approved")
	o.Owner.Must("revokeTimeEntry", entry, "access { canUpdate canDelete }").Is(`{"access": {"canUpdate": true, "canDelete": true}}`)
	o.Owner.Must("updateTimeEntry", edit)
	o.Owner.Must("deleteTimeEntry", entry)
	o.Owner.Call("timeEntry", entry).Refused("NOT_FOUND")
}

func TestALockedMondayNeverBlocksItsTuesday(t *testing.T) {
	o := start(t)
	project := o.Project()
	monday, tuesday := o.Time("logged", V{"date": "2026-08-31"}), o.Time("logged", V{"date": "2026-09-01"})
	approved := o.Time("approved", V{"date": "2026-08-31"})
	o.Owner.Must("updateOrganization", V{"input": V{"timeLockedThrough": "2026-08-31"}})
	for _, locked := range []*apitest.Result{
		logTime(o.Staff("Mia", nil), project, V{"date": "2026-08-31", "hours": 1}),
		o.Owner.Call("updateTimeEntry", V{"id": monday, "input": V{"date": "2026-09-01"}}),
		o.Owner.Call("updateTimeEntry", V{"id": tuesday, "input": V{"date": "2026-08-31"}}),
		o.Owner.Call("deleteTimeEntry", V{"id": monday}),
		o.Owner.Call("revokeTimeEntry", V{"id": approved}),
	} {
		locked.Refused("GUARD_FAILED", "guard", "period_open")
	}
	o.Owner.Must("updateTimeEntry", V{"id": tuesday, "input": V{"hours": 2}})
	o.Owner.Must("submitTimeEntry", V{"id": o.Owner.Must("timeEntry", V{"id": monday}).Text("id")})
}

func TestTimeOnAnInactiveProjectCannotBeSubmitted(t *testing.T) {
	o := start(t)
	project := o.Project(V{"active": false})
	entry := V{"id": o.Time("logged", V{"projectId": project})}
	o.Owner.Call("submitTimeEntry", entry).Refused("GUARD_FAILED", "guard", "has_valid_project")
	o.Owner.Must("updateProject", V{"id": project, "input": V{"active": true}})
	assert.NotNil(t, o.Owner.Must("submitTimeEntry", entry, "submittedAt").Get("submittedAt"))
}

func TestAProjectLeadApprovesOthersTimeOnItAndSeesItsTotals(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	led, other := o.Project(V{"name": "A", "leadId": lead.EmployeeID}), o.Project(V{"name": "B"})
	own := o.Time("submitted", V{"projectId": led, "employeeId": lead.EmployeeID})
	theirs := o.Time("submitted", V{"projectId": led})
	assert.Equal(t, []string{theirs}, lead.Must("timeEntries", V{"filter": V{"awaitingMe": true}}, "nodes { id }").Texts("nodes.*.id"))
	lead.Must("approveTimeEntry", V{"id": theirs})
	lead.Call("approveTimeEntry", V{"id": own}).Refused("GUARD_FAILED", "guard", "not_self_approval")
	lead.Call("approveTimeEntry", V{"id": o.Time("submitted", V{"projectId": other})}).Refused("NOT_FOUND")
	lead.Must("projects", nil, "nodes { name approvedHours }").Is(`{"nodes": [{"name": "A", "approvedHours": "1.00"}, {"name": "B", "approvedHours": null}]}`)
}
