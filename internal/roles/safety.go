package roles

import (
	"context"
	"slices"

	"github.com/google/uuid"

	"muster/ent"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
)

// trusted actors are not held to "nobody grants what they lack". An owner must be able to undo a
// deny that binds them, or one click could close an action to the whole organization for good.
func trusted(a *engine.Actor) bool { return a.IsOwner() || a.Type() == access.System }

// mayGrant refuses a change that would grant what the evaluator found the actor to lack.
func mayGrant(ctx context.Context, tx *engine.Tx, object, action, lacking string) error {
	if lacking == "" || trusted(tx.Actor) {
		return nil
	}
	return tx.Refuse(ctx, object, action, uuid.Nil, access.Escalation(lacking))
}

// mayChange asks policy about a piece of configuration, under the lock, and then mayGrant.
func mayChange(ctx context.Context, tx *engine.Tx, object, action, lacking string) error {
	if err := tx.Require(ctx, object, action, uuid.Nil); err != nil {
		return err
	}
	return mayGrant(ctx, tx, object, action, lacking)
}

// MayGive refuses to put a role into anyone's hands unless the actor holds whatever it permits.
func MayGive(ctx context.Context, tx *engine.Tx, roles ...uuid.UUID) error {
	if trusted(tx.Actor) {
		return nil
	}
	for _, role := range roles {
		if err := ownersOnly(ctx, tx, Assign, role); err != nil {
			return err
		}
		if err := mayGrant(ctx, tx, assignmentObject, Assign, tx.World.Access.LacksToGive(tx.Subject(), role)); err != nil {
			return err
		}
	}
	return nil
}

func mayTake(ctx context.Context, tx *engine.Tx, role uuid.UUID) error {
	if err := ownersOnly(ctx, tx, Revoke, role); err != nil {
		return err
	}
	return mayGrant(ctx, tx, assignmentObject, Revoke, tx.World.Access.LacksToTake(tx.Subject(), role))
}

// MayReplaceDefault refuses a change of the default role that would grant what the actor lacks.
func MayReplaceDefault(ctx context.Context, tx *engine.Tx, field string, role uuid.UUID) error {
	if role != uuid.Nil {
		if err := Exists(tx.World, field, role); err != nil {
			return err
		}
		if role == tx.World.DefaultRole(engine.Owner) {
			return fault.Invalid(field, "The owner role cannot be the default role.")
		}
	}
	if err := mayTake(ctx, tx, tx.World.Org.DefaultRoleID); err != nil {
		return err
	}
	return MayGive(ctx, tx, role)
}

// MayDeactivate refuses anyone but an owner to deactivate an owner.
func MayDeactivate(ctx context.Context, tx *engine.Tx, user uuid.UUID) error {
	return ownersOnly(ctx, tx, Revoke, tx.World.Assigned(user, tx.Now)...)
}

func ownersOnly(ctx context.Context, tx *engine.Tx, action string, roles ...uuid.UUID) error {
	if !trusted(tx.Actor) && slices.Contains(roles, tx.World.DefaultRole(engine.Owner)) {
		return tx.Refuse(ctx, assignmentObject, action, uuid.Nil, "Only an owner makes or unmakes an owner.")
	}
	return nil
}

// editingAccess is what an owner needs to mend any mistake from the screens.
var editingAccess = [][2]string{
	{"Policy", access.Read}, {"Policy", access.Update}, {engine.ViewObject, "access"},
	{assignmentObject, Assign}, {assignmentObject, Revoke},
}

// keepsAnOwner lets an organization whose first owner is still invited be set up.
func keepsAnOwner(before, after *engine.Actor) error {
	if hasOwner(after) || !hasOwner(before) {
		return nil
	}
	return fault.Guard("keeps_an_owner", "This would leave the organization without an active owner who can edit access.")
}

// hasOwner counts only a lasting assignment: one that expires would lock everyone out later.
func hasOwner(a *engine.Actor) bool {
	w := a.World
	owner := w.DefaultRole(engine.Owner)
	for id, user := range w.Users {
		lasting := slices.ContainsFunc(w.Holdings[id], func(h *ent.RoleAssignment) bool { return h.RoleID == owner && h.ExpiresAt == nil })
		// Once with today's roles, and once with those that are left when the others have expired.
		if lasting && user.Active && !user.Invited && editsAccess(a.AsUser(id, w, a.Now)) && editsAccess(a.AsUser(id, w, a.Now.AddDate(10000, 0, 0))) {
			return true
		}
	}
	return false
}

func editsAccess(a *engine.Actor) bool {
	return !slices.ContainsFunc(editingAccess, func(need [2]string) bool {
		return !access.Is(a.Grant(need[0], need[1]).Where(), access.Always)
	})
}
