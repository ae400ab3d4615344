package people

import (
	"muster/internal/access"
	"muster/internal/engine"
)

// DepartmentName is a department's name.
var DepartmentName = engine.Text("name", "Name", 200, engine.Required)

// Departments are the parts of an organization.
var Departments = engine.Declare(&engine.Object{
	Name: "Department", Label: "Departments", Noun: "department", Table: "departments", Traits: engine.Exportable,
	Fields: []engine.AnyField{DepartmentName},
	Title:  engine.TitleFrom(DepartmentName),
	Unique: map[string]engine.Duplicate{"departments_name": {Field: "name", Message: "There is already a department of that name."}},
	Scopes: []engine.Scope{
		departmentScope(func(a *engine.Actor) access.Expr { return engine.ID.Is(ownDepartment(a)) }),
	},
	Actions: []*engine.Action{{Name: access.Create}, {Name: access.Update}},
})

// DepartmentFilter narrows a list of departments.
type DepartmentFilter struct{ Search *string }

// SelectDepartments selects the departments that the actor may read.
func SelectDepartments(a *engine.Actor, f DepartmentFilter) *engine.Selection {
	return a.Select(Departments).Search(f.Search, DepartmentName)
}
