package main

import (
	"context"
	"errors"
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
