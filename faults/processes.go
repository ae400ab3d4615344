package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"sync/atomic"
	"syscall"

	"github.com/jackc/pgx/v5"

	"muster/internal/postgres/managed"
	"muster/internal/postgres/managed/bundle"
)

// trial is two servers, their PostgreSQL, and what has been seen of them.
type trial struct {
	plan
	out          io.Writer
	program, dir string
	postgres     *managed.Server
	databaseURL  string
	servers      [2]server
	receiver     *receiver
	abort        context.CancelCauseFunc
	company
	tally
}

type server struct {
	cmd    *exec.Cmd
	exited chan struct{}
	// url is nil while the server is down, since its port may then be anyone's.
	url atomic.Pointer[string]
}

func (t *trial) start(ctx context.Context) error {
	if err := t.startPostgres(ctx); err != nil {
		return err
	}
	t.databaseURL = t.postgres.URL()
	var version, fsync, commit string
	err := t.query(ctx, "SELECT current_setting('server_version'), current_setting('fsync'), current_setting('synchronous_commit')", &version, &fsync, &commit)
	if err != nil {
		return err
	}
	if fsync != "on" || commit != "on" {
		return errors.New("this PostgreSQL does not wait for the disk")
	}
	other := make(chan error)
	go func() { other <- t.startServer(ctx, 1) }()
	if err := errors.Join(t.startServer(ctx, 0), <-other); err != nil {
		return err
	}
	t.report("Started", "two servers together on an empty PostgreSQL %s, fsync on", version)
	return t.none(ctx, "migrations ran twice", "SELECT count(*) - count(DISTINCT version_id) FROM schema_migrations")
}

func (t *trial) stop() error {
	err := errors.Join(t.servers[0].kill(), t.servers[1].kill())
	if t.postgres != nil {
		err = errors.Join(err, t.postgres.Close())
	}
	return err
}

// muster inherits no settings, which could name someone's real database or mail server.
func (t *trial) muster(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, t.program, args...)
	cmd.Env = []string{"DATABASE_URL=" + t.databaseURL, "MUSTER_DATA=" + filepath.Join(t.dir, "unused")}
	return cmd
}

func (t *trial) startServer(ctx context.Context, i int) error {
	log, err := os.OpenFile(filepath.Join(t.dir, fmt.Sprintf("server-%d.log", i)), os.O_CREATE|os.O_APPEND|os.O_WRONLY, 0o600)
	if err != nil {
		return err
	}
	defer log.Close()
	cmd := t.muster(context.WithoutCancel(ctx), "serve", "--listen", "127.0.0.1:0", "--allow-networks", "127.0.0.1")
	cmd.Stderr = log
	greeting, err := cmd.StdoutPipe()
	if err != nil {
		return err
	}
	if err := cmd.Start(); err != nil {
		return err
	}
	s := &t.servers[i]
	s.cmd, s.exited = cmd, make(chan struct{})
	spare := context.AfterFunc(ctx, func() { _ = cmd.Process.Kill() })
	line, _ := bufio.NewReader(greeting).ReadString('\n')
	spare()
	url, ok := strings.CutPrefix(strings.TrimSpace(line), "Muster is running at ")
	if ok {
		s.url.Store(&url)
	}
	go func() {
		defer close(s.exited)
		_ = cmd.Wait()
		if s.url.Swap(nil) != nil {
			t.abort(fmt.Errorf("server %d stopped by itself (%s)", i, cmd.ProcessState))
		}
	}()
	if !ok {
		return fmt.Errorf("server %d did not start", i)
	}
	return nil
}

func (s *server) kill() error {
	if s.cmd == nil {
		return nil
	}
	s.url.Store(nil)
	err := s.cmd.Process.Kill()
	if errors.Is(err, os.ErrProcessDone) {
		err = nil
	}
	<-s.exited
	s.cmd = nil
	return err
}

func (t *trial) startPostgres(ctx context.Context) (err error) {
	// Without the npm package, Start looks for an installed PostgreSQL.
	archive, _ := bundle.FromNodeModules(".")
	t.postgres, err = managed.Start(ctx, managed.Options{Dir: t.dir, Archive: archive})
	return err
}

// postgresProcesses freezes the postmaster, so that it neither starts nor reaps a process, and lists it last after its children.
func (t *trial) postgresProcesses(ctx context.Context) ([]int, error) {
	content, err := os.ReadFile(filepath.Join(t.dir, "postgres", "cluster", "postmaster.pid"))
	if err != nil {
		return nil, err
	}
	first, _, _ := strings.Cut(string(content), "\n")
	postmaster, err := strconv.Atoi(first)
	if err != nil || postmaster <= 1 {
		return nil, fmt.Errorf("postmaster.pid begins with %q", first)
	}
	if err := syscall.Kill(postmaster, syscall.SIGSTOP); err != nil {
		return nil, err
	}
	table, err := exec.CommandContext(ctx, "ps", "-A", "-o", "pid=", "-o", "ppid=").Output()
	if err != nil {
		return nil, errors.Join(err, syscall.Kill(postmaster, syscall.SIGCONT))
	}
	var pids []int
	for line := range strings.Lines(string(table)) {
		var pid, parent int
		if _, err := fmt.Sscan(line, &pid, &parent); err == nil && parent == postmaster {
			pids = append(pids, pid)
		}
	}
	return append(pids, postmaster), nil
}

func (t *trial) crashPostgres(ctx context.Context) error {
	pids, err := t.postgresProcesses(ctx)
	if err != nil {
		return err
	}
	t.postgresKills.count.Add(1)
	for _, pid := range pids {
		err = errors.Join(err, syscall.Kill(pid, syscall.SIGKILL))
	}
	if err = errors.Join(err, t.postgres.Close()); err != nil {
		return err
	}
	if err := t.startPostgres(ctx); err != nil {
		return err
	}
	if t.postgres.URL() != t.databaseURL {
		return errors.New("PostgreSQL's socket has moved: set TMPDIR to a shorter path")
	}
	return nil
}

func (t *trial) crashServer(ctx context.Context, i int) error {
	t.serverKills.count.Add(1)
	if err := t.servers[i].kill(); err != nil {
		return err
	}
	return t.startServer(ctx, i)
}

// query reads one row past Muster.
func (t *trial) query(ctx context.Context, sql string, into ...any) error {
	conn, err := pgx.Connect(ctx, t.databaseURL)
	if err != nil {
		return err
	}
	defer conn.Close(ctx)
	return conn.QueryRow(ctx, sql).Scan(into...)
}

// none fails unless a count is zero.
func (t *trial) none(ctx context.Context, what, sql string) error {
	var count int
	if err := t.query(ctx, sql, &count); err != nil || count == 0 {
		return err
	}
	return fmt.Errorf("%d %s", count, what)
}
