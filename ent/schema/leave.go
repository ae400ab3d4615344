package schema

import (
	"entgo.io/ent"
	"entgo.io/ent/schema/field"
)

// LeaveType is a kind of leave.
type LeaveType struct{ record }

func (LeaveType) Fields() []ent.Field {
	return []ent.Field{
		text("key"),
		text("name"),
		field.Int64("max_days"),
		field.Bool("archived"),
	}
}

// LeaveRule says what a type grants from a date on.
type LeaveRule struct{ record }

func (LeaveRule) Fields() []ent.Field {
	return []ent.Field{
		text("leave_type"),
		date("valid_from"),
		optionalID("employee_id"),
		number("days_per_year"),
		text("accrual"),
		number("carry_over_max"),
		field.Int64("carry_over_lapses_after_months").Optional(),
		number("overdraft"),
	}
}

// LeaveAdjustment is a change to a balance by hand.
type LeaveAdjustment struct{ record }

func (LeaveAdjustment) Fields() []ent.Field {
	return []ent.Field{
		id("employee_id"),
		text("leave_type"),
		date("on"),
		number("days"),
		text("reason"),
	}
}

// LeaveRequest is a request for time off.
type LeaveRequest struct{ record }

func (LeaveRequest) Fields() []ent.Field {
	return []ent.Field{
		text("status"),
		id("employee_id"),
		text("leave_type"),
		date("start_date"),
		date("end_date"),
		field.Bool("starts_at_noon"),
		field.Bool("ends_at_noon"),
		number("days"),
		optionalText("reason"),
		optionalText("rejection_reason"),
		optionalDocument("approved_by"),
		optionalInstant("approved_at"),
		optionalInstant("rejected_at"),
		optionalInstant("cancelled_at"),
	}
}
