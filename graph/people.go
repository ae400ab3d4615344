package graph

import (
	"context"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/people"
)

func (query) Employee(ctx context.Context, id string) (*model.Employee, error) {
	return get[model.Employee](ctx, people.Employees, id)
}

func (query) Employees(ctx context.Context, filter *people.EmployeeFilter, first *int, after *string) (*model.EmployeeConnection, error) {
	return model.Connect[model.Employee](people.SelectEmployees(actor(ctx), model.Or(filter)).Page(ctx, engine.Order{By: people.FullName}, first, after))
}

func (query) Departments(ctx context.Context, filter *people.DepartmentFilter, first *int, after *string) (*model.DepartmentConnection, error) {
	return model.Connect[model.Department](people.SelectDepartments(actor(ctx), model.Or(filter)).Page(ctx, engine.Order{By: people.DepartmentName}, first, after))
}

func (mutation) CreateDepartment(ctx context.Context, name string) (*model.Department, error) {
	return create[model.Department](ctx, people.Departments, engine.Input{"name": name})
}

func (mutation) UpdateDepartment(ctx context.Context, id, name string) (*model.Department, error) {
	return act[model.Department](ctx, people.Departments, access.Update, id, nil, engine.Input{"name": name})
}

func (mutation) CreateEmployee(ctx context.Context, in map[string]any) (*model.Employee, error) {
	return create[model.Employee](ctx, people.Employees, in)
}

func (mutation) UpdateEmployee(ctx context.Context, id string, in map[string]any) (*model.Employee, error) {
	return act[model.Employee](ctx, people.Employees, access.Update, id, nil, in)
}
