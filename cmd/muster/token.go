package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/urfave/cli/v3"
)

func tokenCommand() *cli.Command {
	return &cli.Command{
		Name:        "token",
		Usage:       "print a JWT with which a script acts as a user",
		Description: "Send it as \"Authorization: Bearer TOKEN\". Works with or without a running server.\n" + databaseHelp,
		Action:      withInstall(printToken),
		Flags: []cli.Flag{
			dataFlag(), orgFlag(), emailFlag(),
			&cli.DurationFlag{
				Name: "ttl", Value: 24 * time.Hour, DefaultText: "24h", Sources: cli.EnvVars("MUSTER_TTL"),
				Usage: "how long it lasts, a `DURATION` such as 30m or 720h",
				Validator: func(ttl time.Duration) error {
					if ttl <= 0 {
						return errors.New("--ttl must be longer than zero")
					}
					return nil
				},
			},
		},
	}
}

func printToken(ctx context.Context, cmd *cli.Command, muster *instance) error {
	token, err := muster.Identity.IssueToken(ctx, cmd.String("org"), cmd.String("email"), cmd.Duration("ttl"))
	if err != nil {
		return err
	}
	_, err = fmt.Fprintln(cmd.Writer, token)
	return err
}
