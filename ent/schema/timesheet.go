package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema/field"
)

// Project is something that time is logged on.
type Project struct{ record }

func (Project) Fields() []ent.Field {
	return []ent.Field{
		text("name"),
		field.Bool("active"),
		field.Bool("billable"),
		optionalID("lead_id"),
		optionalNumber("budget_hours"),
		field.Int64("approved_seconds"),
		field.Int64("pending_seconds"),
		optionalDocument("custom_fields"),
	}
}

// TimeEntry is time spent on a project on a day.
type TimeEntry struct{ record }

func (TimeEntry) Fields() []ent.Field {
	return []ent.Field{
		text("status"),
		id("employee_id"),
		id("project_id"),
		date("date"),
		field.Int64("seconds"),
		text("description"),
		optionalText("rejection_notes"),
		optionalInstant("submitted_at"),
		optionalInstant("approved_at"),
		optionalDocument("approved_by"),
		optionalID("imported_as"),
	}
}

// Badge is what an employee clocks in with.
type Badge struct{ record }

func (Badge) Fields() []ent.Field {
	return []ent.Field{
		id("employee_id"),
		id("project_id"),
		text("code_hash"),
	}
}

// Shift is the time between a clock-in and a clock-out.
type Shift struct{ record }

func (Shift) Fields() []ent.Field {
	return []ent.Field{
		id("employee_id"),
		id("project_id"),
		instant("started_at"),
		optionalInstant("ended_at"),
		field.Bool("open"),
		optionalText("problem"),
	}
}
