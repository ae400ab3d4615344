package proof_test

import (
	"maps"
	"slices"

	"muster/internal/access"
	"muster/internal/apitest"
	"muster/internal/engine"
)

// This file holds all that the walks are told by hand. docs/access-tests.md gives the reasons.

// unanswered are the queries that need a secret or a platform flag.
var unanswered = []string{"invitation", "allOrganizations"}

// stored says how to change a field that is not simply a column. With "", it has no value of its own to change.
var stored = map[string]string{
	"Candidate.daysInPipeline": "applied_on = applied_on - CASE status WHEN 'hired' THEN 0 ELSE 17 END",
	"Candidate.hiredAt":        "hired_at = hired_at + interval '9 days', hired_on = hired_on + 9",
	"Project.approvedHours":    "approved_seconds = approved_seconds + 5000",
	"Project.pendingHours":     "pending_seconds = pending_seconds + 5000",
	"User.invited":             "",
	"User.roles":               "",
	"User.employee":            "",
}

// wholly says how to change an object that is governed as a whole, for an actor who may not read it.
// With "", everyone who is signed in sees all of it.
var wholly = map[string]string{
	"Role":          `UPDATE roles SET description = 'Changed'`,
	"Policy":        `UPDATE policies SET effect = 'deny' WHERE role_id IN (SELECT id FROM roles WHERE name IN ('team_lead', 'viewer'))`,
	"FieldOverride": `UPDATE field_overrides SET masked_for = '[]' WHERE masked_for ? (SELECT id::text FROM roles WHERE name = 'kiosk')`,
	"RecordRule":    `UPDATE record_rules SET condition = jsonb_set(condition, '{value}', '-2') WHERE name = 'Idle'`,
	"ApiKey":        `UPDATE api_keys SET name = 'Changed' WHERE name = 'Idle'`,
	"LeaveRule":     `UPDATE leave_rules SET days_per_year = days_per_year + 1`,
	"LeaveType":     "",
	"CustomField":   "",
}

// tells reports whether the actor is meant to learn of a field by another route than reading it.
func tells(a *engine.Actor, r *engine.Record, field string) bool {
	reads := func(objects ...string) bool {
		return slices.ContainsFunc(objects, func(object string) bool { return a.Can(object, access.Read) })
	}
	switch r.Object.Name {
	case "User":
		// `viewer` names the actor. Answers about access, and a role's count, tell who can sign in.
		return r.ID() == a.User || field == "active" && reads("Policy", "RoleAssignment")
	case "RoleAssignment":
		// Who holds a role is also told by `viewer`, `roles` of users and keys, a role's count, and answers about access.
		holder := r.Value("user")
		return slices.Contains([]string{"role", "user", "expiresAt", "revokedAt", "createdAt", existence}, field) &&
			(holder == nil || holder == a.User || reads("User", "Policy") || a.ReadsAll(r.Object))
	case "Employee":
		// `viewer` tells the actor's own link. Like a guard, `writableFields` tells an editor that an e-mail is a linked one.
		return (field == "user" || field == existence) && r.Value("user") == a.User || field == "user" && a.May(access.Update, r)
	}
	return false
}

// governed names the queries that add up other records, with the object whose cells govern the sum.
var governed = map[string]string{"leaveBalance": "LeaveBalance", "leaveBalances": "LeaveBalance"}

// settled is a response without what may depend on hidden values: sums that the actor may read,
// and the outcome of guards where they are permitted the action or read those sums.
func (w *walk) settled(a *engine.Actor, c call, result *apitest.Result) string {
	if object := governed[c.query]; object != "" && a.Can(object, access.Read) {
		return ""
	}
	visit(result.Data, func(v V) {
		switch v["__typename"] {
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
		followsReadSum := slices.ContainsFunc(slices.Collect(maps.Values(governed)), func(object string) bool {
			return slices.Contains(guard.Reads, object) && a.ReadsAll(a.Gate.Object(object))
		})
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
