package main

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"github.com/urfave/cli/v3"

	"muster/internal/postgres/managed/bundle"
	"muster/internal/release"
)

func versionCommand() *cli.Command {
	return &cli.Command{Name: "version", Usage: "print the version, and what this build is made of", Action: printVersion}
}

func printVersion(_ context.Context, cmd *cli.Command) error {
	postgres := "none"
	if bundle.Embedded() != nil {
		postgres = cmp.Or(release.Postgres(), "unknown")
	}
	_, err := fmt.Fprintf(cmd.Writer, "muster %s\ncommit      %s\ngo          %s\nplatform    %s/%s\npostgresql  %s\n",
		release.Version(), cmp.Or(release.Commit(), "unknown"), runtime.Version(), runtime.GOOS, runtime.GOARCH, postgres)
	return err
}
