package boost

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/algebra/anneal"
	"github.com/nilform/nilform/internal/work"
)

// Shortest looks for a decomposition with few terms, and never returns one with
// more than m has. It searches the boosting orders, for the algebra as it is and
// for the one that [boxproduct.Algebra.Shortest] finds, and applies Sanders moves.
// Each search tries about steps orders, and 0 chooses a number to suit the size.
//
// It does without the orders and the moves that are beyond the [boxproduct.Limits], and
// [Module.SearchLimit] then says so. Only m itself must be within them.
//
// To have the result r again without the search, boost r.Algebra() in r.Order(),
// give that the style and the minimum degree of m, and call [Module.Sanders]. After a search
// that was cut short, r may be the module before that call.
func (m *Module) Shortest(ctx context.Context, steps int) (*Module, error) {
	if steps < 0 {
		return nil, fmt.Errorf("%w: the number of steps, %d, is negative", boxproduct.ErrArgument, steps)
	}
	given, err := m.measured(ctx)
	if err != nil {
		return nil, err
	}
	s := search{steps: steps}
	if err := s.tryOrders(ctx, m); err != nil {
		return nil, err
	}
	return s.best(ctx, given)
}

// best applies the moves, and returns the shortest of the candidates and the given module.
func (s *search) best(ctx context.Context, given candidate) (*Module, error) {
	if err := s.tryMoves(ctx); err != nil {
		return nil, err
	}
	// A minimum degree cuts terms again, which can undo the gain of a move.
	best := *slices.MinFunc(append(s.candidates, given), byLength).Module
	best.shortfall = s.shortfall
	return &best, nil
}

// SearchLimit reports whether m comes from a [Module.Shortest] that a limit cut short, and
// returns the first such limit. With that raised, the search may find fewer terms.
func (m *Module) SearchLimit() (limit boxproduct.LimitError, isCutShort bool) {
	return m.shortfall.Limit()
}

// A search is one call of Shortest.
type search struct {
	steps      int
	candidates []candidate
	shortfall  work.Shortfall
}

// A candidate is a module with its number of terms.
type candidate struct {
	*Module
	length int
}

func byLength(c, d candidate) int { return cmp.Compare(c.length, d.length) }

func (m *Module) measured(ctx context.Context) (candidate, error) {
	d, err := m.terms(ctx)
	if err != nil {
		return candidate{}, err
	}
	return candidate{m, d.Len()}, nil
}

// tryOrders finds the candidates. An error for a limit only ends the work on one algebra.
func (s *search) tryOrders(ctx context.Context, m *Module) error {
	reordered, err := m.Algebra().Shortest(ctx, s.steps)
	if err := s.shortfall.Excuse(err); err != nil {
		return err
	}
	if err := s.shortfall.Excuse(s.tryBoostingOrders(ctx, m)); err != nil {
		return err
	}
	if reordered == nil || reordered == m.Algebra() {
		return nil
	}
	if limit, isCutShort := reordered.SearchLimit(); isCutShort {
		s.shortfall.Note(limit)
	}
	if reordered.Equal(m.Algebra()) {
		return nil
	}
	other, err := m.like(ctx, reordered, nil)
	if err == nil {
		err = s.tryBoostingOrders(ctx, other)
	}
	return s.shortfall.Excuse(err)
}

// tryBoostingOrders adds m as it is and in the best order. The shorter of the two does not
// always end shorter after the moves.
func (s *search) tryBoostingOrders(ctx context.Context, m *Module) error {
	if err := s.add(ctx, m); err != nil {
		return err
	}
	order, shortfall, err := m.searchOrders(ctx, s.steps)
	if err != nil {
		return err
	}
	s.shortfall.Add(shortfall)
	searched, err := m.like(ctx, m.Algebra(), order)
	if err != nil {
		return err
	}
	return s.add(ctx, searched)
}

func (s *search) add(ctx context.Context, m *Module) error {
	c, err := m.measured(ctx)
	if err == nil {
		s.candidates = append(s.candidates, c)
	}
	return err
}

// tryMoves applies Sanders moves to each candidate for which they are within the limits. A
// refusal takes long, so after one for the shortest candidate the others are not tried.
func (s *search) tryMoves(ctx context.Context) error {
	move := func(i int) error {
		moved, err := s.candidates[i].Sanders(ctx)
		if err != nil {
			return err
		}
		c, err := moved.measured(ctx)
		if err == nil {
			s.candidates[i] = c
		}
		return err
	}
	shortest := slices.Index(s.candidates, slices.MinFunc(s.candidates, byLength))
	if err := move(shortest); err != nil {
		return s.shortfall.Excuse(err)
	}
	shortfalls := make([]work.Shortfall, len(s.candidates))
	err := work.Parallel(ctx, len(s.candidates), func(i int) error {
		if i == shortest {
			return nil
		}
		return shortfalls[i].Excuse(move(i))
	})
	for _, shortfall := range shortfalls {
		s.shortfall.Add(shortfall)
	}
	return err
}

// like boosts an algebra to the style and minimum degree of m.
func (m *Module) like(ctx context.Context, a *boxproduct.Algebra, order Order) (*Module, error) {
	boosted, err := ComputeContext(ctx, a, order)
	if err != nil {
		return nil, err
	}
	return boosted.withTerms(boosted.allDegrees, m.minDegree).WithStyle(m.style)
}

func (m *Module) searchOrders(ctx context.Context, steps int) (Order, work.Shortfall, error) {
	d, err := m.allDegrees(ctx)
	if err != nil {
		return nil, work.Shortfall{}, err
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
	best, shortfall, err := anneal.Minimize(ctx, [][]int{heavy}, steps, func(order []int) (int, error) {
		d, err := m.primes.splitting(slices.Concat(null, order)).Decomposition(quiet)
		if err != nil {
			return 0, err
		}
		return d.Len(), nil
	})
	return m.primes.variables.Names(slices.Concat(null, best.Order)), shortfall, err
}
