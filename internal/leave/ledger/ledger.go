// Package ledger derives leave balances from dated rules, adjustments and requests. It is pure, so
// the order of booking never matters and nothing has to run at New Year.
package ledger

import (
	"cmp"
	"slices"
	"time"

	"github.com/google/uuid"
	"github.com/shopspring/decimal"

	"muster/internal/day"
)

// Days counts hundredths of a day.
type Days int64

// HalfDay is what a morning or an afternoon costs.
const HalfDay Days = 50

// DaysOf reads a number with at most two decimals.
func DaysOf(d decimal.Decimal) Days { return Days(d.Shift(2).IntPart()) }

// Decimal returns the days with no trailing zeros.
func (d Days) Decimal() decimal.Decimal {
	switch {
	case d%100 == 0:
		return decimal.New(int64(d/100), 0)
	case d%10 == 0:
		return decimal.New(int64(d/10), -1)
	}
	return decimal.New(int64(d), -2)
}

// Rule says what is granted from a day on.
type Rule struct {
	From day.Date
	// Own marks one employee's terms, which beat the organization's.
	Own          bool
	PerYear      Days
	Monthly      bool
	CarryOverMax Days
	// LapseMonths is how long carried days last; 0 is the whole year.
	LapseMonths int
	Overdraft   Days
}

// Kind says what a line is.
type Kind int

// The kinds, in the order in which the lines of one day count.
const (
	Carried Kind = iota
	Lapsed
	Granted
	Adjusted
	Taken
	Pending
)

// Line is a change of the balance on a day. What is spent is negative.
type Line struct {
	On   day.Date
	Kind Kind
	Days Days
	// Source is the adjustment or the request.
	Source uuid.UUID
}

// Account is one employee's facts for one leave type.
type Account struct {
	YearStarts time.Month
	// Joined and Leaves are the first and last day of employment; Leaves is day.Max while it lasts.
	Joined, Leaves day.Date
	Rules          []Rule
	// Entries are the adjustments, and one Taken or Pending line for each day of each request, in any order.
	Entries []Line
}

// Balance is one leave year as it stands on a day.
type Balance struct {
	YearStart, YearEnd                                   day.Date
	Entitled, Carried, Adjusted, Taken, Expired, Pending Days
	// Lines add up to Available.
	Lines []Line
}

// Remaining leaves pending requests out.
func (b Balance) Remaining() Days { return b.Entitled + b.Carried + b.Adjusted - b.Taken - b.Expired }

// Available is what can still be asked for.
func (b Balance) Available() Days { return b.Remaining() - b.Pending }

// YearStart returns the first day of the leave year that holds a day.
func YearStart(starts time.Month, d day.Date) day.Date {
	return d.MonthStart(-int((d.Time().Month() - starts + 12) % 12))
}

// Opens returns the day on which the first rule starts. Before it there is no balance, and what is
// taken is not counted. With no rule it is past every date.
func (a *Account) Opens() day.Date {
	opens := day.Max + 1
	for _, rule := range a.Rules {
		opens = min(opens, rule.From)
	}
	return opens
}

// Balance returns the leave year that holds a day. Grants and lapses count up to that day;
// adjustments and requests count for the whole year.
func (a *Account) Balance(on day.Date) Balance {
	start := YearStart(a.YearStarts, on)
	b := Balance{YearStart: start, YearEnd: start.MonthStart(12) - 1}
	for _, line := range a.lines(start) {
		if line.On < start || line.Days == 0 || line.On > on && (line.Kind == Granted || line.Kind == Lapsed) {
			continue
		}
		b.Lines = append(b.Lines, line)
		switch line.Kind {
		case Carried:
			b.Carried += line.Days
		case Lapsed:
			b.Expired -= line.Days
		case Granted:
			b.Entitled += line.Days
		case Adjusted:
			b.Adjusted += line.Days
		case Taken:
			b.Taken -= line.Days
		case Pending:
			b.Pending -= line.Days
		}
	}
	return b
}

// lines lists every line, in order, from the first year to the one that starts on last.
// Pending requests count as spent, both in what lapses and in what is carried.
func (a *Account) lines(last day.Date) []Line {
	opens := a.Opens()
	entries := slices.DeleteFunc(slices.Clone(a.Entries), func(l Line) bool { return l.On < opens })
	slices.SortFunc(entries, inOrder)
	first := min(a.Joined, last)
	if len(entries) > 0 {
		first = min(first, entries[0].On)
	}
	var lines []Line
	var left Days
	for start := YearStart(a.YearStarts, first); start <= last; start = start.MonthStart(12) {
		count, _ := slices.BinarySearchFunc(entries, start.MonthStart(12), func(l Line, d day.Date) int { return cmp.Compare(l.On, d) })
		year := a.year(start, left, entries[:count])
		entries, left = entries[count:], 0
		for _, line := range year {
			left += line.Days
		}
		lines = append(lines, year...)
	}
	return lines
}

func inOrder(a, b Line) int {
	if a.On != b.On || a.Kind != b.Kind {
		return cmp.Or(cmp.Compare(a.On, b.On), cmp.Compare(a.Kind, b.Kind))
	}
	return slices.Compare(a.Source[:], b.Source[:])
}

// year lists one year's lines, given what was left of the year before.
func (a *Account) year(start day.Date, left Days, entries []Line) []Line {
	rule := a.ruleOn(start, start)
	carried := min(left, rule.CarryOverMax)
	lines := slices.Concat([]Line{{On: start, Kind: Carried, Days: carried}}, a.grants(start), entries)
	if rule.LapseMonths > 0 && rule.LapseMonths < 12 {
		lapses, unused := start.MonthStart(rule.LapseMonths), carried
		for _, entry := range entries {
			if entry.On < lapses {
				unused += min(0, entry.Days)
			}
		}
		lines = append(lines, Line{On: lapses, Kind: Lapsed, Days: -max(0, unused)})
	}
	slices.SortFunc(lines, inOrder)
	return lines
}

// Shortfall says where a request takes the balance too low.
type Shortfall struct {
	On day.Date
	// Balance is that day's, with the request; it is below minus Overdraft.
	Balance, Overdraft Days
}

// Check returns the first day on which the entries of one source, a request, leave the balance below
// what may be overdrawn; or nil. A day that is as low without the request does not count against it.
func (a *Account) Check(source uuid.UUID) *Shortfall {
	without := *a
	without.Entries = slices.Clone(a.Entries)
	horizon := a.Joined
	for i, entry := range without.Entries {
		if horizon = max(horizon, entry.On); entry.Source == source {
			without.Entries[i].Days = 0
		}
	}
	for _, rule := range a.Rules {
		horizon = max(horizon, rule.From)
	}
	// A debt reaches into the following year. Both lists have the same lines but for their amounts.
	last := YearStart(a.YearStarts, min(horizon, a.Leaves)).MonthStart(12)
	with, others := a.lines(last), without.lines(last)
	var balance, otherwise Days
	for i, line := range with {
		if line.Kind == Carried {
			balance, otherwise = 0, 0
		}
		balance, otherwise = balance+line.Days, otherwise+others[i].Days
		if endOfDay := i+1 == len(with) || with[i+1].On != line.On; !endOfDay || balance >= min(0, otherwise) {
			continue
		}
		if overdraft := a.ruleOn(line.On, line.On).Overdraft; balance < -overdraft {
			return &Shortfall{On: line.On, Balance: balance, Overdraft: overdraft}
		}
	}
	return nil
}
