package app_test

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"github.com/vektah/gqlparser/v2/ast"

	"muster/graph"
	"muster/internal/apitest"
)

var publicID = regexp.MustCompile(`[a-z_]+_[0-9a-f]{32}`)

func badValues(t *ast.Type) []any {
	switch t.Name() {
	case "ID":
		return []any{"nope", "", "a\x00b", "nothing_00000000000000000000000000000001"}
	case "String":
		if t.NonNull {
			return []any{"a\x00b", strings.Repeat("x", 100_001), " \t"}
		}
		return []any{"a\x00b", strings.Repeat("x", 100_001)}
	case "Date":
		return []any{"", "2026-02-30", "02/03/2026", "2026-03-02T00:00:00Z", "0000-01-01", "9999-01-01", 20260302}
	case "Time":
		return []any{"", "2026-03-02", "yesterday"}
	case "Decimal":
		return []any{"", "1,5", "NaN", "1e999999999", "1e30", "-99999", true}
	case "Int":
		return []any{-1, 1 << 40, 1.5, "x"}
	}
	return nil
}

// spoil yields copies of a value, each with one bad leaf, and that leaf's name.
func spoil(name string, t *ast.Type, value any, yield func(leaf string, spoiled any)) {
	switch v := value.(type) {
	case []any:
		spoil(name, t.Elem, v[0], func(leaf string, spoiled any) { yield(leaf, []any{spoiled}) })
	case V:
		for _, field := range graph.Schema().Types[t.Name()].Fields {
			if inner, given := v[field.Name]; given {
				spoil(field.Name, field.Type, inner, func(leaf string, spoiled any) { yield(leaf, apitest.Merge(v, V{field.Name: spoiled})) })
			}
		}
	default:
		for _, bad := range badValues(t) {
			yield(name, bad)
		}
	}
}

func TestBadInputToAnyMutationNamesItsFieldAndChangesNothing(t *testing.T) {
	eachGuardedMutation(t, func(t *testing.T, o *apitest.Org, field *ast.FieldDefinition, arguments V) {
		untouched := o.Dump(o.Slug)
		for name, value := range arguments {
			spoil(name, field.Arguments.ForName(name).Type, value, func(leaf string, spoiled any) {
				bad := apitest.Merge(arguments, V{name: spoiled})
				if field.Name == "fire" {
					assert.Equal(t, "INVALID_INPUT", attempt(o.Owner, field.Name, bad), leaf)
					return
				}
				result := o.Owner.Call(field.Name, bad)
				result.Refused("INVALID_INPUT", "field", leaf)
				assert.Less(t, len(result.Body), 2000, "a refusal does not repeat a long input")
			})
		}
		require.Equal(t, untouched, o.Dump(o.Slug))
	})
}

func TestBadArgumentsToAnyQueryAreNeverAnInternalError(t *testing.T) {
	o := start(t)
	tried := 0
	for _, field := range graph.Schema().Query.Fields {
		required := requiredArguments(field)
		for _, argument := range field.Arguments {
			for _, value := range singleLeaves(argument.Type) {
				spoil(argument.Name, argument.Type, value, func(_ string, spoiled any) {
					if !strings.HasPrefix(field.Name, "__") {
						result := o.Owner.Call(field.Name, apitest.Merge(required, V{argument.Name: spoiled}))
						assert.Contains(t, []string{"", "INVALID_INPUT", "NOT_FOUND"}, result.Code(), "%s: %s", field.Name, result.Body)
						tried++
					}
				})
			}
		}
	}
	assert.Greater(t, tried, 200)
}

func requiredArguments(field *ast.FieldDefinition) V {
	required := V{}
	for _, argument := range field.Arguments {
		if argument.Type.NonNull {
			required[argument.Name] = sample(argument.Type)
		}
	}
	return required
}

func sample(t *ast.Type) any {
	if t.Elem != nil {
		return []any{}
	}
	if definition := graph.Schema().Types[t.Name()]; definition.Kind == ast.InputObject {
		required := V{}
		for _, field := range definition.Fields {
			if field.Type.NonNull {
				required[field.Name] = sample(field.Type)
			}
		}
		return required
	}
	return map[string]any{"ID": "nope", "String": "annual", "Date": "2026-03-02", "Int": 2026}[t.Name()]
}

// singleLeaves returns a value for a scalar, and for an input one value per field.
func singleLeaves(t *ast.Type) []any {
	fields := graph.Schema().Types[t.Name()].Fields
	if len(fields) == 0 && t.Elem == nil {
		return []any{""}
	}
	var values []any
	for _, field := range fields {
		if t.Elem == nil && field.Type.Elem == nil {
			values = append(values, V{field.Name: ""})
		}
	}
	return values
}

func TestAnUnknownRoleIsRefusedByField(t *testing.T) {
	o := start(t)
	unknown := "role_" + strings.Repeat("a", 32)
	o.Owner.Call("assignRole", V{"userId": o.Owner.UserID, "roleId": unknown}).Refused("INVALID_INPUT", "field", "roleId")
	o.Owner.Call("inviteUser", V{"input": V{"name": "A", "email": "a@example.com", "roleIds": []any{unknown}}}).Refused("INVALID_INPUT", "field", "roleIds")
	o.Owner.Call("setPolicies", V{"changes": []any{V{"roleId": unknown, "object": "*", "action": "*"}}}).Refused("INVALID_INPUT", "field", "roleId")
	o.Owner.Call("updateOrganization", V{"input": V{"defaultRoleId": unknown}}).Refused("INVALID_INPUT", "field", "defaultRoleId")
}

func TestTextComesBackAsItWasSent(t *testing.T) {
	o := start(t)
	text := `Robert'); DROP TABLE candidates;-- <script> 100% _\ “Zoë” 🙂`
	id := o.Candidate("applied", V{"fullName": text})
	o.Candidate("applied")
	for _, search := range []string{"%", `_\`, "ZOË", "');"} {
		found := o.Owner.Must("candidates", V{"filter": V{"search": search}}, "nodes { id fullName }")
		assert.Equal(t, []string{id}, found.Texts("nodes.*.id"), search)
		assert.Equal(t, text, found.Text("nodes.0.fullName"))
	}
}
