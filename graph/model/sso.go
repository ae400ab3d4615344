package model

import (
	"context"

	"muster/internal/identity"
)

func (v *Viewer) HasPassword(ctx context.Context) (bool, error) {
	return identity.HasPassword(ctx, v.a)
}
