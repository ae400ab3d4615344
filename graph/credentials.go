package graph

import (
	"context"
	"strings"
	"time"

	"muster/graph/model"
	"muster/internal/engine"
	"muster/internal/identity"
)

func (query) PersonalTokens(ctx context.Context) ([]*identity.PersonalToken, error) {
	return identity.PersonalTokens(ctx, actor(ctx))
}

func (query) APIKeys(ctx context.Context, first *int, after *string) (*model.APIKeyConnection, error) {
	return model.Connect[model.APIKey](actor(ctx).Select(identity.Keys).Page(ctx, engine.Newest, first, after))
}

func (q query) MyOrganizations(ctx context.Context) ([]*identity.Destination, error) {
	return q.identity.MyOrganizations(ctx, actor(ctx))
}

func (q query) AllOrganizations(ctx context.Context) ([]*identity.Destination, error) {
	return q.identity.AllOrganizations(ctx, actor(ctx))
}

func (m mutation) ChangeEmail(ctx context.Context, currentPassword, email string) (*model.Viewer, error) {
	after, err := m.identity.ChangeEmail(ctx, actor(ctx), currentPassword, email)
	if err != nil {
		return nil, err
	}
	return model.ViewerOf(after), nil
}

func (m mutation) CreatePersonalToken(ctx context.Context, name string, expiresAt *time.Time) (*model.IssuedPersonalToken, error) {
	made, token, err := m.identity.CreatePersonalToken(ctx, actor(ctx), name, expiresAt)
	if err != nil {
		return nil, err
	}
	return &model.IssuedPersonalToken{PersonalToken: made, Token: token}, nil
}

func (mutation) RevokePersonalToken(ctx context.Context, id string) (*string, error) {
	if err := identity.RevokePersonalToken(ctx, actor(ctx), id); err != nil {
		return nil, err
	}
	return &id, nil
}

func (m mutation) CreateAPIKey(ctx context.Context, in identity.NewKey) (*model.IssuedAPIKey, error) {
	made, token, err := m.identity.CreateKey(ctx, actor(ctx), in)
	key, err := model.As[model.APIKey](made, err)
	if err != nil {
		return nil, err
	}
	return &model.IssuedAPIKey{Key: key, Token: token}, nil
}

func (mutation) RevokeAPIKey(ctx context.Context, id string) (*model.APIKey, error) {
	return act[model.APIKey](ctx, identity.Keys, identity.Revoke, id, nil, nil)
}

func (m mutation) SwitchOrganization(ctx context.Context, slug string) (*model.Session, error) {
	return caller(ctx).started(m.identity.Switch(ctx, actor(ctx), slug))
}

func (m mutation) EnterOrganization(ctx context.Context, slug, reason string) (*model.Session, error) {
	return caller(ctx).started(m.identity.Enter(ctx, actor(ctx), slug, reason))
}

func (m mutation) CreateOrganization(ctx context.Context, in model.OrganizationInput) (*model.FoundedOrganization, error) {
	token, err := m.identity.Found(ctx, actor(ctx), identity.NewOrganization{
		Name: in.Name, Slug: in.Slug, TimeZone: model.Or(in.TimeZone), OwnerName: in.OwnerName, OwnerEmail: in.OwnerEmail,
	})
	if err != nil {
		return nil, err
	}
	return &model.FoundedOrganization{Slug: strings.TrimSpace(in.Slug), Token: token, URL: caller(ctx).inviteLink(token)}, nil
}
