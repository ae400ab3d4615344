package main

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"muster/internal/postgres/pgtest"
)

func TestTheSetupLinkIsPrintedUntilUsedAndDataSurvivesARestart(t *testing.T) {
	t.Parallel()
	i := newInstall(t)
	first := i.serve()
	link := regexp.MustCompile(regexp.QuoteMeta(first.url) + `/setup\?token=(\S+)`).FindStringSubmatch(first.greeting)
	require.NotNil(t, link, first.greeting)
	require.NotContains(t, first.ask("", fmt.Sprintf(
		`mutation { setUp(input: {token: %q, organizationName: "Acme", slug: "acme", name: "Olga", email: %q, password: %q}) { token } }`,
		link[1], ownerEmail, ownerPassword)), "errors")
	token := i.succeed("", "token", "--org", "acme", "--email", ownerEmail)

	require.FileExists(t, i.pidFile())
	first.stop()
	require.NoFileExists(t, i.pidFile())

	second := i.serve()
	require.NotContains(t, second.greeting, "/setup")
	second.requireSignedIn(token, "acme")
}

func TestCtrlCLetsARequestUnderWayFinish(t *testing.T) {
	t.Parallel()
	i := newInstall(t)
	muster := i.serve()
	address := strings.TrimPrefix(muster.url, "http://")
	conn, err := net.Dial("tcp", address)
	require.NoError(t, err)
	defer conn.Close()

	// "100 Continue" shows that the handler has begun to read the body.
	const body = `{"query": "{ setupNeeded }"}`
	fmt.Fprintf(conn, "POST /graphql HTTP/1.1\r\nHost: %s\r\nContent-Type: application/json\r\nExpect: 100-continue\r\nContent-Length: %d\r\n\r\n", address, len(body))
	replies := bufio.NewReader(conn)
	interim, err := http.ReadResponse(replies, nil)
	require.NoError(t, err)
	require.NoError(t, interim.Body.Close())
	require.Equal(t, http.StatusContinue, interim.StatusCode)

	// A terminal signals the whole process group.
	require.NoError(t, syscall.Kill(-muster.cmd.Process.Pid, syscall.SIGINT))
	require.Eventually(t, func() bool {
		late, err := net.Dial("tcp", address)
		return err != nil || late.Close() != nil
	}, time.Minute, 10*time.Millisecond, "the server still accepts connections")

	fmt.Fprint(conn, body)
	response, err := http.ReadResponse(replies, nil)
	require.NoError(t, err)
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	require.NoError(t, err)
	require.JSONEq(t, `{"data": {"setupNeeded": true}}`, string(answer))
	require.NoError(t, muster.cmd.Wait(), muster.stderr)
	require.NoFileExists(t, i.pidFile())
}

func TestTheNextServerTakesOverAfterKill9(t *testing.T) {
	t.Parallel()
	i := newInstall(t)
	killed := i.serve()
	token := i.createOrg("acme")
	require.NoError(t, killed.cmd.Process.Kill())
	require.Error(t, killed.cmd.Wait())
	i.serve().requireSignedIn(token, "acme")
}

func TestASecondServerOnOneFolderIsRefused(t *testing.T) {
	t.Parallel()
	i := newInstall(t)
	first := i.serve()
	require.Contains(t, i.fail("", "serve"), "another Muster server is using this data folder")
	require.Contains(t, first.ask("", `{ setupNeeded }`), "true")
}

func TestTheServerStartsItsPostgreSQLAgainAndExitsOnlyIfItCannot(t *testing.T) {
	t.Parallel()
	data, err := os.MkdirTemp(workDir, "again-") //nolint:usetesting // The path of t.TempDir is too long for a socket.
	require.NoError(t, err)
	i := newInstall(t)
	i.data = data
	muster := i.serve()
	kill := func() {
		content, err := os.ReadFile(i.pidFile())
		require.NoError(t, err)
		pid, err := strconv.Atoi(strings.Fields(string(content))[0])
		require.NoError(t, err)
		require.NoError(t, syscall.Kill(pid, syscall.SIGKILL))
	}
	before, err := os.ReadFile(i.pidFile())
	require.NoError(t, err)
	kill()
	require.Eventually(t, func() bool {
		now, _ := os.ReadFile(i.pidFile())
		return len(now) > 0 && string(now) != string(before) && strings.Contains(muster.ask("", `{ setupNeeded }`), `"setupNeeded":true`)
	}, time.Minute, 20*time.Millisecond)

	require.NoError(t, os.WriteFile(filepath.Join(filepath.Dir(i.pidFile()), "postgresql.auto.conf"), []byte("nonsense"), 0o600))
	kill()
	require.Error(t, muster.cmd.Wait())
	require.Contains(t, muster.stderr.String(), "postgresql.auto.conf")
}

func TestAnOrdinaryUserWithNoHomeRunsItAndSudoDoesNotLockThemOut(t *testing.T) {
	t.Parallel()
	data, err := os.MkdirTemp(workDir, "ordinary-") //nolint:usetesting // Another user cannot enter t.TempDir.
	require.NoError(t, err)
	ordinary := &install{t: t, data: data, env: []string{"HOME=/dev/null"}}
	if os.Geteuid() == 0 {
		const daemon = 1
		ordinary.user = &syscall.Credential{Uid: daemon, Gid: daemon}
		require.NoError(t, os.Chown(data, daemon, daemon))
	}
	first := ordinary.serve()
	first.requireSignedIn(ordinary.createOrg("acme"), "acme")
	first.stop()

	sudo := &install{t: t, data: data}
	token := sudo.createOrg("other")
	ordinary.serve().requireSignedIn(token, "other")
}

func TestServersShareAnOutsideDatabaseAndLeaveTheDataFolderAlone(t *testing.T) {
	t.Parallel()
	i := newInstall(t)
	i.env = []string{"DATABASE_URL=" + pgtest.URL(t)}
	one, two := i.serve(), i.serve()
	token := i.createOrg("acme")
	one.requireSignedIn(token, "acme")
	two.requireSignedIn(token, "acme")
	require.NoDirExists(t, i.data)
}

func TestTheDemosSignInsWorkAndArePrintedAgainAfterARestart(t *testing.T) {
	t.Parallel()
	i := newInstall(t)
	first := i.serve("--demo")
	first.stop()
	second := i.serve("--demo")
	require.Equal(t, first.greeting, second.greeting)

	path := filepath.Join(i.data, "demo-sign-ins.json")
	info, err := os.Stat(path)
	require.NoError(t, err)
	require.Equal(t, os.FileMode(0o600), info.Mode().Perm())
	content, err := os.ReadFile(path)
	require.NoError(t, err)
	var signIns []map[string]string
	require.NoError(t, json.Unmarshal(content, &signIns))
	require.NotEmpty(t, signIns)
	for _, s := range signIns {
		require.Contains(t, second.greeting, s["password"])
		require.Contains(t, second.ask("", fmt.Sprintf(`mutation { login(email: %q, password: %q) { token } }`, s["email"], s["password"])), `"token":"`)
	}
}
