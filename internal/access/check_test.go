package access_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"muster/internal/access"
)

func checkCondition(c *access.Condition) *access.Mistake {
	return catalog.CheckCell(readCell(roles[0], access.Permit, c))
}

func TestABrokenConditionIsRefusedWithItsPlace(t *testing.T) {
	const sound = `{"field": "title", "operator": "BLANK"}`
	for source, place := range map[string]string{
		`{}`: "",
		`{"field": "title", "operator": "BLANK", "not": ` + sound + `}`: "",
		`{"all": []}`:     ".all",
		`{"any": [null]}`: ".any[0]",
		`{"all": [` + sound + `, {"not": {"field": "nope", "operator": "BLANK"}}]}`: ".all[1].not.field",

		`{"field": "title"}`: ".operator",
		`{"field": "title", "operator": "GT", "value": "a"}`:    ".operator",
		`{"field": "due", "operator": "MATCHES", "value": "a"}`: ".operator",
		`{"field": "stamp", "operator": "EQ", "value": "a"}`:    ".operator",

		`{"field": "title", "operator": "EQ"}`:                              ".value",
		`{"field": "title", "operator": "BLANK", "value": "a"}`:             ".value",
		`{"field": "title", "operator": "EQ", "value": 1}`:                  ".value",
		`{"field": "title", "operator": "EQ", "value": "a\u0000"}`:          ".value",
		`{"field": "title", "operator": "IN", "value": "a"}`:                ".value",
		`{"field": "title", "operator": "NOT_IN", "value": []}`:             ".value",
		`{"field": "title", "operator": "IN", "value": ["a", null]}`:        ".value",
		`{"field": "title", "operator": "MATCHES", "value": "("}`:           ".value",
		`{"field": "amount", "operator": "GT", "value": "1e999999999"}`:     ".value",
		`{"field": "titled", "operator": "EQ", "value": "true"}`:            ".value",
		`{"field": "due", "operator": "LT", "value": "2026-02-30"}`:         ".value",
		`{"field": "seenAt", "operator": "LT", "value": "2026-03-02"}`:      ".value",
		`{"field": "status", "operator": "EQ", "value": "ajar"}`:            ".value",
		`{"field": "owner", "operator": "EQ", "value": "doc_1"}`:            ".value",
		`{"field": "owner", "operator": "EQ", "actor": "self", "value": 1}`: ".value",

		`{"field": "owner", "operator": "EQ", "actor": "nope"}`:      ".actor",
		`{"field": "title", "operator": "EQ", "actor": "self"}`:      ".actor",
		`{"field": "owner", "operator": "EQ", "actor": "reports"}`:   ".operator",
		`{"field": "owner", "operator": "PRESENT", "actor": "self"}`: ".operator",
	} {
		if m := checkCondition(condition(t, "%s", source)); assert.NotNil(t, m, source) {
			assert.Equal(t, "covers[0].where"+place, m.Place(), source)
		}
		if m := catalog.CheckRule(&access.Rule{Object: "Doc", Deny: []string{access.Any}, When: condition(t, "%s", source)}); assert.NotNil(t, m, source) {
			assert.Equal(t, "when"+place, m.Place(), source)
		}
	}
}

func TestAConditionIsTakenAtEachLimitAndRefusedPastIt(t *testing.T) {
	leaf := func() *access.Condition { return &access.Condition{Field: "title", Operator: access.Blank} }
	for name, limit := range map[string]struct {
		most  int
		build func(n int) *access.Condition
	}{
		"depth": {10, func(n int) *access.Condition {
			c := leaf()
			for range n - 1 {
				c = &access.Condition{Not: c}
			}
			return c
		}},
		"parts": {200, func(n int) *access.Condition {
			return &access.Condition{Any: slices.Repeat([]*access.Condition{leaf()}, n-1)}
		}},
		"values": {1000, func(n int) *access.Condition {
			return &access.Condition{Field: "title", Operator: access.In, Value: slices.Repeat([]any{"a"}, n)}
		}},
		"text": {1000, func(n int) *access.Condition {
			return &access.Condition{Field: "title", Operator: access.Eq, Value: strings.Repeat("a", n)}
		}},
		"pattern": {200, func(n int) *access.Condition {
			return &access.Condition{Field: "title", Operator: access.Matches, Value: strings.Repeat("a", n)}
		}},
	} {
		assert.Nil(t, checkCondition(limit.build(limit.most)), name)
		assert.NotNil(t, checkCondition(limit.build(limit.most+1)), name)
	}
}

func TestABrokenCellIsRefusedWithItsPlace(t *testing.T) {
	for source, place := range map[string]string{
		`{"Object": "Nope"}`:              "object",
		`{"Action": "nope"}`:              "action",
		`{"Object": "*", "Action": "no"}`: "action",
		`{"Effect": "maybe"}`:             "effect",
		`{"Covers": []}`:                  "covers",

		`{"Object": "Login", "Covers": [{"scope": "own"}, {"scope": "team"}]}`:            "covers[1].scope",
		`{"Object": "*", "Covers": [{"where": {"field": "title", "operator": "BLANK"}}]}`: "covers[0].where",
		`{"Effect": "deny", "Covers": [{"fields": ["title"]}]}`:                           "covers[0].fields",
		`{"Action": "approve", "Covers": [{"fields": ["title"]}]}`:                        "covers[0].fields",
		`{"Covers": [{"fields": ["title", "nope"]}]}`:                                     "covers[0].fields[1]",
		`{"Action": "update", "Covers": [{"masked": ["title"]}]}`:                         "covers[0].masked",
		`{"Covers": [{"masked": ["status"]}]}`:                                            "covers[0].masked[0]",
	} {
		cell := readCell(roles[0], access.Permit, nil)
		require.NoError(t, access.Decode([]byte(source), cell))
		if m := catalog.CheckCell(cell); assert.NotNil(t, m, source) {
			assert.Equal(t, place, m.Place(), source)
		}
	}
}

func TestCheckingSpellsAFieldsOtherNamesTheUsualWay(t *testing.T) {
	for alias, name := range map[string]string{"ownerId": "owner", "size": "customFields.size"} {
		cell := readCell(roles[0], access.Permit, &access.Condition{Field: alias, Operator: access.Blank})
		cell.Covers[0].Fields = []string{alias, name}
		require.Nil(t, catalog.CheckCell(cell))
		assert.Equal(t, name, cell.Covers[0].Where.Field)
		assert.Equal(t, []string{name}, cell.Covers[0].Fields)
	}
}
