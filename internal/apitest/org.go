package apitest

import (
	"fmt"
	"maps"
	"strings"
	"sync/atomic"
	"time"

	"github.com/stretchr/testify/require"

	"muster/internal/identity"
)

// Password is everyone's password.
const Password = "correct horse battery"

// Tokens outlast any date that a test moves the clock to.
const tokenLifetime = 50 * 365 * 24 * time.Hour

// Org is an organization with its owner.
type Org struct {
	*Server
	Slug   string
	Owner  *Client
	serial *atomic.Int64
}

// Org creates an organization.
func (s *Server) Org(slug string) *Org {
	s.T.Helper()
	o := &Org{Server: s, Slug: slug, serial: new(atomic.Int64)}
	email := "owner@" + slug + ".example"
	require.NoError(s.T, s.App.Identity.CreateOrganization(s.T.Context(), identity.NewOrganization{
		Name: strings.ToUpper(slug), Slug: slug, OwnerName: "Owner", OwnerEmail: email, Password: Password,
	}))
	o.Owner = o.signIn(email)
	return o
}

func (o *Org) signIn(email string) *Client {
	token, err := o.App.Identity.IssueToken(o.T.Context(), o.Slug, email, tokenLifetime)
	require.NoError(o.T, err)
	c := o.With(token)
	c.Email, c.UserID = email, c.Must("viewer", nil, "user { id }").Text("user.id")
	return c
}

// Unique returns the text with a number that the organization has not had yet.
func (o *Org) Unique(text string) string { return fmt.Sprintf("%s%d", text, o.serial.Add(1)) }

// RoleID returns the id of the role with a name.
func (o *Org) RoleID(name string) string {
	o.T.Helper()
	roles := o.Owner.Must("roles", nil, "id name")
	for i, have := range roles.Texts("*.name") {
		if have == name {
			return roles.Texts("*.id")[i]
		}
	}
	require.Failf(o.T, "no such role", "%s", name)
	return ""
}

// Permit is a cell for Role and Set.
func Permit(object, action string, covers ...V) V { return cell("PERMIT", object, action, covers) }

// Deny is a cell for Role and Set.
func Deny(object, action string, covers ...V) V { return cell("DENY", object, action, covers) }

// Unset clears a cell in Set.
func Unset(object, action string) V { return cell(nil, object, action, nil) }

func cell(effect any, object, action string, covers []V) V {
	c := V{"object": object, "action": action, "effect": effect}
	if covers != nil {
		c["covers"] = covers
	}
	return c
}

// Changes gives cells to a role, as the arguments of setPolicies.
func (o *Org) Changes(role string, cells ...V) V {
	changes, id := make([]any, len(cells)), o.RoleID(role)
	for i, c := range cells {
		changes[i] = Merge(c, V{"roleId": id})
	}
	return V{"changes": changes}
}

// Set changes cells of a role, as the owner.
func (o *Org) Set(role string, cells ...V) {
	o.T.Helper()
	o.Owner.Must("setPolicies", o.Changes(role, cells...))
}

// Role creates a role with cells and returns its name.
func (o *Org) Role(cells ...V) string {
	o.T.Helper()
	name := o.Unique("role")
	o.Owner.Create("createRole", V{"name": name})
	o.Set(name, cells...)
	return name
}

// User invites a person with roles, by name, and signs them in. With no roles they are a member.
func (o *Org) User(roles ...string) *Client {
	o.T.Helper()
	return o.join(o.Unique("User "), V{}, roles)
}

// Staff makes an employee, and a linked user who holds member and the roles.
func (o *Org) Staff(name string, employee V, roles ...string) *Client {
	o.T.Helper()
	id := o.Employee(Merge(V{"fullName": name}, employee))
	c := o.join(name, V{"employeeId": id}, append([]string{"member"}, roles...))
	c.EmployeeID = id
	return c
}

func (o *Org) join(name string, input V, roles []string) *Client {
	o.T.Helper()
	email, ids := o.Unique("user")+"@"+o.Slug+".example", o.RoleIDs(roles...)
	token := o.Owner.Must("inviteUser", V{"input": Merge(input, V{"name": name, "email": email, "roleIds": ids})}, "token").Text("token")
	o.Anonymous().Must("acceptInvitation", V{"token": token, "password": Password})
	return o.signIn(email)
}

// Merge returns the union of some values; later ones win.
func Merge(all ...V) V {
	merged := V{}
	for _, values := range all {
		maps.Copy(merged, values)
	}
	return merged
}

// SignedIn returns the person with a token from their password, where the others are personal tokens.
func (c *Client) SignedIn() *Client {
	c.T.Helper()
	copied := *c
	copied.Token = c.Must("login", V{"email": c.Email, "password": Password}, "token").Text("token")
	return &copied
}

// Key makes an API_KEY or a DEVICE with roles, by name.
func (o *Org) Key(maker *Client, kind string, roles ...string) *Client {
	o.T.Helper()
	return o.With(maker.Must("createApiKey", V{"input": V{"name": o.Unique("Key "), "type": kind, "roleIds": o.RoleIDs(roles...)}}, "token").Text("token"))
}

// RoleIDs returns the ids of roles, by name.
func (o *Org) RoleIDs(names ...string) []string {
	o.T.Helper()
	ids := []string{}
	for _, name := range names {
		ids = append(ids, o.RoleID(name))
	}
	return ids
}
