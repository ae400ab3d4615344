package leave

import (
	"context"
	"errors"
	"slices"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/fault"
	"muster/internal/leave/ledger"
	"muster/internal/people"
)

const adjust = "adjust"

var (
	balanceEmployee  = engine.Ref("employee", "Employee", "Employee", engine.Required, engine.Fixed)
	balanceType      = engine.Text("leaveType", "Leave type", 40, engine.Required, engine.Fixed)
	adjustmentOn     = engine.Date("on", "Date", engine.Required, engine.Fixed)
	adjustmentDays   = engine.Decimal("days", "Days", engine.Required, engine.Fixed).Check(checkAdjustment)
	adjustmentReason = engine.Text("reason", "Reason", 500, engine.Required)
)

// Balances are derived, so the only rows of this object are the adjustments. Reading a balance is
// decided on a record that has just its employee and type.
var Balances = engine.Declare(&engine.Object{
	Name: "LeaveBalance", Label: "Leave balances", Noun: "leave balance", Table: "leave_adjustments",
	Fields: []engine.AnyField{balanceEmployee, balanceType, adjustmentOn, adjustmentDays, adjustmentReason},
	Title:  people.TitleByEmployee(balanceEmployee, adjustmentOn),
	Scopes: people.Scopes(balanceEmployee),
	Actions: []*engine.Action{
		{Name: adjust, Label: "Adjust", Done: "Adjusted", Creates: true, Serialize: balanceEmployee, Prepare: prepareAdjustment},
	},
})

func checkAdjustment(days decimal.Decimal) (decimal.Decimal, error) {
	if days.IsZero() {
		return days, errors.New("cannot be 0")
	}
	return engine.Hundredths("-1000", "1000")(days)
}

func prepareAdjustment(ctx context.Context, op *engine.Op) error {
	t, err := findType(ctx, op.Actor, balanceType.Of(op.Record))
	if err == nil && !TypeHasBalance.Of(t) {
		return fault.Invalid(balanceType.Name, "%s has no balance to adjust.", TypeName.Of(t))
	}
	return err
}

func mayReadBalance(a *engine.Actor, employee uuid.UUID, key string) bool {
	balance := a.Blank(Balances)
	balanceEmployee.Set(balance, employee)
	balanceType.Set(balance, key)
	return a.May(access.Read, balance)
}

// Balance is one leave year of one type.
type Balance struct {
	LeaveType string
	ledger.Balance
}

// BalancesOf lists the balances that the actor may read of an employee, by default their own, in
// the leave year of a day, by default today. With a type's key it lists that one alone.
// Where the actor may read none, the answer is NOT_FOUND.
func BalancesOf(ctx context.Context, a *engine.Actor, employeeID, key *string, on *day.Date) ([]*Balance, error) {
	employee, err := people.SelfOr(a, employeeID)
	if err != nil {
		return nil, err
	}
	date := a.Today
	if on != nil {
		if date, err = adjustmentOn.Accept("on", on); err != nil {
			return nil, err
		}
	}
	b, err := loadBooks(ctx, a, []uuid.UUID{employee})
	if err != nil {
		return nil, err
	}
	keys := TypeKey.OfEach(b.types)
	if key != nil {
		if !slices.Contains(keys, *key) {
			_, err := findType(ctx, a, *key)
			return nil, err
		}
		keys = []string{*key}
	}
	keys = slices.DeleteFunc(keys, func(key string) bool { return !mayReadBalance(a, employee, key) })
	if len(keys) == 0 || b.employees[employee] == nil {
		return nil, Balances.NotFound()
	}
	var balances []*Balance
	for _, key := range keys {
		if account := b.account(employee, key, nil); account != nil {
			balances = append(balances, &Balance{LeaveType: key, Balance: account.Balance(date)})
		}
	}
	return balances, nil
}

// Adjust adds days to a balance or takes them away. It needs adjust on LeaveBalance, and returns the
// balance if the actor may read it.
func Adjust(ctx context.Context, a *engine.Actor, in engine.Input) ([]*Balance, error) {
	made, err := a.Do(ctx, engine.Call{Object: Balances, Action: adjust, Input: in})
	if err != nil {
		return nil, err
	}
	employee, key := balanceEmployee.Always(made), balanceType.Always(made)
	if !mayReadBalance(made.Actor(), employee, key) {
		return nil, nil
	}
	return BalancesOf(ctx, made.Actor(), new(people.Employees.PublicID(employee)), &key, adjustmentOn.Shown(made))
}
