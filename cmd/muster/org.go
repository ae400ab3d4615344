package main

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/urfave/cli/v3"
	"golang.org/x/term"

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

// readPassword takes the first line of standard input, without echo when a person types it.
func readPassword(ctx context.Context, prompt io.Writer) (string, error) {
	read := func() ([]byte, error) { return bufio.NewReader(os.Stdin).ReadBytes('\n') }
	stdin := int(os.Stdin.Fd())
	if terminal, err := term.GetState(stdin); err == nil {
		fmt.Fprint(prompt, "The owner's password: ")
		defer fmt.Fprintln(prompt)
		defer term.Restore(stdin, terminal) //nolint:errcheck // Matters only after Ctrl-C, when nothing more can be done.
		read = func() ([]byte, error) { return term.ReadPassword(stdin) }
	}

	// A read cannot be cancelled, so it is left behind on Ctrl-C.
	var line []byte
	done := make(chan error, 1)
	go func() {
		var err error
		line, err = read()
		done <- err
	}()
	select {
	case <-ctx.Done():
		return "", context.Cause(ctx)
	case err := <-done:
		if err != nil && !errors.Is(err, io.EOF) {
			return "", fmt.Errorf("read the password: %w", err)
		}
	}
	password := strings.TrimRight(string(line), "\r\n")
	if password == "" {
		return "", errors.New("give the owner's password on standard input")
	}
	return password, nil
}
