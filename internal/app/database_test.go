package app_test

import (
	"context"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/app"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/postgres"
	"muster/internal/postgres/pgtest"
)

func alterDatabase(s *apitest.Server, change string) {
	s.Exec("ALTER DATABASE " + s.Strings("SELECT current_database()::text")[0] + " " + change)
}

func cutConnections(s *apitest.Server) {
	s.Exec("SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = current_database() AND pid <> pg_backend_pid()")
}

func TestServersThatStartTogetherMigrateOnceAndShareTheirSecrets(t *testing.T) {
	url := pgtest.URL(t)
	tokens := make([]string, 3)
	var starting sync.WaitGroup
	for i := range tokens {
		starting.Go(func() {
			a, err := app.Open(t.Context(), app.Options{DatabaseURL: url})
			if assert.NoError(t, err) {
				defer a.Close()
				tokens[i], err = a.Identity.SetupToken(t.Context())
				assert.NoError(t, err)
			}
		})
	}
	starting.Wait()
	assert.NotEmpty(t, tokens[0])
	assert.Equal(t, []string{tokens[0], tokens[0]}, tokens[1:])
}

func TestAnAllowanceIsSharedByAllServers(t *testing.T) {
	one := apitest.Start(t)
	other, twice := one.Another(), engine.Allowance{Name: "tries", Most: 2, Window: time.Hour}
	require.NoError(t, one.App.Gate.Spend(t.Context(), twice, "mia"))
	require.NoError(t, other.App.Gate.Spend(t.Context(), twice, "mia"))
	assert.True(t, fault.Is(one.App.Gate.Spend(t.Context(), twice, "mia"), fault.RateLimited))
}

func TestADatabaseFromANewerMusterIsRefusedUntouched(t *testing.T) {
	s := apitest.Start(t)
	require.NoError(t, s.App.Ping(t.Context()))
	s.Exec("INSERT INTO schema_migrations (version_id, is_applied) VALUES (9999, true)")
	s.Exec("DROP SCHEMA river CASCADE")
	assert.ErrorContains(t, s.App.Ping(t.Context()), "newer Muster")
	_, err := app.Open(t.Context(), app.Options{DatabaseURL: s.DatabaseURL})
	assert.ErrorContains(t, err, "newer Muster (schema 9999")
	assert.Empty(t, s.Strings("SELECT nspname::text FROM pg_namespace WHERE nspname = 'river'"))
}

func TestPingDoesNotWaitBehindABusyPool(t *testing.T) {
	s := apitest.Start(t)
	for range s.App.Pool().Config().MaxConns {
		conn, err := s.App.Pool().Acquire(t.Context())
		require.NoError(t, err)
		t.Cleanup(conn.Release)
	}
	ctx, cancel := context.WithTimeout(t.Context(), apitest.Patience)
	defer cancel()
	assert.NoError(t, s.App.Ping(ctx))
}

func TestAReadOnlyDatabaseIsUnavailableUntilItTakesWritesAgain(t *testing.T) {
	o := apitest.Start(t).Org("acme")
	alterDatabase(o.Server, "SET default_transaction_read_only = on")
	cutConnections(o.Server)
	assert.ErrorContains(t, o.App.Ping(t.Context()), "read only")
	o.Owner.Call("createDepartment", apitest.V{"name": "Sales"}).Refused("UNAVAILABLE")

	alterDatabase(o.Server, "RESET default_transaction_read_only")
	require.NoError(t, o.App.Ping(t.Context()))
	apitest.Eventually(t, func() bool { return o.App.Pool().Ping(t.Context()) == nil })
	o.Department()
}

func TestTimeoutsAreSetUnlessTheOperatorHasChosenOthers(t *testing.T) {
	o := apitest.Start(t).Org("acme")
	settings := func(s *apitest.Server) (all string) {
		require.NoError(t, s.App.Pool().QueryRow(t.Context(), `SELECT concat_ws(' ', current_setting('statement_timeout'),
			current_setting('lock_timeout'), current_setting('idle_in_transaction_session_timeout'), current_setting('jit'))`).Scan(&all))
		return all
	}
	assert.Equal(t, "30s 30s 1min off", settings(o.Server))
	alterDatabase(o.Server, "SET lock_timeout = '50ms'")
	hasty := o.Another()
	assert.Equal(t, "30s 50ms 1min off", settings(hasty))

	blocker, err := o.DB.Begin(t.Context())
	require.NoError(t, err)
	_, err = blocker.Exec(t.Context(), "LOCK departments")
	require.NoError(t, err)
	refused := o.Owner.Via(hasty).Call("createDepartment", apitest.V{"name": "Sales"})
	require.NoError(t, blocker.Rollback(t.Context()))
	refused.Refused("UNAVAILABLE")
	o.Owner.Via(hasty).Must("createDepartment", apitest.V{"name": "Sales"})

	_, err = o.App.Pool().Exec(t.Context(), "SET LOCAL statement_timeout = 1; SELECT pg_sleep(10)")
	assert.True(t, postgres.Unavailable(err), "%v", err)
	_, err = o.App.Pool().Exec(t.Context(), "SELECT 1 / 0")
	assert.False(t, postgres.Unavailable(err), "%v", err)
}
