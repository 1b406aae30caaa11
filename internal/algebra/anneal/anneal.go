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
	// refused stands for the cost of an order that passes a limit. Costs are not negative.
	refused = -1
)

// Minimize tries about the given number of orders, moving one item at a time, and
// returns the best. That is the first start unless another order costs less.
//
// An order whose cost is refused for a limit is passed over, and the shortfall says so. Only
// the first start must have a cost. There are at most four starts.
func Minimize(ctx context.Context, starts [][]int, steps int, cost func(order []int) (int, error)) (Result, work.Shortfall, error) {
	var shortfalls [walks]work.Shortfall
	try := func(w int, order []int) (Result, error) {
		c, err := cost(order)
		if err != nil {
			return Result{order, refused}, shortfalls[w].Excuse(err)
		}
		return Result{order, c}, nil
	}
	var current [walks]Result
	err := work.Parallel(ctx, len(starts), func(w int) (err error) {
		if w > 0 {
			current[w], err = try(w, starts[w])
			return err
		}
		current[w].Order = starts[w]
		current[w].Cost, err = cost(starts[w])
		return err
	})
	for w := range current {
		current[w] = current[w%len(starts)]
		if current[w].Cost == refused {
			current[w] = current[0]
		}
	}

	best := current
	length := max(1, steps/(walks*rounds))
	var done atomic.Int64
	for round := 0; round < rounds && err == nil && len(starts[0]) > 1; round++ {
		err = work.Parallel(ctx, walks, func(w int) error {
			source := rand.NewPCG(uint64(round), uint64(w))
			for step := range length {
				next, err := try(w, moved(current[w].Order, source))
				if err != nil {
					return err
				}
				left := float64((rounds-round)*length-step) / float64(rounds*length)
				allowed := int(left * float64(current[w].Cost/slack+1))
				rise := int(source.Uint64() % uint64(allowed+1))
				if next.Cost != refused && next.Cost-current[w].Cost <= rise {
					current[w] = next
				}
				if next.Cost != refused && next.Cost < best[w].Cost {
					best[w] = next
				}
				work.Report(ctx, "searching orders", int(done.Add(1)), length*walks*rounds)
			}
			return ctx.Err()
		})
		slices.SortStableFunc(current[:], byCost)
		copy(current[walks/2:], current[:walks/2])
	}
	var shortfall work.Shortfall
	for _, s := range shortfalls {
		shortfall.Add(s)
	}
	return slices.MinFunc(best[:], byCost), shortfall, err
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
