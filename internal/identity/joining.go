package identity

import (
	"context"

	"github.com/google/uuid"

	"muster/ent"
	"muster/ent/invitation"
	"muster/ent/user"
	"muster/internal/engine"
	"muster/internal/fault"
)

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
