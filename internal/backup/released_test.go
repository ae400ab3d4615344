package backup

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
	"muster/internal/postgres/pgtest"
)

// exportedTables are the exports that have one row for each row of a table.
var exportedTables = map[string]string{
	"employees": "employees", "departments": "departments", "postings": "job_postings", "candidates": "candidates",
	"leave-requests": "leave_requests", "time-entries": "time_entries", "projects": "projects", "expenses": "expenses", "users": "users",
}

func TestBackupsOfEarlierReleasesOpen(t *testing.T) {
	t.Parallel()
	paths, err := filepath.Glob("testdata/*.muster")
	require.NoError(t, err)
	require.NotEmpty(t, paths)
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			t.Parallel()
			file, err := os.ReadFile(path)
			require.NoError(t, err)
			encoded, err := os.ReadFile(strings.TrimSuffix(path, ".muster") + ".json")
			require.NoError(t, err)
			var signIn V
			require.NoError(t, json.Unmarshal(encoded, &signIn))
			r, err := Open(bytes.NewReader(file))
			require.NoError(t, err)
			url, s := pgtest.URL(t), apitest.Start(t)
			s.SetTime(r.TakenAt.Format(time.RFC3339))

			_, err = r.Restore(t.Context(), url)

			require.NoError(t, err)
			s = serve(s, url)
			assert.Greater(t, requireSound(t, url).Records, 100)
			owner := s.With(s.Anonymous().Must("login", signIn, "token").Text("token"))
			exported, saved := readExports(t, owner), countRows(t, r.Manifest, file)
			for export, table := range exportedTables {
				assert.Positive(t, saved[table], table)
				assert.Equal(t, saved[table], exported[export], export)
			}
			assert.Greater(t, exported["log"], saved["events"])
			links := query(t, url, `SELECT 'expense_' || replace(id::text, '-', '') || '/receipt' FROM expenses WHERE receipt IS NOT NULL
				UNION SELECT 'candidate_' || replace(id::text, '-', '') || '/resume' FROM candidates WHERE resume IS NOT NULL`)
			require.NotEmpty(t, links)
			assert.Len(t, links, saved["files"])
			for _, link := range links {
				assert.Equal(t, http.StatusOK, owner.Fetch("/files/"+link).Status, link)
			}
		})
	}
}

// readExports takes every export, and counts its rows.
func readExports(t *testing.T, c *apitest.Client) map[string]int {
	t.Helper()
	counts := map[string]int{}
	filters := map[string]string{"holidays": "?calendarId=" + c.Must("holidayCalendars", nil, "id").Texts("*.id")[0]}
	for _, name := range c.Must("exports", nil).Texts("*") {
		page := c.Fetch("/export/" + name + ".csv" + filters[name])
		require.Equal(t, http.StatusOK, page.Status, name)
		rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(page.Body, "\ufeff"))).ReadAll()
		require.NoError(t, err, name)
		counts[name] = len(rows) - 1
	}
	return counts
}

func countRows(t *testing.T, m Manifest, file []byte) map[string]int {
	t.Helper()
	_, content, _ := strings.Cut(contentOf(t, file), "\n")
	counts, at := map[string]int{}, 0
	for line := range strings.Lines(content) {
		if line == endOfTable {
			at++
		} else {
			counts[m.Tables[at].Name]++
		}
	}
	return counts
}
