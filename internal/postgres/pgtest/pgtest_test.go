package pgtest_test

import (
	"os"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"muster/internal/postgres/pgtest"
)

func TestMain(m *testing.M) { os.Exit(pgtest.Main(m)) }

func TestParallelTestsDoNotShareADatabase(t *testing.T) {
	for range 4 {
		t.Run("same table", func(t *testing.T) {
			t.Parallel()
			conn, err := pgx.Connect(t.Context(), pgtest.URL(t))
			require.NoError(t, err)
			defer conn.Close(t.Context())
			_, err = conn.Exec(t.Context(), "CREATE TABLE only_once (id int)")
			require.NoError(t, err)
		})
	}
}

func TestTheDatabaseIsDroppedWhenItsTestEnds(t *testing.T) {
	var url string
	t.Run("leaves a connection open", func(t *testing.T) {
		url = pgtest.URL(t)
		_, err := pgx.Connect(t.Context(), url)
		require.NoError(t, err)
	})
	_, err := pgx.Connect(t.Context(), url)
	require.ErrorContains(t, err, "does not exist")
}
