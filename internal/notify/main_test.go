package notify_test

import (
	"testing"

	"muster/internal/apitest"
)

type V = apitest.V

func TestMain(m *testing.M) { apitest.Main(m) }

func start(t *testing.T) *apitest.Org {
	t.Helper()
	t.Parallel()
	return apitest.Start(t).Org("acme")
}
