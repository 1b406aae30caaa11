// Package anneal searches orders for one of low cost, the same way on every run
// and on any number of cores.
package anneal

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync/atomic"

	"github.com/nilform/nilform/internal/work"
)

// A Result is an order with its cost.
type Result struct {
	Order []int
	Cost  int
}

const (
	walks  = 4 // at a time
	rounds = 5 // after each, the worse half of the walks restart from the better half
	// At first a move may raise the cost by 1/slack of it; at the end not at all.
	slack = 40
)

// Minimize tries about the given number of orders, moving one item at a time, and
// returns the best. That is the first start unless another order costs less.
func Minimize(ctx context.Context, starts [][]int, steps int, cost func(order []int) (int, error)) (Result, error) {
	var current [walks]Result
	err := work.Parallel(ctx, walks, func(w int) (err error) {
		current[w].Order = starts[w%len(starts)]
		current[w].Cost, err = cost(current[w].Order)
		return err
	})
	best := current
	length := max(1, steps/(walks*rounds))
	var done atomic.Int64
	for round := 0; round < rounds && err == nil && len(starts[0]) > 1; round++ {
		err = work.Parallel(ctx, walks, func(w int) error {
			source := rand.NewPCG(uint64(round), uint64(w))
			for step := range length {
				order := moved(current[w].Order, source)
				c, err := cost(order)
				if err != nil {
					return err
				}
				left := float64((rounds-round)*length-step) / float64(rounds*length)
				if allowed := int(left * float64(current[w].Cost/slack+1)); c <= current[w].Cost+int(source.Uint64()%uint64(allowed+1)) {
					current[w] = Result{order, c}
				}
				if c < best[w].Cost {
					best[w] = Result{order, c}
				}
				work.Report(ctx, "searching orders", int(done.Add(1)), length*walks*rounds)
			}
			return ctx.Err()
		})
		slices.SortStableFunc(current[:], byCost)
		copy(current[walks/2:], current[:walks/2])
	}
	return slices.MinFunc(best[:], byCost), err
}

func byCost(a, b Result) int { return a.Cost - b.Cost }

// moved returns a copy of the order with one item in another place.
func moved(order []int, source *rand.PCG) []int {
	n := uint64(len(order))
	from := source.Uint64() % n
	to := (from + 1 + source.Uint64()%(n-1)) % n
	rest := slices.Delete(slices.Clone(order), int(from), int(from)+1)
	return slices.Insert(rest, int(to), order[from])
}

// DefaultSteps returns how many orders can be tried in a few seconds, if the size
// says roughly how many forbidden monomials and terms each has.
func DefaultSteps(size int) int {
	const budget, most, fewest = 10_000_000, 20_000, walks * rounds
	return min(most, max(fewest, budget/max(1, size)))
}
