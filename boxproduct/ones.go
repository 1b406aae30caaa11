package boxproduct

// A block of size 1 has one generator, of weight 0. So a product with it has no new primes and
// no new forbidden monomials, and a run of such products can be written down at once.

import (
	"context"
	"slices"
	"strconv"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

// withOnes returns what count products with a block of size 1 make of a, each in default
// order. The result has no inputs at hand; [Algebra.Inputs] computes them.
func (a *Algebra) withOnes(ctx context.Context, count int) (*Algebra, error) {
	if count == 0 {
		return a, nil
	}
	if err := work.Generators.Check(ctx, len(a.symbols)+count); err != nil {
		return nil, err
	}
	one, err := singleBlock(ctx, 1)
	if err != nil {
		return nil, err
	}
	ones, err := sl2.New(slices.Repeat([]int{1}, count)...)
	if err != nil {
		return nil, err
	}
	t := sl2.DirectSum(a.triad, ones)
	added, err := inEachOne(t, one.symbols[0], count)
	if err != nil {
		return nil, err
	}
	from := padding{a, count}
	set, err := from.preferredSet(ctx)
	if err != nil {
		return nil, err
	}
	padded, err := newAlgebra(t, set, slices.Concat(a.symbols, added))
	if err != nil {
		return nil, err
	}
	if set.Cutoff != monomial.Whole {
		padded.origin = from
	}
	padded.again = func(ctx context.Context) (*Algebra, error) {
		left, err := a.withOnes(ctx, count-1)
		if err != nil {
			return nil, err
		}
		return ComputeContext(ctx, left, one, nil)
	}
	return padded, nil
}

// inEachOne returns the generator of a block of size 1 in each of the last count blocks of t.
// Each call of Carry goes through all the blocks, so the generators move in batches.
func inEachOne(t sl2.Triad, generator transvectant.Symbol, count int) (symbols []transvectant.Symbol, err error) {
	batch, ones := []transvectant.Symbol{generator}, generator.Triad()
	for len(batch)*len(batch) < count {
		ones = sl2.DirectSum(ones, generator.Triad())
		next, err := transvectant.Carry(ones, len(batch), generator)
		if err != nil {
			return nil, err
		}
		batch = append(batch, next...)
	}
	first := len(t.Sizes()) - count
	for len(symbols) < count {
		moved, err := transvectant.Carry(t, first+len(symbols), batch[:min(len(batch), count-len(symbols))]...)
		if err != nil {
			return nil, err
		}
		symbols = append(symbols, moved...)
	}
	return symbols, nil
}

// A padding is an algebra with further blocks of size 1.
type padding struct {
	of   *Algebra
	ones int
}

// preferredSet names the generators as the last of the products does.
func (p padding) preferredSet(ctx context.Context) (*monomial.Set, error) {
	places, err := p.placesInWhole(ctx)
	if err != nil {
		return nil, err
	}
	vars := slices.Concat(p.of.set.Variables, slices.Repeat(monomial.Variables{{Degree: 1}}, p.ones))
	for v, place := range places {
		vars[v].Name = "a" + strconv.Itoa(place+1)
	}
	vars[len(vars)-1].Name = "b1"
	return &monomial.Set{Variables: vars, Ideal: p.of.set.Ideal.Widened(len(vars)), Cutoff: p.of.set.Cutoff}, nil
}

func (p padding) whole(ctx context.Context) (*Algebra, error) {
	whole, ok, err := p.of.Whole(ctx)
	if !ok {
		return nil, err
	}
	return whole.withOnes(ctx, p.ones)
}

func (p padding) placesInWhole(ctx context.Context) ([]int, error) {
	places, err := p.of.placesInWhole(ctx)
	if err != nil {
		return nil, err
	}
	count, err := p.of.wholeCount(ctx, places)
	for i := range p.ones {
		places = append(places, count+i)
	}
	return places, err
}

func (p padding) isFree(generators []int) (bool, error) {
	isAdded := func(v int) bool { return v >= len(p.of.symbols) }
	own := slices.DeleteFunc(slices.Clone(generators), isAdded)
	if len(own) == 0 {
		return true, nil
	}
	return p.of.isFree(own)
}
