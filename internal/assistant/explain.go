package assistant

import (
	"context"
	"strings"
	"time"

	"muster/internal/fault"
	"muster/internal/identity"
	"muster/internal/ids"
	"muster/internal/people"
)

var (
	askedAction = required(text("action", "What they would do: read, update, delete, or an event that describe_lifecycles names, such as approve."))
	askedUser   = idOf(identity.Users, "Whom to ask about, by their user, in place of an employee.")
	askedAt     = instant("at", "A past instant in RFC 3339, to ask how things stood then; by default, now.")
	askedRecord = required(written("record_id", "The record's id, as the other tools give it.", "the id of a record", func(s string) (any, bool) {
		_, _, ok := ids.Split(s)
		return s, ok
	}))
)

var explainAccess = &tool{
	name: "explain_access", title: "Why access is allowed or refused",
	description: "Says whether someone may take an action on a record, and why, check by check. It takes no action itself. " +
		"It asks about you unless you name someone else, which needs the right to read policies.",
	actions: []action{{takes: []*argument{askedAction, askedRecord, employeeID, employeeName, askedUser, askedAt}, run: explain}},
}

func explain(ctx context.Context, c *call) (object, error) {
	record := *c.text(askedRecord)
	if _, _, err := c.actor.Resolve(askedRecord.name, record); err != nil {
		return nil, err
	}
	user, err := c.whom(ctx)
	if err != nil {
		return nil, err
	}
	e, err := c.actor.Explain(ctx, user, strings.ToLower(*c.text(askedAction)), record, given[time.Time](c, askedAt))
	if err != nil {
		return nil, err
	}
	steps := make([]object, len(e.Steps))
	for i, step := range e.Steps {
		steps[i] = object{"check": step.Check, "passed": step.Passed, "conclusive": step.Conclusive, "detail": step.Detail}
	}
	return object{"allowed": e.Allowed, "summary": e.Summary, "steps": steps}, nil
}

// whom is the id of the user to ask about, or nil for the actor.
func (c *call) whom(ctx context.Context) (*string, error) {
	named := c.text(employeeID)
	if named == nil {
		return c.text(askedUser), nil
	}
	if c.text(askedUser) != nil {
		return nil, fault.Invalid(askedUser.name, "Name a user or an employee, not both.")
	}
	employee, err := c.actor.Get(ctx, people.Employees, *named)
	if err != nil {
		return nil, err
	}
	user, err := employee.Edge(ctx, people.User)
	if err != nil {
		return nil, err
	}
	if user == nil {
		return nil, fault.Invalid(employeeID.name, "This employee has no user, or none that you may see.")
	}
	return new(user.PublicID()), nil
}
