package identity

import (
	"context"
	"strings"
	"time"

	"github.com/google/uuid"

	"muster/ent"
	"muster/ent/account"
	"muster/ent/organization"
	"muster/ent/token"
	"muster/ent/user"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
)

var errWrongSignIn = fault.New(fault.Unauthenticated, "That e-mail and password do not match an active user.")

func normalEmail(email string) string { return strings.ToLower(strings.TrimSpace(email)) }

// findAccount returns an empty account where there is none, whose password nothing matches.
func (s *Service) findAccount(ctx context.Context, email string) (*ent.Account, error) {
	found, err := s.gate.BeforeSignIn().Account.Query().Where(account.Email(normalEmail(email))).Only(ctx)
	if ent.IsNotFound(err) {
		return &ent.Account{}, nil
	}
	return found, err
}

// findUser returns an account's active user in the organization with a slug, or with no slug its
// oldest. It is nil where there is none.
func (s *Service) findUser(ctx context.Context, accountID uuid.UUID, slug string) (*ent.User, error) {
	db := s.gate.BeforeSignIn()
	query := db.User.Query().Where(user.AccountID(accountID), user.Active(true)).Order(ent.Asc(user.FieldCreatedAt))
	if slug != "" {
		orgs, err := db.Organization.Query().Where(organization.Slug(strings.ToLower(strings.TrimSpace(slug)))).IDs(ctx)
		if err != nil {
			return nil, err
		}
		query.Where(user.OrganizationIDIn(orgs...))
	}
	found, err := query.First(ctx)
	return found, ent.MaskNotFound(err)
}

// setPassword replaces the hash that was checked. Its row lock orders a sign-in and a change of
// password, so that no token slips in under the old one.
func setPassword(ctx context.Context, tx *engine.Tx, checked *ent.Account, hash string) error {
	changed, err := tx.DB().Account.Update().Where(account.ID(checked.ID), account.PasswordHash(checked.PasswordHash)).SetPasswordHash(hash).Save(ctx)
	if err == nil && changed == 0 {
		return errWrongSignIn
	}
	return err
}

// holdAccount locks an account whose password has not changed since it was read.
func holdAccount(ctx context.Context, tx *engine.Tx, read *ent.Account) error {
	return setPassword(ctx, tx, read, read.PasswordHash)
}

// Login signs in with a password. Every way to fail gives the same answer.
func (s *Service) Login(ctx context.Context, email, password, slug, address string) (*Session, error) {
	found, err := s.findAccount(ctx, email)
	if err != nil {
		return nil, err
	}
	member, err := s.findUser(ctx, found.ID, slug)
	if err != nil {
		return nil, err
	}
	// With no user the right password must count as a wrong one, or the count would give it away.
	hash := ""
	if member != nil {
		hash = found.PasswordHash
	}
	matches, err := s.guess(ctx, email, address, hash, password)
	if err != nil {
		return nil, err
	}
	if !matches {
		return nil, errWrongSignIn
	}
	return s.login(ctx, found, member, address, s.gate.Now().Add(sessionLifetime))
}

func (s *Service) login(ctx context.Context, found *ent.Account, member *ent.User, address string, expires time.Time) (*Session, error) {
	claim := engine.Claim{Org: member.OrganizationID, User: member.ID, Address: address}
	return s.signIn(ctx, claim, engine.Shared, func(tx *engine.Tx) (*Session, error) {
		if err := holdAccount(ctx, tx, found); err != nil {
			return nil, err
		}
		tx.Note(Users, noteLogin, member.ID, "")
		return s.issue(ctx, tx, sessionRow(tx, found.ID, member.ID), expires)
	})
}

// Logout ends the actor's token. A key's token ends only by revoking the key.
func (s *Service) Logout(ctx context.Context, a *engine.Actor) error {
	if err := requirePerson(ctx, a, noteLogout); err != nil {
		return err
	}
	_, err := a.Write(ctx, engine.Exclusive, func(tx *engine.Tx) error {
		tx.Note(Users, noteLogout, tx.User, "")
		return tx.DB().Token.UpdateOneID(tx.Claim.Token).SetRevokedAt(tx.Now).Exec(ctx)
	})
	return err
}

func requirePerson(ctx context.Context, a *engine.Actor, action string) error {
	if a.Type() != access.User {
		return a.Refuse(ctx, Users.Name, action, uuid.Nil, "Only a person can do this, not an API key or a device.")
	}
	return nil
}

// confirm returns the actor's account if the password is its present one.
func (s *Service) confirm(ctx context.Context, a *engine.Actor, action, password string) (*ent.Account, error) {
	if err := requirePerson(ctx, a, action); err != nil {
		return nil, err
	}
	if a.Visiting {
		return nil, a.Refuse(ctx, Users.Name, action, a.User, "Go back to an organization of your own to change your credentials.")
	}
	own, err := a.DB().Account.Get(ctx, a.Account)
	if err != nil {
		return nil, err
	}
	if own.PasswordHash == "" {
		return nil, fault.Invalid("currentPassword", "Your account has no password yet. Set one first, with a password reset.")
	}
	matches, err := s.guess(ctx, own.Email, signedIn, own.PasswordHash, password)
	if err == nil && !matches {
		err = fault.Invalid("currentPassword", "That is not your present password.")
	}
	return own, err
}

// ChangePassword ends every token of the account, in every organization, and starts a new session.
func (s *Service) ChangePassword(ctx context.Context, a *engine.Actor, current, next string) (*Session, error) {
	own, err := s.confirm(ctx, a, notePassword, current)
	if err != nil {
		return nil, err
	}
	hash, err := hashPassword(ctx, "newPassword", next)
	if err != nil {
		return nil, err
	}
	session, err := s.signIn(ctx, a.Claim, engine.Exclusive, func(tx *engine.Tx) (*Session, error) {
		if err := replacePassword(ctx, tx, own, hash); err != nil {
			return nil, err
		}
		tx.Note(Users, notePassword, tx.User, "")
		return s.startSession(ctx, tx, own.ID, tx.User)
	})
	if err != nil {
		return nil, err
	}
	return session, s.awaitWrites(ctx, own.ID)
}

func replacePassword(ctx context.Context, tx *engine.Tx, own *ent.Account, hash string) error {
	if err := setPassword(ctx, tx, own, hash); err != nil {
		return err
	}
	tx.AcrossOrganizations("UPDATE tokens SET revoked_at = $2 WHERE account_id = $1 AND revoked_at IS NULL", own.ID, tx.Now)
	return nil
}

// awaitWrites waits out the writes that an account's ended tokens may have under way in any organization.
func (s *Service) awaitWrites(ctx context.Context, accountID uuid.UUID) error {
	var orgs []uuid.UUID
	err := s.gate.BeforeSignIn().Token.Query().Where(token.AccountID(accountID)).Unique(true).Select(token.FieldOrganizationID).Scan(ctx, &orgs)
	for i := 0; err == nil && i < len(orgs); i++ {
		err = s.gate.AwaitWrites(ctx, orgs[i])
	}
	return err
}

func (s *Service) findMember(ctx context.Context, slug, email string) (*ent.Account, *ent.User, error) {
	found, err := s.findAccount(ctx, email)
	if err != nil {
		return nil, nil, err
	}
	member, err := s.findUser(ctx, found.ID, slug)
	if err == nil && member == nil {
		err = fault.New(fault.NotFound, "No active user with the e-mail %q is in the organization %q.", email, slug)
	}
	return found, member, err
}

// IssueToken makes a personal token for the command line, whose user can reach the database anyway.
func (s *Service) IssueToken(ctx context.Context, slug, email string, lifetime time.Duration) (string, error) {
	found, member, err := s.findMember(ctx, slug, email)
	if err != nil {
		return "", err
	}
	if lifetime < time.Second {
		return "", fault.Invalid("ttl", "A token must last at least a second.")
	}
	session, err := s.signIn(ctx, engine.Claim{Org: member.OrganizationID, Task: commandLine}, engine.Shared, func(tx *engine.Tx) (*Session, error) {
		tx.Note(Users, noteToken, member.ID, "")
		row := tx.DB().Token.Create().SetKind(kindPersonal).SetName(commandLine.Name).SetAccountID(found.ID).SetUserID(member.ID)
		return s.issue(ctx, tx, row, tx.Now.Add(lifetime))
	})
	if err != nil {
		return "", err
	}
	return session.Token, nil
}
