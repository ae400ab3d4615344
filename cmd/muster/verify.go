package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v3"

	"muster/internal/app"
	"muster/internal/verify"
)

func verifyCommand() *cli.Command {
	return &cli.Command{
		Name:        "verify",
		Usage:       "check that records follow from their logs, and totals from their sums",
		Description: "Prints one line for each problem, and fails if there is any. It changes nothing, and can run beside a server.\n" + databaseHelp,
		Flags:       []cli.Flag{dataFlag()},
		Action: func(ctx context.Context, cmd *cli.Command) error {
			return withDatabaseAsItIs(ctx, cmd.String("data"), func(url string) error {
				out := cmd.Root().Writer
				found, err := verify.Run(ctx, url, app.Modules, func(p verify.Problem) { fmt.Fprintln(out, p) })
				if err != nil {
					return err
				}
				checked := counted(found.Records, "record") + " of " + counted(found.Organizations, "organization")
				if found.Problems > 0 {
					return fmt.Errorf("found %s in %s", counted(found.Problems, "problem"), checked)
				}
				fmt.Fprintf(out, "Found no problems in %s.\n", checked)
				return nil
			})
		},
	}
}

func counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprintf("%d %s", n, noun)
}
