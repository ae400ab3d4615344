package model

import (
	"context"
	"time"

	"github.com/shopspring/decimal"

	"muster/internal/day"
	"muster/internal/expense"
)

func init() {
	serve[Expense](expense.Expenses)
	serve[ReceiptLimit](expense.Limits)
}

type ExpenseTotal = expense.Total
type ExpenseFilter = expense.Filter
type ExpenseConnection = Connection[Expense]
type ExpenseEdge = Edge[Expense]

type Expense struct{ stateful }

func (e *Expense) Date() *day.Date          { return expense.Date.Shown(e.s) }
func (e *Expense) Amount() *decimal.Decimal { return expense.Amount.Shown(e.s) }
func (e *Expense) Currency() *string        { return expense.Currency.Shown(e.s) }
func (e *Expense) Category() *string        { return expense.Category.Shown(e.s) }
func (e *Expense) Description() *string     { return expense.Description.Shown(e.s) }
func (e *Expense) RejectionReason() *string { return expense.RejectionReason.Shown(e.s) }
func (e *Expense) SubmittedAt() *time.Time  { return expense.SubmittedAt.Shown(e.s) }
func (e *Expense) ApprovedBy() *Actor       { return actorOf(e.s, expense.ApprovedBy) }
func (e *Expense) ApprovedAt() *time.Time   { return expense.ApprovedAt.Shown(e.s) }
func (e *Expense) PaidAt() *time.Time       { return expense.PaidAt.Shown(e.s) }

func (e *Expense) Employee(ctx context.Context) (*Employee, error) {
	return edge[Employee](ctx, e.s, expense.Employee)
}

func (e *Expense) Project(ctx context.Context) (*Project, error) {
	return edge[Project](ctx, e.s, expense.Project)
}

func (e *Expense) Receipt() *File { return fileOf(e.s, expense.Receipt) }

type ReceiptLimit struct{ record }

func (r *ReceiptLimit) Currency() string        { return expense.LimitCurrency.Always(r.s) }
func (r *ReceiptLimit) Amount() decimal.Decimal { return expense.LimitAmount.Always(r.s) }
