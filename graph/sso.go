package graph

import "context"

func (q query) SingleSignOnProvider(context.Context) (*string, error) {
	return q.identity.ProviderName(), nil
}
