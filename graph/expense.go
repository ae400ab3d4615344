package graph

import (
	"context"

	"github.com/shopspring/decimal"

	"muster/graph/model"
	"muster/internal/access"
	"muster/internal/engine"
	"muster/internal/expense"
)

func (query) Expense(ctx context.Context, id string) (*model.Expense, error) {
	return get[model.Expense](ctx, expense.Expenses, id)
}

func (query) Expenses(ctx context.Context, filter *expense.Filter, first *int, after *string) (*model.ExpenseConnection, error) {
	return model.Connect[model.Expense](expense.Select(actor(ctx), model.Or(filter)).Page(ctx, engine.Order{By: expense.Date, Descending: true}, first, after))
}

func (query) ExpenseTotals(ctx context.Context, filter *expense.Filter) ([]*expense.Total, error) {
	return expense.Totals(ctx, actor(ctx), model.Or(filter))
}

func (query) ReceiptLimits(ctx context.Context) ([]*model.ReceiptLimit, error) {
	limits, err := actor(ctx).Select(expense.Limits).All(ctx, engine.Order{By: expense.LimitCurrency})
	return model.All[model.ReceiptLimit](limits), err
}

func (mutation) CreateExpense(ctx context.Context, in map[string]any) (*model.Expense, error) {
	return create[model.Expense](ctx, expense.Expenses, in)
}

func (mutation) UpdateExpense(ctx context.Context, id string, in map[string]any, version *int) (*model.Expense, error) {
	return act[model.Expense](ctx, expense.Expenses, access.Update, id, version, in)
}

func (mutation) DeleteExpense(ctx context.Context, id string) (*string, error) {
	return remove(ctx, expense.Expenses, id)
}

func (mutation) SubmitExpense(ctx context.Context, id string, version *int) (*model.Expense, error) {
	return act[model.Expense](ctx, expense.Expenses, "submit", id, version, nil)
}

func (mutation) ApproveExpense(ctx context.Context, id string, version *int) (*model.Expense, error) {
	return act[model.Expense](ctx, expense.Expenses, "approve", id, version, nil)
}

func (mutation) RejectExpense(ctx context.Context, id string, reason *string, version *int) (*model.Expense, error) {
	return act[model.Expense](ctx, expense.Expenses, "reject", id, version, engine.Input{"reason": reason})
}

func (mutation) PayExpense(ctx context.Context, id string, version *int) (*model.Expense, error) {
	return act[model.Expense](ctx, expense.Expenses, "pay", id, version, nil)
}

func (mutation) SetReceiptLimit(ctx context.Context, currency string, amount decimal.Decimal) (*model.ReceiptLimit, error) {
	return act[model.ReceiptLimit](ctx, expense.Limits, access.Update, "", nil, engine.Input{"currency": currency, "amount": amount})
}
