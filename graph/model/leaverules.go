package model

import (
	"context"

	"github.com/shopspring/decimal"

	"muster/internal/day"
	"muster/internal/leave"
)

func init() {
	serve[LeaveRule](leave.Rules)
	serve[LeaveType](leave.Types)
}

type LeaveType struct{ record }

func (l *LeaveType) Key() string    { return leave.TypeKey.Always(l.s) }
func (l *LeaveType) Name() string   { return leave.TypeName.Always(l.s) }
func (l *LeaveType) MaxDays() int64 { return leave.TypeMaxDays.Always(l.s) }
func (l *LeaveType) Archived() bool { return leave.TypeArchived.Always(l.s) }

func (l *LeaveType) HasBalance(ctx context.Context) (bool, error) { return leave.HasBalance(ctx, l.s) }

type LeaveRuleFilter = leave.RuleFilter
type LeaveRuleConnection = Connection[LeaveRule]
type LeaveRuleEdge = Edge[LeaveRule]

type LeaveRule struct{ record }

func (l *LeaveRule) LeaveType() string                  { return leave.RuleType.Always(l.s) }
func (l *LeaveRule) ValidFrom() day.Date                { return leave.RuleValidFrom.Always(l.s) }
func (l *LeaveRule) DaysPerYear() decimal.Decimal       { return leave.DaysPerYear.Always(l.s) }
func (l *LeaveRule) Accrual() string                    { return leave.Accrual.Always(l.s) }
func (l *LeaveRule) CarryOverMax() decimal.Decimal      { return leave.CarryOverMax.Always(l.s) }
func (l *LeaveRule) CarryOverLapsesAfterMonths() *int64 { return leave.LapseMonths.Shown(l.s) }
func (l *LeaveRule) Overdraft() decimal.Decimal         { return leave.Overdraft.Always(l.s) }

func (l *LeaveRule) Employee(ctx context.Context) (*Employee, error) {
	return edge[Employee](ctx, l.s, leave.RuleEmployee)
}

func (l *LeaveRule) Personal() bool { return leave.RuleEmployee.Shown(l.s) != nil }
