package engine

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/google/uuid"

	"muster/internal/access"
)

// Explanation walks the gate for one actor, action and record.
type Explanation struct {
	Allowed bool
	Summary string
	Steps   []*Step
}

// Step is one check. It is not conclusive where it could not be made, or only without hidden values.
type Step struct {
	Check              string
	Passed, Conclusive bool
	Detail             string
}

func (e *Explanation) add(check string, passed bool, detail string) *Step {
	step := &Step{Check: check, Passed: passed, Conclusive: true, Detail: detail}
	e.Steps = append(e.Steps, step)
	return step
}

// Explain answers for the actor, or with read on Policy for another user.
func (a *Actor) Explain(ctx context.Context, userID *string, action, recordID string, at *time.Time) (*Explanation, error) {
	var other uuid.UUID
	if userID != nil && *userID != a.Gate.objects["User"].PublicID(a.User) {
		err := a.Require(ctx, "Policy", access.Read, uuid.Nil)
		if err == nil {
			other, err = a.user(*userID)
		}
		if err != nil {
			return nil, err
		}
	}
	q, err := a.inquire(ctx, action, recordID, at)
	if err != nil {
		return nil, err
	}
	subject := q.then
	if other != uuid.Nil {
		world, err := a.veil(ctx, q.then.World)
		if err != nil {
			return nil, err
		}
		subject = a.AsUser(other, world, q.then.Now)
	}
	e := &Explanation{}
	e.addStanding(subject)
	permit := q.addPolicy(e, subject)
	if err := q.addGuards(ctx, e, subject); err != nil {
		return nil, err
	}
	e.conclude(permit)
	return e, nil
}

func (e *Explanation) addStanding(subject *Actor) {
	if subject.isMember() {
		e.add("organization", true, "The actor and the record both belong to "+subject.World.Org.Name+".")
	} else {
		e.add("organization", false, "This user is not active at that time: they have not joined yet, or are deactivated.")
	}
	switch names := subject.World.Access.Names(subject.Roles); {
	case subject.Visiting:
		e.add("roles", true, "The actor has entered with a platform flag.")
	case names == "":
		e.add("roles", false, "No role is held, and the organization has no default role.")
	case subject.Key == uuid.Nil && len(subject.World.Assigned(subject.User, subject.Now)) == 0:
		e.add("roles", true, "No role is assigned, so the default role counts: "+names+".")
	default:
		e.add("roles", true, "The roles held are: "+names+".")
	}
}

// addPolicy adds the steps from visibility to record rules, and returns the sentence that permits.
func (q *inquiry) addPolicy(e *Explanation, subject *Actor) string {
	o := q.record.Object
	var record access.Record = q.record
	if subject != q.asker {
		record = veiled{q.record, q.seen.sight}
	}
	decided := func(check string, grant *access.Grant, decision access.Decision) {
		step := e.add(check, decision.Allowed, decision.Reason())
		if subject != q.asker && slices.ContainsFunc(grant.Tested(), func(field string) bool { return q.seen.sight.Of(field) != access.Plain }) {
			step.Conclusive = false
			step.Detail += " A condition tests a field that you may not read, which was taken as empty."
		} else if grant.Relative() || !decision.Allowed && grant.Lendable() {
			q.doubt(step, subject)
		}
	}
	switch read := subject.Grant(o.Name, access.Read); {
	case CreatedAt.Of(q.record).After(subject.Now):
		return e.add("visibility", false, "This "+o.Noun+" did not exist yet.").Detail
	case o.is(Listed) && q.action.Name != access.Read:
		e.add("visibility", true, "Everyone who is signed in sees this "+o.Noun+".")
	default:
		decided("visibility", read, read.Decide(record))
	}
	if reason := q.action.outOfState(q.record); reason != "" {
		e.add("state", false, reason)
	} else if len(q.action.From) > 0 {
		e.add("state", true, fmt.Sprintf("This %s is at “%s”, from which “%s” works.", o.Noun, strings.ToLower(o.Machine.State(Status.Of(q.record)).Label), q.action.Label))
	} else {
		e.add("state", true, "“"+q.action.Label+"” does not depend on a state.")
	}
	grant := subject.Grant(o.Name, q.action.Name)
	possible, scoped := grant.Possible(), grant.ByPolicy(record)
	if scoped.Allowed {
		possible = scoped
	}
	step := e.add("policy", possible.Allowed, possible.Reason())
	if !subject.World.Org.EnforceTransitionPolicies && grant.Action.Event && subject.Type() == access.User {
		step.Detail = "Policies on events are switched off, so reading the record is enough. " + step.Detail
	}
	if possible.Allowed {
		decided("scope", grant, scoped)
		decided("record_rule", grant, grant.ByRules(record))
	} else if grant.Lendable() {
		q.doubt(step, subject)
	}
	return step.Detail
}

// doubt marks a step that rests on who another user is, where the asker does not read all of that.
func (q *inquiry) doubt(step *Step, subject *Actor) {
	if subject.World != q.then.World || subject != q.then && (veiled{q.record, q.seen.sight}).hidesReference() {
		step.Conclusive = false
		step.Detail += " This may depend on links between records that you may not read, which were taken as empty."
	}
}

// addGuards shows a guard's own reason only to an asker whom policy permits the action. Others learn
// its outcome only if they read all that it depends on.
func (q *inquiry) addGuards(ctx context.Context, e *Explanation, subject *Actor) error {
	if !q.action.inState(q.record) || slices.ContainsFunc(e.Steps, func(s *Step) bool { return !s.Passed }) {
		return nil
	}
	permitted := q.asker.May(q.action.Name, q.seen.record)
	for _, guard := range q.action.Guards {
		named := fmt.Sprintf("The guard %s (%s)", guard.Name, strings.TrimSuffix(guard.Description, "."))
		asks, record := q.asker, q.record
		switch {
		case guard.Personal && subject != q.then:
			asks, record = subject, veiled{q.record, q.seen.sight}.stripped()
		case guard.Personal:
			asks = subject
		case q.past:
			e.add("guard", true, named+" cannot be replayed for a past instant.").Conclusive = false
			continue
		case !permitted && !q.readsAllFor(guard):
			e.add("guard", true, named+" was not checked: it depends on values that you may not read.").Conclusive = false
			continue
		}
		reasons, err := guard.check(ctx, asks, []*Record{record})
		switch {
		case err != nil:
			return err
		case reasons[0] == "":
			e.add("guard", true, named+" holds.")
		case permitted && (subject == q.asker || !guard.Personal):
			e.add("guard", false, fmt.Sprintf("%s (guard %s)", reasons[0], guard.Name))
		default:
			e.add("guard", false, named+" does not hold.")
		}
		if guard.Personal && reasons[0] == "" {
			q.doubt(e.Steps[len(e.Steps)-1], subject)
		}
	}
	return nil
}

func (q *inquiry) readsAllFor(guard Guard) bool {
	if rights := q.seen.Access(); len(rights.HiddenFields)+len(rights.MaskedFields) > 0 {
		return false
	}
	return !slices.ContainsFunc(guard.Reads, func(object string) bool { return !q.asker.readsWhole(object) })
}

func (e *Explanation) conclude(permit string) {
	if at := slices.IndexFunc(e.Steps, func(s *Step) bool { return !s.Passed }); at >= 0 {
		e.Summary = "Not allowed. " + e.Steps[at].Detail
		return
	}
	e.Allowed, e.Summary = true, "Allowed. "+permit
	if slices.ContainsFunc(e.Steps, func(s *Step) bool { return !s.Conclusive }) {
		e.Summary += " Some checks could not be made."
	}
}
