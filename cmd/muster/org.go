package main

import (
	"context"
	"fmt"

	"github.com/urfave/cli/v3"

	"muster/internal/identity"
	"muster/internal/postgres/managed"
)

func orgCommand() *cli.Command {
	create := &cli.Command{
		Name:        "create",
		Usage:       "create an organization and its owner",
		Description: "Reads the owner's password from standard input. Works with or without a running server.\n" + databaseHelp,
		Action:      createOrg,
		Flags: []cli.Flag{
			dataFlag(),
			&cli.StringFlag{Name: "name", Required: true, Sources: cli.EnvVars("MUSTER_NAME"), Usage: "the organization's `NAME`"},
			&cli.StringFlag{Name: "slug", Required: true, Sources: cli.EnvVars("MUSTER_SLUG"), Usage: "its short name, a `SLUG` such as acme"},
			&cli.StringFlag{Name: "owner", Required: true, Sources: cli.EnvVars("MUSTER_OWNER"), Usage: "the owner's `EMAIL`"},
			&cli.StringFlag{Name: "owner-name", Sources: cli.EnvVars("MUSTER_OWNER_NAME"), Usage: "the owner's `NAME`"},
			&cli.StringFlag{Name: "time-zone", Sources: cli.EnvVars("MUSTER_TIME_ZONE"), Usage: "the organization's `ZONE`, such as Europe/Berlin"},
		},
	}
	return &cli.Command{Name: "org", Usage: "manage organizations", Commands: []*cli.Command{create}}
}

func createOrg(ctx context.Context, cmd *cli.Command) (err error) {
	password, err := readPassword(ctx, cmd.ErrWriter)
	if err != nil {
		return err
	}
	muster, err := openInstance(ctx, cmd.String("data"), managed.Attach)
	if err != nil {
		return err
	}
	defer closeInto(&err, muster)

	organization := identity.NewOrganization{
		Name:       cmd.String("name"),
		Slug:       cmd.String("slug"),
		TimeZone:   cmd.String("time-zone"),
		OwnerName:  cmd.String("owner-name"),
		OwnerEmail: cmd.String("owner"),
		Password:   password,
	}
	if err := muster.Identity.CreateOrganization(ctx, organization); err != nil {
		return err
	}
	fmt.Fprintf(cmd.Writer, "Created %s (%s). %s can sign in now.\n", organization.Name, organization.Slug, organization.OwnerEmail)
	return nil
}
