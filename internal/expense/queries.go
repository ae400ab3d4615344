package expense

import (
	"context"
	"fmt"
	"strings"

	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/people"
)

// Filter narrows a list of expenses.
type Filter struct {
	Status, EmployeeID, ProjectID, Category *string
	From, To                                *day.Date
	AwaitingMe                              *bool
}

// Select selects the expenses that the actor may read.
func Select(a *engine.Actor, f Filter) *engine.Selection {
	q := a.Select(Expenses).InState(f.Status).Ref(Employee, f.EmployeeID).Ref(Project, f.ProjectID)
	if f.Category != nil {
		engine.Filter(q, Category, access.Eq, new(strings.ToLower(*f.Category)))
	}
	engine.Filter(q, Date, access.Gte, f.From)
	engine.Filter(q, Date, access.Lte, f.To)
	people.AwaitingMe(a, q, Employee, f.AwaitingMe)
	return q
}

// Total is the sum of some expenses in one currency.
type Total struct {
	Currency string
	Amount   decimal.Decimal
	Count    int
}

// Totals sums, for each currency, the expenses whose amount and currency the actor reads.
func Totals(ctx context.Context, a *engine.Actor, f Filter) ([]*Total, error) {
	q := Select(a, f)
	q.Narrow(q.Visibly(Amount, access.Always)).Narrow(q.Visibly(Currency, access.Always))
	if f.Status == nil {
		q.Narrow(access.Not(engine.Status.Is(rejected)))
	}
	var totals []*Total
	var row Total
	err := q.Summarize(ctx, func(c engine.Columns) (string, string) {
		return fmt.Sprintf("%s, sum(%s), count(*)", c.Of(Currency), c.Of(Amount)), "GROUP BY 1 ORDER BY 1"
	}, []any{&row.Currency, &row.Amount, &row.Count}, func() { totals = append(totals, new(row)) })
	return totals, err
}
