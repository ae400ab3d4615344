package main

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/postgres/pgtest"
)

const demoBackup = "../../internal/backup/testdata/schema-9.muster"

func TestBackUpWhileServingAndRestoreIntoANewFolder(t *testing.T) {
	t.Parallel()
	source, target, folder := newInstall(t), newInstall(t), t.TempDir()
	path := filepath.Join(folder, "acme.muster")
	assert.Contains(t, source.fail("", "backup", path), "no Muster database")
	assert.Contains(t, source.fail("", "backup"), "FILE is missing")
	token := source.createOrg("acme")
	server := source.serve()

	source.succeed("", "backup", path)

	assert.Contains(t, source.fail("", "backup", path), "exists already")
	assert.Contains(t, source.fail("", "restore", path), "another Muster server")
	server.requireSignedIn(token, "acme")
	entries, err := os.ReadDir(folder)
	require.NoError(t, err)
	require.Len(t, entries, 1)
	info, err := entries[0].Info()
	require.NoError(t, err)
	assert.Equal(t, os.FileMode(0o600), info.Mode())

	piped, _, err := source.run("", "backup", "-")
	require.NoError(t, err)
	assert.Contains(t, target.fail(piped[:len(piped)-1], "restore", "-"), "cut off")
	assert.NoDirExists(t, target.data)
	target.succeed("", "restore", path)
	assert.Contains(t, target.fail(piped, "restore", "-"), "not empty")
	target.serve().requireSignedIn(token, "acme")
}

func TestARestoreWorksAfterOneWasStoppedAndVerifyNamesACulprit(t *testing.T) {
	t.Parallel()
	i, url := newInstall(t), pgtest.URL(t)
	i.env = []string{"DATABASE_URL=" + url}
	file, err := os.ReadFile(demoBackup)
	require.NoError(t, err)
	db, err := pgx.Connect(t.Context(), url)
	require.NoError(t, err)
	defer db.Close(t.Context())
	holds := func(condition string) (yes bool) {
		assert.NoError(t, db.QueryRow(t.Context(), "SELECT "+condition).Scan(&yes))
		return yes
	}

	for _, signal := range []syscall.Signal{syscall.SIGTERM, syscall.SIGKILL} {
		cmd := i.command("restore", "-")
		stdin, err := cmd.StdinPipe()
		require.NoError(t, err)
		require.NoError(t, cmd.Start())
		_, err = stdin.Write(file[:len(file)-100])
		require.NoError(t, err)
		require.Eventually(t, func() bool {
			return holds("EXISTS (SELECT FROM pg_stat_progress_copy WHERE datname = current_database())")
		}, time.Minute, 10*time.Millisecond)
		require.NoError(t, cmd.Process.Signal(signal))
		require.Error(t, cmd.Wait())
		assert.True(t, holds("to_regclass('accounts') IS NULL"))
		assert.Equal(t, signal == syscall.SIGTERM, holds("to_regnamespace('river') IS NULL"))
	}
	i.succeed(string(file), "restore", "-")
	assert.Contains(t, i.succeed("", "verify"), "Found no problems in 119 records")

	var id string
	require.NoError(t, db.QueryRow(t.Context(),
		"UPDATE expenses SET amount = amount + 1 WHERE id = (SELECT id FROM expenses LIMIT 1) RETURNING replace(id::text, '-', '')").Scan(&id))
	stdout, stderr, err := i.run("", "verify")
	require.Error(t, err)
	assert.Regexp(t, `^\S+ expense_`+id+": it differs from its log in amount\n$", stdout)
	assert.Contains(t, stderr, "found 1 problem in")
}
