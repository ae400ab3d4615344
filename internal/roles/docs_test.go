package roles_test

import (
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTheWorkedExamplesDoWhatTheManualSays(t *testing.T) {
	o := start(t)
	manual, err := os.ReadFile("../../docs/access.md")
	require.NoError(t, err)
	text := export(o)
	blocks := regexp.MustCompile("(?s)```yaml\n(\\w+):\n(.*?)```").FindAllStringSubmatch(string(manual), -1)
	require.Len(t, blocks, 3)
	for _, block := range blocks {
		text = regexp.MustCompile(`(?m)^`+block[1]+`:.*\n`).ReplaceAllLiteralString(text, block[1]+":\n"+block[2])
	}
	applyYAML(o.Owner, text, false).OK()

	id, offer := o.Candidate("interviewing"), V{"id": o.Candidate("offer")}
	interviewer := o.User("interviewer")
	interviewer.Must("updateCandidate", V{"id": id, "input": V{"interviewNotes": "Yes."}}, "email interviewNotes").Is(`{"email": "***", "interviewNotes": "Yes."}`)
	interviewer.Call("candidate", offer).Refused("NOT_FOUND")

	hr := o.User("hr_admin")
	o.User("admin").Must("candidate", offer, "offeredSalary").Is(`{"offeredSalary": null}`)
	hr.Must("candidate", offer, "offeredSalary").Is(`{"offeredSalary": "91234.50"}`)

	long := V{"id": o.Leave("pending", V{"endDate": "2026-04-20"})}
	assert.True(t, strings.HasPrefix(o.Owner.Call("approveLeaveRequest", long).Refused("FORBIDDEN"), "The record rule “Long leave needs HR”"))
	hr.Must("approveLeaveRequest", long)
}
