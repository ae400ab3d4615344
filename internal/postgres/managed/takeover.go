package managed

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"time"
)

// takeOver locks the home folder, first stopping a PostgreSQL that has outlived its Muster. The
// lock, not a process id, tells whether one is alive: ids are reused, in a container at every start.
func (c *cluster) takeOver(ctx context.Context) error {
	ctx, cancel := context.WithTimeoutCause(ctx, 2*time.Minute,
		fmt.Errorf("a PostgreSQL left running on %s does not stop; see %s", c.data, c.data.log()))
	defer cancel()
	for signalled := false; ; {
		err := flock(c.home)
		if err == nil {
			return c.removeStalePidFiles()
		}
		if !errors.Is(err, errLocked) {
			return err
		}
		if pid, ours := c.postmaster(); ours && !signalled {
			// It may be on its way out already; the lock will tell.
			_ = syscall.Kill(pid, syscall.SIGINT)
			signalled = true
		}
		if err := pause(ctx); err != nil {
			return err
		}
	}
}

// removeStalePidFiles spares the files of a PostgreSQL that someone started by hand, which holds no
// lock of ours. PostgreSQL's own check then refuses a second server.
func (c *cluster) removeStalePidFiles() error {
	if _, ours := c.postmaster(); !ours {
		return nil
	}
	for _, path := range []string{filepath.Join(c.data.home(), socketName+".lock"), c.pidFile()} {
		if err := os.Remove(path); err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
	}
	return nil
}

// postmaster reads the pid file, whose first line is the process id and whose fifth is the socket folder.
func (c *cluster) postmaster() (pid int, startedByMuster bool) {
	content, err := os.ReadFile(c.pidFile())
	if err != nil {
		return 0, false
	}
	lines := strings.Split(string(content), "\n")
	pid, err = strconv.Atoi(lines[0])
	return pid, err == nil && pid > 1 && len(lines) > 4 && lines[4] == socketDirSetting
}

func (c *cluster) pidFile() string { return filepath.Join(c.data.cluster(), "postmaster.pid") }
