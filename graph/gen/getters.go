package main

import (
	_ "embed"

	"github.com/99designs/gqlgen/codegen"
	"github.com/99designs/gqlgen/codegen/templates"
)

//go:embed getters.gotpl
var gettersTemplate string

// getters is the gqlgen plugin that lists, for package render, how to read each field that takes no arguments.
type getters struct{}

func (getters) Name() string { return "getters" }

func (getters) GenerateCode(data *codegen.Data) error {
	return templates.Render(templates.Options{
		PackageName: "generated", Filename: "graph/generated/getters.go", GeneratedHeader: true,
		Template: gettersTemplate, Data: data, Packages: data.Config.Packages,
	})
}
