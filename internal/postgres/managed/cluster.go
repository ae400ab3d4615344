package managed

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"syscall"
)

const (
	superuser   = "muster"
	clusterName = "cluster"
	draftName   = "cluster.new"
	// maxDirectPath leaves PostgreSQL, whose paths end at 1,024 bytes, room for its own file names.
	maxDirectPath = 512
)

// cluster is a database folder on which no PostgreSQL runs but the one that we start.
type cluster struct {
	data    folder
	account *syscall.Credential
	// home is the locked folder DATA/postgres. Every PostgreSQL process inherits it as descriptor 3.
	home *os.File
	// bin is the folder of the PostgreSQL programs.
	bin string
}

func claimCluster(ctx context.Context, data folder) (*cluster, error) {
	c := &cluster{data: data, account: chooseAccount(data)}
	if err := os.MkdirAll(data.home(), 0o700); err != nil {
		return nil, fmt.Errorf("use the data folder: %w", err)
	}
	if err := handOver(data.home(), c.account); err != nil {
		return nil, err
	}
	home, err := os.Open(data.home())
	if err != nil {
		return nil, fmt.Errorf("use the data folder (does it belong to another user?): %w", err)
	}
	c.home = home
	// A copy of the folder may have lost the mode that guards the socket.
	if err := home.Chmod(0o700); err != nil {
		return nil, errors.Join(err, home.Close())
	}
	if err := c.takeOver(ctx); err != nil {
		return nil, errors.Join(err, home.Close())
	}
	return c, nil
}

// pathForPostgres names an entry of the home folder. Going by way of the inherited descriptor lets
// an unprivileged PostgreSQL work beneath a folder such as /root without opening that folder up.
func (c *cluster) pathForPostgres(name string) string {
	if (c.account != nil || len(c.data) > maxDirectPath) && hasProcFS() {
		return "/proc/self/fd/3/" + name
	}
	return filepath.Join(c.data.home(), name)
}

func (c *cluster) command(ctx context.Context, program string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, program, args...)
	cmd.Dir = "/"
	// Nothing is inherited: PGDATA, PGPORT and the like would redirect it, and the rest may hold secrets.
	cmd.Env = []string{"PATH=/usr/bin:/bin", "LC_ALL=C", "TZ=UTC"}
	cmd.ExtraFiles = []*os.File{c.home}
	// A process group of its own keeps Ctrl-C from stopping PostgreSQL under requests that are draining.
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: c.account, Setpgid: true}
	return cmd
}

// locales are tried in order. Each folds the case of all of Unicode; ICU also sorts names as people expect.
var locales = [][]string{
	{"--locale=C.UTF-8", "--locale-provider=icu", "--icu-locale=und"},
	{"--locale=en_US.UTF-8", "--locale-provider=icu", "--icu-locale=und"},
	{"--locale=C", "--locale-provider=icu", "--icu-locale=und"},
	{"--locale=C.UTF-8"},
	{"--locale=en_US.UTF-8"},
}

// initialize creates the database under another name first, so that an interrupted first start
// leaves nothing that could be taken for one.
func (c *cluster) initialize(ctx context.Context, settings []string) error {
	if Exists(string(c.data)) {
		return nil
	}
	draft := filepath.Join(c.data.home(), draftName)
	var firstFailure error
	for _, locale := range locales {
		// initdb cannot make the folder itself where it may not look at the folders above.
		if err := errors.Join(os.RemoveAll(draft), os.Mkdir(draft, 0o700), handOver(draft, c.account)); err != nil {
			return err
		}
		args := []string{
			"--pgdata=" + c.pathForPostgres(draftName), "--username=" + superuser, "--encoding=UTF8",
			"--auth-local=trust", "--auth-host=reject", "--data-checksums", "--no-instructions",
		}
		if slices.Contains(settings, "fsync=off") {
			args = append(args, "--no-sync")
		}
		initdb := c.command(ctx, filepath.Join(c.bin, "initdb"), append(args, locale...)...)
		var complaint bytes.Buffer
		initdb.Stderr = &complaint
		err := initdb.Run()
		if err == nil {
			return os.Rename(draft, c.data.cluster())
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
		if firstFailure == nil {
			firstFailure = fmt.Errorf("create the database in %s: %w\n%s", c.data, err, bytes.TrimSpace(complaint.Bytes()))
		}
	}
	return firstFailure
}
