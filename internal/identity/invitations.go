package identity

import (
	"context"
	"crypto/sha256"
	"encoding/base32"
	"time"

	"github.com/google/uuid"

	"muster/ent"
	"muster/ent/invitation"
	"muster/ent/user"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/people"
	"muster/internal/roles"
)

const invitationLifetime = 7 * 24 * time.Hour

var errNoInvitation = fault.Invalid("token", "This invitation has been used, has expired or was replaced. Ask for a new one.")

// Invite says whom to invite.
type Invite struct {
	Email, Name string
	RoleIDs     []string
	EmployeeID  *string
}

// Invitation is an invited user and the token that only this answer holds.
type Invitation struct {
	User  *engine.Seen
	Token string
}

func digest(token string) []byte {
	sum := sha256.Sum256([]byte(token))
	return sum[:]
}

// Invited announces that a user has a new invitation.
type Invited struct{ User uuid.UUID }

// invitationToken follows from the row's id, so that the mail can have it without its being stored.
func (s *Service) invitationToken(id uuid.UUID) string {
	return base32.StdEncoding.WithPadding(base32.NoPadding).EncodeToString(s.sign("invitation", id[:]))
}

func (s *Service) newInvitation(ctx context.Context, tx *engine.Tx, invited uuid.UUID) (string, error) {
	id := uuid.New()
	token := s.invitationToken(id)
	tx.Later("DELETE FROM invitations WHERE organization_id = $1 AND user_id = $2", invited)
	tx.Announce(Invited{invited})
	return token, tx.DB().Invitation.Create().SetID(id).SetUserID(invited).SetTokenHash(digest(token)).SetExpiresAt(tx.Now.Add(invitationLifetime)).Exec(ctx)
}

// OpenInvitation returns the token of a user's invitation for the mail, or "" if none is open.
func (s *Service) OpenInvitation(ctx context.Context, a *engine.Actor, invited uuid.UUID) (string, error) {
	id, err := a.DB().Invitation.Query().Where(invitation.UserID(invited), invitation.ExpiresAtGT(a.Now)).OnlyID(ctx)
	if err != nil {
		return "", ent.MaskNotFound(err)
	}
	return s.invitationToken(id), nil
}

// invite runs a change that yields an invited user, and gives that user a new token.
func (s *Service) invite(ctx context.Context, a *engine.Actor, change func(*engine.Tx) (*engine.Record, error)) (*Invitation, error) {
	var token string
	var invited *engine.Record
	after, err := a.Write(ctx, engine.Exclusive, func(tx *engine.Tx) (err error) {
		if invited, err = change(tx); err != nil {
			return err
		}
		token, err = s.newInvitation(ctx, tx, invited.ID())
		return err
	})
	if err != nil {
		return nil, err
	}
	return &Invitation{User: after.Show(invited)[0], Token: token}, nil
}

// InviteUser needs create on User, and the actor must hold whatever the roles permit. It never looks
// at accounts, so its answer cannot tell whether the e-mail is known to another organization.
func (s *Service) InviteUser(ctx context.Context, a *engine.Actor, in Invite) (*Invitation, error) {
	return s.invite(ctx, a, func(tx *engine.Tx) (*engine.Record, error) {
		given, err := roles.ParseAll(tx.World, "roleIds", in.RoleIDs)
		if err != nil {
			return nil, err
		}
		if len(given) == 0 {
			given = []uuid.UUID{tx.World.DefaultRole(engine.Member)}
		}
		invited, err := tx.Create(ctx, tx.New(Users), access.Create, engine.Input{UserEmail.Name: in.Email, UserName.Name: in.Name})
		for i := 0; err == nil && i < len(given); i++ {
			err = roles.GiveUser(ctx, tx, invited.ID(), given[i])
		}
		if err == nil && in.EmployeeID != nil {
			err = people.LinkUser(ctx, tx, *in.EmployeeID, invited.ID())
		}
		return invited, err
	})
}

// RenewInvitation replaces an invited user's token. Whoever holds it can become that user, so the
// actor must be able to give all that the user has.
func (s *Service) RenewInvitation(ctx context.Context, a *engine.Actor, userID string) (*Invitation, error) {
	id, err := Users.ParseID("userId", userID)
	if err != nil {
		return nil, err
	}
	return s.invite(ctx, a, func(tx *engine.Tx) (*engine.Record, error) {
		invited, err := tx.Lock(ctx, Users, id)
		if err != nil {
			return nil, err
		}
		if decision := tx.Grant(Users.Name, access.Create).Decide(invited); !decision.Allowed {
			return nil, tx.Refuse(ctx, Users.Name, access.Create, id, decision.Reason())
		}
		if !UserInvited.Of(invited) || !UserActive.Of(invited) {
			return nil, fault.Invalid("userId", "That user has already joined, or is deactivated.")
		}
		if employee := people.EmployeeOf(tx.World, id); employee != uuid.Nil {
			if _, err := people.LockToLink(ctx, tx, employee); err != nil {
				return nil, err
			}
		}
		tx.Note(Users, noteRenew, id, "")
		return invited, roles.MayGive(ctx, tx, tx.World.RolesOf(id, tx.Now)...)
	})
}

// InvitationPreview is what the holder of an invitation's token may know.
type InvitationPreview struct {
	Organization, Name, Email string
	user                      *ent.User
}

// Invitation looks a token up.
func (s *Service) Invitation(ctx context.Context, token string) (*InvitationPreview, error) {
	db := s.gate.BeforeSignIn()
	row, err := db.Invitation.Query().Where(invitation.TokenHash(digest(token)), invitation.ExpiresAtGT(s.gate.Now())).Only(ctx)
	if ent.IsNotFound(err) {
		return nil, errNoInvitation
	} else if err != nil {
		return nil, err
	}
	invited, err := db.User.Query().Where(user.OrganizationID(row.OrganizationID), user.ID(row.UserID)).Only(ctx)
	if err != nil {
		return nil, err
	}
	org, err := db.Organization.Get(ctx, row.OrganizationID)
	if err != nil {
		return nil, err
	}
	return &InvitationPreview{Organization: org.Name, Name: invited.Name, Email: invited.Email, user: invited}, nil
}

// AcceptInvitation makes the account, or takes the password of the one that the e-mail already has.
func (s *Service) AcceptInvitation(ctx context.Context, token, password, address string) (*Session, error) {
	open, err := s.Invitation(ctx, token)
	if err != nil {
		return nil, err
	}
	obtain, err := s.accountFor(ctx, open.Email, password, address)
	if err != nil {
		return nil, err
	}
	claim := engine.Claim{Org: open.user.OrganizationID, User: open.user.ID, Address: address}
	return s.signIn(ctx, claim, engine.Exclusive, func(tx *engine.Tx) (*Session, error) {
		accountID, err := join(ctx, tx, token, obtain)
		if err != nil {
			return nil, err
		}
		return s.startSession(ctx, tx, accountID, tx.User)
	})
}

// join uses an invitation up, and gives its user the account that it then obtains.
func join(ctx context.Context, tx *engine.Tx, token string, obtain func(*engine.Tx) (uuid.UUID, error)) (uuid.UUID, error) {
	used, err := tx.DB().Invitation.Delete().Where(invitation.TokenHash(digest(token))).Exec(ctx)
	if err != nil {
		return uuid.Nil, err
	}
	rows, err := tx.LockAll(ctx, Users, engine.ID.Is(tx.User))
	if err != nil {
		return uuid.Nil, err
	}
	if used == 0 {
		return uuid.Nil, errNoInvitation
	}
	accountID, err := obtain(tx)
	if err != nil {
		return uuid.Nil, err
	}
	joined := rows[0].Edit()
	userAccount.Set(joined, accountID)
	UserInvited.Set(joined, false)
	tx.Update(joined)
	return accountID, tx.Log(noteAccept, rows[0], joined)
}

// accountFor does the slow hashing before any lock is taken. The function that it returns makes the
// account, or confirms the one that is there.
func (s *Service) accountFor(ctx context.Context, email, password, address string) (func(*engine.Tx) (uuid.UUID, error), error) {
	existing, err := s.findAccount(ctx, email)
	if err != nil {
		return nil, err
	}
	if existing.ID != uuid.Nil && existing.PasswordHash == "" {
		return nil, fault.New(fault.Unauthenticated, "This e-mail's account has no password. Use single sign-on, or set one with a password reset.").With("field", "password")
	}
	if existing.ID != uuid.Nil {
		matches, err := s.guess(ctx, email, address, existing.PasswordHash, password)
		if err == nil && !matches {
			err = fault.New(fault.Unauthenticated, "This e-mail already has an account. Enter that account's password.").With("field", "password")
		}
		return func(tx *engine.Tx) (uuid.UUID, error) {
			return existing.ID, holdAccount(ctx, tx, existing)
		}, err
	}
	hash, err := hashPassword(ctx, "password", password)
	return func(tx *engine.Tx) (uuid.UUID, error) {
		id := uuid.New()
		return id, tx.DB().Account.Create().SetID(id).SetEmail(normalEmail(email)).SetPasswordHash(hash).SetCreatedAt(tx.Now).Exec(ctx)
	}, err
}
