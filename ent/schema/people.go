package schema

import (
	"entgo.io/ent"
)

// Department is a part of an organization.
type Department struct{ record }

func (Department) Fields() []ent.Field {
	return []ent.Field{
		text("name"),
	}
}

// Employee is an HR record of a person.
type Employee struct{ record }

func (Employee) Fields() []ent.Field {
	return []ent.Field{
		text("full_name"),
		text("email"),
		optionalText("phone"),
		optionalText("job_title"),
		date("start_date"),
		optionalDate("end_date"),
		optionalID("department_id"),
		optionalID("manager_id"),
		optionalID("user_id"),
		optionalDocument("custom_fields"),
	}
}

// FormerLink says that a user was once linked to an employee.
type FormerLink struct{ tenant }

func (FormerLink) Fields() []ent.Field {
	return []ent.Field{
		id("employee_id"),
		id("user_id"),
		instant("ended_at"),
	}
}
