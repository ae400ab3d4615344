package proof_test

import (
	"slices"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"muster/internal/access"
	"muster/internal/apitest"
	"muster/internal/engine"
	"muster/internal/leave"
	"muster/internal/people"
)

// settled is a response without what may depend on hidden values: balances that the actor may read, quotes
// that they are given, and the outcome of guards where they are permitted the action or read all balances.
func (w *walk) settled(a *engine.Actor, c call, result *apitest.Result) string {
	switch c.query {
	case "careers":
		if w.published(c, result) {
			return ""
		}
	case "leaveBalance", "leaveBalances":
		result.Data = w.settleBalances(a, c.arguments["employeeId"], result.Data)
	case "leaveQuote":
		// The agreement test holds a quote to createLeaveRequest, and so to those who may create the request.
		if quote, given := result.Data.(V); given {
			quote["days"], quote["problem"] = nil, nil
			quote["balances"] = w.settleBalances(a, c.arguments["input"].(V)["employeeId"], quote["balances"])
		}
		// The actor's own conditions may test the cost.
		if slices.Contains(a.Grant(leave.Requests.Name, access.Create).Tested(), leave.Days.Name) {
			return ""
		}
	}
	visit(result.Data, func(v V) {
		switch v["__typename"] {
		case "Employee":
			v["leaveBalances"] = w.settleBalances(a, v["id"], v["leaveBalances"])
		case "AvailableEvent":
			if v["permitted"] == true {
				v["allowed"], v["reasons"] = nil, nil
			}
		case "Explanation":
			w.settleGuards(a, c, v)
		}
	})
	return spelled(result.Data) + spelled(result.Errors)
}

// settleBalances drops an employee's balances, once it has checked that the actor may read each, and each reason in its statement.
func (w *walk) settleBalances(a *engine.Actor, employeeID, balances any) any {
	visit(balances, func(v V) {
		if v["__typename"] == "LeaveBalance" {
			employee, balance := people.Self(a), a.Blank(leave.Balances)
			if employeeID != nil {
				employee = w.byID[employeeID].ID()
			}
			columnOf[uuid.UUID](leave.Balances, "employee").Set(balance, employee)
			columnOf[string](leave.Balances, "leaveType").Set(balance, v["leaveType"].(string))
			require.True(w.T, a.May(access.Read, balance), "a balance that the actor may not read: %.300s", spelled(v))
		} else if reason := v["reason"]; reason != nil && reason != engine.Mask {
			require.True(w.T, slices.ContainsFunc(a.Show(w.records[leave.Balances.Name]...), func(adjustment *engine.Seen) bool {
				return columnOf[string](leave.Balances, "reason").Always(adjustment) == reason
			}), "a reason that the actor may not read: %s", spelled(v))
		}
	})
	return nil
}

func columnOf[T any](o *engine.Object, name string) engine.Col[T] {
	return o.Fields[slices.Index(engine.Names(o.Fields...), name)].(engine.Col[T])
}

func (w *walk) settleGuards(a *engine.Actor, c call, explanation V) {
	r, steps := w.byID[c.arguments["recordId"]], explanation["steps"].([]any)
	first := slices.IndexFunc(steps, func(step any) bool { return step.(V)["check"] == "guard" })
	if first < 0 {
		return
	}
	action, user := r.Object.Action(c.arguments["action"].(string)), c.arguments["userId"]
	for i, guard := range action.Guards {
		// Whether the record is someone else's own is not the actor's guard.
		theirs := a.May(action.Name, r) && (!guard.Personal || user == nil || w.byID[user].ID() == a.User)
		followsReadSum := slices.Contains(guard.Reads, leave.Balances.Name) && a.ReadsAll(leave.Balances)
		if theirs || followsReadSum {
			explanation["allowed"], explanation["summary"], steps[first+i] = nil, nil, nil
		}
	}
}

// visit calls a function on every object in a response.
func visit(value any, call func(V)) {
	switch v := value.(type) {
	case V:
		call(v)
		for _, inner := range v {
			visit(inner, call)
		}
	case []any:
		for _, inner := range v {
			visit(inner, call)
		}
	}
}
