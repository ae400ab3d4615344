package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/engine"
	"muster/internal/transfer/imports"
)

func (query) ImportKinds(ctx context.Context) ([]string, error) {
	return imports.Kinds(actor(ctx)), nil
}

func (q query) ImportProgress(ctx context.Context) (*imports.Progress, error) {
	return q.importer.Progress(actor(ctx)), nil
}

func (m mutation) ImportFile(ctx context.Context, kind string, file engine.Upload, options *imports.Options) (*model.ImportReport, error) {
	report, err := m.importer.Import(ctx, actor(ctx), kind, file.Content, model.Or(options))
	return unless(model.ImportReport{Report: report}, err)
}
