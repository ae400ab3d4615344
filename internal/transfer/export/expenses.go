package export

import (
	"context"

	"muster/internal/engine"
	"muster/internal/expense"
	"muster/internal/timesheet"
)

func expenseFilter(p *parameters) expense.Filter {
	among := statesOf(expense.Expenses)
	among[expense.Category.Name] = expense.Category.Choices
	return filter[expense.Filter](p, among)
}

func expenses(a *engine.Actor, p *parameters) table {
	return records(a, expense.Expenses, expense.Select, expenseFilter(p), engine.Order{By: expense.Date, Descending: true},
		field(expense.Date), nameOf(expense.Employee), emailOf(expense.Employee), field(expense.Amount), field(expense.Currency),
		word(expense.Category), field(expense.Description), edge(expense.Project, timesheet.ProjectName), status, fileName(expense.Receipt),
		field(expense.RejectionReason).as("Rejection reason"), field(expense.SubmittedAt).as("Submitted at"),
		stamp(expense.ApprovedBy), field(expense.ApprovedAt).as("Approved at"), field(expense.PaidAt).as("Paid at"))
}

func expenseTotals(a *engine.Actor, p *parameters) table {
	f := expenseFilter(p)
	return table{[]any{"Currency", "Amount", "Expenses"}, func(ctx context.Context, emit emitter) error {
		totals, err := expense.Totals(ctx, a.Exporting(expense.Expenses), f)
		for i := 0; err == nil && i < len(totals); i++ {
			err = emit(totals[i].Currency, totals[i].Amount, totals[i].Count)
		}
		return err
	}}
}
