package leave

import (
	"context"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
)

// The fields of a leave type.
var (
	TypeKey        = engine.Text("key", "Key", 40, engine.Required, engine.Fixed, engine.SetOnce)
	TypeName       = engine.Text("name", "Name", 100, engine.Required, engine.Fixed)
	TypeHasBalance = engine.Bool("hasBalance", "Has a balance", engine.Required, engine.Fixed)
)

// Types are the kinds of leave. Everyone may list them.
var Types = engine.Declare(&engine.Object{
	Name: "LeaveType", Label: "Leave types", Noun: "leave type", Table: "leave_types", Traits: engine.Indivisible | engine.Listed,
	Fields:  []engine.AnyField{TypeKey, TypeName, TypeHasBalance},
	Title:   engine.TitleFrom(TypeName),
	Actions: []*engine.Action{{Name: access.Create}},
})

var (
	ruleType        = engine.Text("leaveType", "Leave type", 40, engine.Required, engine.Fixed)
	ruleValidFrom   = engine.Date("validFrom", "Valid from", engine.Required, engine.Fixed)
	ruleDaysPerYear = engine.Decimal("daysPerYear", "Days a year", engine.Required, engine.Fixed)
)

// Rules say what each type grants.
var Rules = engine.Declare(&engine.Object{
	Name: "LeaveRule", Label: "Leave rules", Noun: "leave rule", Table: "leave_rules", Traits: engine.Indivisible,
	Fields:  []engine.AnyField{ruleType, ruleValidFrom, ruleDaysPerYear},
	Actions: []*engine.Action{{Name: access.Create}},
})

// beginningOfTime is the earliest date that Muster accepts.
var beginningOfTime = day.New(1900, time.January, 1)

func installTypes(ctx context.Context, tx *engine.Tx) error {
	if exists, err := tx.DB().LeaveType.Query().Exist(ctx); err != nil || exists {
		return err
	}
	for _, d := range []struct {
		key, name string
		days      int64
	}{{"annual", "Annual leave", 20}, {"personal", "Personal leave", 3}, {"sick", "Sick leave", 0}, {"unpaid", "Unpaid leave", 0}} {
		t := tx.New(Types)
		TypeKey.Set(t, d.key)
		TypeName.Set(t, d.name)
		TypeHasBalance.Set(t, d.days > 0)
		if err := tx.Cause(ctx, t, access.Create); err != nil {
			return err
		}
		if d.days == 0 {
			continue
		}
		rule := tx.New(Rules)
		ruleType.Set(rule, d.key)
		ruleValidFrom.Set(rule, beginningOfTime)
		ruleDaysPerYear.Set(rule, decimal.NewFromInt(d.days))
		if err := tx.Cause(ctx, rule, access.Create); err != nil {
			return err
		}
	}
	return nil
}

func loadTypes(ctx context.Context, a *engine.Actor) ([]*engine.Record, error) {
	types, err := a.Records(ctx, Types, access.Always)
	slices.SortFunc(types, func(a, b *engine.Record) int { return strings.Compare(TypeKey.Of(a), TypeKey.Of(b)) })
	return types, err
}

// ListTypes lists the organization's leave types by key.
func ListTypes(ctx context.Context, a *engine.Actor) ([]*engine.Seen, error) {
	types, err := loadTypes(ctx, a)
	return a.Show(types...), err
}

// findType returns the type with the key that was sent as leaveType.
func findType(ctx context.Context, a *engine.Actor, key string) (*engine.Record, error) {
	types, err := loadTypes(ctx, a)
	if err != nil {
		return nil, err
	}
	keys := TypeKey.OfEach(types)
	if at := slices.Index(keys, key); at >= 0 {
		return types[at], nil
	}
	return nil, fault.Invalid("leaveType", "The leave type must be one of %s.", strings.Join(keys, ", "))
}
