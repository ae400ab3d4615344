package leave

import (
	"iter"
	"time"

	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/leave/ledger"
)

// span is a run of half days, both ends included. A day's morning is twice its number; its afternoon follows.
type span struct{ first, last int64 }

func spanOf(request *engine.Record) span {
	s := span{2 * int64(StartDate.Of(request)), 2*int64(EndDate.Of(request)) + 1}
	if StartsAtNoon.Of(request) {
		s.first++
	}
	if EndsAtNoon.Of(request) {
		s.last--
	}
	return s
}

func (s span) has(half int64) bool { return s.first <= half && half <= s.last }

func (s span) overlaps(other span) bool { return s.first <= other.last && other.first <= s.last }

// charges yields each day on which the request takes working time, with what it costs.
func charges(request *engine.Record) iter.Seq2[day.Date, ledger.Days] {
	return func(yield func(day.Date, ledger.Days) bool) {
		s := spanOf(request)
		for d := StartDate.Of(request); d <= EndDate.Of(request); d++ {
			var cost ledger.Days
			for _, half := range []int64{2 * int64(d), 2*int64(d) + 1} {
				if s.has(half) && d.Weekday() != time.Saturday && d.Weekday() != time.Sunday {
					cost += ledger.HalfDay
				}
			}
			if cost > 0 && !yield(d, cost) {
				return
			}
		}
	}
}

func costOf(request *engine.Record) ledger.Days {
	var total ledger.Days
	for _, cost := range charges(request) {
		total += cost
	}
	return total
}
