package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/urfave/cli/v3"

	"muster/internal/postgres/managed"
)

func tokenCommand() *cli.Command {
	return &cli.Command{
		Name:        "token",
		Usage:       "print a JWT with which a script acts as a user",
		Description: "Send it as \"Authorization: Bearer TOKEN\". Works with or without a running server.\n" + databaseHelp,
		Action:      printToken,
		Flags: []cli.Flag{
			dataFlag(),
			&cli.StringFlag{Name: "org", Required: true, Sources: cli.EnvVars("MUSTER_ORG"), Usage: "the organization's `SLUG`"},
			&cli.StringFlag{Name: "email", Required: true, Sources: cli.EnvVars("MUSTER_EMAIL"), Usage: "the user's `EMAIL`"},
			&cli.DurationFlag{
				Name: "ttl", Value: 24 * time.Hour, DefaultText: "24h", Sources: cli.EnvVars("MUSTER_TTL"),
				Usage: "how long it lasts, a `DURATION` such as 30m or 720h",
			},
		},
	}
}

func printToken(ctx context.Context, cmd *cli.Command) (err error) {
	if cmd.Duration("ttl") <= 0 {
		return errors.New("--ttl must be longer than zero")
	}
	dir := cmd.String("data")
	// A mistyped folder would otherwise become a new, empty install.
	if outsideDatabase() == "" && !managed.Exists(dir) {
		return fmt.Errorf("there is no Muster database in %s; name the data folder with --data, or set DATABASE_URL", dir)
	}
	muster, err := openInstance(ctx, dir, managed.Attach)
	if err != nil {
		return err
	}
	defer closeInto(&err, muster)

	token, err := muster.Identity.IssueToken(ctx, cmd.String("org"), cmd.String("email"), cmd.Duration("ttl"))
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(cmd.Writer, token)
	return err
}
