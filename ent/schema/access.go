package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/dialect/entsql"
	"entgo.io/ent/schema"
	"entgo.io/ent/schema/field"
	"github.com/google/uuid"
)

// Role is a named set of policies.
type Role struct{ record }

func (Role) Fields() []ent.Field {
	return []ent.Field{
		text("name"),
		optionalText("description"),
		field.Bool("system"),
		optionalText("default_key"),
		optionalInstant("deleted_at"),
	}
}

// RoleAssignment is the dated holding of a role by a user or a key.
type RoleAssignment struct{ record }

func (RoleAssignment) Fields() []ent.Field {
	return []ent.Field{
		id("role_id"),
		optionalID("user_id"),
		optionalID("api_key_id"),
		instant("assigned_at"),
		document("assigned_by"),
		optionalInstant("expires_at"),
		optionalInstant("revoked_at"),
		optionalDocument("revoked_by"),
	}
}

// Cell is one dated version of a policy. ent reserves the name Policy.
type Cell struct{ record }

func (Cell) Annotations() []schema.Annotation {
	return []schema.Annotation{entsql.Table("policies")}
}

func (Cell) Fields() []ent.Field {
	return []ent.Field{
		optionalInstant("valid_to"),
		id("role_id"),
		text("object"),
		text("action"),
		text("effect"),
		document("covers"),
	}
}

// FieldOverride is one dated version of an override.
type FieldOverride struct{ record }

func (FieldOverride) Fields() []ent.Field {
	return []ent.Field{
		optionalInstant("valid_to"),
		text("object"),
		field.Text("field_name").StorageKey("field"),
		field.JSON("readable_by", []uuid.UUID{}).Optional(),
		field.JSON("writable_by", []uuid.UUID{}).Optional(),
		field.JSON("masked_for", []uuid.UUID{}),
	}
}

// RecordRule is one dated version of a rule.
type RecordRule struct{ record }

func (RecordRule) Fields() []ent.Field {
	return []ent.Field{
		optionalInstant("valid_to"),
		text("name"),
		text("object"),
		document("condition"),
		field.Strings("deny"),
		field.JSON("except_roles", []uuid.UUID{}),
	}
}

// CustomField is a field that an organization added.
type CustomField struct{ record }

func (CustomField) Fields() []ent.Field {
	return []ent.Field{
		text("object"),
		text("key"),
		text("label"),
		text("type"),
		field.Strings("choices").Optional(),
		field.Bool("archived"),
	}
}

// Event is one row of the append-only log.
type Event struct{ tenant }

func (Event) Fields() []ent.Field {
	return []ent.Field{
		field.Int64("sequence"),
		instant("created_at"),
		optionalID("created_by"),
		document("actor"),
		text("object"),
		optionalID("record_id"),
		optionalID("parent_id"),
		text("action"),
		optionalText("from_state"),
		optionalText("to_state"),
		document("changes"),
		field.Bool("denied"),
		optionalText("reason"),
		field.Strings("roles").Optional(),
		optionalText("address"),
	}
}

// File is the content of a file field.
type File struct{ tenant }

func (File) Fields() []ent.Field {
	return []ent.Field{
		field.Bytes("content"),
	}
}
