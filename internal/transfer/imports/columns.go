package imports

import (
	"maps"
	"slices"
	"strings"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/sheet"
)

// field is what a column can hold. Its name is part of the API.
type field struct {
	name, label string
	as          valueKind
	// headers are its usual names beside its name and label, separated by commas, the likeliest first.
	headers string
	// feeds names the other inputs and the guards of the gate whose refusals are about this column.
	feeds []string
}

// customFields lists the organization's own fields of an object.
func customFields(a *engine.Actor, o *engine.Object) []*field {
	var fields []*field
	for _, f := range a.World.Access.Catalog.Object(o.Name).Fields {
		if key, ok := access.CustomKey(f.Name); ok && f.Writable {
			as := map[access.Kind]valueKind{access.Number: asNumber, access.Bool: asBool, access.Date: asDate}[f.Kind]
			fields = append(fields, &field{name: f.Name, label: f.Label, as: as, headers: key})
		}
	}
	return fields
}

func (f *field) foldedHeaders() []string {
	headers := strings.Split(f.headers, ",")
	headers = append(headers, f.label, f.name)
	for i := range headers {
		headers[i] = sheet.Fold(headers[i])
	}
	return slices.DeleteFunc(headers, func(header string) bool { return header == "" })
}

func (j *job) field(name string) *field {
	if at := slices.IndexFunc(j.fields, func(f *field) bool { return f.name == name }); at >= 0 {
		return j.fields[at]
	}
	return nil
}

// has reports whether the file has a column for any of the fields.
func (j *job) has(names ...string) bool {
	return slices.ContainsFunc(j.columns, func(f *field) bool { return f != nil && slices.Contains(names, f.name) })
}

// columnsByHand reads the option `columns`. A column that is left out has the field "".
func (j *job) columnsByHand() (map[string]string, error) {
	given, ok := j.options.Columns.(map[string]any)
	byHand := map[string]string{}
	for header, name := range given {
		text, isText := name.(string)
		byHand[header], ok = text, ok && (isText || name == nil)
	}
	if !ok && j.options.Columns != nil {
		return nil, fault.Invalid("columns", `columns must be an object such as {"Work e-mail": "email", "Notes": null}.`)
	}
	return byHand, nil
}

func (j *job) isHeader(byHand map[string]string) func(string) bool {
	known := map[string]bool{}
	for _, f := range j.fields {
		for _, header := range f.foldedHeaders() {
			known[header] = true
		}
	}
	for header := range byHand {
		known[sheet.Fold(header)] = true
	}
	delete(known, "")
	return func(cell string) bool { return known[sheet.Fold(cell)] }
}

func (j *job) column(header string) int {
	if at := slices.Index(j.table.Headers, header); at >= 0 || sheet.Fold(header) == "" {
		return at
	}
	return slices.IndexFunc(j.table.Headers, func(other string) bool { return sheet.Fold(other) == sheet.Fold(header) })
}

func (j *job) mapColumns(byHand map[string]string) {
	j.columns = make([]*field, len(j.table.Headers))
	j.byHand = j.mapByHand(byHand)
	folded := make([]string, len(j.table.Headers))
	for i, header := range j.table.Headers {
		if !j.byHand[i] {
			folded[i] = sheet.Fold(header)
		}
	}
	for _, f := range j.fields {
		for _, header := range f.foldedHeaders() {
			if at := slices.Index(folded, header); at >= 0 && !j.has(f.name) {
				j.columns[at], folded[at] = f, ""
			}
		}
	}
	for i, name := range j.table.Headers {
		header := &Header{Name: name}
		if j.columns[i] != nil {
			header.Field = &j.columns[i].name
		}
		j.report.Headers = append(j.report.Headers, header)
	}
	for _, anyOf := range j.kind.needs {
		if !j.has(anyOf...) {
			j.missingColumn(j.field(anyOf[0]))
		}
	}
}

// mapByHand returns which columns it has settled.
func (j *job) mapByHand(byHand map[string]string) map[int]bool {
	settled := map[int]bool{}
	for _, header := range slices.Sorted(maps.Keys(byHand)) {
		name := byHand[header]
		if j.field(name) == nil && j.field(header) != nil && j.column(name) >= 0 {
			header, name = name, header // The other way round can mean only one thing.
		}
		switch at, f := j.column(header), j.field(name); {
		case at < 0:
			j.problem(0, nil, problemf("columns", "The file has no column %s.", quoted(header)))
		case f == nil && name != "":
			names := make([]string, len(j.fields))
			for i, f := range j.fields {
				names[i] = f.name
			}
			j.problem(0, nil, problemf("columns", "%s is none of the fields %s.", quoted(name), strings.Join(names, ", ")))
		case j.has(name):
			j.problem(0, f, problemf("columns", "Two columns are mapped to “%s”. Leave one out.", f.label))
		default:
			j.columns[at], settled[at] = f, true
		}
	}
	return settled
}

func (j *job) missingColumn(f *field) {
	j.problem(0, nil, problemf("columns", "No column was recognized as “%s”. Set the option columns to say which it is.", f.label))
}
