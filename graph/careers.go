package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/hiring"
)

func (query) HiringSettings(ctx context.Context) (*model.HiringSettings, error) {
	id, err := hiring.SettingsID(ctx, actor(ctx))
	if err != nil {
		return nil, err
	}
	return get[model.HiringSettings](ctx, hiring.Settings, id)
}

func (q query) Careers(ctx context.Context, organization string) (*model.CareersPage, error) {
	page, err := hiring.Careers(ctx, q.identity, organization)
	if err != nil {
		return nil, err
	}
	return &model.CareersPage{
		Organization: page.Organization, ConsentText: page.ConsentText, Intro: page.Intro, Postings: model.All[model.PublicPosting](page.Postings),
	}, nil
}

func (mutation) UpdateHiringSettings(ctx context.Context, in map[string]any) (*model.HiringSettings, error) {
	id, err := hiring.SettingsID(ctx, actor(ctx))
	if err != nil {
		return nil, err
	}
	return act[model.HiringSettings](ctx, hiring.Settings, access.Update, id, nil, in)
}

func (m mutation) Apply(ctx context.Context, in map[string]any) (*bool, error) {
	return unless(true, hiring.Apply(ctx, m.identity, in, caller(ctx).Address))
}
