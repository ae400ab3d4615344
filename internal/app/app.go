// Package app wires Muster together: the database, the modules, the gate and the API.
package app

//go:generate go run ./roletable ../../docs/default-roles.md

import (
	"context"
	"sync/atomic"
	"time"

	"github.com/99designs/gqlgen/graphql/executor"
	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"

	"muster/graph"
	"muster/internal/engine"
	"muster/internal/expense"
	"muster/internal/hiring"
	"muster/internal/identity"
	"muster/internal/leave"
	"muster/internal/live"
	"muster/internal/notify"
	"muster/internal/people"
	"muster/internal/postgres"
	"muster/internal/roles"
	"muster/internal/timesheet"
	"muster/internal/transfer/imports"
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
	notify.Module,
	notify.Inbox,
	imports.Module,
}

const jobsTimeout = 3 * time.Second

// Options says how to open an App. Only DatabaseURL is required.
type Options struct {
	DatabaseURL string
	Clock       func() time.Time
	Tracer      pgx.QueryTracer
}

// App is Muster on one database.
type App struct {
	Gate      *engine.Gate
	Identity  *identity.Service
	Hub       *live.Hub
	pool      *pgxpool.Pool
	jobs      *river.Client[pgx.Tx]
	sendsMail atomic.Bool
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
	return &App{Gate: gate, Identity: service, Hub: live.NewHub(gate, a.pool.Config().ConnConfig), pool: a.pool}, err
}

// Executor returns a new GraphQL executor, to which a transport adds its limits.
func (a *App) Executor() *executor.Executor {
	return graph.New(graph.Services{Identity: a.Identity, Hub: a.Hub, SendsMail: a.sendsMail.Load})
}

// Pool is for reading its statistics. Statements go through the Gate.
func (a *App) Pool() *pgxpool.Pool { return a.pool }

// Ping reports whether the database answers.
func (a *App) Ping(ctx context.Context) error { return a.pool.Ping(ctx) }

// Work starts on deliveries and housekeeping. Without it they wait for a server that does.
func (a *App) Work(ctx context.Context, o notify.Options) error {
	jobs, err := notify.Start(ctx, a.pool, a.Gate, a.Identity, o)
	if err == nil {
		a.jobs = jobs
		a.sendsMail.Store(o.SMTP != nil)
	}
	return err
}

// Close gives jobs under way a moment to finish, and closes the connections. A job that is cut off runs again.
func (a *App) Close() {
	a.Hub.Close()
	if a.jobs != nil {
		within := func(stop func(context.Context) error) error {
			ctx, cancel := context.WithTimeout(context.Background(), jobsTimeout)
			defer cancel()
			return stop(ctx)
		}
		if within(a.jobs.Stop) != nil {
			_ = within(a.jobs.StopAndCancel)
		}
	}
	a.pool.Close()
}
