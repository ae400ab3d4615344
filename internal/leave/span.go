package leave

import (
	"iter"
	"math/bits"

	"muster/internal/day"
	"muster/internal/engine"
	"muster/internal/leave/ledger"
	"muster/internal/people"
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

func (s span) overlaps(other span) bool { return s.first <= other.last && other.first <= s.last }

// charges yields each day on which the request takes working time, with what it costs.
func charges(request *engine.Record, working *people.WorkingTime) iter.Seq2[day.Date, ledger.Days] {
	return func(yield func(day.Date, ledger.Days) bool) {
		first, last := StartDate.Of(request), EndDate.Of(request)
		for d := first; d <= last; d++ {
			taken := working.On(d)
			if d == first && StartsAtNoon.Of(request) {
				taken &^= people.Morning
			}
			if d == last && EndsAtNoon.Of(request) {
				taken &^= people.Afternoon
			}
			if taken != 0 && !yield(d, ledger.HalfDay*ledger.Days(bits.OnesCount(uint(taken)))) {
				return
			}
		}
	}
}

func costOf(request *engine.Record, working *people.WorkingTime) ledger.Days {
	var total ledger.Days
	for _, cost := range charges(request, working) {
		total += cost
	}
	return total
}
