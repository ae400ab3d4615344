package leave

import (
	"context"
	"time"

	"github.com/google/uuid"

	"muster/ent"
	"muster/ent/leaveadjustment"
	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/leave/ledger"
	"muster/internal/people"
)

// books is all that the balances of some employees are derived from. Loading it takes the same
// number of statements for any number of employees.
type books struct {
	yearStarts  time.Month
	types       []*engine.Record
	rules       []*ent.LeaveRule
	employees   map[uuid.UUID]*engine.Record
	adjustments map[uuid.UUID][]*ent.LeaveAdjustment
	requests    map[uuid.UUID][]*engine.Record
}

func loadBooks(ctx context.Context, a *engine.Actor, ids []uuid.UUID) (*books, error) {
	b := &books{
		yearStarts: time.Month(a.World.Org.LeaveYearStartMonth), employees: map[uuid.UUID]*engine.Record{},
		adjustments: map[uuid.UUID][]*ent.LeaveAdjustment{}, requests: map[uuid.UUID][]*engine.Record{},
	}
	db := a.DB()
	var err error
	if b.types, err = loadTypes(ctx, a); err != nil {
		return nil, err
	}
	if b.rules, err = db.LeaveRule.Query().All(ctx); err != nil {
		return nil, err
	}
	employees, err := a.Records(ctx, people.Employees, engine.ID.Is(ids...))
	if err != nil {
		return nil, err
	}
	for _, employee := range employees {
		b.employees[employee.ID()] = employee
	}
	adjustments, err := db.LeaveAdjustment.Query().Where(leaveadjustment.EmployeeIDIn(ids...)).All(ctx)
	if err != nil {
		return nil, err
	}
	for _, adjustment := range adjustments {
		b.adjustments[adjustment.EmployeeID] = append(b.adjustments[adjustment.EmployeeID], adjustment)
	}
	requests, err := a.Records(ctx, a.Gate.Object("LeaveRequest"), access.And(Employee.Is(ids...), standing))
	for _, r := range requests {
		b.requests[Employee.Of(r)] = append(b.requests[Employee.Of(r)], r)
	}
	return b, err
}

func (b *books) hasBalance(key string) bool {
	for _, t := range b.types {
		if TypeKey.Of(t) == key {
			return TypeHasBalance.Of(t)
		}
	}
	return false
}

// account returns an employee's facts for one type, or nil for a type with no balance. A request
// under way, if given, counts whether or not it is stored yet.
func (b *books) account(id uuid.UUID, key string, underWay *engine.Record) *ledger.Account {
	if !b.hasBalance(key) {
		return nil
	}
	employee := b.employees[id]
	account := &ledger.Account{YearStarts: b.yearStarts, Joined: people.StartDate.Of(employee), Leaves: day.Max}
	if last, leaves := people.EndDate.Lookup(employee); leaves {
		account.Leaves = last
	}
	for _, rule := range b.rules {
		if rule.LeaveType == key {
			account.Rules = append(account.Rules, ledger.Rule{From: day.Of(rule.ValidFrom), PerYear: ledger.DaysOf(rule.DaysPerYear)})
		}
	}
	for _, adjustment := range b.adjustments[id] {
		if adjustment.LeaveType == key {
			account.Entries = append(account.Entries,
				ledger.Line{On: day.Of(adjustment.On), Kind: ledger.Adjusted, Days: ledger.DaysOf(adjustment.Days), Source: adjustment.ID})
		}
	}
	for _, r := range b.requests[id] {
		if Type.Of(r) == key && (underWay == nil || r.ID() != underWay.ID()) {
			book(account, r)
		}
	}
	if underWay != nil {
		book(account, underWay)
	}
	return account
}

func book(account *ledger.Account, request *engine.Record) {
	kind := ledger.Pending
	if engine.Status.Of(request) == approved {
		kind = ledger.Taken
	}
	for on, cost := range charges(request) {
		account.Entries = append(account.Entries, ledger.Line{On: on, Kind: kind, Days: -cost, Source: request.ID()})
	}
}
