package main

import (
	"context"
	"fmt"
	"io"
	"os"
	"time"

	"github.com/urfave/cli/v3"

	"muster/internal/app"
	"muster/internal/backup"
	"muster/internal/postgres/managed"
)

func restoreCommand() *cli.Command {
	return &cli.Command{
		Name:      "restore",
		Usage:     "load a backup into a new data folder or an empty database",
		ArgsUsage: "FILE",
		Description: "It goes in whole or not at all, and is then upgraded to this release. With - as FILE, it comes from standard input.\n" +
			databaseHelp,
		Flags:  []cli.Flag{dataFlag()},
		Action: restore,
	}
}

func restore(ctx context.Context, cmd *cli.Command) (err error) {
	file := os.Stdin
	if path := cmd.Args().First(); path != standardStream {
		if file, err = os.Open(path); err != nil {
			return err
		}
		defer closeInto(&err, file)
	}
	saved, err := openBackup(ctx, file)
	if err != nil {
		return err
	}
	load := func(url string) error {
		foreign, err := saved.Restore(ctx, url)
		if err != nil {
			return err
		}
		for _, table := range foreign {
			fmt.Fprintf(cmd.Root().ErrWriter, "muster: left out the table %q, which is not Muster's\n", table)
		}
		// The backup is in, so an interruption comes too late.
		upgraded, err := app.Open(context.WithoutCancel(ctx), app.Options{DatabaseURL: url})
		if err != nil {
			return fmt.Errorf("upgrade what was restored: %w", err)
		}
		upgraded.Close()
		return nil
	}
	switch url, dir := outsideDatabase(), cmd.String("data"); {
	case url != "":
		err = load(url)
	case dir == "":
		err = errNoFolder
	default:
		err = managed.Fill(ctx, privatePostgres(dir), load)
	}
	if err == nil {
		fmt.Fprintf(cmd.Root().Writer, "Restored the backup of %s.\n", saved.TakenAt.Format(time.RFC3339))
	}
	return err
}

// openBackup finds damage before anything is made, where the file can be read twice. In a pipe it
// shows at the end, before the commit.
func openBackup(ctx context.Context, file *os.File) (*backup.Reader, error) {
	if start, err := file.Seek(0, io.SeekCurrent); err == nil {
		saved, err := backup.Open(interruptible(ctx, file))
		if err == nil {
			err = saved.Check()
		}
		if err == nil {
			_, err = file.Seek(start, io.SeekStart)
		}
		if err != nil {
			return nil, err
		}
	}
	return backup.Open(interruptible(ctx, file))
}

// interruptible ends a read with the context, which a read from a silent pipe would outlast.
func interruptible(ctx context.Context, from io.Reader) io.Reader {
	r, w := io.Pipe()
	context.AfterFunc(ctx, func() { w.CloseWithError(context.Cause(ctx)) })
	go func() {
		_, err := io.Copy(w, from)
		w.CloseWithError(err)
	}()
	return r
}
