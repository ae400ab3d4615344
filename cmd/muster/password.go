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
)

func passwordCommand() *cli.Command {
	reset := &cli.Command{
		Name:        "reset",
		Usage:       "set an account's password and end all of its tokens",
		Description: "Reads the new password from standard input.\n" + databaseHelp,
		Flags:       []cli.Flag{dataFlag(), emailFlag()},
		Action: withInstall(func(ctx context.Context, cmd *cli.Command, muster *instance) error {
			password, err := readPassword(ctx, cmd.ErrWriter)
			if err == nil {
				err = muster.Identity.ResetPassword(ctx, cmd.String("email"), password)
			}
			if err == nil {
				fmt.Fprintf(cmd.Writer, "%s can sign in with the new password.\n", cmd.String("email"))
			}
			return err
		}),
	}
	return &cli.Command{Name: "password", Usage: "recover an account", Commands: []*cli.Command{reset}}
}

// readPassword takes the first line of standard input, without echo when a person types it.
func readPassword(ctx context.Context, prompt io.Writer) (string, error) {
	read := func() ([]byte, error) { return bufio.NewReader(os.Stdin).ReadBytes('\n') }
	stdin := int(os.Stdin.Fd())
	if terminal, err := term.GetState(stdin); err == nil {
		fmt.Fprint(prompt, "Password: ")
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
		return "", errors.New("give the password on standard input")
	}
	return password, nil
}
