package export

import (
	"context"
	"slices"
	"strings"

	"github.com/google/uuid"

	"muster/internal/engine"
	"muster/internal/identity"
	"muster/internal/notify"
	"muster/internal/people"
	"muster/internal/roles"
)

// heldRoles names the roles of a user or a key.
func heldRoles(holder *engine.Seen) any {
	a := holder.Actor()
	var names []string
	for _, id := range a.World.Assigned(holder.ID(), a.Now) {
		names = append(names, a.World.Roles[id].Name)
	}
	slices.Sort(names)
	return strings.Join(names, ", ")
}

// linkedEmployee shows the link only where both of its ends may be read.
func linkedEmployee(ctx context.Context, user *engine.Seen) (any, error) {
	employee, err := user.Related(ctx, identity.UserEmployee.Field, people.Employees, func(user *engine.Seen) uuid.UUID {
		return people.EmployeeOf(user.Actor().World, user.ID())
	})
	if employee == nil || !user.Plain(identity.UserEmployee) || !employee.Plain(people.User) {
		return nil, err
	}
	return shown(employee, people.FullName), err
}

func users(a *engine.Actor, p *parameters) table {
	held := plain("Roles", func(user *engine.Seen) any {
		if !user.Plain(identity.UserRoles) {
			return nil
		}
		return heldRoles(user)
	})
	return records(a, identity.Users, identity.SelectUsers, filter[identity.UserFilter](p, nil), engine.Order{By: identity.UserName},
		field(identity.UserName), field(identity.UserEmail), field(identity.UserActive), field(identity.UserInvited), held, column{"Employee", linkedEmployee})
}

func keys(a *engine.Actor, _ *parameters) table {
	kinds := map[string]string{"api_key": "API key", "device": "Device"}
	return records(a, identity.Keys, whole, identity.Keys, engine.Newest,
		field(identity.KeyName), converted(identity.KeyType, func(kind string) string { return kinds[kind] }), plain("Roles", heldRoles),
		field(engine.CreatedAt), field(identity.KeyExpiresAt), field(identity.KeyRevokedAt))
}

func assignments(a *engine.Actor, p *parameters) table {
	role := plain("Role", func(s *engine.Seen) any { return s.Actor().World.Roles[roles.AssignedRole.Always(s)].Name })
	return records(a, roles.Assignments, roles.SelectAssignments, filter[roles.AssignmentFilter](p, nil), engine.Newest,
		role, edge(roles.AssignedUser, identity.UserName), edge(roles.AssignedUser, identity.UserEmail).as("E-mail"),
		field(roles.AssignedAt), stamp(roles.AssignedBy), field(roles.ExpiresAt), field(roles.RevokedAt), stamp(roles.RevokedBy))
}

func deliveries(a *engine.Actor, p *parameters) table {
	f := filter[notify.DeliveryFilter](p, choices{
		"channel": {"MAIL", "SLACK", "WEBHOOK"}, "state": {"WAITING", "RETRYING", "SENT", "FAILED", "SKIPPED"},
	})
	recipient := func(ctx context.Context, s *engine.Seen) (any, error) { return notify.Recipient(ctx, s) }
	return records(a, notify.Deliveries, notify.SelectDeliveries, f, engine.Newest,
		field(engine.CreatedAt), word(notify.Channel), plain("Message", func(s *engine.Seen) any { return notify.Label(s) }), column{"Recipient", recipient},
		word(notify.State), field(notify.Attempts), field(notify.SentAt), field(notify.Detail))
}
