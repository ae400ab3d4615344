// Package schema declares Muster's tables. The migrations in internal/postgres create them, and a
// test holds the two to each other.
package schema

import (
	"encoding/json"

	"entgo.io/ent"
	"entgo.io/ent/dialect"
	"entgo.io/ent/schema/field"
	"entgo.io/ent/schema/mixin"
	"github.com/google/uuid"
	"github.com/shopspring/decimal"
)

// tenant is embedded by every table that belongs to an organization. The gate confines each query
// and mutation of such a table to the actor's organization.
type tenant struct{ ent.Schema }

func (tenant) Mixin() []ent.Mixin { return []ent.Mixin{tenantColumns{}} }

// record is embedded by the tables behind the gate's objects.
type record struct{ ent.Schema }

func (record) Mixin() []ent.Mixin { return []ent.Mixin{tenantColumns{}, recordColumns{}} }

type tenantColumns struct{ mixin.Schema }

func (tenantColumns) Fields() []ent.Field {
	return []ent.Field{
		field.UUID("id", uuid.UUID{}).Default(uuid.New),
		field.UUID("organization_id", uuid.UUID{}).Immutable(),
	}
}

type recordColumns struct{ mixin.Schema }

func (recordColumns) Fields() []ent.Field {
	return []ent.Field{field.Int64("version"), instant("created_at"), optionalID("created_by")}
}

var (
	dateType    = map[string]string{dialect.Postgres: "date"}
	numericType = map[string]string{dialect.Postgres: "numeric"}
)

func id(name string) ent.Field         { return field.UUID(name, uuid.UUID{}) }
func optionalID(name string) ent.Field { return field.UUID(name, uuid.UUID{}).Optional() }

func text(name string) ent.Field         { return field.Text(name) }
func optionalText(name string) ent.Field { return field.Text(name).Optional() }

func instant(name string) ent.Field         { return field.Time(name) }
func optionalInstant(name string) ent.Field { return field.Time(name).Optional().Nillable() }

func date(name string) ent.Field { return field.Time(name).SchemaType(dateType) }
func optionalDate(name string) ent.Field {
	return field.Time(name).SchemaType(dateType).Optional().Nillable()
}

func number(name string) ent.Field {
	return field.Other(name, decimal.Decimal{}).SchemaType(numericType)
}

func optionalNumber(name string) ent.Field {
	return field.Other(name, decimal.Decimal{}).SchemaType(numericType).Optional().Nillable()
}

func document(name string) ent.Field         { return field.JSON(name, json.RawMessage{}) }
func optionalDocument(name string) ent.Field { return field.JSON(name, json.RawMessage{}).Optional() }
