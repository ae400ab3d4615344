package ledger_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/google/uuid"
	"github.com/stretchr/testify/require"

	"muster/internal/day"
	"muster/internal/leave/ledger"
)

var first = day.New(2020, time.January, 1)

const span = 4 * 365

func randomAccount(random *rand.Rand) *ledger.Account {
	date := func() day.Date { return first.Add(random.IntN(span)) }
	a := &ledger.Account{YearStarts: time.Month(1 + random.IntN(12)), Joined: first.Add(random.IntN(400) - 300), Leaves: day.Max}
	if random.IntN(4) == 0 {
		a.Leaves = first.Add(span - random.IntN(300))
	}
	for i := range 1 + random.IntN(3) {
		rule := ledger.Rule{
			From: date(), Own: random.IntN(3) == 0, PerYear: ledger.Days(random.IntN(3000)), Monthly: random.IntN(2) == 0,
			CarryOverMax: ledger.Days(100 * random.IntN(10)), LapseMonths: random.IntN(13), Overdraft: ledger.Days(100 * random.IntN(3)),
		}
		if i == 0 {
			rule.From, rule.Own = day.Min, false
		}
		a.Rules = append(a.Rules, rule)
	}
	for range random.IntN(3) {
		a.Entries = append(a.Entries, ledger.Line{On: date(), Kind: ledger.Adjusted, Days: ledger.Days(random.IntN(500)), Source: uuid.New()})
	}
	return a
}

func randomRequest(random *rand.Rand, a *ledger.Account) []ledger.Line {
	var lines []ledger.Line
	start, kind, source := max(a.Joined, first.Add(random.IntN(span-310))), ledger.Taken+ledger.Kind(random.IntN(2)), uuid.New()
	for i := range 1 + random.IntN(8) {
		lines = append(lines, ledger.Line{On: start.Add(i), Kind: kind, Days: -ledger.HalfDay * ledger.Days(1+random.IntN(2)), Source: source})
	}
	return lines
}

func TestABalanceIsTheSumOfItsLinesWhateverTheOrderOfBooking(t *testing.T) {
	for seed := range uint64(500) {
		random := rand.New(rand.NewPCG(seed, 1))
		a := randomAccount(random)
		for range random.IntN(20) {
			a.Entries = append(a.Entries, randomRequest(random, a)...)
		}
		on := first.Add(random.IntN(span))
		balance := a.Balance(on)
		var sum ledger.Days
		for _, line := range balance.Lines {
			sum += line.Days
		}
		require.Equal(t, balance.Available(), sum, "seed %d", seed)

		random.Shuffle(len(a.Entries), func(i, j int) { a.Entries[i], a.Entries[j] = a.Entries[j], a.Entries[i] })
		slices.Reverse(a.Rules)
		require.Equal(t, balance, a.Balance(on), "seed %d", seed)
	}
}

// The oracle asks Balance about every single day, where Check walks the lines once.
func TestARequestIsAcceptedExactlyWhenItOverdrawsNoDay(t *testing.T) {
	onDay := func(a *ledger.Account, d day.Date) (sum ledger.Days) {
		for _, line := range a.Balance(d).Lines {
			if line.On <= d {
				sum += line.Days
			}
		}
		return sum
	}
	outcomes := map[bool]int{}
	for seed := range uint64(12) {
		random := rand.New(rand.NewPCG(seed, 2))
		a := randomAccount(random)
		for i := range a.Rules {
			a.Rules[i].Overdraft = a.Rules[0].Overdraft
		}
		for range 8 {
			request, with := randomRequest(random, a), *a
			with.Entries = slices.Concat(a.Entries, request)
			overdraws := false
			for d := request[0].On; d < first.Add(span+366) && !overdraws; d++ {
				balance := onDay(&with, d)
				overdraws = balance < -a.Rules[0].Overdraft && balance < onDay(a, d)
			}
			require.Equal(t, overdraws, with.Check(request[0].Source) != nil, "seed %d", seed)
			if outcomes[overdraws]++; !overdraws {
				a = &with
			}
		}
	}
	require.Greater(t, min(outcomes[true], outcomes[false]), 10)
}

func TestAWholeYearGrantsExactlyItsDaysHoweverItIsCutUp(t *testing.T) {
	for seed := range uint64(200) {
		random := rand.New(rand.NewPCG(seed, 3))
		a := &ledger.Account{YearStarts: time.Month(1 + random.IntN(12)), Joined: day.New(2010, time.May, 5), Leaves: day.Max}
		perYear := ledger.Days(random.IntN(4000))
		a.Rules = []ledger.Rule{{From: day.Min, PerYear: perYear, Monthly: random.IntN(2) == 0}}
		for range 5 {
			a.Rules = append(a.Rules, ledger.Rule{From: first.Add(random.IntN(366)), PerYear: perYear, Monthly: random.IntN(2) == 0})
		}
		require.Equal(t, perYear, a.Balance(a.Balance(first.Add(183)).YearEnd).Entitled, "seed %d", seed)
	}
}

func BenchmarkABalanceWithTenYearsOfHistory(b *testing.B) {
	a := &ledger.Account{YearStarts: time.April, Joined: first, Leaves: day.Max}
	for year := range 10 {
		a.Rules = append(a.Rules, ledger.Rule{From: first.Add(365 * year), PerYear: 3000, Monthly: true, CarryOverMax: 500, LapseMonths: 3})
		for request := range 10 {
			source := uuid.New()
			for d := range 3 {
				a.Entries = append(a.Entries, ledger.Line{On: first.Add(365*year + 35*request + d), Kind: ledger.Taken, Days: -100, Source: source})
			}
		}
	}
	for b.Loop() {
		a.Balance(first.Add(3650))
	}
}
