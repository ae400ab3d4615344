// Package proof_test holds the properties of access that need the whole server. See docs/access-tests.md.
package proof_test

import (
	"flag"
	"math/rand/v2"
	"runtime/debug"
	"slices"
	"testing"

	"muster/internal/apitest"
)

type V = apitest.V

var (
	seed   = flag.Uint64("seed", 1, "the seed of the random records and policies")
	effort = flag.Int("effort", 1, "multiplies the number of random cases")
)

func TestMain(m *testing.M) {
	// The heap is small and the walks allocate much, so collecting less often saves time.
	debug.SetGCPercent(800)
	apitest.Main(m)
}

type dice struct{ *rand.Rand }

// roll starts one of the seed's streams, so that a subtest run alone draws what it would among the rest.
func roll(stream int) dice { return dice{rand.New(rand.NewPCG(*seed, uint64(stream)))} }

func (d dice) oneIn(n int) bool { return d.IntN(n) == 0 }

func pick[T any](d dice, list ...T) T { return list[d.IntN(len(list))] }

// sample returns at most n items, shuffled. It is never nil.
func sample[T any](d dice, n int, list []T) []T {
	list = append([]T{}, list...)
	d.Shuffle(len(list), func(i, j int) { list[i], list[j] = list[j], list[i] })
	return slices.Clip(list[:min(n, len(list))])
}

func some[T any](d dice, list []T) []T { return sample(d, d.IntN(len(list)+1), list) }

func each[From, To any](list []From, convert func(From) To) []To {
	converted := make([]To, len(list))
	for i, item := range list {
		converted[i] = convert(item)
	}
	return converted
}

func keep[T any](list []T, wanted func(T) bool) []T {
	return slices.DeleteFunc(slices.Clone(list), func(item T) bool { return !wanted(item) })
}

func anys[T any](list []T) []any { return each(list, func(item T) any { return item }) }
