package engine

import (
	"context"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/google/uuid"

	"muster/ent"
	"muster/internal/access"
)

// World is everything that rights in one organization depend on, at one revision. It never changes.
// Each request checks the revision in the database before it uses a World, so rights are never stale.
type World struct {
	Org      *ent.Organization
	Location *time.Location
	Access   *access.Config
	// Roles has the deleted ones too, which history still names.
	Roles        map[uuid.UUID]*ent.Role
	Users        map[uuid.UUID]*ent.User
	Keys         map[uuid.UUID]*ent.APIKey
	CustomFields []*ent.CustomField
	// Holdings has each user's and key's assignments that are not revoked; some may have expired.
	Holdings map[uuid.UUID][]*ent.RoleAssignment
	links    map[*Field]*Links
	loaded   map[string]any
	memo     sync.Map
}

// Links is one ShapesRights reference across all records of its object.
type Links struct {
	to   map[uuid.UUID]uuid.UUID
	from map[uuid.UUID][]uuid.UUID
}

// To returns where a record's reference points, or the nil UUID.
func (l *Links) To(record uuid.UUID) uuid.UUID { return l.to[record] }

// From lists the records whose reference points to the target.
func (l *Links) From(target uuid.UUID) []uuid.UUID { return l.from[target] }

// Links returns a ShapesRights reference.
func (w *World) Links(ref Col[uuid.UUID]) *Links { return w.links[ref.Field] }

// WithAccess returns the World as it would be with another configuration.
func (w *World) WithAccess(spec access.Spec) *World {
	return w.withConfig(access.NewConfig(w.Access.Catalog, spec))
}

func (w *World) withConfig(config *access.Config) *World {
	return &World{
		Org: w.Org, Location: w.Location, Access: config, Roles: w.Roles, Users: w.Users,
		Keys: w.Keys, CustomFields: w.CustomFields, Holdings: w.Holdings, links: w.links, loaded: w.loaded,
	}
}

// Members lists the users who can sign in, in the order of their ids.
func (w *World) Members() []uuid.UUID {
	var members []uuid.UUID
	for id, user := range w.Users {
		if user.Active && !user.Invited {
			members = append(members, id)
		}
	}
	slices.SortFunc(members, func(a, b uuid.UUID) int { return slices.Compare(a[:], b[:]) })
	return members
}

// Loaded returns what the named module's Load read.
func (w *World) Loaded(module string) any { return w.loaded[module] }

// Set remembers a set of ids for as long as the World lives.
func (w *World) Set(name string, of uuid.UUID, collect func() []uuid.UUID) *access.IDSet {
	type key struct {
		name string
		of   uuid.UUID
	}
	kept, ok := w.memo.Load(key{name, of})
	if !ok {
		kept, _ = w.memo.LoadOrStore(key{name, of}, access.NewIDSet(collect()...))
	}
	set, _ := kept.(*access.IDSet)
	return set
}

// LiveRoles lists the roles that are not deleted, by name.
func (w *World) LiveRoles() []*ent.Role {
	var roles []*ent.Role
	for _, role := range w.Roles {
		if role.DeletedAt == nil {
			roles = append(roles, role)
		}
	}
	SortRoles(roles)
	return roles
}

// SortRoles orders roles by name.
func SortRoles(roles []*ent.Role) {
	slices.SortFunc(roles, func(a, b *ent.Role) int { return strings.Compare(strings.ToLower(a.Name), strings.ToLower(b.Name)) })
}

// DefaultRole returns the id of the role that was installed under a key, or the nil UUID.
func (w *World) DefaultRole(key string) uuid.UUID {
	for id, role := range w.Roles {
		if role.DefaultKey == key {
			return id
		}
	}
	return uuid.Nil
}

// Assigned lists the roles that a user or key holds by assignment at an instant.
func (w *World) Assigned(holder uuid.UUID, at time.Time) []uuid.UUID {
	var roles []uuid.UUID
	for _, held := range w.Holdings[holder] {
		if held.ExpiresAt == nil || held.ExpiresAt.After(at) {
			roles = append(roles, held.RoleID)
		}
	}
	return roles
}

// RolesOf lists a user's roles at an instant: those assigned, or with none the default role.
func (w *World) RolesOf(user uuid.UUID, at time.Time) []uuid.UUID {
	roles := w.Assigned(user, at)
	if len(roles) == 0 && w.Org.DefaultRoleID != uuid.Nil {
		return []uuid.UUID{w.Org.DefaultRoleID}
	}
	return roles
}

// worldSlot holds an organization's latest World. Whoever loads one has a connection and the
// organization's lock before taking the mutex, so waiting here never starves the loader.
type worldSlot struct {
	loading sync.Mutex
	latest  atomic.Pointer[World]
}

func (g *Gate) slot(org uuid.UUID) *worldSlot {
	kept, ok := g.worlds.Load(org)
	if !ok {
		kept, _ = g.worlds.LoadOrStore(org, &worldSlot{})
	}
	slot, _ := kept.(*worldSlot)
	return slot
}

func (s *worldSlot) at(revision uuid.UUID) *World {
	if w := s.latest.Load(); w != nil && w.Org.Revision == revision {
		return w
	}
	return nil
}

// world returns the World of a revision. The reader must hold the organization's lock.
func (g *Gate) world(ctx context.Context, r *Reader, revision uuid.UUID) (*World, error) {
	slot := g.slot(r.Org)
	if w := slot.at(revision); w != nil {
		return w, nil
	}
	slot.loading.Lock()
	defer slot.loading.Unlock()
	if w := slot.at(revision); w != nil {
		return w, nil
	}
	w, err := g.loadWorld(ctx, r)
	if err == nil {
		slot.latest.Store(w)
	}
	return w, err
}
