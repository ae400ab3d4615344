package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/urfave/cli/v3"

	"muster/internal/backup"
)

// standardStream is the FILE that means standard input or output.
const standardStream = "-"

func backupCommand() *cli.Command {
	return &cli.Command{
		Name:      "backup",
		Usage:     "write everything to one new file, beside a running server or without one",
		ArgsUsage: "FILE",
		Description: "The file holds all HR data and the signing key, unencrypted. With - as FILE, it goes to standard output.\n" +
			databaseHelp,
		Flags: []cli.Flag{dataFlag()},
		Action: func(ctx context.Context, cmd *cli.Command) error {
			path, out := cmd.Args().First(), cmd.Root().Writer
			write := func(w io.Writer) error {
				return withDatabaseAsItIs(ctx, cmd.String("data"), func(url string) error { return backup.Write(ctx, url, w) })
			}
			if path == standardStream {
				if info, err := os.Stdout.Stat(); err == nil && info.Mode()&os.ModeCharDevice != 0 {
					return errors.New("standard output is not a file or a pipe: redirect it, or name a file")
				}
				return write(out)
			}
			if err := writeNewFile(path, write); err != nil {
				return err
			}
			fmt.Fprintf(out, "Backed up to %s.\n", path)
			return nil
		},
	}
}

// writeNewFile makes a file that only its owner reads. It gets its name once it is whole and on disk.
func writeNewFile(path string, write func(io.Writer) error) error {
	if path == "" {
		return errors.New("FILE is empty: name a file")
	}
	taken := fmt.Errorf("%s exists already: name a new file", path)
	if _, err := os.Lstat(path); err == nil {
		return taken
	}
	draft, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path)+".*.partial")
	if err != nil {
		return fmt.Errorf("write %s: %w", path, err)
	}
	defer func() { _ = os.Remove(draft.Name()) }()
	if err = write(draft); err == nil {
		err = draft.Sync()
	}
	if err = errors.Join(err, draft.Close()); err != nil {
		return err
	}
	// Unlike a rename, a link cannot replace a file that appeared meanwhile. Not every file system has links.
	if err := os.Link(draft.Name(), path); errors.Is(err, fs.ErrExist) {
		return taken
	} else if err != nil {
		if err := os.Rename(draft.Name(), path); err != nil {
			return err
		}
	}
	// Nor can every one sync a folder.
	if folder, err := os.Open(filepath.Dir(path)); err == nil {
		_, _ = folder.Sync(), folder.Close()
	}
	return nil
}
