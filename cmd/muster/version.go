package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v3"

	"muster/internal/release"
)

func versionCommand() *cli.Command {
	return &cli.Command{Name: "version", Usage: "print the version", Action: func(_ context.Context, cmd *cli.Command) error {
		_, err := fmt.Fprintln(cmd.Writer, "muster", release.Version())
		return err
	}}
}
