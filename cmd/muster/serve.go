package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"strings"
	"sync"
	"time"

	"github.com/urfave/cli/v3"

	"muster/internal/postgres/managed"
	"muster/internal/server"
	"muster/internal/telemetry"
)

// drainTimeout leaves time to stop PostgreSQL within the 30 seconds that supervisors commonly allow.
const drainTimeout = 20 * time.Second

// maxHeaderBytes bounds what a request holds while it waits for its turn. It includes a GET's query.
const maxHeaderBytes = 64 << 10

func serveCommand() *cli.Command {
	return &cli.Command{
		Name:        "serve",
		Usage:       "serve the web app and the API",
		Description: "An empty install prints a one-time link that sets up the first organization.\n" + databaseHelp,
		Action:      serve,
		Flags:       serveFlags(),
	}
}

func serve(ctx context.Context, cmd *cli.Command) (err error) {
	options, err := serverOptions(cmd)
	if err != nil {
		return err
	}
	slog.SetDefault(options.Log)
	deliveries, err := deliveryOptions(cmd)
	if err != nil {
		return err
	}
	provider, err := signOnProvider(cmd)
	if err != nil {
		return err
	}
	muster, err := openInstance(ctx, cmd.String("data"), managed.Start)
	if err != nil {
		return err
	}
	defer closeInto(&err, muster)
	muster.Identity.UseProvider(provider)

	listener, err := listen(ctx, cmd.String("listen"))
	if err != nil {
		return err
	}
	defer listener.Close()

	// The greeting is written in one piece, so that whoever waits for its first line has all of it.
	var greeting strings.Builder
	if err := greet(ctx, &greeting, cmd, muster, localURL(listener), options.PublicURL); err != nil {
		return err
	}
	deliveries.BaseURL = cmp.Or(options.PublicURL, localURL(listener))
	if err := muster.Work(ctx, deliveries); err != nil {
		return err
	}
	options.Executor, options.Identity, options.Hub, options.Ready = muster.Executor(), muster.Identity, muster.Hub, muster.Ping
	options.Load, options.Metrics = server.DefaultLoad(int(muster.Pool().Stat().MaxConns())), telemetry.NewMetrics()
	options.Metrics.WatchDatabase(muster.Pool(), muster.Gate.Undelivered)
	handler := server.New(options)
	web := &http.Server{
		Handler:           handler,
		ErrorLog:          slog.NewLogLogger(options.Log.Handler(), slog.LevelWarn),
		MaxHeaderBytes:    maxHeaderBytes,
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       time.Minute,
		WriteTimeout:      5 * time.Minute,
		IdleTimeout:       2 * time.Minute,
	}
	stopped := make(chan error, 1)
	go func() { stopped <- web.Serve(listener) }()
	fmt.Fprint(cmd.Writer, greeting.String())

	select {
	case <-ctx.Done():
		handler.Drain()
		slog.InfoContext(ctx, "stopping", "drain_delay", cmd.Duration("drain-delay").String())
		<-time.After(cmd.Duration("drain-delay"))
	case err = <-stopped:
	case err = <-muster.failed():
	}
	return errors.Join(err, drain(ctx, web, handler))
}

func greet(ctx context.Context, w io.Writer, cmd *cli.Command, muster *instance, localURL, publicURL string) error {
	fmt.Fprintf(w, "Muster is running at %s\n", localURL)
	if !server.HasSPA() {
		fmt.Fprintln(w, "\nThis build has the API but no web app. Run `make build` to get both.")
	}
	if cmd.Bool("demo") {
		return prepareDemo(ctx, w, muster.App, cmd.String("data"))
	}
	token, err := muster.Identity.SetupToken(ctx)
	if token != "" {
		fmt.Fprintf(w, "\nSet up your organization with this link, which works once:\n\n  %s/setup?token=%s\n\n",
			cmp.Or(publicURL, localURL), url.QueryEscape(token))
	}
	return err
}

func listen(ctx context.Context, address string) (net.Listener, error) {
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w; choose another address with --listen HOST:PORT", err)
	}
	return listener, nil
}

// localURL is an address that a browser on this machine can open, which 0.0.0.0 is not.
func localURL(listener net.Listener) string {
	address := listener.Addr().String()
	if bound, err := netip.ParseAddrPort(address); err == nil && bound.Addr().IsUnspecified() {
		address = fmt.Sprintf("127.0.0.1:%d", bound.Port())
	}
	return "http://" + address
}

// drain lets the requests under way finish. Cutting one off rolls its transaction back.
func drain(ctx context.Context, web *http.Server, handler *server.Handler) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), drainTimeout)
	defer cancel()
	var sockets sync.WaitGroup
	defer sockets.Wait()
	sockets.Go(func() { handler.CloseSockets(ctx) })
	if web.Shutdown(ctx) == nil {
		return nil
	}
	slog.WarnContext(ctx, "cutting off unfinished requests", "after", drainTimeout.String())
	return web.Close()
}
