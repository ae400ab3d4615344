package graph

import (
	"context"
	"time"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/roles"
)

func (query) Explain(ctx context.Context, userID *string, action, recordID string, at *time.Time) (*model.Explanation, error) {
	explanation, err := actor(ctx).Explain(ctx, userID, action, recordID, at)
	return (*model.Explanation)(explanation), err
}

func (query) WhoCan(ctx context.Context, action, recordID string, at *time.Time) ([]*model.Decider, error) {
	return model.Deciders(actor(ctx).WhoCan(ctx, action, recordID, at))
}

func (query) UserAccess(ctx context.Context, userID string, at *time.Time) (*model.UserAccess, error) {
	found, err := actor(ctx).AccessOf(ctx, userID, at)
	if err != nil {
		return nil, err
	}
	return model.UserAccessOf(actor(ctx), found), nil
}

func (query) PreviewPolicies(ctx context.Context, changes []*model.PolicyInput) (*model.PolicyPreview, error) {
	return model.Preview(roles.PreviewPolicies(ctx, actor(ctx), model.Changes(changes)))
}

func (query) AccessYaml(ctx context.Context) (string, error) {
	return roles.ExportYAML(ctx, actor(ctx))
}

func (query) AccessAttributes(ctx context.Context) ([]*access.Attribute, error) {
	var attributes []*access.Attribute
	for _, attribute := range actor(ctx).Gate.Catalog().Attributes {
		attributes = append(attributes, &attribute)
	}
	return attributes, nil
}

func (mutation) ApplyAccessYaml(ctx context.Context, yaml string, dryRun *bool) (*model.PolicyPreview, error) {
	return model.Preview(roles.ApplyYAML(ctx, actor(ctx), yaml, model.Or(dryRun)))
}
