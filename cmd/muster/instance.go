package main

import (
	"context"
	"errors"
	"log/slog"
	"os"
	"sync"

	"muster/internal/app"
	"muster/internal/postgres/managed"
)

// instance is the application on its database.
type instance struct {
	*app.App
	// postgres is nil with an outside database.
	postgres *managed.Server
	options  managed.Options
	// stopWatching is set by failed, and returns once postgres is left alone.
	stopWatching func()
}

// openInstance takes managed.Start or managed.Attach as its way to the private PostgreSQL.
func openInstance(ctx context.Context, dir string, reach func(context.Context, managed.Options) (*managed.Server, error)) (*instance, error) {
	if dir == "" {
		return nil, errNoFolder
	}
	i := &instance{options: privatePostgres(dir)}
	url, listenURL := outsideDatabase(), os.Getenv("DATABASE_LISTEN_URL")
	var err error
	if url == "" {
		if i.postgres, err = reach(ctx, i.options); err != nil {
			return nil, err
		}
		url, listenURL = i.postgres.URL(), ""
	}
	if i.App, err = app.Open(ctx, app.Options{DatabaseURL: url, ListenURL: listenURL}); err != nil {
		return nil, errors.Join(err, i.Close())
	}
	return i, nil
}

// failed starts the private PostgreSQL again whenever it exits, and delivers the reason if that fails. Call it once.
func (i *instance) failed() <-chan error {
	if i.postgres == nil {
		return nil
	}
	ctx, cancel := context.WithCancel(context.Background())
	failure := make(chan error, 1)
	var watching sync.WaitGroup
	watching.Go(func() { failure <- i.keepPostgres(ctx) })
	i.stopWatching = func() {
		cancel()
		watching.Wait()
	}
	return failure
}

func (i *instance) keepPostgres(ctx context.Context) error {
	url := i.postgres.URL()
	for {
		select {
		case <-ctx.Done():
			return nil
		case reason := <-i.postgres.Failed():
			// The reason quotes PostgreSQL's log, which may quote data.
			slog.ErrorContext(ctx, "PostgreSQL stopped; starting it again")
			err := i.postgres.Close()
			if err == nil {
				i.postgres, err = managed.Start(ctx, i.options)
			}
			if err == nil && i.postgres.URL() != url {
				err = errors.New("its socket has moved, as it may when the data folder's path is long: start Muster again")
			}
			if err != nil {
				return errors.Join(reason, err)
			}
		}
	}
}

func (i *instance) Close() error {
	if i.stopWatching != nil {
		i.stopWatching()
	}
	if i.App != nil {
		i.App.Close()
	}
	if i.postgres == nil {
		return nil
	}
	return i.postgres.Close()
}
