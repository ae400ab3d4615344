package model

import (
	"context"

	"github.com/shopspring/decimal"

	"muster/internal/day"
	"muster/internal/leave"
	"muster/internal/leave/ledger"
)

type LeaveBalance struct{ b *leave.Balance }

// LeaveBalances wraps balances, or passes on an error.
func LeaveBalances(balances []*leave.Balance, err error) ([]*LeaveBalance, error) {
	return each(balances, func(b *leave.Balance) *LeaveBalance { return &LeaveBalance{b} }), err
}

func (l *LeaveBalance) LeaveType() string          { return l.b.LeaveType }
func (l *LeaveBalance) YearStart() day.Date        { return l.b.YearStart }
func (l *LeaveBalance) YearEnd() day.Date          { return l.b.YearEnd }
func (l *LeaveBalance) Entitled() decimal.Decimal  { return l.b.Entitled.Decimal() }
func (l *LeaveBalance) Carried() decimal.Decimal   { return l.b.Carried.Decimal() }
func (l *LeaveBalance) Adjusted() decimal.Decimal  { return l.b.Adjusted.Decimal() }
func (l *LeaveBalance) Taken() decimal.Decimal     { return l.b.Taken.Decimal() }
func (l *LeaveBalance) Expired() decimal.Decimal   { return l.b.Expired.Decimal() }
func (l *LeaveBalance) Pending() decimal.Decimal   { return l.b.Pending.Decimal() }
func (l *LeaveBalance) Remaining() decimal.Decimal { return l.b.Remaining().Decimal() }
func (l *LeaveBalance) Available() decimal.Decimal { return l.b.Available().Decimal() }

type StatementLine struct {
	Date, LastDate day.Date
	Kind           string
	Days, Total    decimal.Decimal
	Reason         *string
}

var statementKinds = map[ledger.Kind]string{
	ledger.Carried: "CARRIED", ledger.Lapsed: "LAPSED", ledger.Granted: "GRANTED",
	ledger.Adjusted: "ADJUSTED", ledger.Taken: "TAKEN", ledger.Pending: "PENDING",
}

func (l *LeaveBalance) Statement() []*StatementLine {
	return each(l.b.Statement(), func(line *leave.StatementLine) *StatementLine {
		return &StatementLine{line.On, line.Last, statementKinds[line.Kind], line.Days.Decimal(), line.Total.Decimal(), line.Reason}
	})
}

type LeaveQuote struct {
	Days     *decimal.Decimal
	Balances []*LeaveBalance
	Problem  *string
}

func (e *Employee) LeaveBalances(ctx context.Context, on *day.Date) ([]*LeaveBalance, error) {
	balances, err := leave.BalancesOfEach(ctx, e.s, on)
	if balances == nil {
		return nil, err
	}
	return LeaveBalances(balances, err)
}
