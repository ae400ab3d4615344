package server

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"
	"github.com/vektah/gqlparser/v2/parser"
	"github.com/vektah/gqlparser/v2/validator/rules"

	"muster/internal/fault"
)

// maxErrors keeps a query with thousands of mistakes from earning an answer larger than itself.
const maxErrors = 20

// namedInMessage finds an argument or input field that is missing or unknown, and so has no value to point at.
var namedInMessage = regexp.MustCompile(`^Field "\w+\.(\w+)" of required type|argument "(\w+)" of type .* is required|^Unknown argument "(\w+)"`)

// explain gives the errors of parsing, validation and variable coercion the API's own codes, and
// names the input at fault.
func explain(errs gqlerror.List, query string) gqlerror.List {
	errs = errs[:min(len(errs), maxErrors)]
	var inputs inputNames
	for i, err := range errs {
		if err.Extensions["code"] == fault.LimitExceeded {
			continue
		}
		if err.Rule == rules.MaxIntrospectionDepth.Name {
			errs[i] = limitExceeded("depth", "The query is over the depth limit for introspection: its lists may nest two deep.")
			continue
		}
		setExtension(err, "code", fault.InvalidInput)

		field := ""
		if match := namedInMessage.FindStringSubmatch(err.Message); match != nil {
			field = strings.Join(match[1:], "")
		} else if len(err.Path) > 1 {
			field = explainVariable(err)
		} else if err.Rule != "" && len(err.Locations) > 0 {
			if inputs == nil {
				inputs = locateInputs(query)
			}
			field = inputs[err.Locations[0]]
		}
		if field != "" {
			setExtension(err, "field", field)
		}
	}
	return errs
}

// explainVariable moves the path, such as variable.input.name, into the message, since a GraphQL
// error's path is one into the response. It returns the path's last name.
func explainVariable(err *gqlerror.Error) string {
	path := err.Path[1:]
	err.Message, err.Path = fmt.Sprintf("Variable $%s: %s.", path, err.Message), nil
	for _, step := range slices.Backward(path) {
		if name, ok := step.(ast.PathName); ok {
			return string(name)
		}
	}
	return ""
}

// inputNames tells which argument, input field or variable a place in the query belongs to.
type inputNames map[gqlerror.Location]string

// locateInputs parses again, because the executor does not return a document that failed validation.
func locateInputs(query string) inputNames {
	names := inputNames{}
	doc, err := parser.ParseQuery(&ast.Source{Input: query})
	if err != nil {
		return names
	}
	for _, operation := range doc.Operations {
		for _, variable := range operation.VariableDefinitions {
			names.add(variable.Variable, variable.Position, variable.DefaultValue)
		}
	}
	eachSelection(doc, func(selection ast.Selection) {
		if field, ok := selection.(*ast.Field); ok {
			for _, argument := range field.Arguments {
				names.add(argument.Name, argument.Position, argument.Value)
			}
		}
	})
	return names
}

func (n inputNames) add(name string, at *ast.Position, value *ast.Value) {
	if at != nil {
		n[gqlerror.Location{Line: at.Line, Column: at.Column}] = name
	}
	if value == nil {
		return
	}
	n.add(name, value.Position, nil)
	for _, child := range value.Children {
		if child.Name == "" {
			n.add(name, nil, child.Value)
		} else {
			n.add(child.Name, child.Position, child.Value)
		}
	}
}

// eachSelection visits every selection as it is written, without following fragment spreads.
func eachSelection(doc *ast.QueryDocument, visit func(ast.Selection)) {
	var walk func(ast.SelectionSet)
	walk = func(set ast.SelectionSet) {
		for _, selection := range set {
			visit(selection)
			switch selection := selection.(type) {
			case *ast.Field:
				walk(selection.SelectionSet)
			case *ast.InlineFragment:
				walk(selection.SelectionSet)
			}
		}
	}
	for _, operation := range doc.Operations {
		walk(operation.SelectionSet)
	}
	for _, fragment := range doc.Fragments {
		walk(fragment.SelectionSet)
	}
}

func setExtension(err *gqlerror.Error, key string, value any) {
	if err.Extensions == nil {
		err.Extensions = map[string]any{}
	}
	err.Extensions[key] = value
}
