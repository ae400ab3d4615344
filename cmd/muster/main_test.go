package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"log"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"

	"muster/internal/postgres/managed/bundle"
	"muster/internal/postgres/pgtest"
)

var (
	// workDir holds the executable under test, where every user can reach it.
	workDir string
	baseEnv = []string{"PATH=" + os.Getenv("PATH"), "HOME=" + os.Getenv("HOME")}
)

func TestMain(m *testing.M) {
	code := 1
	if err := build(); err != nil {
		log.Print(err)
	} else {
		code = pgtest.Main(m)
	}
	_ = os.RemoveAll(workDir)
	os.Exit(code)
}

func build() (err error) {
	if workDir, err = os.MkdirTemp("/tmp", "muster-cmd-"); err != nil {
		return err
	}
	executable := filepath.Join(workDir, "muster")
	if output, err := exec.Command("go", "build", "-buildvcs=false", "-o", executable, ".").CombinedOutput(); err != nil {
		return fmt.Errorf("go build: %w\n%s", err, output)
	}
	// Before the first `make build` there is no PostgreSQL inside, so the npm package stands in for an installed one.
	if archive, _ := bundle.FromNodeModules("."); archive != nil && bundle.Embedded() == nil {
		bin, err := archive.Install(workDir)
		if err != nil {
			return err
		}
		baseEnv = append(baseEnv, "PATH="+bin)
	}
	return errors.Join(os.Chmod(workDir, 0o755), os.Chmod(executable, 0o755))
}

const (
	ownerEmail    = "olga@example.com"
	ownerPassword = "a long enough password"
	viewerQuery   = `{ viewer { organization { slug } } }`
)

// install runs the real executable on one data folder.
type install struct {
	t    *testing.T
	data string
	env  []string
	user *syscall.Credential
}

func newInstall(t *testing.T) *install {
	t.Helper()
	private := t.TempDir()
	require.NoError(t, os.Chmod(private, 0o700))
	return &install{t: t, data: filepath.Join(private, "data")}
}

func (i *install) command(args ...string) *exec.Cmd {
	cmd := exec.Command(filepath.Join(workDir, "muster"), args...)
	cmd.Dir = workDir
	cmd.Env = slices.Concat(baseEnv, []string{"MUSTER_DATA=" + i.data, "MUSTER_LISTEN=127.0.0.1:0"}, i.env)
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: i.user, Setpgid: true}
	return cmd
}

func (i *install) run(stdin string, args ...string) (stdout, stderr string, err error) {
	cmd := i.command(args...)
	var out, complaints strings.Builder
	cmd.Stdin, cmd.Stdout, cmd.Stderr = strings.NewReader(stdin), &out, &complaints
	err = cmd.Run()
	return out.String(), complaints.String(), err
}

func (i *install) succeed(stdin string, args ...string) string {
	i.t.Helper()
	stdout, stderr, err := i.run(stdin, args...)
	require.NoError(i.t, err, stderr)
	return strings.TrimSpace(stdout)
}

// fail returns what the command said on standard error, having checked that it said nothing else.
func (i *install) fail(stdin string, args ...string) string {
	i.t.Helper()
	stdout, stderr, err := i.run(stdin, args...)
	require.Error(i.t, err, stdout)
	require.Empty(i.t, stdout)
	return stderr
}

// createOrg returns a token of the new organization's owner.
func (i *install) createOrg(slug string) string {
	i.t.Helper()
	i.succeed(ownerPassword+"\n", "org", "create", "--name", "Acme", "--slug", slug, "--owner", ownerEmail)
	return i.succeed("", "token", "--org", slug, "--email", ownerEmail)
}

func (i *install) pidFile() string {
	return filepath.Join(i.data, "postgres", "cluster", "postmaster.pid")
}

// running is a `muster serve` that has announced its address.
type running struct {
	t        *testing.T
	cmd      *exec.Cmd
	stderr   *bytes.Buffer
	url      string
	greeting string
}

func (i *install) serve(args ...string) *running {
	i.t.Helper()
	r := &running{t: i.t, cmd: i.command(append([]string{"serve"}, args...)...), stderr: &bytes.Buffer{}}
	r.cmd.Stderr = r.stderr
	pipe, err := r.cmd.StdoutPipe()
	require.NoError(i.t, err)
	require.NoError(i.t, r.cmd.Start())
	i.t.Cleanup(func() {
		if r.cmd.ProcessState == nil {
			r.stop()
		}
	})

	stdout := bufio.NewReader(pipe)
	line, err := stdout.ReadString('\n')
	if err != nil {
		require.FailNow(i.t, "serve ended before it was ready", "%v: %s", r.cmd.Wait(), r.stderr)
	}
	// The greeting is a single write, so the rest of it has been read already.
	rest, _ := stdout.Peek(stdout.Buffered())
	r.greeting = string(rest)
	r.url = strings.TrimPrefix(strings.TrimSpace(line), "Muster is running at ")
	require.Regexp(i.t, `^http://127\.0\.0\.1:\d+$`, r.url)
	return r
}

func (r *running) stop() {
	r.t.Helper()
	require.NoError(r.t, r.cmd.Process.Signal(syscall.SIGTERM))
	require.NoError(r.t, r.cmd.Wait(), r.stderr)
}

func (r *running) ask(token, query string) string {
	r.t.Helper()
	body, err := json.Marshal(map[string]string{"query": query})
	require.NoError(r.t, err)
	request, err := http.NewRequestWithContext(r.t.Context(), http.MethodPost, r.url+"/graphql", bytes.NewReader(body))
	require.NoError(r.t, err)
	request.Header.Set("Content-Type", "application/json")
	if token != "" {
		request.Header.Set("Authorization", "Bearer "+token)
	}
	response, err := http.DefaultClient.Do(request)
	require.NoError(r.t, err)
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	require.NoError(r.t, err)
	return string(answer)
}

func (r *running) requireSignedIn(token, slug string) {
	r.t.Helper()
	require.JSONEq(r.t, `{"data": {"viewer": {"organization": {"slug": "`+slug+`"}}}}`, r.ask(token, viewerQuery))
}
