package identity

import (
	"context"

	"muster/ent"
	"muster/ent/user"
	"muster/internal/engine"
	"muster/internal/fault"
)

// ChangeEmail changes the address that the actor signs in with, in all of their organizations.
// It disconnects single sign-on, which would otherwise be a way into the account of whoever owns the new address.
func (s *Service) ChangeEmail(ctx context.Context, a *engine.Actor, password, email string) (*engine.Actor, error) {
	own, err := s.confirm(ctx, a, noteEmail, password)
	if err != nil {
		return nil, err
	}
	if email, err = UserEmail.Accept("email", email); err != nil {
		return nil, err
	}
	_, err = a.Write(ctx, engine.Exclusive, func(tx *engine.Tx) error {
		rows, err := tx.LockAll(ctx, Users, engine.ID.Is(tx.User))
		if err == nil {
			err = holdAccount(ctx, tx, own)
		}
		if err != nil {
			return err
		}
		tx.AcrossOrganizations("UPDATE accounts SET email = $2, oidc_issuer = NULL, oidc_subject = NULL WHERE id = $1", own.ID, email)
		tx.AcrossOrganizations("UPDATE users SET email = $2 WHERE account_id = $1", own.ID, email)
		changed := rows[0].Edit()
		UserEmail.Set(changed, email)
		tx.Update(changed)
		return tx.Log(noteEmail, rows[0], changed)
	})
	if err != nil {
		return nil, err
	}
	return s.gate.Admit(ctx, a.Claim)
}

// administer changes an account as a task, and notes it in each of its organizations' logs.
func (s *Service) administer(ctx context.Context, claim engine.Claim, email, note string, change func(*engine.Tx, *ent.Account) error) error {
	found, err := s.findAccount(ctx, email)
	if err != nil {
		return err
	}
	members, err := s.gate.BeforeSignIn().User.Query().Where(user.AccountID(found.ID)).Order(ent.Asc(user.FieldCreatedAt)).All(ctx)
	if err == nil && len(members) == 0 {
		return fault.New(fault.NotFound, "No account has the e-mail %q.", email)
	}
	for i := 0; err == nil && i < len(members); i++ {
		claim.Org = members[i].OrganizationID
		_, err = s.gate.Write(ctx, claim, engine.Exclusive, func(tx *engine.Tx) error {
			if tx.Note(Users, note, members[i].ID, ""); i == 0 {
				return change(tx, found)
			}
			return nil
		})
	}
	if err != nil {
		return err
	}
	return s.awaitWrites(ctx, found.ID)
}

// ResetPassword sets an account's password for the command line, and ends all of its tokens.
func (s *Service) ResetPassword(ctx context.Context, email, password string) error {
	hash, err := hashPassword(ctx, "password", password)
	if err != nil {
		return err
	}
	return s.administer(ctx, engine.Claim{Task: commandLine}, email, noteReset, func(tx *engine.Tx, found *ent.Account) error {
		return replacePassword(ctx, tx, found, hash)
	})
}

// SetPlatformFlags is for the command line, the only thing that sets them.
func (s *Service) SetPlatformFlags(ctx context.Context, email string, admin, staff bool) error {
	return s.administer(ctx, engine.Claim{Task: commandLine}, email, notePlatform, func(tx *engine.Tx, found *ent.Account) error {
		tx.AcrossOrganizations("UPDATE tokens SET revoked_at = $2 WHERE account_id = $1 AND kind = 'visit' AND revoked_at IS NULL", found.ID, tx.Now)
		return tx.DB().Account.UpdateOneID(found.ID).SetPlatformAdmin(admin).SetPlatformStaff(staff).Exec(ctx)
	})
}

// AsTask admits system code to the organization with a slug.
func (s *Service) AsTask(ctx context.Context, slug string, task *engine.Task) (*engine.Actor, error) {
	org, err := s.findOrganization(ctx, slug)
	if ent.IsNotFound(err) {
		return nil, fault.New(fault.NotFound, "There is no organization %q.", slug)
	} else if err != nil {
		return nil, err
	}
	return s.gate.Admit(ctx, engine.Claim{Org: org, Task: task})
}
