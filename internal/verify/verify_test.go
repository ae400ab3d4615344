package verify_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/app"
	"muster/internal/ids"
	"muster/internal/verify"
)

type V = apitest.V

func TestMain(m *testing.M) { apitest.Main(m) }

func problems(t *testing.T, s *apitest.Server) (found []string) {
	t.Helper()
	summary, err := verify.Run(t.Context(), s.DatabaseURL, app.Modules, func(p verify.Problem) { found = append(found, p.String()) })
	require.NoError(t, err)
	require.Len(t, found, summary.Problems)
	require.Positive(t, summary.Records)
	return found
}

func TestWhatMusterItselfWritesIsClean(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	employee, project := o.Employee(V{"email": "one@example.com"}), o.Project(V{"name": "Website"})
	o.Posting(V{"title": "Cook"})
	for kind, file := range map[string]string{
		"TIME_ENTRIES":   "email,project,date,hours,status\none@example.com,Website,2026-02-02,1.5,approved\none@example.com,Website,2026-02-03,2,submitted\none@example.com,Website,2026-02-04,2,\n",
		"LEAVE_REQUESTS": "email,leaveType,startDate,status\none@example.com,annual,2026-02-09,approved\none@example.com,annual,2026-02-10,cancelled\n",
		"CANDIDATES":     "email,fullName,jobPosting,status,appliedAt,hiredAt,offeredSalary,offeredCurrency\nc@example.com,Cy,Cook,hired,2026-01-05,2026-02-01,50000.5,EUR\n",
	} {
		o.Owner.Must("importFile", V{"kind": kind, "file": apitest.File(file)}, "problems { message }").Is(`{"problems": []}`)
	}

	o.Owner.Create("createCustomField", V{"object": "Candidate", "key": "score", "label": "Score", "type": "NUMBER"})
	scored := V{"customFields": V{"score": 1.50}}
	o.Owner.Must("updateCandidate", V{"id": o.Candidate("applied", scored), "input": V{"customFields": V{"score": nil}}})
	o.Owner.Must("eraseCandidate", V{"id": o.Candidate("hired", scored)})
	erased := o.Candidate("offer", scored)
	o.Owner.Must("eraseCandidate", V{"id": erased})
	o.Owner.Must("rejectCandidate", V{"id": erased})

	o.Owner.Create("setBadge", V{"employeeId": employee, "projectId": project, "code": "B-1001"})
	kiosk := o.Key(o.Owner, "DEVICE", "kiosk")
	kiosk.Must("clock", V{"badgeCode": "B-1001"}, "outcome")
	o.Advance(time.Hour)
	kiosk.Must("clock", V{"badgeCode": "B-1001"}, "seconds outcome")

	calendar := o.Calendar("2026-01-01")
	away := o.Employee(V{"holidayCalendarId": calendar})
	o.Leave("cancelled", V{"employeeId": away})
	request := o.Leave("approved", V{"employeeId": away, "endDate": "2026-04-08"})
	o.Owner.Must("addHolidays", V{"calendarId": calendar, "holidays": []V{{"date": "2026-04-06", "name": "Easter Monday"}}})
	require.Contains(t, o.Owner.Must("leaveRequest", V{"id": request}, "history { action }").Texts("history.*.action"), "correct")

	o.Owner.Must("deleteTimeEntry", V{"id": o.Time("logged")})
	o.Owner.Must("fire", V{"event": "revoke", "ids": []string{o.Time("approved")}, "note": "Twice."}, "message").Is(`[{"message": null}]`)
	o.User("viewer").Call("eraseCandidate", V{"id": erased}).Refused("FORBIDDEN")
	o.Expense("paid")

	assert.Empty(t, problems(t, o.Server))
}

func TestChangesByHandAreNamed(t *testing.T) {
	t.Parallel()
	o := apitest.Start(t).Org("acme")
	o.Org("other").Time("approved")
	o.Owner.Create("createCustomField", V{"object": "Candidate", "key": "alias", "label": "Alias", "type": "TEXT"})
	project, employee, posting := o.Project(), o.Employee(), o.Posting()
	o.Candidate("hired", V{"jobPostingId": posting})
	o.Time("approved", V{"projectId": project})
	stale, deleted := o.Leave("approved", V{"employeeId": employee}), o.Time("logged")
	const (
		again = `INSERT INTO events (organization_id, id, created_at, actor, object, record_id, action, from_state, to_state, changes, denied)
			SELECT organization_id, gen_random_uuid(), created_at, actor, object, record_id, action, from_state, to_state, changes, denied FROM events`
		ofRecord = " WHERE record_id = $1"
	)
	cases := []struct{ id, sql, problem string }{
		{o.Expense("submitted"), "UPDATE expenses SET status = 'approved' WHERE id = $1", `it is at "approved", but its log ends at "submitted"`},
		{o.Expense("paid"), "UPDATE expenses SET amount = 999, description = 'Secret' WHERE id = $1", "it differs from its log in amount, description"},
		{o.Expense("approved"), `UPDATE expenses SET approved_by = approved_by || '{"name": "Eve"}' WHERE id = $1`, "it differs from its log in approvedBy"},
		{o.Expense("draft"), "DELETE FROM expenses WHERE id = $1", "it is missing, and its log has no deletion"},
		{o.Expense("draft"), "UPDATE expenses SET version = 5 WHERE id = $1", "it is at version 5, but its log ends at version 1"},
		{o.Candidate("offer"), "UPDATE candidates SET offered_salary = NULL WHERE id = $1", "it differs from its log in offeredSalary"},
		{o.Candidate("applied"), `UPDATE candidates SET custom_fields = '{"alias": "Secret"}' WHERE id = $1`, "it differs from its log in customFields"},
		{o.Time("logged"), "DELETE FROM events" + ofRecord, "it has no log"},
		{o.Time("submitted"), "DELETE FROM events" + ofRecord + " AND action = 'create'", "its log does not begin with its creation"},
		{o.Time("approved"), again + ofRecord + " AND action = 'approve'", `event 4 (approve) starts at "submitted", but the one before ended at "approved"`},
		{o.Time("submitted"), "UPDATE events SET action = 'approve'" + ofRecord + " AND action = 'submit'", `event 2 (approve, from "logged" to "submitted") is not in the lifecycle`},
		{deleted, "INSERT INTO time_entries SELECT * FROM kept WHERE id = $1", "its log ends with its deletion, but it is there"},
		{posting, "UPDATE candidate_counts SET count = count + 1 WHERE job_posting_id = $1", "its counts are not those of its candidates"},
		{project, "UPDATE projects SET approved_seconds = approved_seconds + 1 WHERE id = $1", "its totals are not the sums of its time entries"},
		{stale, "UPDATE employees SET start_date = '2027-01-01' WHERE id = (SELECT employee_id FROM leave_requests WHERE id = $1)", "its days are not what its dates cost"},
	}
	o.Exec("CREATE TABLE kept AS TABLE time_entries")
	o.Owner.Must("deleteTimeEntry", V{"id": deleted})
	require.Empty(t, problems(t, o.Server))

	o.Exec("ALTER TABLE events DISABLE TRIGGER USER")
	var expected []string
	for _, c := range cases {
		_, id, _ := ids.Split(c.id)
		o.Exec(c.sql, id)
		expected = append(expected, "acme "+c.id+": "+c.problem)
	}

	found := problems(t, o.Server)
	assert.ElementsMatch(t, expected, found)
	assert.NotContains(t, strings.Join(found, "\n"), "Secret")
}
