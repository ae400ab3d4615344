package schema

import "entgo.io/ent"

// Expense is money that an employee spent.
type Expense struct{ record }

func (Expense) Fields() []ent.Field {
	return []ent.Field{
		text("status"),
		id("employee_id"),
		date("date"),
		number("amount"),
		text("currency"),
		text("category"),
		optionalText("description"),
		optionalID("project_id"),
		optionalDocument("receipt"),
		optionalText("rejection_reason"),
		optionalInstant("submitted_at"),
		optionalDocument("approved_by"),
		optionalInstant("approved_at"),
		optionalInstant("paid_at"),
	}
}

// ReceiptLimit is the most that can be submitted in a currency with no receipt.
type ReceiptLimit struct{ record }

func (ReceiptLimit) Fields() []ent.Field {
	return []ent.Field{
		text("currency"),
		number("amount"),
	}
}
