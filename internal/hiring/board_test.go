package hiring_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

func TestAnyRunOfMovesLeavesTheColumnInThatOrder(t *testing.T) {
	o := start(t)
	posting, random := V{"jobPostingId": o.Posting()}, rand.New(rand.NewPCG(1, 6))
	var column []string
	for range 5 {
		column = slices.Insert(column, 0, o.Candidate("applied", posting))
	}
	for move := range 80 {
		from, to := random.IntN(5), random.IntN(5)
		if move >= 40 {
			from, to = 4, 1 // Always into the same gap, which halves each time.
		}
		id := column[from]
		column = slices.Insert(slices.Delete(column, from, from+1), to, id)
		arguments := V{"id": id}
		if to > 0 {
			arguments["afterId"] = column[to-1]
		}
		o.Owner.Must("moveCandidate", arguments)
		require.Equal(t, column, o.Owner.Must("candidates", V{"orderBy": "POSITION"}, "nodes { id }").Texts("nodes.*.id"), "move %d", move)
	}
	o.Owner.Call("moveCandidate", V{"id": column[0], "afterId": o.Candidate("screening")}).Refused("INVALID_INPUT", "field", "afterId")
	notesOnly := o.User(o.Role(apitest.Permit("Candidate", "read"), apitest.Permit("Candidate", "update", V{"fields": []any{"interviewNotes"}})))
	notesOnly.Call("moveCandidate", V{"id": column[2]}).Refused("FORBIDDEN", "field", "position")
}

func TestApplicationsWithOneEmailPointToEachOtherForThoseWhoReadIt(t *testing.T) {
	o := start(t)
	first, second := o.Candidate("applied", V{"email": "ada@example.com"}), o.Candidate("rejected", V{"email": "ADA@example.com"})
	o.Candidate("applied")
	others := func(c *apitest.Client, id string) []string {
		return c.Must("candidate", V{"id": id}, "otherApplications { id }").Texts("otherApplications.*.id")
	}
	assert.Equal(t, []string{second}, others(o.Owner, first))
	assert.Equal(t, []string{first}, others(o.Owner, second))
	assert.Empty(t, others(o.User(o.Role(apitest.Permit("Candidate", "read", V{"masked": []any{"email"}}))), first))
}

func TestTheFunnelCountsHowFarEachGotAndHiresFallInTheirMonth(t *testing.T) {
	o := start(t)
	late := o.Candidate("offer")
	o.Candidate("hired")
	o.Candidate("applied")
	o.Owner.Must("rejectCandidate", V{"id": o.Candidate("interviewing")})
	o.SetTime("2026-04-01T00:00:00Z")
	o.Owner.Must("hireCandidate", V{"id": late})
	report := o.Owner.Must("hiringReport", nil, "hiredThisMonth funnel { count } months { month count averageDays }")
	assert.Equal(t, []string{"4", "3", "3", "2", "2"}, report.Texts("funnel.*.count"))
	assert.Equal(t, V{"month": "2026-04-01", "count": 1.0, "averageDays": "30.0"}, report.Get("months.11"))
	assert.Equal(t, []string{"1", "1"}, []string{report.Text("hiredThisMonth"), report.Text("months.10.count")})
	assert.Equal(t, []string{"1", "0", "0", "0", "2", "1"}, o.Owner.Must("stateCounts", V{"object": "Candidate"}, "count").Texts("*.count"))
	o.User().Call("stateCounts", V{"object": "Candidate"}).Refused("FORBIDDEN")
}

func TestAColumnsCountFollowsItsCandidatesAndWhatTheReaderSees(t *testing.T) {
	o := start(t)
	manager := o.Staff("Mia", nil, "team_lead")
	theirs := V{"jobPostingId": o.Posting(V{"hiringManagerId": manager.EmployeeID})}
	o.Candidate("applied", theirs, V{"fullName": "Ada"})
	o.Candidate("offer", theirs)
	rejected := []any{o.Candidate("applied", theirs), o.Candidate("applied"), o.Candidate("screening")}
	o.Owner.Must("fire", V{"event": "reject", "ids": rejected})
	o.Candidate("applied")
	count := func(c *apitest.Client, filter V) string {
		return c.Must("candidates", V{"filter": filter, "first": 0}, "totalCount").Text("totalCount")
	}
	assert.Equal(t, []string{"6", "2", "3", "1"}, []string{
		count(o.Owner, nil), count(o.Owner, V{"status": "APPLIED"}), count(o.Owner, V{"open": true}), count(o.Owner, V{"status": "APPLIED", "search": "Ada"}),
	})
	assert.Equal(t, []string{"1", "0", "0", "1", "0", "1"}, manager.Must("pipelineSummary", nil, "count").Texts("*.count"))
}
