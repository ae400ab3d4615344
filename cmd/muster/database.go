package main

import (
	"context"
	"errors"
	"fmt"
	"os"

	"github.com/urfave/cli/v3"

	"muster/internal/app"
	"muster/internal/postgres/managed"
	"muster/internal/postgres/managed/bundle"
)

const databaseHelp = "With DATABASE_URL set, Muster uses that PostgreSQL (15 or newer). Otherwise it runs its own, in the data folder."

func dataFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "data", Value: "./data", Sources: cli.EnvVars("MUSTER_DATA"),
		Usage: "the data folder, `DIR`",
	}
}

func orgFlag() cli.Flag {
	return &cli.StringFlag{Name: "org", Required: true, Sources: cli.EnvVars("MUSTER_ORG"), Usage: "the organization's `SLUG`"}
}

func emailFlag() cli.Flag {
	return &cli.StringFlag{Name: "email", Required: true, Sources: cli.EnvVars("MUSTER_EMAIL"), Usage: "the user's `EMAIL`"}
}

// withInstall runs a command on an install that exists, with or without a running server.
func withInstall(run func(context.Context, *cli.Command, *instance) error) cli.ActionFunc {
	return func(ctx context.Context, cmd *cli.Command) (err error) {
		dir := cmd.String("data")
		// A mistyped folder would otherwise become a new, empty install.
		if outsideDatabase() == "" && !managed.Exists(dir) {
			return fmt.Errorf("there is no Muster database in %s; name the data folder with --data, or set DATABASE_URL", dir)
		}
		muster, err := openInstance(ctx, dir, managed.Attach)
		if err != nil {
			return err
		}
		defer closeInto(&err, muster)
		return run(ctx, cmd, muster)
	}
}

func outsideDatabase() string { return os.Getenv("DATABASE_URL") }

// instance is the application on its database.
type instance struct {
	*app.App
	// postgres is nil with an outside database.
	postgres *managed.Server
}

// openInstance takes managed.Start or managed.Attach as its way to the private PostgreSQL.
func openInstance(ctx context.Context, dir string, reach func(context.Context, managed.Options) (*managed.Server, error)) (*instance, error) {
	if dir == "" {
		return nil, errors.New("--data is empty: name a folder")
	}
	i := &instance{}
	url := outsideDatabase()
	var err error
	if url == "" {
		if i.postgres, err = reach(ctx, managed.Options{Dir: dir, Archive: bundle.Embedded()}); err != nil {
			return nil, err
		}
		url = i.postgres.URL()
	}
	if i.App, err = app.Open(ctx, app.Options{DatabaseURL: url}); err != nil {
		return nil, errors.Join(err, i.Close())
	}
	return i, nil
}

// failed delivers the reason if the private PostgreSQL exits by itself.
func (i *instance) failed() <-chan error {
	if i.postgres == nil {
		return nil
	}
	return i.postgres.Failed()
}

func (i *instance) Close() error {
	if i.App != nil {
		i.App.Close()
	}
	if i.postgres == nil {
		return nil
	}
	return i.postgres.Close()
}
