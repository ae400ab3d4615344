// Package app wires Muster together: the database, the modules, the gate and the API.
package app

//go:generate go run ./roletable ../../docs/default-roles.md

import (
	"context"
	"time"

	"github.com/99designs/gqlgen/graphql/executor"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"

	"muster/graph"
	"muster/internal/engine"
	"muster/internal/expense"
	"muster/internal/hiring"
	"muster/internal/identity"
	"muster/internal/leave"
	"muster/internal/people"
	"muster/internal/postgres"
	"muster/internal/roles"
	"muster/internal/timesheet"
)

// Modules are the parts of Muster, in the order of the access grid.
var Modules = []*engine.Module{
	hiring.Module,
	leave.Module,
	timesheet.Module,
	expense.Module,
	people.Module,
	identity.Module,
	roles.Module,
}

// Options says how to open an App. Only DatabaseURL is required.
type Options struct {
	DatabaseURL string
	Clock       func() time.Time
	Tracer      pgx.QueryTracer
}

// App is Muster on one database.
type App struct {
	Gate     *engine.Gate
	Identity *identity.Service
	pool     *pgxpool.Pool
}

// Open connects, migrates, and gives every organization the defaults that this release adds.
func Open(ctx context.Context, o Options) (*App, error) {
	pool, err := postgres.Open(ctx, o.DatabaseURL, o.Tracer)
	if err != nil {
		return nil, err
	}
	if o.Clock == nil {
		o.Clock = time.Now
	}
	a, err := (&App{pool: pool}).WithClock(ctx, o.Clock)
	if err == nil {
		err = a.Identity.Upgrade(ctx)
	}
	if err != nil {
		pool.Close()
		return nil, err
	}
	return a, nil
}

// WithClock returns an App on the same connections that reads another clock.
func (a *App) WithClock(ctx context.Context, clock func() time.Time) (*App, error) {
	gate := engine.New(a.pool, clock, Modules)
	service, err := identity.New(ctx, gate)
	return &App{Gate: gate, Identity: service, pool: a.pool}, err
}

// Executor returns a new GraphQL executor, to which a transport adds its limits.
func (a *App) Executor() *executor.Executor { return graph.New(a.Identity) }

// Ping reports whether the database answers.
func (a *App) Ping(ctx context.Context) error { return a.pool.Ping(ctx) }

// Close closes the connections.
func (a *App) Close() { a.pool.Close() }
