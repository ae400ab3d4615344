package hiring_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"muster/internal/apitest"
)

const day = 24 * time.Hour

func TestAnOfferKeepsItsTermsAndHiringNeedsSalaryAndStart(t *testing.T) {
	o := start(t)
	id := o.Candidate("interviewing")
	o.Owner.Must("makeOffer", V{"id": id, "input": V{"salary": 85000.1}}, "offeredSalary offeredCurrency offerExpiryDate").
		Is(`{"offeredSalary": "85000.1", "offeredCurrency": "USD", "offerExpiryDate": "2026-03-09"}`)
	message := o.Owner.Call("hireCandidate", V{"id": id}).Refused("GUARD_FAILED", "guard", "has_offer_details")
	offered := o.Owner.Must("candidate", V{"id": id}, "availableEvents { name allowed permitted reasons }")
	assert.Equal(t, V{"name": "hire", "allowed": false, "permitted": true, "reasons": []any{message}}, offered.Get("availableEvents.0"))
	assert.NotContains(t, o.User("viewer").Must("candidate", V{"id": id}, "availableEvents { reasons }").Body, "salary")

	o.Owner.Must("updateCandidate", V{"id": id, "input": V{"proposedStartDate": "2026-05-01"}})
	assert.NotNil(t, o.Owner.Must("hireCandidate", V{"id": id}, "hiredAt").Get("hiredAt"))
}

func TestAHireCreatesTheEmployeeOrReusesTheOneWithThatEmail(t *testing.T) {
	o := start(t)
	posting := o.Posting(V{"title": "Engineer", "hiringManagerId": o.Employee(V{"fullName": "Boss"})})
	fresh := o.Candidate("hired", V{"jobPostingId": posting, "fullName": "Ada"})
	o.Owner.Must("candidate", V{"id": fresh}, "employee { fullName jobTitle startDate manager { fullName } }").
		Is(`{"employee": {"fullName": "Ada", "jobTitle": "Engineer", "startDate": "2026-06-01", "manager": {"fullName": "Boss"}}}`)

	existing := o.Employee(V{"email": "bo@example.com"})
	returning := o.Candidate("hired", V{"email": "BO@example.com"})
	assert.Equal(t, existing, o.Owner.Must("candidate", V{"id": returning}, "employee { id }").Text("employee.id"))
}

func TestACandidateNeedsAnOpenPostingAndIsOpenOnItOnce(t *testing.T) {
	o := start(t)
	posting := o.Posting()
	first := o.Candidate("applied", V{"jobPostingId": posting, "email": "ada@example.com"})
	again := V{"input": V{"jobPostingId": posting, "fullName": "Ada", "email": "Ada@Example.com"}}
	o.Owner.Call("createCandidate", again).Refused("CONFLICT", "field", "email")
	o.Candidate("applied", V{"email": "ada@example.com"})
	o.Owner.Must("rejectCandidate", V{"id": first})
	o.Owner.Must("closeJobPosting", V{"id": posting})
	o.Owner.Call("createCandidate", again).Refused("INVALID_INPUT", "field", "jobPostingId")
	o.Owner.Must("reopenJobPosting", V{"id": posting})
	o.Owner.Must("createCandidate", again, "assignedTo { name }").Is(`{"assignedTo": {"name": "Owner"}}`)
}

func TestDaysInPipelineAreFlaggedOverThirtyAndEndWithIt(t *testing.T) {
	o := start(t)
	id := o.Candidate("applied")
	days := func() *apitest.Result { return o.Owner.Must("candidate", V{"id": id}, "daysInPipeline overdue") }
	over30 := func() *apitest.Result {
		return o.Owner.Must("candidates", V{"filter": V{"daysInPipelineOver": 30}}, "totalCount")
	}
	o.Advance(30 * day)
	days().Is(`{"daysInPipeline": 30, "overdue": false}`)
	over30().Is(`{"totalCount": 0}`)
	o.Advance(day)
	days().Is(`{"daysInPipeline": 31, "overdue": true}`)
	over30().Is(`{"totalCount": 1}`)
	o.Owner.Must("rejectCandidate", V{"id": id})
	days().Is(`{"daysInPipeline": null, "overdue": false}`)
	over30().Is(`{"totalCount": 0}`)
}

func TestReportsCountOnlyWhatTheActorMayRead(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	theirs := o.Posting(V{"hiringManagerId": lead.EmployeeID})
	const measures = "count averageDays minDays maxDays"
	o.Owner.Must("timeToHire", nil, measures).Is(`{"count": 0, "averageDays": null, "minDays": null, "maxDays": null}`)
	offers := []string{o.Candidate("offer", V{"jobPostingId": theirs}), o.Candidate("offer"), o.Candidate("offer")}
	o.Candidate("applied")
	for i, wait := range []time.Duration{10 * day, day, 2 * day} {
		o.Advance(wait)
		o.Owner.Must("hireCandidate", V{"id": offers[i]})
	}
	o.Owner.Must("timeToHire", nil, measures).Is(`{"count": 3, "averageDays": "11.3", "minDays": 10, "maxDays": 13}`)
	lead.Must("timeToHire", nil, measures).Is(`{"count": 1, "averageDays": "10.0", "minDays": 10, "maxDays": 10}`)
	counts := func(c *apitest.Client, arguments V) []string {
		return c.Must("pipelineSummary", arguments, "count").Texts("*.count")
	}
	assert.Equal(t, []string{"1", "0", "0", "0", "3", "0"}, counts(o.Owner, nil))
	assert.Equal(t, []string{"0", "0", "0", "0", "1", "0"}, counts(o.Owner, V{"jobPostingId": theirs}))
	assert.Equal(t, []string{"0", "0", "0", "0", "1", "0"}, counts(lead, nil))
}

func TestAHiringManagerWritesInterviewNotesAndNeverSeesPay(t *testing.T) {
	o := start(t)
	lead := o.Staff("Lead", nil, "team_lead")
	id := o.Candidate("offer", V{"jobPostingId": o.Posting(V{"hiringManagerId": lead.EmployeeID})})
	lead.Must("updateCandidate", V{"id": id, "input": V{"interviewNotes": "Yes."}}, "interviewNotes offeredSalary").
		Is(`{"interviewNotes": "Yes.", "offeredSalary": null}`)
	lead.Call("updateCandidate", V{"id": id, "input": V{"offeredSalary": 1}}).Refused("FORBIDDEN", "field", "offeredSalary")
	lead.Call("hireCandidate", V{"id": id}).Refused("FORBIDDEN")
	lead.Call("candidate", V{"id": o.Candidate("applied")}).Refused("NOT_FOUND")
}

func TestClosedCandidatesAreReadOnlyExceptForOwnerAndAdmin(t *testing.T) {
	o := start(t)
	edit := V{"id": o.Candidate("rejected"), "input": V{"phone": "1"}}
	assert.Contains(t, o.User("hr_admin").Call("updateCandidate", edit).Refused("FORBIDDEN"), "read-only")
	o.User("admin").Must("updateCandidate", edit)
}
