package roles_test

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func explain(c *apitest.Client, action, record string, more ...V) *apitest.Result {
	arguments := apitest.Merge(V{"action": action, "recordId": record}, apitest.Merge(more...))
	return c.Call("explain", arguments, "allowed summary steps { check passed conclusive detail }")
}

// failed names the first check that refuses, or "".
func failed(r *apitest.Result) string {
	for i, passed := range r.OK().Texts("steps.*.passed") {
		if passed == "false" {
			return r.Texts("steps.*.check")[i]
		}
	}
	return ""
}

func TestExplainWalksEveryCheckAndNamesTheRoleAndTheCell(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	report, about := V{"employeeId": o.Employee(V{"managerId": lead.EmployeeID})}, V{"userId": lead.UserID}
	request := o.Leave("pending", report)

	allowed := explain(lead, "approve", request)
	assert.Equal(t, strings.Fields("organization roles visibility state policy scope record_rule guard guard"), allowed.Texts("steps.*.check"))
	assert.Equal(t, "Allowed. The role team_lead permits “Approve” on leave requests for “Their team's” (cell LeaveRequest × approve).", allowed.Text("summary"))

	assert.Equal(t, "state", failed(explain(lead, "revoke", request)))
	assert.Equal(t, "scope", failed(explain(lead, "cancel", request)))
	assert.Equal(t, "policy", failed(explain(o.User("viewer"), "screen", o.Candidate("applied"))))
	assert.Equal(t, "record_rule", failed(explain(o.User("hr_admin"), "update", o.Candidate("rejected"))))
	assert.Equal(t, "guard", failed(explain(o.Owner, "screen", o.Candidate("applied", V{"resumeText": nil}))))
	hidden := o.Leave("pending")
	assert.Equal(t, "visibility", failed(explain(o.Owner, "approve", hidden, about)))
	explain(lead, "approve", hidden).Refused("NOT_FOUND")
	explain(lead, "approve", request, V{"userId": o.Owner.UserID}).Refused("FORBIDDEN")
	explain(lead, "fly", request).Refused("INVALID_INPUT", "field", "action")
	o.Owner.Must("deactivateUser", V{"id": lead.UserID})
	assert.Equal(t, "organization", failed(explain(o.Owner, "approve", request, about)))
}

func TestAnAuditorLearnsWhoCouldApproveInMarch(t *testing.T) {
	o := start(t)
	a, b := o.Staff("A", nil, "team_lead"), o.Staff("B", nil, "team_lead")
	employee := o.Employee(V{"managerId": a.EmployeeID})
	o.SetTime("2026-03-10T00:00:00Z")
	request := o.Leave("pending", V{"employeeId": employee})
	o.SetTime("2026-04-01T00:00:00Z")
	o.Owner.Must("updateEmployee", V{"id": employee, "input": V{"managerId": b.EmployeeID}})
	o.Owner.Must("revokeRole", pair(o, a, "team_lead"))
	o.Owner.Must("deactivateUser", V{"id": a.UserID})
	o.User("hr_admin")
	o.SetTime("2026-05-01T00:00:00Z")
	b.Must("approveLeaveRequest", V{"id": request})
	o.Set("team_lead", deny("LeaveRequest", "approve"))
	o.SetTime("2026-06-01T00:00:00Z")
	explain(o.Owner, "approve", request, V{"at": "2030-01-01T00:00:00Z"}).Refused("INVALID_INPUT", "field", "at")
	assert.Len(t, explain(o.Owner, "approve", request, V{"at": "2026-03-05T00:00:00Z"}).Get("steps"), 3)

	who := func(at string) []string {
		return o.Owner.Must("whoCan", V{"action": "approve", "recordId": request, "at": at}, "user { name }").Texts("*.user.name")
	}
	assert.Empty(t, who("2026-03-05T00:00:00Z"), "it did not exist yet")
	assert.Equal(t, []string{"A", "Owner"}, who("2026-03-15T00:00:00Z"))
	assert.Len(t, who("2026-04-15T00:00:00Z"), 3)
	assert.Contains(t, who("2026-04-15T00:00:00Z"), "B")
	assert.Empty(t, who("2026-05-15T00:00:00Z"), "it was approved by then")

	march := V{"at": "2026-03-15T00:00:00Z"}
	then := explain(o.Owner, "approve", request, march, V{"userId": a.UserID})
	assert.Equal(t, true, then.Get("allowed"))
	assert.Contains(t, then.Text("steps.8.detail"), "cannot be replayed")
	assert.Equal(t, "visibility", failed(explain(o.Owner, "approve", request, march, V{"userId": b.UserID})))
	rights := o.Owner.Must("userAccess", apitest.Merge(march, V{"userId": a.UserID}), "active roles { name } rights { object action detail }")
	assert.Equal(t, []string{"member", "team_lead"}, rights.Texts("roles.*.name"))
	assert.Contains(t, rights.Get("rights"), V{"object": "LeaveRequest", "action": "approve", "detail": "Their team's (team_lead)."})
	o.Owner.Must("userAccess", V{"userId": a.UserID}, "active rights { action }").Is(`{"active": false, "rights": []}`)
}

func TestThePastHasTheRecordsOwnValuesAndTheRulesOfThen(t *testing.T) {
	o := start(t)
	hr, id := o.User("hr_admin"), o.Candidate("offer")
	rule := o.Owner.Create("createRecordRule", V{
		"name": "Big offers", "object": "Candidate", "deny": []any{"hire"}, "when": V{"field": "offeredSalary", "operator": "GT", "value": 90000},
	})
	o.SetTime("2026-04-01T00:00:00Z")
	o.Owner.Must("updateCandidate", V{"id": id, "input": V{"offeredSalary": 1}})
	o.Owner.Must("deleteRecordRule", V{"id": rule})
	assert.Equal(t, "record_rule", failed(explain(hr, "hire", id, V{"at": "2026-03-15T00:00:00Z"})))
	assert.Empty(t, failed(explain(hr, "hire", id)))
}

func TestAnExplanationAboutAnotherGivesNoHiddenValueAway(t *testing.T) {
	o := start(t)
	auditor := o.User("viewer", o.Role(permit("Policy", "read")))
	id, about := o.Candidate("offer"), V{"userId": o.User("hr_admin").UserID}
	o.Set("hr_admin", deny("Candidate", "hire", V{"where": V{"field": "offeredSalary", "operator": "GT", "value": 90000}}))
	before := explain(auditor, "hire", id, about).OK()
	assert.Contains(t, before.Texts("steps.*.conclusive"), "false")
	assert.Equal(t, "scope", failed(explain(o.Owner, "hire", id, about)))
	o.Owner.Must("updateCandidate", V{"id": id, "input": V{"offeredSalary": nil}})
	assert.Equal(t, before.Body, explain(auditor, "hire", id, about).Body)
}

const previewed = "gains { user { name } object action detail } losses { user { name } action } strandedCount stranded { id } refusal"

func TestAPreviewNamesGainsLossesAndStrandedRecordsAndChangesNothing(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	o.Set("owner", deny("LeaveRequest", "approve"))
	theirs := o.Leave("pending", V{"employeeId": o.Employee(V{"managerId": lead.EmployeeID})})
	o.Leave("pending") // Nobody can decide this one today either.
	changes := o.Changes("team_lead", unset("LeaveRequest", "approve"), permit("Candidate", "read", V{"scope": "hiring_manager"}), permit("Department", "read"))
	untouched := o.Dump(o.Slug)
	o.Owner.Must("previewPolicies", changes, previewed).Is(`{
		"gains": [{"user": {"name": "Lead"}, "object": "Candidate", "action": "read", "detail": "Postings that they manage: offered salary, currency"}],
		"losses": [{"user": {"name": "Lead"}, "action": "approve"}],
		"strandedCount": 1, "stranded": [{"id": "` + theirs + `"}], "refusal": null}`)
	assert.Contains(t, o.Owner.Must("previewPolicies", o.Changes("owner", unset("*", "*")), "refusal").Text("refusal"), "without an active owner")
	assert.Equal(t, untouched, o.Dump(o.Slug))

	o.User("hr_admin")
	o.Owner.Must("previewPolicies", changes, "strandedCount").Is(`{"strandedCount": 0}`)
}

func TestWhoCanListsTheKeysThatCouldThen(t *testing.T) {
	o := start(t)
	request := V{"action": "approve", "recordId": o.Leave("pending")}
	o.Key(o.Owner, "API_KEY", "hr_admin")
	o.Key(o.Owner, "API_KEY", o.Role(permit("LeaveRequest", "read"), permit("LeaveRequest", "approve")))
	key := o.Owner.Must("apiKeys", nil, "nodes { id }").Text("nodes.0.id")
	o.SetTime("2026-04-01T00:00:00Z")
	o.Owner.Must("revokeApiKey", V{"id": key})
	assert.Equal(t, []string{"<nil>"}, o.Owner.Must("whoCan", request, "key { id }").Texts("*.key.id"))
	request["at"] = "2026-03-15T00:00:00Z"
	assert.Equal(t, []string{"<nil>", key}, o.Owner.Must("whoCan", request, "key { id }").Texts("*.key.id"))
}
