package identity

import (
	"context"
	"time"

	"github.com/google/uuid"

	"muster/ent"
	"muster/internal/engine"
)

const visitLifetime = 8 * time.Hour

var visitReason = engine.Text("reason", "The reason", 500, engine.Required)

func requirePlatform(ctx context.Context, a *engine.Actor, action string, adminOnly bool) error {
	if !a.PlatformAdmin && (adminOnly || !a.PlatformStaff) {
		return a.Refuse(ctx, Organizations.Name, action, uuid.Nil, "This needs a platform flag, which only the command line sets.")
	}
	return requireSession(ctx, a, action)
}

// AllOrganizations is for platform admins and staff.
func (s *Service) AllOrganizations(ctx context.Context, a *engine.Actor) ([]*Destination, error) {
	if err := requirePlatform(ctx, a, noteEnter, false); err != nil {
		return nil, err
	}
	return destinations(ctx, s.gate.BeforeSignIn().Organization.Query())
}

// Enter lets a platform account into any organization, and writes the reason to its log.
func (s *Service) Enter(ctx context.Context, a *engine.Actor, slug, reason string) (*Session, error) {
	if err := requirePlatform(ctx, a, noteEnter, false); err != nil {
		return nil, err
	}
	present, own, err := presentToken(ctx, a, noteEnter)
	if err != nil {
		return nil, err
	}
	if reason, err = visitReason.Accept("reason", reason); err != nil {
		return nil, err
	}
	org, err := s.findOrganization(ctx, slug)
	if ent.IsNotFound(err) {
		return nil, errNoOrganization
	} else if err != nil {
		return nil, err
	}
	member, err := s.findUser(ctx, own.ID, slug)
	if err != nil {
		return nil, err
	}
	return s.signIn(ctx, engine.Claim{Org: org, Visitor: own, Address: a.Claim.Address}, engine.Shared, func(tx *engine.Tx) (*Session, error) {
		if err := holdAccount(ctx, tx, own); err != nil {
			return nil, err
		}
		row := tx.DB().Token.Create().SetKind(kindVisit).SetAccountID(own.ID)
		if member != nil {
			row.SetUserID(member.ID)
		}
		tx.Note(Organizations, noteEnter, org, reason)
		return s.issue(ctx, tx, row, tx.Now.Add(min(visitLifetime, present.ExpiresAt.Sub(tx.Now))))
	})
}

// Found creates an organization for a platform admin, and returns the token that invites its owner.
func (s *Service) Found(ctx context.Context, a *engine.Actor, n NewOrganization) (string, error) {
	if err := requirePlatform(ctx, a, "create", true); err != nil {
		return "", err
	}
	own, err := a.DB().Account.Get(ctx, a.Account)
	if err != nil {
		return "", err
	}
	if err := n.check("name", "ownerName", "ownerEmail"); err != nil {
		return "", err
	}
	var invitation string
	err = s.found(ctx, engine.Claim{Visitor: own, Address: a.Claim.Address}, n, nil, func(tx *engine.Tx, _, owner uuid.UUID) (err error) {
		invitation, err = s.newInvitation(ctx, tx, owner)
		return err
	})
	return invitation, err
}
