package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/roles"
)

func (query) FieldOverrides(ctx context.Context) ([]*model.FieldOverride, error) {
	a := actor(ctx)
	return model.FieldOverrides(a, a.World.Access.Overrides...), nil
}

func (query) RecordRules(ctx context.Context) ([]*model.RecordRule, error) {
	a := actor(ctx)
	return model.RecordRules(a, a.World.Access.Rules...), nil
}

func (query) CustomFields(ctx context.Context, object *string) ([]*model.CustomField, error) {
	return model.CustomFields(actor(ctx), object), nil
}

func (mutation) SetFieldOverride(ctx context.Context, in roles.OverrideInput) (*model.FieldOverride, error) {
	after, override, err := roles.SetOverride(ctx, actor(ctx), in)
	if override == nil {
		return nil, err
	}
	return model.FieldOverrides(after, override)[0], err
}

func recordRule(after *engine.Actor, rule *access.Rule, err error) (*model.RecordRule, error) {
	if err != nil {
		return nil, err
	}
	return model.RecordRules(after, rule)[0], nil
}

func (mutation) CreateRecordRule(ctx context.Context, in model.RecordRuleInput) (*model.RecordRule, error) {
	return recordRule(roles.SetRule(ctx, actor(ctx), nil, in.Rule()))
}

func (mutation) UpdateRecordRule(ctx context.Context, id string, in model.RecordRuleInput) (*model.RecordRule, error) {
	return recordRule(roles.SetRule(ctx, actor(ctx), &id, in.Rule()))
}

func (mutation) DeleteRecordRule(ctx context.Context, id string) (*string, error) {
	if _, _, err := roles.SetRule(ctx, actor(ctx), &id, nil); err != nil {
		return nil, err
	}
	return &id, nil
}

func customField(ctx context.Context, action, id string, in engine.Input) (*model.CustomField, error) {
	saved, err := actor(ctx).Do(ctx, engine.Call{Object: roles.CustomFields, Action: action, ID: id, Input: in})
	if err != nil {
		return nil, err
	}
	node, err := model.FindNode(ctx, saved.Actor(), saved.PublicID())
	field, _ := node.(*model.CustomField)
	return field, err
}

func (mutation) CreateCustomField(ctx context.Context, in map[string]any) (*model.CustomField, error) {
	return customField(ctx, access.Create, "", in)
}

func (mutation) UpdateCustomField(ctx context.Context, id string, in map[string]any) (*model.CustomField, error) {
	return customField(ctx, access.Update, id, in)
}
