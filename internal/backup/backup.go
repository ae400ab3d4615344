// Package backup copies a whole database to one file and back, with no program of PostgreSQL's.
//
// The content is a manifest on one line of JSON, and then the rows of each table that it lists, in
// the text format of COPY, each table ended by a line `\.`.
package backup

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"time"

	"muster/internal/postgres"
	"muster/internal/release"
)

const (
	// format grows when an earlier release could no longer read a file. Every earlier one stays readable.
	format     = 1
	endOfTable = "\\.\n"
)

// Manifest says what a backup holds.
type Manifest struct {
	Format int `json:"format"`
	postgres.Versions
	Release   string     `json:"release"`
	TakenAt   time.Time  `json:"takenAt"`
	Tables    []table    `json:"tables"`
	Sequences []sequence `json:"sequences"`
}

// Write streams one snapshot of the database, which it neither changes nor holds up.
func Write(ctx context.Context, url string, w io.Writer) error {
	snapshot, err := postgres.OpenSnapshot(ctx, url)
	if err != nil {
		return err
	}
	defer snapshot.Close(ctx)
	m := Manifest{Format: format, Versions: snapshot.Versions, Release: release.Version(), TakenAt: time.Now().UTC().Truncate(time.Second)}
	if m.Tables, err = list[table](ctx, snapshot, listTables); err != nil {
		return err
	}
	// A table that a migration rewrote meanwhile would look empty to the snapshot.
	if _, err := snapshot.Exec(ctx, "LOCK "+allOf(m.Tables)+" IN ACCESS SHARE MODE"); err != nil {
		return err
	}
	// Sequences stand outside snapshots. Read afterwards, they are past every value in this one.
	if m.Sequences, err = list[sequence](ctx, snapshot, listSequences); err != nil {
		return err
	}
	return seal(w, func(content io.Writer) error {
		if err := json.NewEncoder(content).Encode(m); err != nil {
			return err
		}
		for _, t := range m.Tables {
			_, err := snapshot.Conn().PgConn().CopyTo(ctx, content, "COPY "+t.withColumns()+" TO STDOUT")
			if err == nil {
				_, err = io.WriteString(content, endOfTable)
			}
			if err != nil {
				return fmt.Errorf("back up %s: %w", t.Name, err)
			}
		}
		return nil
	})
}
