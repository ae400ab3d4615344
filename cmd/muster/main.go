// Muster is a self-hosted system for hiring, leave, time and expenses. This command serves and administers it.
package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/signal"
	"strings"
	"syscall"
	_ "time/tzdata" // Organizations name their time zone, and a small container has no database of them.

	"github.com/urfave/cli/v3"

	"muster/internal/release"
)

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), syscall.SIGINT, syscall.SIGTERM)
	err := rootCommand().Run(ctx, os.Args)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "muster:", err)
		os.Exit(1)
	}
}

func rootCommand() *cli.Command {
	root := &cli.Command{
		Name:    "muster",
		Usage:   "hiring, leave, time and expenses, on your own server",
		Version: release.Version(),
		Commands: []*cli.Command{
			serveCommand(), orgCommand(), tokenCommand(), accessCommand(), passwordCommand(), platformCommand(),
			backupCommand(), restoreCommand(), verifyCommand(), versionCommand(),
		},
	}
	explainMisuse(root)
	return root
}

// explainMisuse keeps mistakes to one line on standard error, where the library would print the
// whole help to standard output, into the variable of whoever ran TOKEN=$(muster token …).
func explainMisuse(command *cli.Command) {
	misuse := func(cmd *cli.Command, err error) error {
		return fmt.Errorf("%w; see `%s --help`", err, cmd.FullName())
	}
	command.HideHelpCommand = len(command.Commands) == 0
	command.OnUsageError = func(_ context.Context, cmd *cli.Command, err error, _ bool) error { return misuse(cmd, err) }

	action, wanted := command.Action, strings.Fields(command.ArgsUsage)
	command.Action = func(ctx context.Context, cmd *cli.Command) error {
		switch {
		case action == nil && cmd.Args().Present():
			return misuse(cmd, fmt.Errorf("there is no command %q", cmd.Args().First()))
		case action == nil:
			return cli.ShowSubcommandHelp(cmd)
		case cmd.NArg() > len(wanted):
			return misuse(cmd, fmt.Errorf("unexpected argument %q", cmd.Args().Get(len(wanted))))
		case cmd.NArg() < len(wanted):
			return misuse(cmd, fmt.Errorf("%s is missing", wanted[cmd.NArg()]))
		}
		return action(ctx, cmd)
	}
	for _, subcommand := range command.Commands {
		explainMisuse(subcommand)
	}
}

// closeInto is for defer: it adds the failure to close, if any, to the function's error.
func closeInto(err *error, closer interface{ Close() error }) {
	*err = errors.Join(*err, closer.Close())
}
