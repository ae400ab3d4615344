package graph

import (
	"context"

	"muster/internal/transfer/export"
)

func (query) Exports(ctx context.Context) ([]string, error) { return export.Offered(actor(ctx)), nil }
