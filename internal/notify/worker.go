package notify

import (
	"context"
	"errors"
	"log/slog"
	"net/http"
	"net/netip"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgxpool"
	"github.com/riverqueue/river"
	"github.com/riverqueue/river/riverdriver/riverpgxv5"
	"github.com/riverqueue/river/rivertype"

	"muster/internal/engine"
	"muster/internal/identity"
	"muster/internal/postgres"
)

// The wait doubles from two seconds to a quarter of an hour, so these attempts take about a week.
const (
	maxAttempts = 700
	longestWait = 15 * time.Minute
)

// Options says how deliveries leave this server.
type Options struct {
	// BaseURL begins the links in mail. It never comes from a request, whose host anyone can choose.
	BaseURL string
	// SMTP is nil where no mail server is set; mail then waits.
	SMTP *SMTP
	// Allowed are the private networks that webhooks may reach.
	Allowed []netip.Prefix
}

// Start works on deliveries and housekeeping until the client is stopped. Any number of servers can.
func Start(ctx context.Context, pool *pgxpool.Pool, gate *engine.Gate, service *identity.Service, o Options) (*river.Client[pgx.Tx], error) {
	workers := river.NewWorkers()
	river.AddWorker(workers, &worker{Options: o, gate: gate, identity: service, poster: newPoster(o.Allowed)})
	river.AddWorker(workers, river.WorkFunc(func(ctx context.Context, _ *river.Job[housekeeping]) error { return gate.Housekeep(ctx) }))
	queues := map[string]river.QueueConfig{river.QueueDefault: {MaxWorkers: 8}}
	if o.SMTP != nil {
		queues[byMail] = river.QueueConfig{MaxWorkers: 2}
	}
	held := &leases{}
	client, err := river.NewClient(riverpgxv5.New(pool), &river.Config{
		Schema: postgres.JobSchema, Workers: workers, Queues: queues,
		Middleware: []rivertype.Middleware{held},
		PollOnly:   postgres.Stateless(pool),
		Logger:     slog.New(errorsOnly{slog.Default().Handler()}),
		PeriodicJobs: []*river.PeriodicJob{river.NewPeriodicJob(river.PeriodicInterval(time.Hour), func() (river.JobArgs, *river.InsertOpts) {
			return housekeeping{}, &river.InsertOpts{MaxAttempts: 3}
		}, &river.PeriodicJobOpts{RunOnStart: true})},
	})
	if err != nil {
		return nil, err
	}
	ctx = context.WithoutCancel(ctx)
	aside, err := postgres.Aside(ctx, pool)
	if err != nil {
		return nil, err
	}
	if err := client.Start(ctx); err != nil {
		aside.Close()
		return nil, err
	}
	go held.keep(ctx, aside, client.Stopped())
	return client, nil
}

// errorsOnly keeps River's account of each job out of the log.
type errorsOnly struct{ slog.Handler }

func (errorsOnly) Enabled(_ context.Context, level slog.Level) bool { return level >= slog.LevelError }

type housekeeping struct{}

func (housekeeping) Kind() string { return "housekeeping" }

type worker struct {
	river.WorkerDefaults[job]
	Options
	gate     *engine.Gate
	identity *identity.Service
	poster   *http.Client
}

// skip says why a delivery is not made.
type skip string

func (s skip) Error() string { return string(s) }

// refusal says why an attempt failed, in words that are safe to show.
type refusal struct {
	detail string
	final  bool
}

func (r refusal) Error() string { return r.detail }

func (*worker) NextRetry(j *river.Job[job]) time.Time {
	return time.Now().Add(min(time.Second<<min(j.Attempt, 20), longestWait))
}

// Work makes a delivery at least once: a crash between sending and noting it sends it again.
func (w *worker) Work(ctx context.Context, j *river.Job[job]) error {
	a, err := w.gate.Admit(ctx, engine.Claim{Org: j.Args.Org, Task: courier})
	if err != nil {
		return err
	}
	found, err := a.Records(ctx, Deliveries, engine.ID.Is(j.Args.Delivery))
	if err != nil || len(found) == 0 || engine.Version.Of(found[0]) != j.Args.Version || State.Of(found[0]) == sent {
		return err
	}
	deliver := w.post
	if Channel.Of(found[0]) == byMail {
		deliver = w.mail
	}
	outcome := deliver(ctx, a, found[0])
	state, detail := judge(ctx, outcome, j.Attempt >= j.MaxAttempts)
	err = a.Bookkeep(context.WithoutCancel(ctx), `
UPDATE deliveries SET state = $4, detail = nullif($5, ''), attempts = attempts + ($4 <> 'skipped')::int, sent_at = CASE WHEN $4 = 'sent' THEN $6 ELSE sent_at END
WHERE organization_id = $1 AND id = $2 AND version = $3`, j.Args.Delivery, j.Args.Version, state, detail, w.gate.Now())
	if state == retrying {
		return errors.Join(errors.New(detail), err)
	}
	return err
}

func judge(ctx context.Context, outcome error, last bool) (state, detail string) {
	if outcome == nil {
		return sent, ""
	}
	if reason, ok := errors.AsType[skip](outcome); ok {
		return skipped, string(reason)
	}
	refused, ok := errors.AsType[refusal](outcome)
	if !ok {
		slog.ErrorContext(ctx, "delivery failed", "error", outcome)
		refused.detail = "Something went wrong on the server. Its log has the cause."
	}
	if refused.final || last {
		return failed, refused.detail
	}
	return retrying, refused.detail
}
