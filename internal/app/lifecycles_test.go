package app_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

type transition struct{ event, mutation, from, to string }

// tables spells the lifecycles out a second time, apart from their declarations.
var tables = map[string]struct {
	states      string
	make        func(o *apitest.Org, state string) string
	transitions []transition
}{
	"Candidate": {
		"applied screening interviewing offer hired rejected",
		func(o *apitest.Org, state string) string { return o.Candidate(state) },
		[]transition{
			{"screen", "screenCandidate", "applied", "screening"},
			{"interview", "interviewCandidate", "screening", "interviewing"},
			{"make_offer", "makeOffer", "interviewing", "offer"},
			{"hire", "hireCandidate", "offer", "hired"},
			{"reject", "rejectCandidate", "applied screening interviewing offer", "rejected"},
		},
	},
	"Expense": {
		"draft submitted approved rejected paid",
		func(o *apitest.Org, state string) string { return o.Expense(state) },
		[]transition{
			{"submit", "submitExpense", "draft", "submitted"},
			{"approve", "approveExpense", "submitted", "approved"},
			{"reject", "rejectExpense", "submitted", "rejected"},
			{"pay", "payExpense", "approved", "paid"},
		},
	},
	"JobPosting": {
		"open closed",
		func(o *apitest.Org, state string) string {
			if state == "closed" {
				return o.Owner.Must("closeJobPosting", V{"id": o.Posting()}).Text("id")
			}
			return o.Posting()
		},
		[]transition{{"close", "closeJobPosting", "open", "closed"}, {"reopen", "reopenJobPosting", "closed", "open"}},
	},
	"LeaveRequest": {
		"pending approved rejected cancelled",
		func(o *apitest.Org, state string) string { return o.Leave(state) },
		[]transition{
			{"approve", "approveLeaveRequest", "pending", "approved"},
			{"reject", "rejectLeaveRequest", "pending", "rejected"},
			{"cancel", "cancelLeaveRequest", "pending", "cancelled"},
			{"revoke", "revokeLeaveRequest", "approved", "cancelled"},
		},
	},
	"TimeEntry": {
		"logged submitted approved rejected",
		func(o *apitest.Org, state string) string { return o.Time(state) },
		[]transition{
			{"submit", "submitTimeEntry", "logged", "submitted"},
			{"approve", "approveTimeEntry", "submitted", "approved"},
			{"reject", "rejectTimeEntry", "logged submitted", "rejected"},
			{"revoke", "revokeTimeEntry", "approved", "logged"},
		},
	},
}

func TestEachEventInEachStateOfEachLifecycle(t *testing.T) {
	o := start(t)
	served := o.Owner.Must("lifecycles", nil, "object mermaid states { name } events { name }")
	require.Len(t, served.Texts("*.object"), len(tables))
	for _, item := range served.Data.([]any) {
		lifecycle := &apitest.Result{Data: item}
		table := tables[lifecycle.Text("object")]
		require.Equal(t, strings.Fields(table.states), lifecycle.Texts("states.*.name"))
		require.Len(t, lifecycle.Texts("events.*.name"), len(table.transitions))
		for state := range strings.FieldsSeq(table.states) {
			for _, tr := range table.transitions {
				arguments := V{"id": table.make(o, state)}
				offered := o.Owner.Must("node", arguments, "... on Stateful { version availableEvents { name allowed } }")
				if tr.mutation == "makeOffer" {
					arguments["input"] = apitest.Offer
				}
				result := o.Owner.Call(tr.mutation, arguments, "status version history { action fromState toState actor { name } }")
				if !slices.Contains(strings.Fields(tr.from), state) {
					result.Refused("INVALID_TRANSITION", "state", state)
					assert.NotContains(t, offered.Texts("availableEvents.*.name"), tr.event)
					continue
				}
				assert.Contains(t, offered.Get("availableEvents"), V{"name": tr.event, "allowed": true})
				assert.Equal(t, strings.ToUpper(tr.to), result.OK().Text("status"))
				assert.EqualValues(t, int(offered.Get("version").(float64))+1, result.Get("version"))
				history := result.Get("history").([]any)
				assert.Equal(t, "create", result.Text("history.0.action"))
				assert.Equal(t, V{"action": tr.event, "fromState": state, "toState": tr.to, "actor": V{"name": "Owner"}}, history[len(history)-1])
				assert.Contains(t, lifecycle.Text("mermaid"), state+" --> "+tr.to+": "+tr.event)
			}
		}
	}
}
