package app_test

import (
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/internal/apitest"
)

func TestEachMutationActsOnceUnderAKeyAndRepeatsItsResult(t *testing.T) {
	eachGuardedMutation(t, func(t *testing.T, o *apitest.Org, field *ast.FieldDefinition, arguments V) {
		before := o.Dump(o.Slug)
		first := o.Owner.Keyed("k").Must(field.Name, arguments)
		after := o.Dump(o.Slug)
		assert.NotEqual(t, before, after)
		assert.Equal(t, first.Body, o.Owner.Keyed("k").Call(field.Name, arguments).Body)
		assert.Equal(t, after, o.Dump(o.Slug))
	})
}

func TestSimultaneousRepeatsOnTwoServersActOnce(t *testing.T) {
	o := start(t)
	servers := []*apitest.Server{o.Server, o.Another()}
	input := V{"input": V{"employeeId": o.Employee(), "projectId": o.Project(), "date": "2026-03-02", "seconds": 60, "description": "Once"}}
	var bodies sync.Map
	codes := apitest.AtOnce(30, func(i int) *apitest.Result {
		result := o.Owner.Via(servers[i%2]).Keyed("k").Call("createTimeEntry", input, "id version project { name } employee { fullName } history { action } availableEvents { allowed }")
		bodies.Store(result.Body, true)
		return result
	})
	assert.Equal(t, map[string]int{"": 30}, codes)
	made := o.Strings("SELECT id::text FROM time_entries")
	require.Len(t, made, 1)
	for body := range bodies.Range {
		assert.Contains(t, body, strings.ReplaceAll(made[0], "-", ""))
		assert.Contains(t, body, `"history":[{"action":"create"}]`)
	}
}

func TestAKeyIsOneActorsForOneRequestAndADay(t *testing.T) {
	o := start(t)
	admin := o.User("admin")
	create := func(c *apitest.Client, name string) *apitest.Result {
		return c.Keyed("k").Call("createDepartment", V{"name": name}, "name")
	}
	create(o.Owner, "Sales").OK()
	assert.Contains(t, create(o.Owner, "Legal").Refused("CONFLICT"), "another request")
	create(admin, "Legal").OK()
	o.Advance(23 * time.Hour)
	require.NoError(t, o.App.Gate.Housekeep(t.Context()))
	create(o.Owner, "Design").Refused("CONFLICT")
	o.Advance(2 * time.Hour)
	require.NoError(t, o.App.Gate.Housekeep(t.Context()))
	create(o.Owner, "Design").OK()
	o.Owner.Keyed(strings.Repeat("k", 256)).Call("createDepartment", V{"name": "Long"}).Refused("INVALID_INPUT", "field", "Idempotency-Key")
}

func TestEachFieldKeepsItsOwnResultARefusalToo(t *testing.T) {
	o := start(t)
	const document = `mutation { a: createDepartment(name: "A") { name } b: createDepartment(name: "A") { name } c: createDepartment(name: "C") { name } }`
	first := o.Owner.Keyed("k").Send(document, nil)
	first.Refused("CONFLICT", "field", "name")
	assert.Equal(t, V{"a": V{"name": "A"}, "b": nil, "c": V{"name": "C"}}, first.Data)
	assert.Equal(t, first.Body, o.Owner.Keyed("k").Send(document, nil).Body)

	member := o.User().Keyed("k")
	for range 2 {
		member.Call("createDepartment", V{"name": "Mine"}).Refused("FORBIDDEN")
	}
	assert.Len(t, o.Strings("SELECT id::text FROM events WHERE denied"), 1)
}

func TestAChangeWhoseResultCannotBeKeptIsUndoneAndCanBeRepeated(t *testing.T) {
	o := start(t)
	entry := V{"id": o.Time("submitted")}
	untouched := o.Dump(o.Slug)
	o.Exec("ALTER TABLE keyed_results ADD CONSTRAINT broken CHECK (false)")
	o.Owner.Keyed("k").Call("approveTimeEntry", entry).Refused("INTERNAL")
	assert.Equal(t, untouched, o.Dump(o.Slug))
	o.Exec("ALTER TABLE keyed_results DROP CONSTRAINT broken")
	o.Owner.Keyed("k").Must("approveTimeEntry", entry, "status").Is(`{"status": "APPROVED"}`)
}

func TestAKeptResultHoldsNoSecretAndEndsWithErasureOrTheToken(t *testing.T) {
	o := start(t)
	admin := o.User("admin").Keyed("the-key")
	issue := V{"input": V{"name": "Payroll", "roleIds": o.RoleIDs("viewer")}}
	token := admin.Must("createApiKey", issue, "token").Text("token")
	assert.Equal(t, token, admin.Must("createApiKey", issue, "token").Text("token"))
	stored := o.Strings("SELECT concat(r::text, encode(sealed, 'escape')) FROM keyed_results r")
	require.Len(t, stored, 1)
	for _, secret := range []string{token[len(token)-20:], "the-key", "Payroll"} {
		assert.NotContains(t, stored[0], secret)
	}
	o.Owner.Must("deactivateUser", V{"id": admin.UserID})
	admin.Call("createApiKey", issue, "token").Refused("UNAUTHENTICATED")

	candidate := V{"id": o.Candidate("applied")}
	o.Owner.Keyed("k").Must("rejectCandidate", candidate, "fullName")
	o.Owner.Must("eraseCandidate", candidate)
	assert.Contains(t, o.Owner.Keyed("k").Call("rejectCandidate", candidate, "fullName").Refused("CONFLICT"), "erased")
}

func TestAFireThatMeetsAPassingFailureKeepsNoResult(t *testing.T) {
	o := start(t)
	arguments := V{"event": "approve", "ids": []any{o.Leave("pending"), o.Time("submitted")}}
	untouched := o.Dump(o.Slug)
	o.Exec("ALTER TABLE time_entries ADD CONSTRAINT broken CHECK (status <> 'approved')")
	o.Owner.Keyed("k").Call("fire", arguments, "code").Refused("INTERNAL")
	assert.Equal(t, untouched, o.Dump(o.Slug))
	o.Exec("ALTER TABLE time_entries DROP CONSTRAINT broken")
	o.Owner.Keyed("k").Must("fire", arguments, "code").Is(`[{"code": null}, {"code": null}]`)
}
