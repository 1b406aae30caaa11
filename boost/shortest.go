package boost

import (
	"context"
	"slices"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/anneal"
	"github.com/nilform/nilform/internal/work"
)

// Shortest looks for a decomposition with few terms, and never returns one with
// more than m has. It searches the boosting orders, for the algebra as it is and
// for the one that [boxproduct.Algebra.Shortest] finds, and applies Sanders moves.
// Each search tries about steps orders, and 0 chooses a number to suit the size.
//
// To have the result r again without the search, boost r.Algebra() in r.Order(),
// give that the style and the minimum degree of m, and call [Module.Sanders].
func (m *Module) Shortest(ctx context.Context, steps int) (*Module, error) {
	reordered, err := m.Algebra().Shortest(ctx, steps)
	if err != nil {
		return nil, err
	}
	starts := []*Module{m}
	if !reordered.Equal(m.Algebra()) {
		other, err := m.like(ctx, reordered, nil)
		if err != nil {
			return nil, err
		}
		starts = append(starts, other)
	}
	// The shorter order does not always end shorter after the moves, so both are kept.
	var candidates []*Module
	for _, start := range starts {
		searched, err := start.searchOrders(ctx, steps)
		if err != nil {
			return nil, err
		}
		candidates = append(candidates, start, searched)
	}
	lengths := make([]int, len(candidates))
	err = work.Parallel(ctx, len(candidates), func(i int) (err error) {
		if candidates[i], err = candidates[i].Sanders(ctx); err == nil {
			lengths[i], err = candidates[i].length(ctx)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	best := slices.Index(lengths, slices.Min(lengths))
	// A minimum degree cuts terms again, which can undo the gain of a move.
	if given, err := m.length(ctx); err != nil || given < lengths[best] {
		return m, err
	}
	return candidates[best], nil
}

func (m *Module) length(ctx context.Context) (int, error) {
	d, err := m.terms(ctx)
	if err != nil {
		return 0, err
	}
	return d.Len(), nil
}

// like boosts an algebra to the style and minimum degree of m.
func (m *Module) like(ctx context.Context, a *boxproduct.Algebra, order Order) (*Module, error) {
	boosted, err := ComputeContext(ctx, a, order)
	if err != nil {
		return nil, err
	}
	return boosted.withTerms(boosted.allDegrees, m.minDegree).WithStyle(m.style)
}

func (m *Module) searchOrders(ctx context.Context, steps int) (*Module, error) {
	d, err := m.allDegrees(ctx)
	if err != nil {
		return nil, err
	}
	if steps == 0 {
		// Each prime is divided by the earlier ones, and a boosting order has
		// less to gain than a factoring order.
		vectors := len(m.primes.vectors)
		steps = anneal.DefaultSteps(d.Nodes()+vectors*vectors/8) / 10
	}
	// Generators of weight 0 support no strength, so their place does not matter.
	var null, heavy []int
	for _, v := range m.order {
		if m.primes.variables[v].Weight == 0 {
			null = append(null, v)
		} else {
			heavy = append(heavy, v)
		}
	}
	quiet := work.WithProgress(ctx, nil)
	best, err := anneal.Minimize(ctx, [][]int{heavy}, steps, func(order []int) (int, error) {
		d, err := m.primes.splitting(slices.Concat(null, order)).Decomposition(quiet)
		if err != nil {
			return 0, err
		}
		return d.Len(), nil
	})
	if err != nil {
		return nil, err
	}
	return m.like(ctx, m.Algebra(), m.primes.variables.Names(slices.Concat(null, best.Order)))
}
