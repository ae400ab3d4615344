package assistant

import (
	"context"
	"fmt"
	"strings"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/people"
	"muster/internal/timesheet"
)

const maxNamesakes = 10

// The arguments that several tools take.
var (
	employeeID   = idOf(people.Employees, "One employee, by id.")
	employeeName = text("employee_name", "One employee, by part of their name or e-mail, in place of employee_id.")
	projectID    = idOf(timesheet.Projects, "Only this project's.")
	dateFrom     = date("date_from", "Only those with a day on or after this one.")
	dateTo       = date("date_to", "Only those with a day on or before this one.")
)

func (c *call) checkPeriod() error {
	if from, to := c.date(dateFrom), c.date(dateTo); from != nil && to != nil && *to < *from {
		return fault.Invalid(dateTo.name, "date_to is before date_from.")
	}
	return nil
}

// findEmployee turns employee_name into employee_id, since people ask by name. It never picks one of several.
func (c *call) findEmployee(ctx context.Context) error {
	name := c.text(employeeName)
	if name == nil {
		return nil
	}
	if c.text(employeeID) != nil {
		return fault.Invalid(employeeName.name, "Give employee_id or employee_name, not both.")
	}
	if err := c.actor.Require(ctx, people.Employees.Name, access.Read, uuid.Nil); err != nil {
		return err
	}
	page, err := c.actor.Select(people.Employees).Search(name, people.FullName, people.Email).Page(ctx, engine.Order{By: people.FullName}, new(maxNamesakes), nil)
	if err != nil {
		return err
	}
	var found []string
	for _, employee := range page.Items {
		found = append(found, fmt.Sprintf("%q (%s)", people.FullName.Always(employee), employee.PublicID()))
	}
	switch len(found) {
	case 0:
		return fault.Invalid(employeeName.name, "employee_name matches no employee that you may see.")
	case 1:
		c.values[employeeID] = page.Items[0].PublicID()
		c.notes = append(c.notes, "employee_name matched "+found[0]+".")
		return nil
	}
	if page.HasNext {
		found = append(found, "and more")
	}
	return fault.Invalid(employeeName.name, "employee_name matches several: %s. Give employee_id, or more of the name.", strings.Join(found, ", "))
}
