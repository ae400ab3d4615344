package access_test

import (
	"testing"

	"github.com/shopspring/decimal"
	"github.com/stretchr/testify/assert"

	"muster/internal/access"
)

func TestAnEmptyValueIsBlankAndUnequalAndNeitherGreaterNorLess(t *testing.T) {
	expected := map[access.Operator]bool{
		"BLANK": true, "NOT_EQ": true, "NOT_IN": true, "NOT_MATCHES": true,
		"PRESENT": false, "EQ": false, "IN": false, "MATCHES": false, "GT": false, "GTE": false, "LT": false, "LTE": false,
	}
	tried := map[access.Operator]bool{}
	for _, field := range catalog.Object("Doc").Fields {
		for _, op := range field.Kind.Operators() {
			c := &access.Condition{Field: field.Name, Operator: op, Value: literal(values[field.Kind][0])}
			switch op {
			case access.Present, access.Blank:
				c.Value = nil
			case access.In, access.NotIn:
				c.Value = []any{c.Value}
			case access.Matches, access.NotMatches:
				c.Value = ".*"
			}
			tried[op] = true
			assert.Equal(t, expected[op], holds(t, c, row{}), spelled(c))
			assert.Equal(t, !expected[op], holds(t, &access.Condition{Not: c}, row{}), "not %s", spelled(c))
		}
	}
	assert.Len(t, tried, 12)
}

func TestZeroAndFalseAreNotEmpty(t *testing.T) {
	for field, value := range map[string]any{"amount": decimal.Zero, "cents": int64(0), "titled": false} {
		assert.True(t, holds(t, &access.Condition{Field: field, Operator: access.Present}, row{field: value}), field)
	}
}

func TestNumbersCompareExactlyAtTheBoundary(t *testing.T) {
	for op, expected := range map[string][3]bool{
		"EQ": {false, true, false}, "NOT_EQ": {true, false, true},
		"GT": {false, false, true}, "GTE": {false, true, true}, "LT": {true, false, false}, "LTE": {true, true, false},
	} {
		for i, amount := range []any{int64(9007199254740992), decimal.RequireFromString("9007199254740993.00"), decimal.RequireFromString("9007199254740993.01")} {
			c := condition(t, `{"field": "amount", "operator": %q, "value": 9007199254740993}`, op)
			assert.Equal(t, expected[i], holds(t, c, row{"amount": amount}), "%v %s", amount, op)
		}
	}
}
