package ledger

import (
	"slices"

	"muster/internal/day"
)

// Grants are summed in parts of a hundredth that are fine enough to be exact: a twelfth of a year,
// times a day's share of a month of any length (377,580 is the least multiple of 28, 29, 30 and 31).
const (
	partsPerMonth     = 377_580
	partsPerHundredth = 12 * partsPerMonth
)

// ruleOn returns the rule in force on a day, among those that had started by knownOn.
func (a *Account) ruleOn(d, knownOn day.Date) Rule {
	best := Rule{From: day.Min - 1}
	for _, rule := range a.Rules {
		if rule.From <= min(d, knownOn) && (rule.Own && !best.Own || rule.Own == best.Own && rule.From >= best.From) {
			best = rule
		}
	}
	return best
}

// grants lists a year's grants as the steps of a running total, which alone is rounded. There is a
// line, perhaps of 0, on each day on which a rule starts, so that its overdraft is checked from there.
func (a *Account) grants(start day.Date) []Line {
	var months [13]day.Date
	for i := range months {
		months[i] = start.MonthStart(i)
	}
	steps, changes := []day.Date{start}, []day.Date{}
	for _, rule := range a.Rules {
		if rule.From > start && rule.From < months[12] {
			changes = append(changes, rule.From)
		}
		if rule.Monthly {
			steps = months[:12]
		}
	}
	slices.Sort(changes)
	steps = slices.Concat(steps, changes)
	slices.Sort(steps)
	var lines []Line
	var total Days
	for _, on := range slices.Compact(steps) {
		entitled := a.entitled(&months, changes, on)
		lines, total = append(lines, Line{On: on, Kind: Granted, Days: entitled - total}), entitled
	}
	return lines
}

// entitled is all that the year has granted by a day: a twelfth for each month of employment, a part
// month by its share of days. A rule that has not started by then changes nothing.
func (a *Account) entitled(months *[13]day.Date, changes []day.Date, on day.Date) Days {
	var parts int64
	for i, month := range months[:12] {
		end := min(months[i+1], a.Leaves+1)
		for from := max(month, a.Joined); from < end; {
			until := end
			if next, _ := slices.BinarySearch(changes, from+1); next < len(changes) {
				until = min(end, changes[next])
			}
			if rule := a.ruleOn(from, on); !rule.Monthly || month <= on {
				parts += int64(rule.PerYear) * int64(until-from) * (partsPerMonth / int64(months[i+1]-month))
			}
			from = until
		}
	}
	return Days((parts + partsPerHundredth/2) / partsPerHundredth)
}
