package leave

import (
	"github.com/google/uuid"

	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/leave/ledger"
)

// StatementLine is one change of a balance. A request has one line for all of its days in the year.
type StatementLine struct {
	ledger.Line
	Last   day.Date
	Total  ledger.Days
	Reason *string
}

// Statement lists the lines behind the balance. They add up to what is available.
func (b *Balance) Statement() []*StatementLine {
	var lines []*StatementLine
	bySource := map[uuid.UUID]*StatementLine{}
	for _, line := range b.Lines {
		if earlier := bySource[line.Source]; earlier != nil && line.Source != uuid.Nil {
			earlier.Days, earlier.Last = earlier.Days+line.Days, line.On
			continue
		}
		bySource[line.Source] = &StatementLine{Line: line, Last: line.On}
		lines = append(lines, bySource[line.Source])
	}
	for _, adjustment := range b.adjustments {
		if line := bySource[adjustment.ID()]; line != nil {
			line.Reason = adjustmentReason.Shown(adjustment)
		}
	}
	var total ledger.Days
	for _, line := range lines {
		total += line.Days
		line.Total = total
	}
	return lines
}

// Balance is one leave year of one type.
type Balance struct {
	LeaveType string
	ledger.Balance
	adjustments []*engine.Seen
}

// balance returns the leave year that holds a day, or nil where the actor may not read it or no rule
// has started by its end.
func (b *books) balance(a *engine.Actor, employee uuid.UUID, key string, on day.Date, underWay *engine.Record) *Balance {
	if !mayReadBalance(a, employee, key) {
		return nil
	}
	account := b.account(employee, key, underWay)
	year := account.Balance(on)
	if year.YearEnd < account.Opens() {
		return nil
	}
	return &Balance{LeaveType: key, Balance: year, adjustments: a.Show(b.adjustments[employee]...)}
}

func (b *books) balances(a *engine.Actor, employee uuid.UUID, keys []string, on day.Date) []*Balance {
	balances := []*Balance{}
	for _, key := range keys {
		if balance := b.balance(a, employee, key, on, nil); balance != nil {
			balances = append(balances, balance)
		}
	}
	return balances
}
