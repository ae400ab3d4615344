package identity_test

import (
	"os"
	"testing"

	"muster/internal/apitest"
	"muster/internal/postgres/pgtest"
)

type V = apitest.V

// Not apitest.Main, so that passwords are hashed here as they are in a release.
func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }

func start(t *testing.T) *apitest.Org {
	t.Helper()
	t.Parallel()
	return apitest.Start(t).Org("acme")
}
