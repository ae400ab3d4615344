package expense

import (
	"context"

	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/lifecycle"
	"muster/internal/people"
)

const (
	draft     = "draft"
	submitted = "submitted"
	approved  = "approved"
	rejected  = "rejected"
	paid      = "paid"
)

var (
	categories = []string{"travel", "lodging", "meals", "equipment", "training", "other"}
	receipts   = engine.FileKinds{
		Words:      "a PDF, or a JPEG, PNG, WebP or GIF image",
		MediaTypes: []string{"application/pdf", "image/jpeg", "image/png", "image/webp", "image/gif"},
	}
)

// The fields of an expense.
var (
	Employee        = engine.Ref("employee", "Employee", "Employee", engine.Required, engine.SetOnce)
	Date            = engine.Date("date", "Date", engine.Required)
	Amount          = engine.Decimal("amount", "Amount", engine.Required).Check(checkPositive)
	Currency        = engine.Text("currency", "Currency", 3, engine.Required).Check(engine.CheckCurrency)
	Category        = engine.Choice("category", "Category", categories, engine.Required)
	Description     = engine.Text("description", "Description", 500)
	Project         = engine.Ref("project", "Project", "Project")
	Receipt         = engine.FileField("receipt", "Receipt", receipts)
	RejectionReason = engine.Text("rejectionReason", "Reason for the rejection", 2000, engine.Derived)
	SubmittedAt     = engine.Time("submittedAt", "Submitted", engine.Derived)
	ApprovedBy      = engine.Who("approvedBy", "Approved by")
	ApprovedAt      = engine.Time("approvedAt", "Approved", engine.Derived)
	PaidAt          = engine.Time("paidAt", "Paid", engine.Derived)
)

// Expenses are money that one employee spent on one day.
var Expenses = engine.Declare(&engine.Object{
	Name: "Expense", Label: "Expenses", Noun: "expense", Table: "expenses", Traits: engine.Exportable,
	Fields: []engine.AnyField{
		Employee, Date, Amount, Currency, Category, Description, Project, Receipt,
		RejectionReason, SubmittedAt, ApprovedBy, ApprovedAt, PaidAt,
	},
	Title:  people.TitleByEmployee(Employee, Date),
	Scopes: people.Scopes(Employee),
	Lends:  people.Lends(Employee), Needs: []string{people.Employees.Name},
	States: []lifecycle.State{
		{Name: draft, Label: "Draft", Color: "slate"},
		{Name: submitted, Label: "Submitted", Color: "amber"},
		{Name: approved, Label: "Approved", Color: "blue"},
		{Name: rejected, Label: "Rejected", Color: "red"},
		{Name: paid, Label: "Paid", Color: "green"},
	},
	Actions: []*engine.Action{
		{Name: access.Create, Prepare: prepareExpense},
		{Name: access.Update, From: []string{draft}, Prepare: prepareExpense},
		{Name: access.Delete, From: []string{draft}},
		{
			Name: "submit", Label: "Submit", Done: "Submitted", From: []string{draft}, To: submitted,
			Guards: []engine.Guard{hasReceipt}, Effects: []engine.Effect{engine.StampTime(SubmittedAt), tellApprover},
		},
		{
			Name: "approve", Label: "Approve", Done: "Approved", From: []string{submitted}, To: approved, Decides: true, Lent: true,
			Guards:  []engine.Guard{people.NotSelfApproval(Employee)},
			Effects: []engine.Effect{engine.StampActor(ApprovedBy), engine.StampTime(ApprovedAt), tellApproved},
		},
		{
			Name: "reject", Label: "Reject", Done: "Rejected", From: []string{submitted}, To: rejected, Lent: true,
			Args: map[string]engine.AnyField{"reason": RejectionReason}, Note: "reason", Effects: []engine.Effect{tellRejected},
		},
		{
			Name: "pay", Label: "Mark as paid", Done: "Paid", From: []string{approved}, To: paid, Decides: true,
			Effects: []engine.Effect{engine.StampTime(PaidAt), tellPaid},
		},
	},
})

func prepareExpense(_ context.Context, op *engine.Op) error {
	if err := people.DefaultToSelf(op, Employee); err != nil {
		return err
	}
	return fitToCurrency(op.Record, Amount, Currency)
}
