package leave

import (
	"context"
	"slices"
	"time"

	"github.com/google/uuid"

	"muster/internal/access"
	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/leave/ledger"
	"muster/internal/people"
)

// books is all that the balances of some employees are derived from. Loading it takes the same
// number of statements for any number of employees.
type books struct {
	yearStarts time.Month
	types      []*engine.Record
	employees  map[uuid.UUID]*engine.Record
	times      map[uuid.UUID]*people.WorkingTime
	// These are by employee. The organization's rules are under the nil UUID.
	rules, adjustments, requests map[uuid.UUID][]*engine.Record
}

func loadBooks(ctx context.Context, a *engine.Actor, ids []uuid.UUID) (b *books, err error) {
	b = &books{yearStarts: time.Month(a.World.Org.LeaveYearStartMonth)}
	if b.types, err = loadTypes(ctx, a); err != nil {
		return nil, err
	}
	if b.employees, b.times, err = loadWorkers(ctx, a, ids); err != nil {
		return nil, err
	}
	// The objects go by name: their declarations refer to the guards that call this.
	load := func(object string, employee engine.Col[uuid.UUID], where access.Expr) map[uuid.UUID][]*engine.Record {
		var records []*engine.Record
		if err == nil {
			records, err = a.Records(ctx, a.Gate.Object(object), where)
		}
		byEmployee := map[uuid.UUID][]*engine.Record{}
		for _, r := range records {
			byEmployee[employee.Of(r)] = append(byEmployee[employee.Of(r)], r)
		}
		return byEmployee
	}
	b.rules = load("LeaveRule", RuleEmployee, access.Or(RuleEmployee.Is(ids...), access.Not(RuleEmployee.Present())))
	b.adjustments = load("LeaveBalance", balanceEmployee, balanceEmployee.Is(ids...))
	b.requests = load("LeaveRequest", Employee, access.And(Employee.Is(ids...), standing))
	return b, err
}

func loadWorkers(ctx context.Context, a *engine.Actor, ids []uuid.UUID) (map[uuid.UUID]*engine.Record, map[uuid.UUID]*people.WorkingTime, error) {
	records, err := a.Records(ctx, people.Employees, engine.ID.Is(ids...))
	if err != nil {
		return nil, nil, err
	}
	employees := map[uuid.UUID]*engine.Record{}
	for _, employee := range records {
		employees[employee.ID()] = employee
	}
	times, err := people.LoadWorkingTimes(ctx, a, employees)
	return employees, times, err
}

// account returns an employee's facts for one type. A request under way, if given, counts whether or
// not it is stored yet.
func (b *books) account(id uuid.UUID, key string, underWay *engine.Record) *ledger.Account {
	employee := b.employees[id]
	account := &ledger.Account{YearStarts: b.yearStarts, Joined: people.StartDate.Of(employee), Leaves: day.Max}
	if last, leaves := people.EndDate.Lookup(employee); leaves {
		account.Leaves = last
	}
	for _, rule := range slices.Concat(b.rules[uuid.Nil], b.rules[id]) {
		if RuleType.Of(rule) == key {
			account.Rules = append(account.Rules, ledgerRule(rule))
		}
	}
	for _, r := range b.adjustments[id] {
		if balanceType.Of(r) == key {
			account.Entries = append(account.Entries,
				ledger.Line{On: adjustmentOn.Of(r), Kind: ledger.Adjusted, Days: ledger.DaysOf(adjustmentDays.Of(r)), Source: r.ID()})
		}
	}
	for _, r := range b.requests[id] {
		if Type.Of(r) == key && (underWay == nil || r.ID() != underWay.ID()) {
			book(account, r, b.times[id])
		}
	}
	if underWay != nil {
		book(account, underWay, b.times[id])
	}
	return account
}

func book(account *ledger.Account, request *engine.Record, working *people.WorkingTime) {
	kind := ledger.Pending
	if engine.Status.Of(request) == approved {
		kind = ledger.Taken
	}
	for on, cost := range charges(request, working) {
		account.Entries = append(account.Entries, ledger.Line{On: on, Kind: kind, Days: -cost, Source: request.ID()})
	}
}
