// Package pgtest gives each test an empty database of its own on a real PostgreSQL.
//
// One private server runs per test binary, from node_modules or else an installed PostgreSQL.
// Set MUSTER_TEST_DATABASE_URL, to the URL of a user who may create databases, to use another.
package pgtest

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"net/url"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/require"

	"muster/internal/postgres"
	"muster/internal/postgres/managed"
	"muster/internal/postgres/managed/bundle"
)

var (
	inMain bool
	// serverURL starts the server on first use, so that running only tests without a database stays quick.
	serverURL  = sync.OnceValues(startServer)
	stopServer = func() error { return nil }
)

// Main runs the tests and then stops the server. Call it from TestMain: os.Exit(pgtest.Main(m)).
func Main(m *testing.M) int {
	inMain = true
	code := m.Run()
	if err := stopServer(); err != nil {
		fmt.Fprintln(os.Stderr, "pgtest:", err)
		return 1
	}
	return code
}

// URL creates an empty database, which is dropped when the test ends, and returns its connection URL.
func URL(t testing.TB) string {
	t.Helper()
	return copyOf(t, func() (string, error) { return "template0", nil })
}

// Migrated is URL for a database that has Muster's tables already, which is quicker than migrating it.
func Migrated(t testing.TB) string {
	t.Helper()
	return copyOf(t, migrated)
}

var migrated = sync.OnceValues(func() (string, error) {
	server, _ := serverURL()
	name := newName()
	if err := execute(server, "CREATE DATABASE "+name+" TEMPLATE template0"); err != nil {
		return "", err
	}
	stop := stopServer
	stopServer = func() error { return errors.Join(execute(server, "DROP DATABASE "+name), stop()) }
	address, _ := url.Parse(server)
	address.Path = "/" + name
	pool, err := postgres.Open(context.Background(), address.String(), nil)
	if err == nil {
		pool.Close()
	}
	return name, err
})

func newName() string { return "muster_test_" + strings.ToLower(rand.Text()) }

func copyOf(t testing.TB, template func() (string, error)) string {
	t.Helper()
	require.True(t, inMain, "call pgtest.Main from this package's TestMain")
	server, err := serverURL()
	require.NoError(t, err, "start PostgreSQL")
	address, err := url.Parse(server)
	require.NoError(t, err, "MUSTER_TEST_DATABASE_URL must be a postgres:// URL")

	original, err := template()
	require.NoError(t, err, "prepare the template")
	name := newName()
	require.NoError(t, execute(server, "CREATE DATABASE "+name+" TEMPLATE "+original))
	t.Cleanup(func() { require.NoError(t, execute(server, "DROP DATABASE "+name+" WITH (FORCE)")) })

	address.Path = "/" + name
	return address.String()
}

func execute(server, statement string) error {
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, server)
	if err != nil {
		return err
	}
	_, err = conn.Exec(ctx, statement)
	return errors.Join(err, conn.Close(ctx))
}

func startServer() (string, error) {
	if outside := os.Getenv("MUSTER_TEST_DATABASE_URL"); outside != "" {
		return outside, nil
	}
	dir, err := os.MkdirTemp("", "muster-pgtest-")
	if err != nil {
		return "", err
	}
	// Without the npm package, Start looks for an installed PostgreSQL and says so if there is none.
	archive, _ := bundle.FromNodeModules(".")
	server, err := managed.Start(context.Background(), managed.Options{
		Dir:      dir,
		Archive:  archive,
		Settings: []string{"fsync=off", "synchronous_commit=off", "full_page_writes=off", "max_connections=300"},
	})
	if err != nil {
		return "", errors.Join(err, os.RemoveAll(dir))
	}
	stopServer = func() error { return errors.Join(server.Close(), os.RemoveAll(dir)) }
	return server.URL(), nil
}
