// Faults kills Muster servers and their PostgreSQL under load, and checks that nothing was lost or done twice.
// Everything it starts is its own, on loopback. See docs/several-servers.md.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"syscall"
	"time"
)

// plan is how much a run does. It is counted in work done, so a slow machine takes longer and checks as much.
type plan struct {
	kills, approvalsBetweenKills, revocations int
	limit                                     time.Duration
}

var (
	full  = plan{kills: 30, approvalsBetweenKills: 100, revocations: 200, limit: 15 * time.Minute}
	short = plan{kills: 6, approvalsBetweenKills: 20, revocations: 20, limit: 5 * time.Minute}
)

func main() {
	brief := flag.Bool("short", false, "run the short form")
	program := flag.String("muster", "bin/muster", "the program to test")
	flag.Parse()
	p := full
	if *brief {
		p = short
	}
	if err := run(os.Stdout, *program, p); err != nil {
		fmt.Fprintln(os.Stderr, "faults:", err)
		os.Exit(1)
	}
}

func run(out io.Writer, program string, p plan) (err error) {
	began := time.Now()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	ctx, cancel := context.WithTimeoutCause(ctx, p.limit, fmt.Errorf("not finished after %s", p.limit))
	defer cancel()
	ctx, abort := context.WithCancelCause(ctx)
	defer abort(nil)

	dir, err := os.MkdirTemp("", "muster-faults-")
	if err != nil {
		return err
	}
	t := &trial{plan: p, out: out, program: program, dir: dir, receiver: newReceiver(), abort: abort}
	defer func() {
		t.receiver.Close()
		if err = errors.Join(err, t.stop()); err != nil {
			err = fmt.Errorf("%w\nThe logs and the database are in %s", err, dir)
		} else {
			err = os.RemoveAll(dir)
		}
	}()
	for _, step := range []struct {
		name string
		run  func(context.Context) error
	}{
		{"start", t.start},
		{"set up", t.setUp},
		{"kill under load", t.killUnderLoad},
		{"check the events", t.checkEvents},
		{"check live updates", t.checkLive},
		{"race revocations", t.raceRevocations},
		{"check the deliveries", t.checkDeliveries},
		{"verify", t.verify},
	} {
		if err := step.run(ctx); err != nil {
			return fmt.Errorf("%s: %w", step.name, err)
		}
	}
	t.report("Passed", "in %.0f s", time.Since(began).Seconds())
	return nil
}

func (t *trial) report(topic, format string, args ...any) {
	fmt.Fprintf(t.out, "%-13s %s\n", topic, fmt.Sprintf(format, args...))
}

// until polls, for as long as the run may last.
func until(ctx context.Context, done func() (bool, error)) error {
	for {
		if ok, err := done(); ok || err != nil {
			return err
		}
		select {
		case <-ctx.Done():
			return context.Cause(ctx)
		case <-time.After(20 * time.Millisecond):
		}
	}
}
