package identity

import (
	"context"
	"time"

	"github.com/google/uuid"

	"muster/ent"
	"muster/ent/organization"
	"muster/ent/token"
	"muster/ent/user"
	"muster/internal/engine"
	"muster/internal/fault"
)

const visitLifetime = 8 * time.Hour

var (
	errNoOrganization = fault.New(fault.NotFound, "There is no such organization, or you do not belong to it.")
	visitReason       = engine.Text("reason", "The reason", 500, engine.Required)
)

// Destination is an organization that an account can go to.
type Destination struct{ Name, Slug string }

func destinations(ctx context.Context, query *ent.OrganizationQuery) ([]*Destination, error) {
	orgs, err := query.Order(ent.Asc(organization.FieldName, organization.FieldSlug)).All(ctx)
	list := make([]*Destination, len(orgs))
	for i, org := range orgs {
		list[i] = &Destination{Name: org.Name, Slug: org.Slug}
	}
	return list, err
}

// MyOrganizations lists where the actor's account has an active user. A token for a script sees only its own.
func (s *Service) MyOrganizations(ctx context.Context, a *engine.Actor) ([]*Destination, error) {
	db, orgs := s.gate.BeforeSignIn(), []uuid.UUID{a.Org}
	if a.TokenKind == kindSession || a.TokenKind == kindVisit {
		orgs = nil
		if err := db.User.Query().Where(user.AccountID(a.Account), user.Active(true)).Select(user.FieldOrganizationID).Scan(ctx, &orgs); err != nil {
			return nil, err
		}
	}
	return destinations(ctx, db.Organization.Query().Where(organization.IDIn(orgs...)))
}

// presentToken returns the actor's own token and account, once it is sure to be a session's.
func presentToken(ctx context.Context, a *engine.Actor, action string) (*ent.Token, *ent.Account, error) {
	if err := requireSession(ctx, a, action); err != nil {
		return nil, nil, err
	}
	// The account first: if its password changes after this, holdAccount notices, and if it changed
	// before, the token has ended.
	own, err := a.DB().Account.Get(ctx, a.Account)
	if err != nil {
		return nil, nil, err
	}
	present, err := a.DB().Token.Query().Where(token.ID(a.Claim.Token), token.RevokedAtIsNil()).Only(ctx)
	if ent.IsNotFound(err) {
		err = engine.ErrSignedOut
	}
	return present, own, err
}

// Switch signs in to another organization of the account. The new token ends when the present one
// would have, so switching never takes the place of the password.
func (s *Service) Switch(ctx context.Context, a *engine.Actor, slug string) (*Session, error) {
	present, own, err := presentToken(ctx, a, noteLogin)
	if err != nil {
		return nil, err
	}
	member, err := s.findUser(ctx, own.ID, slug)
	if err != nil {
		return nil, err
	}
	if member == nil || slug == "" {
		return nil, errNoOrganization
	}
	return s.login(ctx, own, member, a.Claim.Address, present.ExpiresAt)
}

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
	org, err := s.gate.BeforeSignIn().Organization.Query().Where(organization.Slug(slug)).OnlyID(ctx)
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
