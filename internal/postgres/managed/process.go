package managed

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"sync/atomic"
	"syscall"
	"time"

	"github.com/jackc/pgx/v5/pgconn"
)

// socketDirSetting is relative to the cluster, so it is short however long the data folder's path is.
const socketDirSetting = ".."

// fixedSettings go on the command line, where they overrule postgresql.conf.
var fixedSettings = []string{
	"listen_addresses=",
	"port=" + port,
	"unix_socket_directories=" + socketDirSetting,
	"unix_socket_permissions=0700",
	"cluster_name=muster",
	// Muster's statements are short, and compiling one costs more than running it.
	"jit=off",
}

// process is a running postmaster.
type process struct {
	cmd      *exec.Cmd
	log      serverLog
	stopping atomic.Bool
	exited   chan struct{}
	failed   chan error
}

func (c *cluster) launch(ctx context.Context, settings []string) (*process, error) {
	args := []string{"-D", c.pathForPostgres(clusterName)}
	for _, setting := range slices.Concat(fixedSettings, settings) {
		args = append(args, "-c", setting)
	}
	p := &process{
		// The context bounds the start, not the life of the server.
		cmd:    c.command(context.WithoutCancel(ctx), filepath.Join(c.bin, "postgres"), args...),
		log:    serverLog{path: c.data.log()},
		exited: make(chan struct{}),
		failed: make(chan error, 1),
	}
	output, err := p.log.open()
	if err != nil {
		return nil, err
	}
	defer output.Close()
	p.cmd.Stdout, p.cmd.Stderr = output, output
	stopWithParent(p.cmd.SysProcAttr)

	started := make(chan error)
	go p.supervise(started)
	if err := <-started; err != nil {
		return nil, fmt.Errorf("start PostgreSQL: %w", err)
	}
	return p, nil
}

func (p *process) supervise(started chan<- error) {
	// To the kernel, the parent of stopWithParent is the thread that started the child.
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	err := p.cmd.Start()
	started <- err
	if err != nil {
		return
	}
	_ = p.cmd.Wait()
	if !p.stopping.Load() {
		p.failed <- fmt.Errorf("PostgreSQL stopped (%s). From %s:\n%s", p.cmd.ProcessState, p.log.path, p.log.tail())
	}
	close(p.exited)
}

// awaitReady has no time limit of its own, because recovery after a crash takes as long as it takes.
func (p *process) awaitReady(ctx context.Context, url string) error {
	config, err := pgconn.ParseConfig(url)
	if err != nil {
		return err
	}
	for {
		conn, err := pgconn.ConnectConfig(ctx, config)
		if err == nil {
			return conn.Close(ctx)
		}
		if !stillStarting(err) {
			return fmt.Errorf("connect to PostgreSQL: %w", err)
		}
		select {
		case err := <-p.failed:
			return err
		default:
		}
		if err := pause(ctx); err != nil {
			return err
		}
	}
}

func stillStarting(err error) bool {
	const cannotConnectNow = "57P03"
	if refusal, ok := errors.AsType[*pgconn.PgError](err); ok {
		return refusal.Code == cannotConnectNow
	}
	return !errors.Is(err, os.ErrPermission)
}

// stop asks for a fast shutdown, which rolls back open transactions and writes a checkpoint. Should
// that hang, an immediate shutdown loses nothing either: the next start replays the write-ahead log.
func (p *process) stop() error {
	p.stopping.Store(true)
	for _, signal := range []os.Signal{syscall.SIGINT, syscall.SIGQUIT} {
		if err := p.cmd.Process.Signal(signal); err != nil && !errors.Is(err, os.ErrProcessDone) {
			return fmt.Errorf("stop PostgreSQL: %w", err)
		}
		select {
		case <-p.exited:
			return nil
		case <-time.After(30 * time.Second):
		}
	}
	return fmt.Errorf("PostgreSQL (process %d) does not stop; see %s", p.cmd.Process.Pid, p.log.path)
}
