// Package app wires Muster together: the database, the modules, the gate and the API.
package app

//go:generate go run ./roletable ../../docs/default-roles.md

import (
	"cmp"
	"context"
	"fmt"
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

const (
	jobsTimeout  = 3 * time.Second
	upgradeTries = 6
)

// Options says how to open an App. Only DatabaseURL is required.
type Options struct {
	DatabaseURL string
	// ListenURL reaches the same database past a pooler, for live updates.
	ListenURL string
	Clock     func() time.Time
	Tracer    pgx.QueryTracer
}

// App is Muster on one database.
type App struct {
	Gate     *engine.Gate
	Identity *identity.Service
	Hub      *live.Hub
	pool     *pgxpool.Pool
	// probe answers Ping while requests have every connection of the pool.
	probe     *pgxpool.Pool
	listen    *pgx.ConnConfig
	jobs      *river.Client[pgx.Tx]
	sendsMail atomic.Bool
}

// Open connects, migrates, and gives every organization the defaults that this release adds.
func Open(ctx context.Context, o Options) (*App, error) {
	listen, err := postgres.Configure(cmp.Or(o.ListenURL, o.DatabaseURL))
	if err != nil {
		return nil, fmt.Errorf("read the database address: %w", err)
	}
	pool, err := postgres.Open(ctx, o.DatabaseURL, o.Tracer)
	if err != nil {
		return nil, err
	}
	if o.Clock == nil {
		o.Clock = time.Now
	}
	probe, err := postgres.Aside(ctx, pool)
	if err != nil {
		pool.Close()
		return nil, err
	}
	a, err := (&App{pool: pool, probe: probe, listen: listen.ConnConfig}).WithClock(ctx, o.Clock)
	if err == nil {
		err = a.upgrade(ctx)
	}
	if err != nil {
		probe.Close()
		pool.Close()
		return nil, err
	}
	return a, nil
}

// upgrade needs each organization to itself, and another server's import may hold one for longer than a lock is waited for.
func (a *App) upgrade(ctx context.Context) (err error) {
	for range upgradeTries {
		if err = a.Identity.Upgrade(ctx); !postgres.Unavailable(err) {
			break
		}
	}
	return err
}

// WithClock returns an App on the same connections that reads another clock.
func (a *App) WithClock(ctx context.Context, clock func() time.Time) (*App, error) {
	gate := engine.New(a.pool, clock, Modules)
	service, err := identity.New(ctx, gate)
	return &App{Gate: gate, Identity: service, Hub: live.NewHub(gate, a.listen), pool: a.pool, probe: a.probe, listen: a.listen}, err
}

// Executor returns a new GraphQL executor, to which a transport adds its limits.
func (a *App) Executor() *executor.Executor {
	return graph.New(graph.Services{Gate: a.Gate, Identity: a.Identity, Hub: a.Hub, SendsMail: a.sendsMail.Load})
}

// Pool is for reading its statistics. Statements go through the Gate.
func (a *App) Pool() *pgxpool.Pool { return a.pool }

// Ping reports whether the database answers, takes writes, and has a schema that this Muster knows.
func (a *App) Ping(ctx context.Context) error { return postgres.Ready(ctx, a.probe) }

// Work starts on deliveries and housekeeping. Without it they wait for a server that does.
func (a *App) Work(ctx context.Context, o notify.Options) error {
	if err := a.Hub.Check(ctx, postgres.Direct{Pool: a.pool}); err != nil {
		return err
	}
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
	a.Gate.AwaitSignals()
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
	a.probe.Close()
	a.pool.Close()
}
