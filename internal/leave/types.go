package leave

import (
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
)

var keyForm = regexp.MustCompile(`^[a-z][a-z0-9_]*$`)

// The fields of a leave type.
var (
	TypeKey      = engine.Text("key", "Key", 40, engine.Required, engine.Fixed, engine.SetOnce).Check(checkKey)
	TypeName     = engine.Text("name", "Name", 100, engine.Required, engine.Fixed)
	TypeMaxDays  = engine.Int("maxDays", "The most days for one request", engine.Required, engine.Fixed).Check(engine.Between(1, 366)).Default(30)
	TypeArchived = engine.Bool("archived", "Archived", engine.Required, engine.Fixed).Default(false)
)

// Types are the kinds of leave. Everyone may list them.
var Types = engine.Declare(&engine.Object{
	Name: "LeaveType", Label: "Leave types", Noun: "leave type", Table: "leave_types", Traits: engine.Indivisible | engine.Listed,
	Fields:  []engine.AnyField{TypeKey, TypeName, TypeMaxDays, TypeArchived},
	Title:   engine.TitleFrom(TypeName),
	Unique:  map[string]engine.Duplicate{"leave_types_key": {Field: "key", Message: "There is already a leave type with that key."}},
	Actions: []*engine.Action{{Name: access.Create}, {Name: access.Update}},
})

func checkKey(key string) (string, error) {
	if !keyForm.MatchString(key) {
		return "", errors.New("must be a lower-case letter, then lower-case letters, digits and underscores")
	}
	return key, nil
}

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
		if err := tx.Cause(ctx, t, access.Create); err != nil {
			return err
		}
		if d.days == 0 {
			continue
		}
		rule := tx.New(Rules)
		RuleType.Set(rule, d.key)
		RuleValidFrom.Set(rule, beginningOfTime)
		DaysPerYear.Set(rule, decimal.NewFromInt(d.days))
		if err := tx.Cause(ctx, rule, access.Update); err != nil {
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
	if err := a.RequireOn(ctx, Types); err != nil {
		return nil, err
	}
	types, err := loadTypes(ctx, a)
	return a.Show(types...), err
}

// HasBalance reports whether the organization has a rule for a type.
func HasBalance(ctx context.Context, leaveType *engine.Seen) (bool, error) {
	keys, err := engine.Share(leaveType, "hasBalance", func([]*engine.Seen) ([]string, error) {
		rules, err := leaveType.Actor().Records(ctx, Rules, access.Not(RuleEmployee.Present()))
		return RuleType.OfEach(rules), err
	})
	return slices.Contains(keys, TypeKey.Always(leaveType)), err
}

// findType returns the type with the key that was sent as leaveType.
func findType(ctx context.Context, a *engine.Actor, key string) (*engine.Record, error) {
	types, err := loadTypes(ctx, a)
	if err != nil {
		return nil, err
	}
	return pickType(types, key)
}

func pickType(types []*engine.Record, key string) (*engine.Record, error) {
	keys := TypeKey.OfEach(types)
	if at := slices.Index(keys, key); at >= 0 {
		return types[at], nil
	}
	return nil, fault.Invalid("leaveType", "The leave type must be one of %s.", strings.Join(keys, ", "))
}
