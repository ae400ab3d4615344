package export_test

import (
	"encoding/csv"
	"net/http"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

type V = apitest.V

func TestMain(m *testing.M) { apitest.Main(m) }

func start(t *testing.T) *apitest.Org {
	t.Helper()
	t.Parallel()
	return apitest.Start(t).Org("acme")
}

// rows is a CSV file with its header.
type rows [][]string

func take(c *apitest.Client, file string) rows {
	c.T.Helper()
	page := c.Fetch("/export/" + file)
	require.Equal(c.T, http.StatusOK, page.Status, page.Body)
	text, marked := strings.CutPrefix(page.Body, "\ufeff")
	require.True(c.T, marked)
	all, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	require.NoError(c.T, err)
	return all
}

// of gives each row's cells in some columns, joined by "|".
func (r rows) of(columns ...string) []string {
	lines := []string{}
	for _, row := range r[1:] {
		var cells []string
		for _, column := range columns {
			cells = append(cells, row[slices.Index(r[0], column)])
		}
		lines = append(lines, strings.Join(cells, "|"))
	}
	return lines
}

func refused(c *apitest.Client, file string, status int) string {
	c.T.Helper()
	page := c.Fetch("/export/" + file)
	require.Equal(c.T, status, page.Status, page.Body)
	require.Empty(c.T, page.Header.Get("Content-Disposition"))
	return page.Body
}

// manyEntries copies one time entry past the gate, to a hundred days.
func manyEntries(o *apitest.Org, n int) {
	o.Time("logged", V{"description": strings.Repeat("Work. ", 30)})
	o.Exec(`INSERT INTO time_entries SELECT (jsonb_populate_record(e, jsonb_build_object('id', gen_random_uuid(), 'date', e.date - i % 100))).*
		FROM time_entries e, generate_series(2, $1) i`, n)
	o.Exec("ANALYZE time_entries")
}
