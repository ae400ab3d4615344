package proof_test

import (
	"cmp"
	"encoding/csv"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

// exportOf names the export that takes the same arguments as a query.
var exportOf = map[string]string{
	"employees": "employees", "departments": "departments", "delegations": "delegations",
	"candidates": "candidates", "jobPostings": "postings", "hiringReport": "hiring-report",
	"leaveRequests": "leave-requests", "leaveRules": "leave-rules",
	"timeEntries": "time-entries", "timeReport": "time-report", "projects": "projects", "shifts": "shifts",
	"expenses": "expenses", "expenseTotals": "expense-totals",
	"users": "users", "apiKeys": "api-keys", "roleAssignments": "role-assignments", "deliveries": "deliveries", "events": "log",
}

// balanceExports may depend on hidden values, as balances do. They are held to the API instead, each by one column.
var balanceExports = map[string]struct{ column, path string }{
	"leave-balances":  {"Available", "available"},
	"leave-statement": {"Reason", "statement.*.reason"},
}

// exports lists the addresses of the exports that match the walk's calls, and of each calendar's holidays.
func (w *walk) exports() (paths []string) {
	for _, call := range w.calls {
		filter, _ := call.arguments["filter"].(V)
		query := url.Values{}
		for name, value := range apitest.Merge(call.arguments, filter) {
			if list, isList := value.([]string); isList {
				query[name] = list
			} else if !slices.Contains([]string{"filter", "first", "after"}, name) {
				query.Set(name, fmt.Sprint(value))
			}
		}
		if name := exportOf[call.query]; name != "" {
			paths = append(paths, "/export/"+name+".csv?"+query.Encode())
		}
	}
	for _, id := range w.ids("HolidayCalendar") {
		paths = append(paths, "/export/holidays.csv?calendarId="+id)
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// someExports is every export without a filter, and a sample of the others.
func (w *walk) someExports() []string {
	return keep(w.exports(), func(path string) bool {
		return strings.HasSuffix(path, "?") || strings.Contains(path, "holidays") || w.oneIn(4)
	})
}

func download(client *apitest.Client, path string) string {
	page := client.Fetch(path)
	require.Contains(client.T, []int{http.StatusOK, http.StatusForbidden, http.StatusNotFound}, page.Status, "%s: %s", path, page.Body)
	return page.Body
}

// exportsOnlyShownBalances requires each exported balance, and each reason in a statement, to be one that the API shows.
func exportsOnlyShownBalances(client *apitest.Client) {
	result := client.Call("employees", nil, `nodes { leaveBalances(on: "2026-06-01") { available statement { reason } } }`)
	for name, held := range balanceExports {
		page := client.Fetch("/export/" + name + ".csv?on=2026-06-01")
		if page.Status == http.StatusForbidden {
			continue
		}
		require.Equal(client.T, http.StatusOK, page.Status, page.Body)
		rows, err := csv.NewReader(strings.NewReader(page.Body)).ReadAll()
		require.NoError(client.T, err)
		shown := leaves(result.Get("nodes.*.leaveBalances.*." + held.path))
		for _, row := range rows[1:] {
			at := slices.Index(shown, cmp.Or(row[slices.Index(rows[0], held.column)], "<nil>"))
			require.GreaterOrEqual(client.T, at, 0, "%s has %q, and the API only %q", name, row, shown)
			shown = slices.Delete(shown, at, at+1)
		}
	}
}

func leaves(value any) (all []string) {
	list, isList := value.([]any)
	if !isList {
		return []string{fmt.Sprint(value)}
	}
	for _, item := range list {
		all = append(all, leaves(item)...)
	}
	return all
}

func TestTheWalkTakesEveryExportWithEveryFilterOfItsQuery(t *testing.T) {
	t.Parallel()
	c, taken := newCompany(t), map[string]bool{}
	for _, path := range c.walk(roll(1)).exports() {
		page := c.Owner.Fetch(path)
		require.Equal(t, http.StatusOK, page.Status, "%s: %s", path, page.Body)
		name, _, _ := strings.Cut(strings.TrimPrefix(path, "/export/"), ".")
		taken[name] = taken[name] || strings.Count(page.Body, "\r\n") > 1
	}
	exportsOnlyShownBalances(c.Owner)
	for _, name := range c.Owner.Must("exports", nil).Texts("") {
		assert.True(t, taken[name] || balanceExports[name].column != "", "the walk never gets a row of %s", name)
	}
}
