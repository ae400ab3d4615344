package proof_test

import (
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

var hexID = regexp.MustCompile(`[0-9a-f]{32}`)

func TestTheWalkFromAnotherOrganizationFindsNothing(t *testing.T) {
	t.Parallel()
	server := apitest.Start(t)
	c, other := found(server.Org("acme")), found(server.Org("other"))
	c.snapshot()
	theirs := map[string]bool{}
	ofFirst := fmt.Sprintf("organization_id = '%s'", c.records["Organization"][0].ID())
	// Organizations start with the same rules, and a stray copy of an equal rule would not show.
	c.Exec("UPDATE leave_rules SET valid_from = '2021-01-01', days_per_year = 7 WHERE " + ofFirst)
	tenantTables := c.Strings(`SELECT table_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'organization_id'`)
	for _, table := range tenantTables {
		for _, id := range c.Strings("SELECT replace(id::text, '-', '') FROM " + table + " WHERE " + ofFirst) {
			theirs[id] = true
		}
	}

	// The stranger's own ids reach the sums and guards that must count nothing of the first organization.
	calls := slices.Concat(c.walk(roll(1)).calls, other.walk(roll(1)).calls)
	// The first organization's careers page is for anyone, and goes with it.
	calls = slices.DeleteFunc(calls, func(call call) bool {
		return call.query == "careers" && call.arguments["organization"] == c.Slug && c.published(call, call.by(other.Owner))
	})
	before := each(calls, func(call call) string {
		body := call.by(other.Owner).Body
		for _, id := range hexID.FindAllString(body, -1) {
			require.False(t, theirs[id], "%s names the other organization's %s", call, id)
		}
		require.NotContains(t, strings.ToLower(body), c.Slug, call.String())
		return body
	})

	for _, r := range slices.Concat(c.records["Expense"], c.records["Candidate"]) {
		for _, path := range files(r) {
			require.Equal(t, http.StatusOK, c.Owner.Fetch(path).Status)
			require.Equal(t, http.StatusNotFound, other.Owner.Fetch(path).Status)
		}
	}

	exports := slices.Concat(c.walk(roll(1)).someExports(), []string{"/export/leave-balances.csv", "/export/leave-statement.csv"})
	exported := each(exports, func(path string) string { return download(other.Owner, path) })

	// With the first organization gone, each of its ids names nothing: no count or refusal may differ.
	script := "SET CONSTRAINTS ALL DEFERRED;"
	for _, table := range tenantTables {
		script += "DELETE FROM " + table + " WHERE " + ofFirst + ";"
	}
	c.Exec(script)
	c.reload()
	c.Owner.Call("viewer", nil).Refused("UNAUTHENTICATED")
	for i, path := range exports {
		require.Equal(t, exported[i], download(other.Owner, path), "%s depends on the other organization", path)
	}
	for i, call := range calls {
		if after := call.by(other.Owner).Body; after != before[i] {
			t.Fatalf("%s depends on the other organization:\n%s", call, difference(before[i], after))
		}
	}
}
