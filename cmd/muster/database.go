package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v3"

	"muster/internal/postgres/managed"
	"muster/internal/postgres/managed/bundle"
)

const databaseHelp = "With DATABASE_URL set, Muster uses that PostgreSQL (15 or newer). Otherwise it runs its own, in the data folder."

var errNoFolder = errors.New("--data is empty: name a folder")

func outsideDatabase() string { return os.Getenv("DATABASE_URL") }

func privatePostgres(dir string) managed.Options {
	return managed.Options{Dir: dir, Archive: bundle.Embedded()}
}

// requireInstall keeps a mistyped folder from becoming a new, empty install.
func requireInstall(dir string) error {
	switch {
	case outsideDatabase() != "":
		return nil
	case dir == "":
		return errNoFolder
	case !managed.Exists(dir):
		return fmt.Errorf("there is no Muster database in %s; name the data folder with --data, or set DATABASE_URL", dir)
	}
	return nil
}

// withInstall runs a command on an install that exists, with or without a running server.
func withInstall(run func(context.Context, *cli.Command, *instance) error) cli.ActionFunc {
	return func(ctx context.Context, cmd *cli.Command) (err error) {
		dir := cmd.String("data")
		if err := requireInstall(dir); err != nil {
			return err
		}
		muster, err := openInstance(ctx, dir, managed.Attach)
		if err != nil {
			return err
		}
		defer closeInto(&err, muster)
		return run(ctx, cmd, muster)
	}
}

// withDatabaseAsItIs is withInstall for a command that must not migrate.
func withDatabaseAsItIs(ctx context.Context, dir string, run func(url string) error) (err error) {
	if url := outsideDatabase(); url != "" {
		return run(url)
	}
	if err := requireInstall(dir); err != nil {
		return err
	}
	server, err := managed.Attach(ctx, privatePostgres(dir))
	if err != nil {
		return err
	}
	defer closeInto(&err, server)
	return run(server.URL())
}
