package assistant

import (
	"context"

	"muster/internal/engine"
	"muster/internal/expense"
)

var (
	expenseStatus   = statusOf(expense.Expenses)
	expenseCategory = choice("category", "Only this category.", expense.Category.Choices)
)

var expenses = &tool{
	name: "query_expenses", title: "Expenses", module: expense.Module,
	description: "Looks up expenses: the claims, what waits for a decision, and their sums. Currencies are never converted or added together.",
	actions: []action{
		{
			name: "list", description: "Expenses, latest day first.", reads: expense.Expenses,
			takes: []*argument{expenseStatus, employeeID, employeeName, projectID, expenseCategory, dateFrom, dateTo, limit}, run: listExpenses(false),
		},
		{
			name: "pending_approvals", description: "Submitted expenses of others that you may approve.", reads: expense.Expenses,
			takes: []*argument{employeeID, employeeName, projectID, expenseCategory, dateFrom, dateTo, limit}, run: listExpenses(true),
		},
		{
			name: "totals", description: "The sum in each currency. Rejected expenses count only when status asks for them.", reads: expense.Expenses,
			takes: []*argument{expenseStatus, employeeID, employeeName, projectID, expenseCategory, dateFrom, dateTo}, run: sumExpenses,
		},
	},
}

var expenseColumns = []column{
	show(engine.Status), follow(expense.Employee), follow(expense.Project), show(expense.Date), show(expense.Amount), show(expense.Currency),
	show(expense.Category), show(expense.Description), show(expense.RejectionReason), show(expense.ApprovedBy), show(expense.PaidAt),
}

func (c *call) expenseFilter() expense.Filter {
	return expense.Filter{
		Status: c.text(expenseStatus), EmployeeID: c.text(employeeID), ProjectID: c.text(projectID), Category: c.text(expenseCategory),
		From: c.date(dateFrom), To: c.date(dateTo),
	}
}

func listExpenses(awaitingMe bool) func(context.Context, *call) (object, error) {
	return func(ctx context.Context, c *call) (object, error) {
		filter := c.expenseFilter()
		filter.AwaitingMe = &awaitingMe
		return c.list(ctx, expense.Select(c.actor, filter), engine.Order{By: expense.Date, Descending: true}, expenseColumns)
	}
}

func sumExpenses(ctx context.Context, c *call) (object, error) {
	sums, err := expense.Totals(ctx, c.actor, c.expenseFilter())
	totals := make([]object, len(sums))
	for i, sum := range sums {
		totals[i] = object{"currency": sum.Currency, "amount": engine.DecimalText(sum.Amount), "count": sum.Count}
	}
	return object{"totals": totals}, err
}
