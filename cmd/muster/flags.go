package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v3"
)

func dataFlag() cli.Flag {
	return &cli.StringFlag{
		Name: "data", Value: "./data", Sources: cli.EnvVars("MUSTER_DATA"),
		Usage: "the data folder, `DIR`",
		Action: func(_ context.Context, cmd *cli.Command, dir string) error {
			if outsideDatabase() != "" && cmd.Name != "serve" {
				fmt.Fprintf(cmd.Root().ErrWriter, "muster: DATABASE_URL is set, so this works on that database and not on the one in %s\n", dir)
			}
			return nil
		},
	}
}

func orgFlag() cli.Flag {
	return &cli.StringFlag{Name: "org", Required: true, Sources: cli.EnvVars("MUSTER_ORG"), Usage: "the organization's `SLUG`"}
}

func emailFlag() cli.Flag {
	return &cli.StringFlag{Name: "email", Required: true, Sources: cli.EnvVars("MUSTER_EMAIL"), Usage: "the user's `EMAIL`"}
}
