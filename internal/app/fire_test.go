package app_test

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

// mixedBag makes records with every outcome for a lead who approves them, and one that is named twice.
func mixedBag(o *apitest.Org) (lead *apitest.Client, ids []string) {
	lead, lender := o.Staff("Lena", nil, "team_lead", "viewer"), o.Staff("Luis", nil, "team_lead")
	o.Set("team_lead", apitest.Permit("TimeEntry", "approve", V{"scope": "team"}, V{"scope": "linked"}))
	lender.Create("createDelegation", V{"toEmployeeId": lead.EmployeeID, "startDate": "2026-03-01", "endDate": "2026-03-09"})
	own, lent := V{"employeeId": o.Employee(V{"managerId": lead.EmployeeID})}, V{"employeeId": o.Employee(V{"managerId": lender.EmployeeID})}
	project := V{"projectId": o.Project()}
	twice := o.Time("submitted", own, project)
	return lead, []string{
		twice, o.Time("submitted", lent, project), o.Time("submitted", project), o.Time("logged", own, project),
		o.Time("submitted", V{"employeeId": lead.EmployeeID}, project), o.Leave("pending", own), o.Leave("pending"), "nonsense", twice,
		o.Leave("pending", own, V{"startDate": apitest.Workday(1)}), o.Time("submitted", own, project),
	}
}

func TestFiringTogetherEndsAsFiringOneByOneDoes(t *testing.T) {
	t.Parallel()
	outcome := func(together int) (codes, traces []string) {
		o := apitest.Start(t).Org("acme")
		lead, ids := mixedBag(o)
		for some := range slices.Chunk(ids, together) {
			codes = append(codes, lead.Must("fire", V{"event": "approve", "ids": some}, "code").Texts("*.code")...)
		}
		return codes, o.Strings(`
			SELECT concat_ws(' ', object, from_state, to_state, denied, actor->>'name', actor->>'onBehalfOf', jsonb_array_length(changes)) FROM events WHERE action = 'approve'
			UNION ALL SELECT concat_ws(' ', status, version, approved_at IS NULL, approved_by->>'name', approved_by->>'onBehalfOf') FROM time_entries
			UNION ALL SELECT concat_ws(' ', status, version, approved_by->>'name') FROM leave_requests
			UNION ALL SELECT concat_ws(' ', approved_seconds, pending_seconds) FROM projects ORDER BY 1`)
	}
	codes, traces := outcome(100)
	assert.Equal(t, []string{
		"<nil>", "<nil>", "FORBIDDEN", "INVALID_TRANSITION", "GUARD_FAILED", "<nil>", "NOT_FOUND", "INVALID_INPUT", "INVALID_TRANSITION", "<nil>", "<nil>",
	}, codes)
	assert.Contains(t, traces, "TimeEntry submitted approved f Lena Luis 2")
	aloneCodes, aloneTraces := outcome(1)
	assert.Equal(t, aloneCodes, codes)
	assert.Equal(t, aloneTraces, traces)
}

func TestOverlappingFiresApproveEachEntryOnceInAFixedNumberOfStatements(t *testing.T) {
	o := start(t)
	whose := V{"employeeId": o.Employee(), "projectId": o.Project(), "seconds": 60}
	var ids []string
	for range 24 {
		ids = append(ids, o.Time("submitted", whose))
	}
	statements := func(ids []string) int {
		return o.Statements(func() { o.Owner.Must("fire", V{"event": "approve", "ids": ids}) })
	}
	assert.Equal(t, statements(ids[:2]), statements(ids[2:12]))
	codes := apitest.AtOnce(8, func(i int) *apitest.Result {
		rotated := slices.Concat(ids[12+i:], ids[12:12+i])
		result := o.Owner.Keyed(ids[i]).Call("fire", V{"event": "approve", "ids": rotated}, "code")
		assert.Subset(t, []string{"<nil>", "INVALID_TRANSITION"}, result.Texts("*.code"))
		return result
	})
	assert.Equal(t, map[string]int{"": 8}, codes)
	assert.Equal(t, []string{"24 1440 0"},
		o.Strings("SELECT concat_ws(' ', (SELECT count(*) FROM events WHERE action = 'approve'), approved_seconds, pending_seconds) FROM projects"))
}
