package engine

import (
	"context"
	"fmt"
	"time"
	_ "time/tzdata" // The binary must not depend on the host's zone files.

	"entgo.io/ent/dialect/sql"
	"github.com/google/uuid"
	"github.com/jackc/pgx/v5"

	"muster/ent"
	"muster/ent/customfield"
	"muster/internal/access"
)

func (g *Gate) loadWorld(ctx context.Context, r *Reader) (*World, error) {
	w := &World{loaded: map[string]any{}}
	db := r.DB()
	var err error
	if w.Org, err = db.Organization.Query().Only(ctx); err != nil {
		return nil, err
	}
	if w.Location, err = time.LoadLocation(w.Org.TimeZone); err != nil {
		return nil, err
	}
	if err = w.loadHolders(ctx, r, db); err != nil {
		return nil, err
	}
	if err = g.loadLinks(ctx, r, w); err != nil {
		return nil, err
	}
	if r.AsOf != nil {
		if err = g.rewindWorld(ctx, r, w); err != nil {
			return nil, err
		}
	}
	for _, links := range w.links {
		for record, target := range links.to {
			links.from[target] = append(links.from[target], record)
		}
	}
	for _, m := range g.Modules {
		if m.Load != nil {
			if w.loaded[m.Name], err = m.Load(ctx, r); err != nil {
				return nil, err
			}
		}
	}
	return w, g.loadAccess(ctx, r, db, w)
}

// InForce selects the dated rows that hold now, or that held at AsOf.
func (r *Reader) InForce(until string) func(*sql.Selector) {
	if r.AsOf == nil {
		return sql.FieldIsNull(until)
	}
	return func(s *sql.Selector) {
		s.Where(sql.And(sql.LTE(s.C("created_at"), *r.AsOf), sql.Or(sql.IsNull(s.C(until)), sql.GT(s.C(until), *r.AsOf))))
	}
}

func byID[T any](rows []T, id func(T) uuid.UUID) map[uuid.UUID]T {
	indexed := make(map[uuid.UUID]T, len(rows))
	for _, row := range rows {
		indexed[id(row)] = row
	}
	return indexed
}

func (w *World) loadHolders(ctx context.Context, r *Reader, db *ent.Client) error {
	roles, err := db.Role.Query().All(ctx)
	if err != nil {
		return err
	}
	users, err := db.User.Query().All(ctx)
	if err != nil {
		return err
	}
	keys, err := db.APIKey.Query().All(ctx)
	if err != nil {
		return err
	}
	assignments, err := db.RoleAssignment.Query().Where(r.InForce("revoked_at")).Order(ent.Asc("created_at", "id")).All(ctx)
	if err != nil {
		return err
	}
	w.Roles = byID(roles, func(role *ent.Role) uuid.UUID { return role.ID })
	w.Users = byID(users, func(user *ent.User) uuid.UUID { return user.ID })
	w.Keys = byID(keys, func(key *ent.APIKey) uuid.UUID { return key.ID })
	w.Holdings = map[uuid.UUID][]*ent.RoleAssignment{}
	for _, held := range assignments {
		holder := held.UserID
		if holder == uuid.Nil {
			holder = held.APIKeyID
		}
		w.Holdings[holder] = append(w.Holdings[holder], held)
	}
	return nil
}

func (g *Gate) loadLinks(ctx context.Context, r *Reader, w *World) error {
	w.links = map[*Field]*Links{}
	for _, f := range g.links {
		links := &Links{to: map[uuid.UUID]uuid.UUID{}, from: map[uuid.UUID][]uuid.UUID{}}
		w.links[f] = links
		query := fmt.Sprintf("SELECT id, %[1]s FROM %[2]s WHERE organization_id = $1 AND %[1]s IS NOT NULL", f.quoted(), f.owner.Table)
		var record, target [16]byte
		err := r.conn.Each(ctx, query, []any{[16]byte(r.Org)}, func(rows pgx.Rows) error {
			err := rows.Scan(&record, &target)
			links.to[record] = target
			return err
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (g *Gate) loadAccess(ctx context.Context, r *Reader, db *ent.Client, w *World) error {
	spec := access.Spec{RoleNames: map[uuid.UUID]string{}, Unenforced: !w.Org.EnforceTransitionPolicies, Closed: g.switchedOff(w)}
	for id, role := range w.Roles {
		spec.RoleNames[id] = role.Name
	}
	cells, err := db.Cell.Query().Where(r.InForce("valid_to")).Order(ent.Asc("object", "action")).All(ctx)
	if err != nil {
		return err
	}
	for _, row := range cells {
		cell := &access.Cell{ID: row.ID, Role: row.RoleID, Object: row.Object, Action: row.Action, Effect: access.Effect(row.Effect)}
		if err := access.Decode(row.Covers, &cell.Covers); err != nil {
			return fmt.Errorf("read policy %s: %w", row.ID, err)
		}
		spec.Cells = append(spec.Cells, cell)
	}
	overrides, err := db.FieldOverride.Query().Where(r.InForce("valid_to")).Order(ent.Asc("object", "field")).All(ctx)
	if err != nil {
		return err
	}
	for _, row := range overrides {
		spec.Overrides = append(spec.Overrides, &access.Override{
			ID: row.ID, Object: row.Object, Field: row.FieldName, ReadableBy: row.ReadableBy, WritableBy: row.WritableBy, MaskedFor: row.MaskedFor,
		})
	}
	rules, err := db.RecordRule.Query().Where(r.InForce("valid_to")).Order(ent.Asc("object", "name")).All(ctx)
	if err != nil {
		return err
	}
	for _, row := range rules {
		rule := &access.Rule{ID: row.ID, Name: row.Name, Object: row.Object, Deny: row.Deny, ExceptRoles: row.ExceptRoles}
		if err := access.Decode(row.Condition, &rule.When); err != nil {
			return fmt.Errorf("read record rule %s: %w", row.ID, err)
		}
		spec.Rules = append(spec.Rules, rule)
	}
	if w.CustomFields, err = db.CustomField.Query().Order(ent.Asc(customfield.FieldCreatedAt, customfield.FieldKey)).All(ctx); err != nil {
		return err
	}
	w.Access = access.NewConfig(g.withCustomFields(w.CustomFields), spec)
	return nil
}
