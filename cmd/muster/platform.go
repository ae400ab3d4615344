package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/urfave/cli/v3"
)

func platformCommand() *cli.Command {
	grant := &cli.Command{
		Name:        "grant",
		Usage:       "let an account enter every organization",
		Description: "An admin creates organizations and enters any with full rights. Staff enter any to read.\n" + databaseHelp,
		Flags: []cli.Flag{
			dataFlag(), emailFlag(),
			&cli.StringFlag{Name: "as", Required: true, Sources: cli.EnvVars("MUSTER_AS"), Usage: "the `FLAG`: admin or staff"},
		},
		Action: withInstall(func(ctx context.Context, cmd *cli.Command, muster *instance) error {
			if as := cmd.String("as"); as != "admin" && as != "staff" {
				return errors.New("--as must be admin or staff")
			}
			return setPlatformFlag(ctx, cmd, muster, cmd.String("as"))
		}),
	}
	revoke := &cli.Command{
		Name:        "revoke",
		Usage:       "take an account's platform flag away, and end its visits",
		Description: databaseHelp,
		Flags:       []cli.Flag{dataFlag(), emailFlag()},
		Action: withInstall(func(ctx context.Context, cmd *cli.Command, muster *instance) error {
			return setPlatformFlag(ctx, cmd, muster, "none")
		}),
	}
	return &cli.Command{Name: "platform", Usage: "manage platform admins and staff", Commands: []*cli.Command{grant, revoke}}
}

func setPlatformFlag(ctx context.Context, cmd *cli.Command, muster *instance, flag string) error {
	err := muster.Identity.SetPlatformFlags(ctx, cmd.String("email"), flag == "admin", flag == "staff")
	if err == nil {
		fmt.Fprintf(cmd.Writer, "The platform flag of %s is now: %s.\n", cmd.String("email"), flag)
	}
	return err
}
