package proof_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/apitest"
)

var hexID = regexp.MustCompile(`[0-9a-f]{32}`)

func TestTheWalkFromAnotherOrganizationFindsNothing(t *testing.T) {
	t.Parallel()
	c := newCompany(t)
	w, theirs := c.walk(roll(1)), map[string]bool{}
	tenantTables := c.Strings(`SELECT table_name FROM information_schema.columns WHERE table_schema = 'public' AND column_name = 'organization_id'`)
	for _, table := range tenantTables {
		for _, id := range c.Strings("SELECT replace(id::text, '-', '') FROM " + table) {
			theirs[id] = true
		}
	}
	other := c.Server.Org("other")
	other.Leave("pending")
	strangers := []*apitest.Client{other.Owner, other.Key(other.Owner, "API_KEY", "admin")}
	walk := func(check func(stranger, i int, body string)) {
		for n, stranger := range strangers {
			for i, call := range w.calls {
				check(n, i, call.by(stranger).Body)
			}
		}
	}

	before := map[[2]int]string{}
	walk(func(stranger, i int, body string) {
		before[[2]int{stranger, i}] = body
		for _, id := range hexID.FindAllString(body, -1) {
			require.False(t, theirs[id], "%s names the other organization's %s", w.calls[i], id)
		}
		require.NotContains(t, strings.ToLower(body), c.Slug, w.calls[i])
	})

	// With the first organization gone, each of its ids names nothing: no count or refusal may differ.
	script := "SET CONSTRAINTS ALL DEFERRED;"
	for _, table := range tenantTables {
		script += fmt.Sprintf("DELETE FROM %s WHERE organization_id = '%s';", table, c.records["Organization"][0].ID())
	}
	c.Exec(script)
	c.reload()
	c.Owner.Call("viewer", nil).Refused("UNAUTHENTICATED")
	walk(func(stranger, i int, body string) {
		if was := before[[2]int{stranger, i}]; was != body {
			assert.Fail(t, w.calls[i].String()+" depends on the other organization", difference(was, body))
		}
	})
}
