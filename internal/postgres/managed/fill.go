package managed

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
)

// Fill runs PostgreSQL while fill gives the database its first content. Like Start, it fails beside
// another server. If it made the database and anything fails, it removes what it made.
func Fill(ctx context.Context, o Options, fill func(url string) error) error {
	dir, err := filepath.Abs(o.Dir)
	if err != nil {
		return err
	}
	data := folder(dir)
	made := missing(data.home(), data.programs(), data.log(), data.ownerLock(), data.turnLock())
	var folders []string
	for above := dir; len(missing(above)) > 0; above = filepath.Dir(above) {
		folders = append(folders, above)
	}

	s := &Server{}
	if err = s.open(ctx, o, false); err == nil {
		err = fill(s.URL())
	}
	// A database that was there once the folder was ours is someone else's, whatever was missing before.
	if err == nil || !s.isFirst {
		return errors.Join(err, s.Close())
	}
	// The first cleanup runs last and lets go of the folder: by then PostgreSQL has stopped, and no other can start.
	release := s.cleanups[0]
	s.cleanups[0] = func() (err error) {
		for _, path := range append(made, data.cluster()) {
			err = errors.Join(err, os.RemoveAll(path))
		}
		for _, path := range folders {
			err = errors.Join(err, os.Remove(path))
		}
		return errors.Join(err, release())
	}
	return errors.Join(err, s.Close())
}

func missing(paths ...string) (absent []string) {
	for _, path := range paths {
		if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
			absent = append(absent, path)
		}
	}
	return absent
}
