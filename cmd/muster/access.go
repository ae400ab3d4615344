package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/urfave/cli/v3"

	"muster/internal/engine"
	"muster/internal/identity"
	"muster/internal/roles"
)

const maxAccessFile = 1 << 20

func accessCommand() *cli.Command {
	export := &cli.Command{
		Name:        "export",
		Usage:       "print an organization's roles, policies, overrides and rules as YAML",
		Description: databaseHelp,
		Flags:       []cli.Flag{dataFlag(), orgFlag()},
		Action:      withInstall(exportAccess),
	}
	apply := &cli.Command{
		Name:        "apply",
		Usage:       "make an organization's access match a YAML file, wholly or not at all",
		Description: "Reads standard input when FILE is - or left out.\n" + databaseHelp,
		Arguments:   []cli.Argument{&cli.StringArg{Name: "FILE"}},
		Flags: []cli.Flag{
			dataFlag(), orgFlag(),
			&cli.BoolFlag{Name: "dry-run", Sources: cli.EnvVars("MUSTER_DRY_RUN"), Usage: "only show what would change"},
		},
		Action: withInstall(applyAccess),
	}
	return &cli.Command{Name: "access", Usage: "take access out and in as YAML", Commands: []*cli.Command{export, apply}}
}

func exportAccess(ctx context.Context, cmd *cli.Command, muster *instance) error {
	actor, err := muster.Identity.AsTask(ctx, cmd.String("org"), roles.CommandLine)
	if err != nil {
		return err
	}
	text, err := roles.ExportYAML(ctx, actor)
	if err == nil {
		_, err = io.WriteString(cmd.Writer, text)
	}
	return err
}

func applyAccess(ctx context.Context, cmd *cli.Command, muster *instance) error {
	text, err := readAccessFile(cmd.StringArg("FILE"))
	if err != nil {
		return err
	}
	actor, err := muster.Identity.AsTask(ctx, cmd.String("org"), roles.CommandLine)
	if err != nil {
		return err
	}
	preview, err := roles.ApplyYAML(ctx, actor, text, cmd.Bool("dry-run"))
	if err != nil {
		return err
	}
	printPreview(cmd.Writer, preview, cmd.Bool("dry-run"))
	return nil
}

func readAccessFile(name string) (string, error) {
	file := os.Stdin
	if name != "" && name != standardStream {
		var err error
		if file, err = os.Open(name); err != nil {
			return "", err
		}
		defer file.Close()
	}
	text, err := io.ReadAll(io.LimitReader(file, maxAccessFile+1))
	if len(text) > maxAccessFile {
		return "", errors.New("the file is over 1 MB")
	}
	return string(text), err
}

func printPreview(w io.Writer, p *roles.Preview, dryRun bool) {
	if len(p.Edits) == 0 {
		fmt.Fprintln(w, "Access already matches the file.")
		return
	}
	for _, edit := range p.Edits {
		fmt.Fprintln(w, edit)
	}
	list := func(verb string, changes []*engine.AccessChange) {
		for _, c := range changes {
			fmt.Fprintf(w, "  %s %s %s × %s: %s\n", identity.UserEmail.Always(c.User), verb, c.Object, c.Action, c.Detail)
		}
	}
	list("gains", p.Gains)
	list("loses", p.Losses)
	fmt.Fprintf(w, "Gains: %d. Losses: %d. Waiting records that nobody could decide: %d.\n", p.GainCount, p.LossCount, p.StrandedCount)
	if dryRun {
		fmt.Fprintln(w, "This was a dry run: nothing has changed.")
	} else {
		fmt.Fprintln(w, "Applied.")
	}
}
