package roles_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

func override(o *apitest.Org, field string, limits V) {
	o.Owner.Must("setFieldOverride", V{"input": apitest.Merge(V{"object": "Candidate", "field": field}, limits)})
}

func TestAMaskShowsStarsForTextAndNullForTheRestUnlessAnotherRoleReadsPlainly(t *testing.T) {
	o := start(t)
	candidate := V{"id": o.Candidate("offer", V{"email": "ada@example.com"})}
	for _, field := range []string{"email", "phone", "offeredSalary", "resumeText"} {
		override(o, field, V{"maskedFor": o.RoleIDs("hr_admin")})
	}
	hr := o.User("hr_admin")
	hr.Must("candidate", candidate, "email phone offeredSalary hasResume access { maskedFields }").Is(`{
		"email": "***", "phone": "***", "offeredSalary": null, "hasResume": null,
		"access": {"maskedFields": ["email", "phone", "resumeText", "hasResume", "offeredSalary"]}}`)
	hr.Must("candidates", V{"filter": V{"search": "ada@"}}, "totalCount").Is(`{"totalCount": 0}`)
	assert.NotContains(t, hr.Must("candidate", candidate, "history { changes { field to } }").Body, "email")
	o.User("hr_admin", "viewer").Must("candidate", candidate, "email offeredSalary").Is(`{"email": "ada@example.com", "offeredSalary": null}`)

	override(o, "email", nil)
	hr.Must("candidate", candidate, "email").Is(`{"email": "ada@example.com"}`)
}

func TestAnOverrideNarrowsAFieldWhateverTheCellsSay(t *testing.T) {
	o := start(t)
	id, hr := o.Candidate("interviewing"), o.User("hr_admin")
	offer := V{"id": id, "input": apitest.Offer}
	override(o, "offeredSalary", V{"readableBy": o.RoleIDs("hr_admin"), "writableBy": o.RoleIDs("owner")})
	hr.Call("makeOffer", offer).Refused("FORBIDDEN", "field", "offeredSalary")
	hr.Call("updateCandidate", V{"id": id, "input": V{"offeredSalary": nil}}).Refused("FORBIDDEN", "field", "offeredSalary")
	o.Owner.Must("makeOffer", offer, "offeredSalary").Is(`{"offeredSalary": null}`)
	hr.Must("candidate", V{"id": id}, "offeredSalary").Is(`{"offeredSalary": "91234.50"}`)
	o.Owner.Call("setFieldOverride", V{"input": V{"object": "Candidate", "field": "status", "readableBy": []any{}}}).Refused("INVALID_INPUT", "field", "field")
}

func TestAnEventsOwnArgumentsNeedOnlyTheEvent(t *testing.T) {
	o := start(t)
	id := o.Candidate("interviewing")
	o.User(o.Role(permit("Candidate", "read", V{"fields": []any{}}), permit("Candidate", "make_offer"))).Must("makeOffer", V{"id": id, "input": apitest.Offer})
	o.Owner.Must("candidate", V{"id": id}, "offeredSalary").Is(`{"offeredSalary": "91234.50"}`)
}

func TestHoursAndSecondsAreGovernedAsOne(t *testing.T) {
	o := start(t)
	entry := V{"id": o.Time("logged")}
	o.Owner.Create("setFieldOverride", V{"object": "TimeEntry", "field": "hours", "readableBy": o.RoleIDs("owner")})
	o.User("viewer").Must("timeEntry", entry, "hours seconds").Is(`{"hours": null, "seconds": null}`)
	o.Owner.Must("timeEntry", entry, "hours seconds").Is(`{"hours": "1.00", "seconds": 3600}`)
}

func TestARecordRuleDeniesWhileItsConditionHoldsExceptToSomeRoles(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	project := V{"projectId": o.Project(V{"leadId": lead.EmployeeID})}
	long := func() V { return V{"id": o.Time("submitted", project, V{"seconds": 11 * 3600})} }
	input := V{"name": "Long days", "object": "TimeEntry", "when": V{"field": "hours", "operator": "GT", "value": 10}, "deny": []any{"approve"}, "exceptRoleIds": o.RoleIDs("owner")}
	rule := o.Owner.Must("createRecordRule", V{"input": input}, "id summary")
	assert.Equal(t, "hours is over 10", rule.Text("summary"))
	o.Owner.Call("createRecordRule", V{"input": input}).Refused("CONFLICT", "field", "name")

	assert.Contains(t, lead.Call("approveTimeEntry", long()).Refused("FORBIDDEN"), "Long days")
	lead.Must("approveTimeEntry", V{"id": o.Time("submitted", project)})
	o.Owner.Must("approveTimeEntry", long())
	o.Owner.Must("deleteRecordRule", V{"id": rule.Text("id")})
	lead.Must("approveTimeEntry", long())
}

func TestAnEditCannotTakeARecordOutOfTheEditorsCover(t *testing.T) {
	o := start(t)
	editor := o.User(o.Role(permit("Candidate", "read"), permit("Candidate", "update", V{"where": V{"field": "offeredSalary", "operator": "LTE", "value": "100000"}})))
	id := o.Candidate("offer")
	editor.Call("updateCandidate", V{"id": id, "input": V{"offeredSalary": 100001}}).Refused("FORBIDDEN")
	editor.Must("updateCandidate", V{"id": id, "input": V{"offeredSalary": 100000}})
}

func TestABrokenConditionIsRefusedWithItsPlace(t *testing.T) {
	o := start(t)
	role := o.Role()
	set := func(where V) *apitest.Result {
		return o.Owner.Call("setPolicies", o.Changes(role, permit("Candidate", "read", V{"where": where})))
	}
	good := V{"field": "status", "operator": "IN", "value": []any{"OFFER", "hired"}}
	set(V{"any": []any{good, V{"not": V{"field": "offeredSalary", "operator": "GT", "value": "lots"}}}}).
		Refused("INVALID_INPUT", "path", "changes[0].covers[0].where.any[1].not.value")
	deep := good
	for range 9 {
		deep = V{"not": deep}
	}
	set(V{"not": deep}).Refused("LIMIT_EXCEEDED")
	set(deep).OK()
}

func defineCustomFields(o *apitest.Org) {
	for key, kind := range map[string]string{"note": "TEXT", "bonus": "NUMBER", "remote": "BOOLEAN", "review": "DATE"} {
		o.Owner.Create("createCustomField", V{"object": "Employee", "key": key, "label": key, "type": kind})
	}
	o.Owner.Create("createCustomField", V{"object": "Employee", "key": "shirt", "label": "Shirt", "type": "CHOICE", "choices": []any{"S", "L"}})
}

func TestCustomFieldsAreTypedAndMergedKeyByKey(t *testing.T) {
	o := start(t)
	defineCustomFields(o)
	id := o.Employee(V{"customFields": V{"note": "Hi", "bonus": "0.10", "remote": false, "review": "2026-05-01", "shirt": "l"}})
	edit := func(values any) *apitest.Result {
		return o.Owner.Call("updateEmployee", V{"id": id, "input": V{"customFields": values}}, "customFields")
	}
	edit(V{"note": nil}).Is(`{"customFields": {"bonus": 0.1, "remote": false, "review": "2026-05-01", "shirt": "L"}}`)
	for key, bad := range (V{"note": "a\x00b", "bonus": "lots", "remote": "yes", "review": "2026-02-30", "shirt": "XXL"}) {
		edit(V{key: bad}).Refused("INVALID_INPUT", "field", "customFields."+key)
	}
	edit(V{"bonus": "12345678901234567.89"}).Refused("INVALID_INPUT", "field", "customFields.bonus")
	edit(V{"unknown": 1}).Refused("INVALID_INPUT", "field", "customFields")
	edit([]any{1}).Refused("INVALID_INPUT", "field", "customFields")
	o.Owner.Call("createCustomField", V{"input": V{"object": "Employee", "key": "phone", "label": "P", "type": "TEXT"}}).Refused("INVALID_INPUT", "field", "key")
	o.Owner.Call("createCustomField", V{"input": V{"object": "TimeEntry", "key": "x", "label": "X", "type": "TEXT"}}).Refused("INVALID_INPUT", "field", "object")

	shirt := V{"id": o.Owner.Must("customFields", nil).Text("4.id")}
	o.Owner.Must("updateCustomField", apitest.Merge(shirt, V{"input": V{"archived": true}}))
	edit(nil).Is(`{"customFields": {}}`)
	o.Owner.Must("updateCustomField", apitest.Merge(shirt, V{"input": V{"archived": false}}))
	edit(V{}).Is(`{"customFields": {"shirt": "L"}}`)
}

func TestCustomFieldsAreGovernedByNameOrAllAtOnce(t *testing.T) {
	o := start(t)
	defineCustomFields(o)
	id := o.Employee(V{"customFields": V{"bonus": 5000, "shirt": "S"}})
	role := o.Role(permit("Employee", "read", V{"fields": []any{"fullName"}}), permit("Employee", "update", V{"fields": []any{"shirt"}}))
	user := o.User(role)
	seen := func() *apitest.Result { return user.Must("employee", V{"id": id}, "customFields") }
	seen().Is(`{"customFields": null}`)
	o.Set(role, permit("Employee", "read", V{"fields": []any{"customFields.shirt"}}))
	seen().Is(`{"customFields": {"shirt": "S"}}`)
	user.Must("updateEmployee", V{"id": id, "input": V{"customFields": V{"shirt": "L"}}})
	user.Call("updateEmployee", V{"id": id, "input": V{"customFields": V{"bonus": 1}}}).Refused("FORBIDDEN", "field", "customFields.bonus")
	user.Call("updateEmployee", V{"id": id, "input": V{"customFields": nil}}).Refused("FORBIDDEN")

	o.Set(role, permit("Employee", "read", V{"fields": []any{"customFields"}, "where": V{"field": "bonus", "operator": "GTE", "value": 5000}}))
	o.Employee()
	user.Must("employees", nil, "nodes { customFields }").Is(`{"nodes": [{"customFields": {"bonus": 5000, "shirt": "L"}}]}`)
}

func TestTheLogPutsConfigurationIntoWords(t *testing.T) {
	o := start(t)
	override(o, "email", V{"readableBy": o.RoleIDs("viewer", "hr_admin")})
	o.Set("viewer", permit("Project", "read", V{"scope": "led_projects", "fields": []any{"name"}}))
	words := o.Owner.Must("events", V{"first": 2}, "nodes { changes { fromName toName } }")
	assert.Contains(t, words.Get("nodes.0.changes"), V{"fromName": "All records", "toName": "Projects that they lead; only name"})
	assert.Contains(t, words.Texts("nodes.1.changes.*.toName"), "hr_admin, viewer")
}
