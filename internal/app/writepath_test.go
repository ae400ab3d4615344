package app_test

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

func TestAFailedGuardKeepsNotEvenTheNotesOrTheSalary(t *testing.T) {
	o := start(t)
	blank, unheard := o.Candidate("applied", V{"resumeText": "  \n"}), o.Candidate("screening")
	o.Owner.Must("interviewCandidate", V{"id": unheard})
	untouched := o.Dump(o.Slug)
	o.Owner.Call("screenCandidate", V{"id": blank, "notes": "Lost?"}).Refused("GUARD_FAILED", "guard", "has_resume")
	o.Owner.Call("makeOffer", V{"id": unheard, "input": apitest.Offer}).Refused("GUARD_FAILED", "guard", "has_interview_notes")
	assert.Equal(t, untouched, o.Dump(o.Slug))
}

func TestAFailedEffectLeavesNothingBehindAndTellsNothing(t *testing.T) {
	o := start(t)
	candidate, entry := o.Candidate("offer"), o.Time("submitted")
	o.Exec(`CREATE FUNCTION fail() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'secret detail'; END $$`)
	for table, call := range map[string][2]string{
		"employees": {"hireCandidate", candidate}, "projects": {"approveTimeEntry", entry}, "events": {"hireCandidate", candidate},
	} {
		untouched := o.Dump(o.Slug)
		o.Exec("CREATE TRIGGER fail BEFORE INSERT OR UPDATE ON " + table + " FOR EACH ROW EXECUTE FUNCTION fail()")
		assert.NotContains(t, o.Owner.Call(call[0], V{"id": call[1]}).Refused("INTERNAL"), "secret")
		assert.Equal(t, untouched, o.Dump(o.Slug), table)
		o.Exec("DROP TRIGGER fail ON " + table)
	}
	o.Owner.Must("hireCandidate", V{"id": candidate})
	o.Owner.Must("approveTimeEntry", V{"id": entry})
}

func TestTwelveSimultaneousApprovalsApproveOnce(t *testing.T) {
	o := start(t)
	employee, project := o.Employee(), o.Project()
	servers := []*apitest.Server{o.Server, o.Another()}
	for mutation, id := range map[string]string{
		"approveLeaveRequest": o.Leave("pending", V{"employeeId": employee}),
		"approveTimeEntry":    o.Time("submitted", V{"projectId": project}),
	} {
		codes := apitest.AtOnce(12, func(i int) *apitest.Result { return o.Owner.Via(servers[i%2]).Call(mutation, V{"id": id}) })
		assert.Equal(t, map[string]int{"": 1, "INVALID_TRANSITION": 11}, codes)
		actions := o.Owner.Must("node", V{"id": id}, "... on Stateful { history { action } }").Texts("history.*.action")
		assert.NotContains(t, actions[:len(actions)-1], "approve")
	}
	o.Owner.Must("leaveBalance", V{"employeeId": employee, "leaveType": "annual"}, "taken").Is(`{"taken": "1"}`)
	o.Owner.Must("project", V{"id": project}, "approvedHours pendingHours").Is(`{"approvedHours": "1.00", "pendingHours": "0.00"}`)
}

func TestAStaleVersionIsAConflictAndAFreshOneIsNot(t *testing.T) {
	o := start(t)
	id := o.Candidate("applied")
	o.Owner.Must("updateCandidate", V{"id": id, "input": V{"phone": "1"}, "expectedVersion": 1}, "version").Is(`{"version": 2}`)
	o.Owner.Call("screenCandidate", V{"id": id, "expectedVersion": 1}).Refused("CONFLICT")
	o.Owner.Must("screenCandidate", V{"id": id, "expectedVersion": 2})
}

func TestAnOmittedFieldStaysAndNullClearsIt(t *testing.T) {
	o := start(t)
	id := o.Candidate("applied", V{"phone": "1"})
	update := func(input V) *apitest.Result {
		return o.Owner.Call("updateCandidate", V{"id": id, "input": input}, "fullName phone")
	}
	update(V{"fullName": "Ada"}).Is(`{"fullName": "Ada", "phone": "1"}`)
	update(V{"phone": nil}).Is(`{"fullName": "Ada", "phone": null}`)
	update(V{"fullName": nil}).Refused("INVALID_INPUT", "field", "fullName")
}

func TestOneFailedMutationLeavesItsNeighboursAlone(t *testing.T) {
	o := start(t)
	result := o.Owner.Send(`mutation {
		a: createDepartment(name: "Sales") { name }
		b: createDepartment(name: "SALES") { name }
		c: createDepartment(name: "Support") { name }
	}`, nil)
	result.Refused("CONFLICT", "field", "name")
	assert.Equal(t, V{"a": V{"name": "Sales"}, "b": nil, "c": V{"name": "Support"}}, result.Data)
}

func TestARevokedRoleBitesOnTheNextRequestOnEveryServer(t *testing.T) {
	o := start(t)
	hr := o.User("hr_admin").Via(o.Another())
	first, second := o.Candidate("applied"), o.Candidate("applied")
	hr.Must("screenCandidate", V{"id": first})
	o.Owner.Must("revokeRole", V{"userId": hr.UserID, "roleId": o.RoleID("hr_admin")})
	hr.Call("screenCandidate", V{"id": second}).Refused("FORBIDDEN")
	hr.Call("candidates", nil).Refused("FORBIDDEN")
}

func TestAChangeOfRightsBitesOnTheNextFieldOfTheSameRequest(t *testing.T) {
	o := start(t)
	result := o.Owner.Send(fmt.Sprintf(`mutation {
		setPolicies(changes: [{roleId: %q, object: "Department", action: "create", effect: DENY}]) { id }
		createDepartment(name: "Sales") { id }
	}`, o.RoleID("owner")), nil)
	assert.Contains(t, result.Refused("FORBIDDEN"), "The role owner denies")
}

func TestTheLogCannotBeChanged(t *testing.T) {
	o := start(t)
	for _, sql := range []string{"UPDATE events SET action = 'x'", "DELETE FROM events", "TRUNCATE events"} {
		_, err := o.DB.Exec(t.Context(), sql)
		require.ErrorContains(t, err, "append-only")
	}
}

func TestFireSucceedsOrFailsForEachRecordAlone(t *testing.T) {
	o := start(t)
	ids := []string{o.Time("submitted"), o.Time("approved"), "nope", o.Leave("pending")}
	result := o.Owner.Must("fire", V{"event": "reject", "ids": ids, "note": "No."},
		"id code record { ... on TimeEntry { note: rejectionNotes } ... on LeaveRequest { note: rejectionReason } }")
	assert.Equal(t, ids, result.Texts("*.id"))
	assert.Equal(t, []string{"<nil>", "INVALID_TRANSITION", "INVALID_INPUT", "<nil>"}, result.Texts("*.code"))
	assert.Equal(t, []string{"No.", "<nil>", "<nil>", "No."}, result.Texts("*.record.note"))
	o.Owner.Call("fire", V{"event": "reject", "ids": make([]string, 1001)}).Refused("LIMIT_EXCEEDED")
}
