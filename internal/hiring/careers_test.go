package hiring_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"net/http"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

func settings(o *apitest.Org, changes V) { o.Owner.Must("updateHiringSettings", V{"input": changes}) }

func application(posting string, values V) V {
	return V{"input": apitest.Merge(V{"organization": "acme", "jobPostingId": posting, "fullName": "Ada", "email": "ada@example.com", "consent": true}, values)}
}

func TestTheCareersPageIsOffUntilSwitchedOnAndShowsOnlyOpenPostings(t *testing.T) {
	o := start(t)
	anyone, posting := o.Anonymous(), o.Posting(V{"title": "Gardener"})
	closed := o.Owner.Must("closeJobPosting", V{"id": o.Posting()}).Text("id")
	assert.Equal(t, anyone.Call("careers", V{"organization": "none"}).Refused("NOT_FOUND"), anyone.Call("careers", V{"organization": "acme"}).Refused("NOT_FOUND"))
	anyone.Call("apply", application(posting, nil)).Refused("NOT_FOUND")

	settings(o, V{"careersEnabled": true})
	anyone.Must("careers", V{"organization": "acme"}, "organization postings { title }").Is(`{"organization": "ACME", "postings": [{"title": "Gardener"}]}`)
	assert.Equal(t, "That position is no longer open.", anyone.Call("apply", application(closed, nil)).Refused("INVALID_INPUT", "field", "jobPostingId"))
	anyone.Call("apply", application(o.Org("other").Posting(), nil)).Refused("INVALID_INPUT", "field", "jobPostingId")
	anyone.Call("apply", application(posting, V{"consent": false})).Refused("INVALID_INPUT", "field", "consent")
	anyone.Must("apply", application(posting, nil))
	applied := o.Owner.Must("candidates", nil, "nodes { consentedAt stages { status actor { type name } } }")
	assert.NotNil(t, applied.Get("nodes.0.consentedAt"))
	assert.Equal(t, V{"status": "APPLIED", "actor": V{"type": "SYSTEM", "name": "Careers page"}}, applied.Get("nodes.0.stages.0"))

	o.Owner.Must("updateOrganization", V{"input": V{"disabledModules": []any{"hiring"}}})
	anyone.Call("careers", V{"organization": "acme"}).Refused("NOT_FOUND")
}

func TestApplyingNeverRevealsAnEarlierApplicationAndIsRateLimitedAcrossServers(t *testing.T) {
	o := start(t)
	settings(o, V{"careersEnabled": true})
	posting, anyone := o.Posting(), o.Anonymous()
	first := anyone.Must("apply", application(posting, nil))
	assert.Equal(t, first.Body, anyone.Must("apply", application(posting, V{"fullName": "Impostor", "email": "ADA@example.com"})).Body)
	assert.Equal(t, anyone.Call("apply", application(posting, V{"fullName": " "})).Body, anyone.Call("apply", application(posting, V{"fullName": " ", "email": "new@example.com"})).Body)
	o.Owner.Must("candidates", nil, "nodes { fullName history { action } }").Is(`{"nodes": [{"fullName": "Ada", "history": [{"action": "create"}, {"action": "apply_again"}]}]}`)

	servers := []*apitest.Server{o.Server, o.Another()}
	codes := apitest.AtOnce(8, func(i int) *apitest.Result {
		return servers[i%2].Anonymous().Call("apply", application(posting, V{"email": "bo@example.com"}))
	})
	assert.Equal(t, map[string]int{"": 6, "RATE_LIMITED": 2}, codes)
	o.Advance(time.Hour)
	anyone.Must("apply", application(posting, nil))
}

func TestRecruitersAreToldOnceOfAnApplicationUntilItIsErased(t *testing.T) {
	o := start(t)
	settings(o, V{"careersEnabled": true})
	posting, recruiter := o.Posting(), o.User("hr_admin")
	o.Candidate("applied")
	o.Anonymous().Must("apply", application(posting, nil))
	o.Anonymous().Must("apply", application(posting, nil))
	recruiter.Must("notifications", nil, "nodes { title body }").Is(`{"nodes": [{"title": "A new application", "body": "Ada"}]}`)
	o.Owner.Must("notifications", nil, "nodes { title }").Is(`{"nodes": []}`)

	id := recruiter.Must("candidates", V{"filter": V{"jobPostingId": posting}}, "nodes { id }").Text("nodes.0.id")
	recruiter.Must("eraseCandidate", V{"id": id})
	recruiter.Must("notifications", nil, "nodes { title }").Is(`{"nodes": []}`)
	for _, erased := range []bool{true, false} {
		found := recruiter.Must("candidates", V{"filter": V{"erased": erased}}, "nodes { id }")
		assert.Len(t, found.Get("nodes"), 1)
		assert.Equal(t, erased, found.Text("nodes.0.id") == id)
	}
}

func zipped(t *testing.T, names ...string) string {
	var content bytes.Buffer
	archive := zip.NewWriter(&content)
	for _, name := range names {
		_, err := archive.Create(name)
		require.NoError(t, err)
	}
	require.NoError(t, archive.Close())
	return content.String()
}

func attach(c *apitest.Client, id, name, content string) *apitest.Result {
	return c.Upload(`mutation($id: ID!, $file: Upload) { c: updateCandidate(id: $id, input: {resume: $file}) { resume { mediaType url } } }`, V{"id": id}, name, []byte(content))
}

func TestAResumeIsCheckedByContentSatisfiesTheGuardAndNeedsItsOwnField(t *testing.T) {
	o := start(t)
	id := o.Candidate("applied", V{"resumeText": nil})
	for _, bad := range []string{"\x89PNG\r\n\x1a\n", "<html>", "MZ\x00\x01", zipped(t, "other.xml"), zipped(t, "word/document.xml", "word/vbaProject.bin")} {
		assert.Contains(t, attach(o.Owner, id, "cv.pdf", bad).Refused("INVALID_INPUT", "field", "resume"), "a PDF, DOCX or text file")
	}
	o.Owner.Call("screenCandidate", V{"id": id}).Refused("GUARD_FAILED")
	var url string
	for content, kind := range map[string]string{"%PDF-1.7": "pdf", "Plain words": "text/plain", zipped(t, "word/document.xml"): "wordprocessingml"} {
		attached := attach(o.Owner, id, "cv", content).OK()
		assert.Contains(t, attached.Text("c.resume.mediaType"), kind)
		url = attached.Text("c.resume.url")
	}
	o.Owner.Must("screenCandidate", V{"id": id})
	reader := func(field string) *apitest.Client {
		return o.User(o.Role(apitest.Permit("Candidate", "read", V{"fields": []any{field}})))
	}
	assert.Equal(t, http.StatusNotFound, reader("resumeText").Fetch(url).Status)
	assert.Equal(t, http.StatusOK, reader("resume").Fetch(url).Status)
}

// mentions lists the tables, River's too, in which some text stands.
func mentions(o *apitest.Org, text string) []string {
	var found []string
	for _, table := range o.Strings("SELECT schemaname || '.' || tablename FROM pg_tables WHERE schemaname IN ('public', 'river')") {
		query := fmt.Sprintf("SELECT '%[1]s' FROM %[1]s t WHERE t::text ILIKE '%%' || $1 || '%%' OR t::text LIKE '%%' || encode($1::text::bytea, 'hex') || '%%' LIMIT 1", table)
		found = append(found, o.Strings(query, text)...)
	}
	return found
}

func TestAfterErasureNoTableHasTheNameOrTheEmailAndTheCountsStay(t *testing.T) {
	o := start(t)
	o.Owner.Create("createCustomField", V{"object": "Candidate", "key": "alias", "label": "Alias", "type": "TEXT"})
	o.Owner.Must("createWebhook", V{"input": V{"name": "All", "url": apitest.Receive(t).URL, "events": []any{"*.*"}, "roleIds": o.RoleIDs("hr_admin")}})
	id := o.Candidate("offer", V{"fullName": "Quillon Vex", "email": "quillon@example.com", "resumeText": "Quillon's CV", "customFields": V{"alias": "Quillon"}})
	attach(o.Owner, id, "Quillon.txt", "I am Quillon").OK()
	o.Owner.Must("updateCandidate", V{"id": id, "input": V{"email": "quillon.vex@example.com", "interviewNotes": "Quillon did well"}})
	o.Owner.Must("rejectCandidate", V{"id": id, "reason": "Quillon declined"})
	o.User("viewer").Call("eraseCandidate", V{"id": id}).Refused("FORBIDDEN")
	assert.ElementsMatch(t, []string{"public.candidates", "public.events", "public.files"}, mentions(o, "Quillon"))
	figures := func() string {
		return o.Owner.Send("{ pipelineSummary { count } hiringReport { funnel { count } } }", nil).OK().Body
	}
	before := figures()

	o.User("hr_admin").Must("eraseCandidate", V{"id": id})
	assert.Empty(t, mentions(o, "Quillon"))
	assert.Empty(t, mentions(o, "91234.5"))
	assert.Equal(t, []string{"Candidate.erase"}, o.Strings("SELECT kind FROM deliveries WHERE kind = 'offer' OR kind LIKE 'Candidate.%'"))
	assert.Equal(t, before, figures())
	erased := o.Owner.Must("candidate", V{"id": id}, "fullName canErase history { action }")
	assert.Equal(t, "Erased candidate", erased.Text("fullName"))
	assert.Equal(t, []string{"create", "screen", "interview", "make_offer", "update", "update", "reject", "erase"}, erased.Texts("history.*.action"))
	o.Owner.Call("updateCandidate", V{"id": id, "input": V{"fullName": "Back"}}).Refused("GUARD_FAILED", "guard", "not_erased")
}

func TestRetentionErasesThoseDecidedLongEnoughAgoAndNoOthers(t *testing.T) {
	o := start(t)
	o.Candidate("rejected")
	o.Candidate("applied", V{"fullName": "Open"})
	o.Advance(20 * day)
	o.Candidate("rejected", V{"fullName": "Recent"})
	o.Advance(11 * day)
	names := func() []string {
		require.NoError(t, o.App.Gate.Housekeep(t.Context()))
		return o.Owner.Must("candidates", nil, "nodes { fullName }").Texts("nodes.*.fullName")
	}
	assert.NotContains(t, names(), "Erased candidate")
	o.User(o.Role(apitest.Permit("HiringSettings", "*"))).Call("updateHiringSettings", V{"input": V{"retentionDays": 1}}).Refused("FORBIDDEN")
	settings(o, V{"retentionDays": 30})
	assert.Equal(t, []string{"Recent", "Open", "Erased candidate"}, names())
	o.Owner.Must("events", V{"filter": V{"action": "erase", "denied": false}}, "nodes { actor { name } }").Is(`{"nodes": [{"actor": {"name": "Retention period"}}]}`)
}
