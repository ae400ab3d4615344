package access_test

import (
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"testing"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"muster/internal/access"
)

// TestMain fixes the seed and the number of cases. The command line overrides both.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "10000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

var (
	roles  = []uuid.UUID{{1}, {2}, {3}}
	people = []uuid.UUID{{11}, {12}, {13}}
)

func object(name string, administrative bool, scopes ...string) *access.Object {
	o := &access.Object{
		Name: name, Label: name, Administrative: administrative, Extensible: true,
		Actions: []*access.Action{{Name: access.Read}, {Name: access.Update}, {Name: "approve", Event: true}},
		Fields: []*access.Field{
			{Name: "status", Kind: access.Choice, Choices: []string{"open", "shut"}, Fixed: true},
			{Name: "title", Kind: access.Text},
			{Name: "titled", Kind: access.Bool, Sources: []string{"title"}},
			{Name: "amount", Kind: access.Number, Twin: "cents"},
			{Name: "cents", Kind: access.Number, Twin: "amount"},
			{Name: "due", Kind: access.Date},
			{Name: "seenAt", Kind: access.Time},
			{Name: "owner", Kind: access.Ref, RefersTo: "Person"},
			{Name: "stamp", Kind: access.Other},
			{Name: "customFields.size", Kind: access.Number},
		},
	}
	for _, scope := range append(scopes, access.ScopeAll) {
		o.Scopes = append(o.Scopes, access.Scope{Name: scope, Label: scope})
	}
	return o
}

var catalog = access.NewCatalog(
	[]*access.Object{object("Doc", false, "own", "team"), object("Login", true, "own")},
	[]access.Attribute{{Name: "self", RefersTo: "Person"}, {Name: "reports", RefersTo: "Person", List: true}},
)

// row is a record. A missing key is an empty value.
type row map[string]any

func (r row) Value(field string) any { return r[field] }

// facts holds the attributes that an actor has.
type facts map[string]*access.IDSet

var scopeAttributes = map[string]string{"own": "self", "team": "reports"}

func (f facts) Scope(_, scope string) access.Expr {
	return access.OneOf("owner", f[scopeAttributes[scope]])
}

func (f facts) Attribute(name string) (*access.IDSet, bool) {
	set, ok := f[name]
	return set, ok
}

func user(f facts, held ...uuid.UUID) *access.Subject {
	return &access.Subject{Type: access.User, Roles: held, Facts: f}
}

// condition reads JSON as a stored condition is read.
func condition(t testing.TB, format string, args ...any) (c *access.Condition) {
	t.Helper()
	require.NoError(t, access.Decode(fmt.Appendf(nil, format, args...), &c))
	return c
}

func readCell(role uuid.UUID, effect access.Effect, where *access.Condition) *access.Cell {
	return &access.Cell{Role: role, Object: "Doc", Action: access.Read, Effect: effect, Covers: []access.Cover{{Scope: access.ScopeAll, Where: where}}}
}

// reads decides for one Doc, and requires the set for lists to agree.
func reads(t testing.TB, spec access.Spec, f facts, r row) bool {
	t.Helper()
	grant := access.NewConfig(catalog, spec).Grant(user(f, roles...), "Doc", access.Read)
	allowed := grant.Decide(r).Allowed
	require.Equal(t, allowed, grant.Where().Holds(r), "the set for lists")
	return allowed
}

// holds reports whether a permit under a sound condition lets a record be read.
func holds(t testing.TB, c *access.Condition, r row) bool {
	t.Helper()
	cell := readCell(roles[0], access.Permit, c)
	require.Nil(t, catalog.CheckCell(cell))
	return reads(t, access.Spec{Cells: []*access.Cell{cell}}, nil, r)
}

func spelled(value any) string {
	encoded, _ := json.Marshal(value)
	return string(encoded)
}

func (facts) Lends(string) access.Expr { return access.Never }
