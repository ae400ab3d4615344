// Package managed runs a private PostgreSQL inside a data folder, on a Unix socket that only the
// folder's owner reaches.
//
//	DATA/owner.lock        held by the Muster process that runs PostgreSQL
//	DATA/turn.lock         held while a server starts, and throughout a short command
//	DATA/postgres.log
//	DATA/postgres/         the socket; locked for as long as any PostgreSQL process lives
//	DATA/postgres/cluster/
//
// The kernel drops these locks when their holder dies, so none is ever stale.
package managed

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"os"
	"path/filepath"

	"muster/internal/postgres/managed/bundle"
)

// ErrInUse means that another server has the data folder.
var ErrInUse = errors.New("another Muster server is using this data folder")

// Options says where the data is and what runs it.
type Options struct {
	// Dir is the data folder. It is made if it is missing.
	Dir string
	// Archive holds the PostgreSQL programs. Without it an installed PostgreSQL is used.
	Archive *bundle.Archive
	// Settings are PostgreSQL parameters, each as name=value.
	Settings []string
}

// Server is a running PostgreSQL that is ready for connections.
type Server struct {
	socketDir string
	// process is nil when PostgreSQL belongs to another Muster process.
	process *process
	// isFirst is true if the folder had no database when this process came to own it.
	isFirst bool
	// cleanups run last to first.
	cleanups []func() error
}

// Start runs PostgreSQL until Close, creating the database on first use and stopping whatever a
// killed predecessor left running. It fails with ErrInUse beside another server.
func Start(ctx context.Context, o Options) (*Server, error) {
	return open(ctx, o, false)
}

// Attach is for short commands. It joins the PostgreSQL of a running server, or runs one until
// Close when there is none. Other commands, and a server that is starting, wait for Close.
func Attach(ctx context.Context, o Options) (*Server, error) {
	return open(ctx, o, true)
}

func open(ctx context.Context, o Options, brief bool) (*Server, error) {
	s := &Server{}
	if err := s.open(ctx, o, brief); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (s *Server) open(ctx context.Context, o Options, brief bool) error {
	dir, err := filepath.Abs(o.Dir)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return fmt.Errorf("make the data folder: %w", err)
	}
	data := folder(dir)

	turn, err := waitForLock(ctx, data.turnLock())
	if err != nil {
		return err
	}
	if brief {
		s.onClose(turn.release)
	} else {
		defer turn.release() //nolint:errcheck // Unlocking an open descriptor cannot fail.
	}

	owner, err := tryLock(data.ownerLock())
	switch {
	case errors.Is(err, errLocked) && brief:
		return s.findSocket(data)
	case errors.Is(err, errLocked):
		return fmt.Errorf("%w: %s", ErrInUse, dir)
	case err != nil:
		return err
	}
	s.onClose(owner.release)
	s.isFirst = !Exists(dir)
	return s.run(ctx, data, o)
}

func (s *Server) run(ctx context.Context, data folder, o Options) error {
	c, err := claimCluster(ctx, data)
	if err != nil {
		return err
	}
	s.onClose(c.home.Close)
	if err := c.choosePrograms(ctx, o.Archive); err != nil {
		return err
	}
	if err := c.initialize(ctx, o.Settings); err != nil {
		return err
	}
	if err := s.findSocket(data); err != nil {
		return err
	}
	if s.process, err = c.launch(ctx, o.Settings); err != nil {
		return err
	}
	s.onClose(s.process.stop)
	return s.process.awaitReady(ctx, s.URL())
}

func (s *Server) findSocket(data folder) error {
	dir, release, err := shortPath(data.home())
	if err != nil {
		return err
	}
	s.socketDir = dir
	s.onClose(release)
	return nil
}

// URL is the connection string of the database. It holds until Close.
func (s *Server) URL() string {
	query := url.Values{"host": {s.socketDir}, "port": {port}, "user": {superuser}, "sslmode": {"disable"}}
	return "postgres:///postgres?" + encodeQuery(query)
}

// Failed delivers the reason if PostgreSQL exits before Close.
func (s *Server) Failed() <-chan error {
	if s.process == nil {
		return nil
	}
	return s.process.failed
}

// Close stops PostgreSQL, if this process started it, and frees the data folder.
func (s *Server) Close() error {
	var err error
	for i := len(s.cleanups) - 1; i >= 0; i-- {
		err = errors.Join(err, s.cleanups[i]())
	}
	s.cleanups = nil
	return err
}

func (s *Server) onClose(cleanup func() error) {
	s.cleanups = append(s.cleanups, cleanup)
}

// Exists reports whether the data folder holds a database.
func Exists(dir string) bool {
	_, err := os.Stat(folder(dir).cluster())
	return !errors.Is(err, os.ErrNotExist)
}

// folder is the path of a data folder.
type folder string

func (f folder) ownerLock() string { return filepath.Join(string(f), "owner.lock") }
func (f folder) turnLock() string  { return filepath.Join(string(f), "turn.lock") }
func (f folder) log() string       { return filepath.Join(string(f), "postgres.log") }
func (f folder) programs() string  { return filepath.Join(string(f), "programs") }
func (f folder) home() string      { return filepath.Join(string(f), "postgres") }
func (f folder) cluster() string   { return filepath.Join(f.home(), clusterName) }
