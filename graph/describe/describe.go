// Package describe completes the hand-written schema with the descriptions that follow from it, so
// that none is written twice and none can contradict a directive.
package describe

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/vektah/gqlparser/v2"
	"github.com/vektah/gqlparser/v2/ast"
)

var usualArguments = map[string]string{
	"id":              "The record's id.",
	"input":           "The values.",
	"filter":          "What to keep.",
	"first":           "How many records: 50 by default, 500 at most.",
	"after":           "The `endCursor` of the page before.",
	"expectedVersion": "The `version` that you last read. If the record has changed since, the answer is CONFLICT.",
}

var usualFields = map[string]string{
	"nodes":      "The page's records.",
	"edges":      "The page's records, each with its cursor.",
	"pageInfo":   "Where the page lies in its list.",
	"totalCount": "How many records the whole list has, of those that you may read.",
	"node":       "The record.",
	"cursor":     "Pass it as `after` to go on from this record.",
}

// Complete loads the schema. It refuses one in which an operation lacks its directive, which would
// leave that operation unguarded.
func Complete(sources []*ast.Source) (*ast.Schema, error) {
	schema, err := gqlparser.LoadSchema(sources...)
	if err != nil {
		return nil, err
	}
	for _, definition := range schema.Types {
		if !definition.BuiltIn {
			completeType(schema, definition)
		}
	}
	for _, root := range []*ast.Definition{schema.Query, schema.Mutation, schema.Subscription} {
		for i := 0; root != nil && i < len(root.Fields); i++ {
			if field := root.Fields[i]; !strings.HasPrefix(field.Name, "__") {
				if err := namePermission(field); err != nil {
					return nil, err
				}
			}
		}
	}
	return schema, nil
}

func completeType(schema *ast.Schema, definition *ast.Definition) {
	if of, ok := strings.CutSuffix(definition.Name, "Connection"); ok {
		definition.Description = cmp.Or(definition.Description, "A page of a list of `"+of+"`.")
	} else if of, ok := strings.CutSuffix(definition.Name, "Edge"); ok {
		definition.Description = cmp.Or(definition.Description, "One `"+of+"` with its place in a list.")
	}
	for _, field := range definition.Fields {
		for _, name := range definition.Interfaces {
			if inherited := schema.Types[name].Fields.ForName(field.Name); inherited != nil {
				field.Description = cmp.Or(field.Description, inherited.Description)
			}
		}
		field.Description = cmp.Or(field.Description, usualFields[field.Name])
		for _, argument := range field.Arguments {
			argument.Description = cmp.Or(argument.Description, usualArguments[argument.Name])
		}
	}
}

func namePermission(field *ast.FieldDefinition) error {
	var needs []string
	for _, directive := range field.Directives {
		switch directive.Name {
		case "public":
			needs = append(needs, "Needs no sign-in.")
		case "signedIn":
			needs = append(needs, "Needs only a sign-in.")
		case "policy":
			object, action := directive.Arguments.ForName("object").Value.Raw, directive.Arguments.ForName("action").Value.Raw
			needs = append(needs, "Needs "+quoted(action, "the named action")+" on "+quoted(object, "the object that the arguments name")+".")
		}
	}
	if len(needs) != 1 {
		return fmt.Errorf("the operation %s must have exactly one of @policy, @signedIn and @public", field.Name)
	}
	field.Description += "\n\n" + needs[0]
	return nil
}

func quoted(name, wildcard string) string {
	if name == "*" {
		return wildcard
	}
	return "`" + name + "`"
}
