package boost

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/ordering"
)

// An Order is a boosting order: the order in which the generators are factored out
// of a transvectant. Those that it leaves out follow in default order, which has
// the generators with no forbidden power first, and each group by rising weight.
type Order = boxproduct.Order

// Compute returns the equivariants for an algebra of invariants, in the inner
// product style. The prime vectors are named v1, v2, … by block, strength and
// degree, whatever the order.
func Compute(a *boxproduct.Algebra, order Order) (*Module, error) {
	return ComputeContext(context.Background(), a, order)
}

// ComputeContext is Compute with the cancellation, limits and progress of ctx.
func ComputeContext(ctx context.Context, a *boxproduct.Algebra, order Order) (*Module, error) {
	if a == nil {
		return nil, fmt.Errorf("%w: the algebra is nil", boxproduct.ErrArgument)
	}
	boosting, err := arrange(a, order)
	if err != nil {
		return nil, err
	}
	p, err := newPrimes(ctx, a)
	if err != nil {
		return nil, err
	}
	split := once(func(ctx context.Context) (*monomial.Decomposition, error) { return p.split(ctx, boosting) })
	return &Module{primes: p, order: boosting, style: Inner, coefficients: a, allDegrees: split, terms: split}, nil
}

// arrange returns the generators in boosting order.
func arrange(a *boxproduct.Algebra, order Order) ([]int, error) {
	usual := defaultOrder(opaque.Open(a.Preferred()))
	arranged, err := ordering.Arrange(ordering.Pick(a.Order(), usual), order)
	return ordering.Pick(usual, arranged), err
}

func defaultOrder(set *monomial.Set) []int {
	bounded, none := make([]int, len(set.Variables)), make([]int, len(set.Variables))
	for v := range bounded {
		if set.Ideal.HighestPower(none, v) != monomial.Unbounded {
			bounded[v] = 1
		}
	}
	return ordering.SortedIndices(len(set.Variables), func(v, w int) int {
		return cmp.Or(bounded[v]-bounded[w], set.Variables[v].Weight-set.Variables[w].Weight)
	})
}

// split returns the decomposition for a boosting order. Factoring out as much as
// possible of each generator in turn leaves the prime α^κ with the least κ in
// lexicographic order (Theorem 17.6). So the coefficients of that prime are the
// standard monomials of (forbidden monomials + earlier primes) : α^κ.
func (p *primes) split(ctx context.Context, boosting []int) (*monomial.Decomposition, error) {
	position := ordering.Inverse(boosting)
	byStrength := make([][]monomial.Summand, len(p.byStrength))
	for s, found := range p.byStrength {
		inOrder := make([]monomial.Monomial, len(found))
		for i, kappa := range found {
			inOrder[i] = kappa.Renamed(func(v int) int { return position[v] })
		}
		rising := ordering.SortedIndices(len(found), func(i, j int) int { return monomial.Compare(inOrder[i], inOrder[j]) })
		sorted := ordering.Pick(found, rising)
		byStrength[s] = make([]monomial.Summand, len(found))
		for earlier, i := range rising {
			byStrength[s][i] = monomial.Summand{By: found[i], Also: sorted[:earlier]}
		}
	}
	var summands []monomial.Summand
	for _, size := range p.algebra.Triad().Sizes() {
		summands = append(summands, slices.Concat(byStrength[:size]...)...)
	}
	for i := range summands {
		summands[i].Prefix = monomial.Of(p.generators() + i)
	}
	return monomial.Split(ctx, p.set.Ideal, p.variables, summands...)
}
