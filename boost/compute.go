package boost

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/bitset"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/work"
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
	usual := defaultOrder(opaque.Open(a).Set)
	arranged, err := space.Arrange(space.Pick(a.Order(), usual), order)
	if err != nil {
		return nil, err
	}
	p, err := newPrimes(ctx, a)
	if err != nil {
		return nil, err
	}
	return p.module(space.Pick(usual, arranged)), nil
}

func defaultOrder(set *monomial.Set) []int {
	bounded, none := make([]int, len(set.Variables)), make([]int, len(set.Variables))
	for v := range bounded {
		if set.Ideal.HighestPower(none, v) != monomial.Unbounded {
			bounded[v] = 1
		}
	}
	return space.SortedIndices(len(set.Variables), func(v, w int) int {
		return cmp.Or(bounded[v]-bounded[w], set.Variables[v].Weight-set.Variables[w].Weight)
	})
}

// primes is what all boosting orders of an algebra share.
type primes struct {
	algebra    *boxproduct.Algebra
	byStrength [][]monomial.Monomial // the first arguments α^κ
	inner      *space.Space          // with the vectors, but no decomposition
}

func newPrimes(ctx context.Context, a *boxproduct.Algebra) (*primes, error) {
	const vectorsPerGenerator = 10
	description := opaque.Open(a).Description
	blocks := description.Form.Sizes()
	room := min(work.Generators.Max(ctx), math.MaxInt/vectorsPerGenerator) * vectorsPerGenerator
	p := &primes{algebra: a}
	for s := range slices.Max(blocks) {
		found, err := supporting(ctx, description.Set, s, room)
		if err != nil {
			return nil, err
		}
		p.byStrength = append(p.byStrength, found)
	}
	operand := space.Products(description.Form.Jordan(), description.Nodes)
	for block, size := range blocks {
		for s, found := range p.byStrength[:size] {
			if len(description.Vectors)+len(found) > room {
				return nil, work.Generators.Exceeded(ctx)
			}
			for _, kappa := range found {
				name := "v" + strconv.Itoa(len(description.Vectors)+1)
				description.Vectors = append(description.Vectors, space.Vector{Name: name, Kappa: kappa, Operand: operand(kappa), Block: block, Strength: s})
			}
		}
	}
	p.inner = space.New(description)
	return p, ctx.Err()
}

// supporting returns the minimal preferred monomials of weight at least s. Taking
// factors by falling weight and stopping on reaching s leaves none to spare.
func supporting(ctx context.Context, set *monomial.Set, s, room int) (found []monomial.Monomial, err error) {
	var heavy []int
	for v, variable := range set.Variables {
		if variable.Weight > 0 {
			heavy = append(heavy, v)
		}
	}
	slices.SortStableFunc(heavy, func(v, w int) int { return set.Variables[w].Weight - set.Variables[v].Weight })
	poller, exponents := work.NewPoller(ctx), make([]int, len(set.Variables))
	var extend func(factors, candidates []int, allowed bitset.Set, short int)
	extend = func(factors, candidates []int, allowed bitset.Set, short int) {
		if short <= 0 {
			found = append(found, monomial.Of(factors...))
			return
		}
		narrowed := slices.Clone(allowed)
		for i, v := range candidates {
			if allowed.Has(v) && len(found) <= room && !poller.Stopped() {
				exponents[v]++
				copy(narrowed, allowed)
				set.Ideal.Narrow(narrowed, exponents, v)
				extend(append(factors, v), candidates[i:], narrowed, short-set.Variables[v].Weight)
				exponents[v]--
			}
		}
	}
	if extend(nil, heavy, set.Ideal.Alive(), s); len(found) > room {
		return nil, work.Generators.Exceeded(ctx)
	}
	slices.SortFunc(found, func(m, n monomial.Monomial) int {
		d, _ := set.Variables.Grade(m)
		e, _ := set.Variables.Grade(n)
		return cmp.Or(d-e, monomial.Compare(n, m))
	})
	return found, poller.Err()
}

// split returns the decomposition for a boosting order. Factoring out as much as
// possible of each generator in turn leaves the prime α^κ with the least κ in
// lexicographic order (Theorem 17.6). So the coefficients of that prime are the
// standard monomials of (forbidden monomials + earlier primes) : α^κ.
func (p *primes) split(ctx context.Context, order []int) (*monomial.Decomposition, error) {
	position := space.Inverse(order)
	byStrength := make([][]monomial.Summand, len(p.byStrength))
	for s, found := range p.byStrength {
		read, rising := make([]monomial.Monomial, len(found)), make([]int, len(found))
		for i, kappa := range found {
			read[i], rising[i] = kappa.Renamed(func(v int) int { return position[v] }), i
		}
		slices.SortFunc(rising, func(i, j int) int { return monomial.Compare(read[i], read[j]) })
		sorted := space.Pick(found, rising)
		byStrength[s] = make([]monomial.Summand, len(found))
		for earlier, i := range rising {
			byStrength[s][i] = monomial.Summand{By: found[i], Also: sorted[:earlier]}
		}
	}
	var summands []monomial.Summand
	for _, size := range p.inner.Form.Sizes() {
		summands = append(summands, slices.Concat(byStrength[:size]...)...)
	}
	for i := range summands {
		summands[i].Prefix = monomial.Of(len(order) + i)
	}
	return monomial.Split(ctx, p.inner.Set.Ideal, p.inner.Variables, summands...)
}

// module returns the equivariants, whose decomposition is split when first needed.
func (p *primes) module(order []int) *Module {
	var split work.Lazy[*monomial.Decomposition]
	description := p.inner.Description
	description.Decompose = func(ctx context.Context) (*monomial.Decomposition, error) {
		return split.Get(ctx, func() (*monomial.Decomposition, error) { return p.split(ctx, order) })
	}
	return &Module{primes: p, order: order, style: Inner, space: space.New(description)}
}
