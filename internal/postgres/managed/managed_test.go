package managed

import (
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"syscall"
	"testing"

	"github.com/jackc/pgx/v5"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/postgres/managed/bundle"
)

// options puts the data beneath a folder that only this user may enter, as /root is.
func options(t *testing.T, subfolders ...string) Options {
	t.Helper()
	parent := t.TempDir()
	require.NoError(t, os.Chmod(parent, 0o700))
	archive, _ := bundle.FromNodeModules(".")
	return Options{
		Dir:      filepath.Join(parent, filepath.Join(subfolders...), "data"),
		Archive:  archive,
		Settings: []string{"fsync=off"},
	}
}

func start(t *testing.T, o Options) *Server {
	t.Helper()
	s, err := Start(t.Context(), o)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, s.Close()) })
	return s
}

// ask runs the statements and returns the single text value that the last one selects.
func ask(t *testing.T, s *Server, statements ...string) string {
	t.Helper()
	conn, err := pgx.Connect(t.Context(), s.URL())
	require.NoError(t, err)
	defer conn.Close(t.Context())
	last := len(statements) - 1
	for _, statement := range statements[:last] {
		_, err := conn.Exec(t.Context(), statement)
		require.NoError(t, err)
	}
	var answer string
	require.NoError(t, conn.QueryRow(t.Context(), statements[last]).Scan(&answer))
	return answer
}

const (
	writeNote = "CREATE TABLE note AS SELECT 'kept' AS body"
	readNote  = "SELECT body FROM note"
)

func TestDataSurvivesACleanStop(t *testing.T) {
	t.Parallel()
	o := options(t)
	require.False(t, Exists(o.Dir))
	first := start(t, o)
	ask(t, first, writeNote, readNote)
	require.NoError(t, first.Close())

	require.True(t, Exists(o.Dir))
	require.NoFileExists(t, filepath.Join(folder(o.Dir).cluster(), "postmaster.pid"))
	require.Equal(t, "kept", ask(t, start(t, o), readNote))
}

func TestTextFollowsUnicodeAndExtensionsLoad(t *testing.T) {
	t.Parallel()
	s := start(t, options(t))
	require.Equal(t, "äσж", ask(t, s, "SELECT lower('ÄΣЖ')"))
	require.Equal(t, "true", ask(t, s, "SELECT ('Ångström' ILIKE 'åNGSTRÖ%')::text"))
	require.Equal(t, "adam Ärne Zoe", ask(t, s, "SELECT string_agg(n, ' ' ORDER BY n) FROM unnest('{Zoe,Ärne,adam}'::text[]) n"))
	require.Equal(t, "Arne", ask(t, s, "CREATE EXTENSION btree_gist", "CREATE EXTENSION pg_trgm", "CREATE EXTENSION unaccent", "SELECT unaccent('Ärne')"))
}

func TestOnlyTheOwnerReachesTheServer(t *testing.T) {
	t.Parallel()
	o := options(t)
	s := start(t, o)
	require.Empty(t, ask(t, s, "SHOW listen_addresses"))
	home := folder(o.Dir).home()
	for _, path := range []string{o.Dir, home, filepath.Join(home, socketName)} {
		info, err := os.Stat(path)
		require.NoError(t, err)
		require.Equal(t, os.FileMode(0o700), info.Mode().Perm(), path)
	}
	require.NotZero(t, ownerOf(home).Uid)
}

func TestAwkwardPathsWork(t *testing.T) {
	t.Parallel()
	long := strings.Repeat("x", 200)
	for name, subfolders := range map[string][]string{
		"long":   {long, long, long},
		"spaces": {"my ä+&"},
		"quotes": {`a,b 'c' "d" $e %f`},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			require.Equal(t, "kept", ask(t, start(t, options(t, subfolders...)), writeNote, readNote))
		})
	}
}

func TestALinkReachesTheSocketWhereThereIsNoProcFS(t *testing.T) {
	t.Parallel()
	o := options(t, strings.Repeat("x", 200))
	start(t, o)
	link, release, err := linkFromTemp(folder(o.Dir).home())
	require.NoError(t, err)
	require.Equal(t, "kept", ask(t, &Server{socketDir: link}, writeNote, readNote))
	require.NoError(t, release())
	require.NoDirExists(t, filepath.Dir(link))
}

func TestASecondServerIsRefusedAndTheFirstCarriesOn(t *testing.T) {
	t.Parallel()
	o := options(t)
	first := start(t, o)
	_, err := Start(t.Context(), o)
	require.ErrorIs(t, err, ErrInUse)
	require.Equal(t, "kept", ask(t, first, writeNote, readNote))
}

func TestAttachJoinsARunningServerAndLeavesItRunning(t *testing.T) {
	t.Parallel()
	o := options(t)
	server := start(t, o)
	guest, err := Attach(t.Context(), o)
	require.NoError(t, err)
	ask(t, guest, writeNote, readNote)
	require.NoError(t, guest.Close())
	require.Equal(t, "kept", ask(t, server, readNote))
}

func TestShortCommandsWithNoServerTakeTurns(t *testing.T) {
	t.Parallel()
	o := options(t)
	var commands sync.WaitGroup
	for range 3 {
		commands.Go(func() {
			s, err := Attach(t.Context(), o)
			if !assert.NoError(t, err) {
				return
			}
			ask(t, s, "CREATE TABLE IF NOT EXISTS visit (id serial)", "INSERT INTO visit DEFAULT VALUES RETURNING id::text")
			assert.NoError(t, s.Close())
		})
	}
	commands.Wait()
	require.Equal(t, "3", ask(t, start(t, o), "SELECT count(*)::text FROM visit"))
}

func TestAPostgreSQLLeftRunningIsStoppedAndReplaced(t *testing.T) {
	t.Parallel()
	o := options(t)
	c, err := claimCluster(t.Context(), folder(o.Dir))
	require.NoError(t, err)
	require.NoError(t, c.choosePrograms(t.Context(), o.Archive))
	require.NoError(t, c.initialize(t.Context(), o.Settings))
	orphan, err := c.launch(t.Context(), o.Settings)
	require.NoError(t, err)
	require.NoError(t, c.home.Close())
	guest := &Server{}
	require.NoError(t, guest.findSocket(c.data))
	defer guest.Close()
	require.NoError(t, orphan.awaitReady(t.Context(), guest.URL()))
	ask(t, guest, writeNote, readNote)

	require.Equal(t, "kept", ask(t, start(t, o), readNote))
	require.ErrorContains(t, <-orphan.failed, "fast shutdown")
}

func TestACrashIsReportedAndAReusedProcessIDDoesNotBlockTheNextStart(t *testing.T) {
	t.Parallel()
	o := options(t)
	crashed := start(t, o)
	ask(t, crashed, writeNote, readNote)
	require.NoError(t, crashed.process.cmd.Process.Signal(syscall.SIGKILL))
	require.ErrorContains(t, <-crashed.Failed(), "PostgreSQL stopped")
	require.NoError(t, crashed.Close())

	bystander := start(t, options(t))
	pidFile := filepath.Join(folder(o.Dir).cluster(), "postmaster.pid")
	content, err := os.ReadFile(pidFile)
	require.NoError(t, err)
	_, rest, _ := strings.Cut(string(content), "\n")
	require.NoError(t, os.WriteFile(pidFile, []byte(strconv.Itoa(bystander.process.cmd.Process.Pid)+"\n"+rest), 0o600))

	require.Equal(t, "kept", ask(t, start(t, o), readNote))
	require.Equal(t, "alive", ask(t, bystander, "SELECT 'alive'"))
}

func TestAFailedStartQuotesTheLogAndFreesTheFolder(t *testing.T) {
	t.Parallel()
	o := options(t)
	broken := o
	broken.Settings = []string{"fsync=off", "no_such_setting=1"}
	_, err := Start(t.Context(), broken)
	require.ErrorContains(t, err, "no_such_setting")
	start(t, o)
}

func TestADatabaseOfAnotherMajorVersionSaysWhatItNeeds(t *testing.T) {
	t.Parallel()
	o := options(t)
	cluster := folder(o.Dir).cluster()
	require.NoError(t, os.MkdirAll(cluster, 0o700))
	require.NoError(t, os.WriteFile(filepath.Join(cluster, "PG_VERSION"), []byte("99\n"), 0o600))
	_, err := Start(t.Context(), o)
	require.ErrorContains(t, err, "needs PostgreSQL 99")
	require.ErrorContains(t, err, "muster restore")
}
