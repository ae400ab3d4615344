package people

import (
	"context"

	"github.com/google/uuid"

	"muster/ent"
	"muster/internal/access"
	"muster/internal/engine"
)

// loadFormerLinks returns them by user.
func loadFormerLinks(ctx context.Context, r *engine.Reader) (map[uuid.UUID][]*ent.FormerLink, error) {
	rows, err := r.DB().FormerLink.Query().All(ctx)
	links := map[uuid.UUID][]*ent.FormerLink{}
	for _, row := range rows {
		if r.AsOf == nil || !row.EndedAt.After(*r.AsOf) {
			links[row.UserID] = append(links[row.UserID], row)
		}
	}
	return links, err
}

var rememberLink = engine.Effect{
	Name: "remember_link", Description: "Remembers who was unlinked.",
	Run: func(ctx context.Context, op *engine.Op) error {
		former, linked := User.Lookup(op.Record.Was())
		if !linked || !User.Changed(op.Record) {
			return nil
		}
		return op.DB().FormerLink.Create().SetEmployeeID(op.Record.ID()).SetUserID(former).SetEndedAt(op.Now).Exec(ctx)
	},
}

// OwnRecords is the records that belong to the person behind the actor: the user, or whoever made the
// key. An employee whom they were once linked to stays theirs, unless someone else has the link now
// and the record is newer than the unlinking, as when a wrong link was put right.
func OwnRecords(a *engine.Actor, employee engine.Col[uuid.UUID]) access.Expr {
	own := []access.Expr{employee.Is(EmployeeOf(a.World, a.Person()))}
	for _, link := range factsOf(a.World).formerLinks[a.Person()] {
		theirs := employee.Is(link.EmployeeID)
		if a.World.Links(User).To(link.EmployeeID) != uuid.Nil {
			theirs = access.And(theirs, access.Or(engine.CreatedAt.Compare(access.Lte, link.EndedAt), engine.CreatedBy.Is(a.Person())))
		}
		own = append(own, theirs)
	}
	return access.Or(own...)
}

// NotSelfApproval refuses a decision on one's own record, whatever one's roles.
func NotSelfApproval(employee engine.Col[uuid.UUID]) engine.Guard {
	return engine.Guard{
		Name: "not_self_approval", Description: "Nobody decides on their own record, in person or through a key that they made.",
		Personal: true,
		Each: func(a *engine.Actor, r *engine.Record) string {
			if OwnRecords(a, employee).Holds(r) {
				return "This " + r.Object.Noun + " is your own, so someone else must decide on it."
			}
			return ""
		},
	}
}

// AwaitingMe keeps the records of others that the actor may approve now, if wanted is true.
func AwaitingMe(a *engine.Actor, q *engine.Selection, employee engine.Col[uuid.UUID], wanted *bool) {
	if wanted != nil && *wanted {
		q.Permitted("approve").Narrow(access.Not(OwnRecords(a, employee)))
	}
}

// TitleByEmployee names a record by its employee and one of its fields, as far as the actor reads them.
func TitleByEmployee[T interface{ String() string }](employee engine.Col[uuid.UUID], detail engine.Col[T]) func(context.Context, *engine.Seen) (string, error) {
	return func(ctx context.Context, s *engine.Seen) (string, error) {
		who, err := s.Edge(ctx, employee)
		if err != nil {
			return "", err
		}
		title, err := who.Title(ctx)
		if value := detail.Shown(s); value != nil && title != "" {
			title += ", " + (*value).String()
		}
		return title, err
	}
}
