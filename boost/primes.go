package boost

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strconv"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/kernel/bitset"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/transvectant"
)

// primes is what all boosting orders and styles of an algebra share: the prime vectors.
type primes struct {
	algebra    *boxproduct.Algebra
	set        *monomial.Set         // its preferred set
	byStrength [][]monomial.Monomial // the first arguments α^κ
	vectors    []prime
	variables  monomial.Variables // the generators, then the vectors
	space      *graded.Space      // of the same
	factors    monomial.Variables // the α
}

// A prime is the vector (α^κ, e)^(s), where e is the bottom vector of a block.
type prime struct {
	kappa         monomial.Monomial
	operand       transvectant.Symbol // α^κ, in Jordan coordinates
	row, strength int
}

// generators returns the number of generators, which is the index of the first vector.
func (p *primes) generators() int { return len(p.set.Variables) }

// vector returns the prime that is variable v.
func (p *primes) vector(v int) prime { return p.vectors[v-p.generators()] }

// vectorsPerGenerator makes the limit on generators one on prime vectors.
const vectorsPerGenerator = 10

func newPrimes(ctx context.Context, a *boxproduct.Algebra) (*primes, error) {
	room := min(work.Generators.Max(ctx), math.MaxInt/vectorsPerGenerator) * vectorsPerGenerator
	byStrength, err := firstArguments(ctx, a, room)
	if err != nil {
		return nil, err
	}
	p := &primes{algebra: a, set: opaque.Open(a.Preferred()), byStrength: byStrength}
	counts, err := p.vectorCounts(ctx)
	if err != nil {
		return nil, err
	}

	jordan := a.Triad().Jordan()
	sizes, bottoms := jordan.Sizes(), jordan.Bottoms()
	generators, err := transvectant.Carry(jordan, 0, symbols(a)...)
	if err != nil {
		return nil, err
	}
	alphaTo := graded.New(jordan, generators).SharedProducts()
	p.variables, p.factors = slices.Clip(p.set.Variables), p.set.Variables
	var vectors []graded.Vector
	numbered := 0 // for the blocks and strengths so far
	for block, size := range sizes {
		for s, found := range p.byStrength[:size] {
			for i, kappa := range found {
				operand, err := alphaTo(kappa)
				if err != nil {
					return nil, err
				}
				vectors = append(vectors, graded.Vector{Operand: operand, Block: block, Strength: s})
				p.vectors = append(p.vectors, prime{kappa, operand, bottoms[block], s})
				p.variables = append(p.variables, monomial.Variable{
					Name:   "v" + strconv.Itoa(numbered+i+1),
					Degree: operand.Degree(),
					Weight: operand.Weight() + size - 1 - 2*s,
				})
			}
			numbered += counts[s]
		}
	}
	p.space = graded.New(jordan, generators, vectors...)
	return p, ctx.Err()
}

func symbols(a *boxproduct.Algebra) (list []transvectant.Symbol) {
	for _, g := range a.Generators() {
		list = append(list, g.Symbol())
	}
	return list
}

// firstArguments returns the α^κ of the primes of each strength. It refuses more than room
// prime vectors.
func firstArguments(ctx context.Context, a *boxproduct.Algebra, room int) (byStrength [][]monomial.Monomial, err error) {
	set, sizes := opaque.Open(a.Preferred()), a.Triad().Sizes()
	for s := range slices.Max(sizes) {
		found, err := supporting(ctx, set, s, room)
		if err != nil {
			return nil, err
		}
		for _, size := range sizes {
			if s < size {
				room -= len(found)
			}
		}
		if room < 0 {
			return nil, work.Generators.Exceeded(ctx)
		}
		byStrength = append(byStrength, found)
	}
	return byStrength, nil
}

// supporting returns the minimal preferred monomials of weight at least s, up to the cutoff.
// Taking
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
	var extend func(factors, candidates []int, allowed bitset.Set, short, degreeLeft int)
	extend = func(factors, candidates []int, allowed bitset.Set, short, degreeLeft int) {
		if short <= 0 {
			found = append(found, monomial.Of(factors...))
			return
		}
		if degreeLeft == 0 {
			return
		}
		narrowed := slices.Clone(allowed)
		for i, v := range candidates {
			variable := set.Variables[v]
			if allowed.Has(v) && variable.Degree <= degreeLeft && len(found) <= room && !poller.Stopped() {
				exponents[v]++
				copy(narrowed, allowed)
				set.Ideal.Narrow(narrowed, exponents, v)
				extend(append(factors, v), candidates[i:], narrowed, short-variable.Weight, degreeLeft-variable.Degree)
				exponents[v]--
			}
		}
	}
	extend(nil, heavy, set.Ideal.Alive(), s, set.Cutoff.Degree())
	if len(found) > room {
		return nil, work.Generators.Exceeded(ctx)
	}
	slices.SortFunc(found, func(m, n monomial.Monomial) int {
		return cmp.Or(set.Variables.Degree(m)-set.Variables.Degree(n), monomial.Compare(n, m))
	})
	return found, poller.Err()
}
