package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"text/tabwriter"

	"muster/internal/app"
	"muster/internal/demo"
)

// signIn is an entry of the file that keeps the demo's passwords, of which the database has only hashes.
type signIn struct {
	Role     string `json:"role"`
	Name     string `json:"name"`
	Email    string `json:"email"`
	Password string `json:"password"`
}

// prepareDemo builds the demo company unless it is there, and prints its sign-ins either way.
func prepareDemo(ctx context.Context, w io.Writer, a *app.App, dir string) error {
	if err := os.MkdirAll(dir, 0o700); err != nil {
		return fmt.Errorf("make the data folder: %w", err)
	}
	path := filepath.Join(dir, "demo-sign-ins.json")
	// Stopping halfway would leave a company whose passwords nobody knows.
	built, err := demo.Build(context.WithoutCancel(ctx), a)
	if err != nil {
		return fmt.Errorf("build the demo company: %w", err)
	}
	if built != nil {
		if err := saveSignIns(path, built); err != nil {
			return err
		}
	}

	content, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		fmt.Fprintf(w, "\nThe demo company is already there, but its sign-ins (%s) are not.\n", path)
		return nil
	}
	if err != nil {
		return err
	}
	var signIns []signIn
	if err := json.Unmarshal(content, &signIns); err != nil {
		return fmt.Errorf("read %s: %w", path, err)
	}
	fmt.Fprint(w, "\nSign in to the demo company as any of these people:\n\n")
	table := tabwriter.NewWriter(w, 0, 0, 3, ' ', 0)
	fmt.Fprintln(table, "  ROLE\tNAME\tEMAIL\tPASSWORD")
	for _, s := range signIns {
		fmt.Fprintf(table, "  %s\t%s\t%s\t%s\n", s.Role, s.Name, s.Email, s.Password)
	}
	fmt.Fprintln(table)
	return table.Flush()
}

func saveSignIns(path string, built []demo.SignIn) error {
	signIns := make([]signIn, len(built))
	for i, s := range built {
		signIns[i] = signIn{Role: s.Role, Name: s.Name, Email: s.Email, Password: s.Password}
	}
	content, err := json.MarshalIndent(signIns, "", "  ")
	if err != nil {
		return err
	}
	return os.WriteFile(path, append(content, '\n'), 0o600)
}
