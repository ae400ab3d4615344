package backup

import (
	"bytes"
	"context"
	"crypto/rand"
	"io"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/klauspost/compress/zstd"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/postgres/pgtest"
)

type V = apitest.V

func TestMain(m *testing.M) { apitest.Main(m) }

func demoBackup(t *testing.T) []byte {
	t.Helper()
	file, err := os.ReadFile("testdata/schema-9.muster")
	require.NoError(t, err)
	return file
}

func take(t *testing.T, url string) []byte {
	t.Helper()
	var file bytes.Buffer
	require.NoError(t, Write(t.Context(), url, &file))
	return file.Bytes()
}

func restore(t *testing.T, file []byte, url string) error {
	t.Helper()
	r, err := Open(bytes.NewReader(file))
	if err == nil {
		_, err = r.Restore(t.Context(), url)
	}
	return err
}

func contentOf(t *testing.T, file []byte) string {
	t.Helper()
	decoder, err := zstd.NewReader(nil)
	require.NoError(t, err)
	defer decoder.Close()
	content, err := decoder.DecodeAll(file, nil)
	require.NoError(t, err)
	return string(content)
}

// edited replaces some of a file's content, and gives it the checksum to match.
func edited(t *testing.T, file []byte, old, replacement string) []byte {
	t.Helper()
	content := contentOf(t, file)
	require.Contains(t, content, old)
	var out bytes.Buffer
	require.NoError(t, seal(&out, func(w io.Writer) error {
		_, err := io.WriteString(w, strings.Replace(content, old, replacement, 1))
		return err
	}))
	return out.Bytes()
}

func query(t *testing.T, url, sql string) []string {
	t.Helper()
	ctx := t.Context()
	conn, err := pgx.Connect(ctx, url)
	require.NoError(t, err)
	defer conn.Close(ctx)
	rows, _ := conn.Query(ctx, sql)
	values, err := pgx.CollectRows(rows, pgx.RowTo[string])
	require.NoError(t, err)
	return values
}

// leftIn lists the relations, functions and schemas that a new database does not have.
func leftIn(t *testing.T, url string) []string {
	t.Helper()
	return query(t, url, `SELECT relname FROM pg_class WHERE relnamespace = 'public'::regnamespace
		UNION SELECT proname FROM pg_proc WHERE pronamespace = 'public'::regnamespace UNION SELECT nspname FROM pg_namespace WHERE nspname = 'river'`)
}

// plainlyOwned returns an empty database, as a user who owns it and has no other privilege.
func plainlyOwned(t *testing.T, s *apitest.Server) string {
	t.Helper()
	user := "owner_" + strings.ToLower(rand.Text())
	s.Exec("CREATE ROLE " + user + " LOGIN PASSWORD 'secret'")
	t.Cleanup(func() {
		_, err := s.DB.Exec(context.Background(), "DROP ROLE "+user)
		require.NoError(t, err)
	})
	address, err := url.Parse(pgtest.URL(t))
	require.NoError(t, err)
	s.Exec("ALTER DATABASE " + address.Path[1:] + " OWNER TO " + user)
	settings := address.Query()
	settings.Set("user", user)
	settings.Set("password", "secret")
	address.RawQuery = settings.Encode()
	return address.String()
}
