package boxproduct

// A block of size n+1 is the binary form of degree n. Its algebra is built up by
// degree. In each slice the monomials that are not yet forbidden are tested in a
// term order: one that depends on smaller ones becomes forbidden, and a rank below
// the dimension calls for a new generator. docs/mathematics.md says what of this
// is proved.

import (
	"cmp"
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/graded"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/ordering"
	"github.com/nilform/nilform/internal/verify"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

// lastGeneratorDegree is the classical bound for forms of degree up to 6: the
// quintic has a generator of degree 18, and none of them has a higher one.
const lastGeneratorDegree = 18

type formBuilder struct {
	triad      sl2.Triad
	generators []transvectant.Symbol
	forbidden  []monomial.Monomial
	set        *monomial.Set
	sample     *graded.Sample      // nil when the generators have changed
	previous   []monomial.Monomial // the preferred monomials of the degree before
}

func binaryForm(ctx context.Context, size int) (*Algebra, error) {
	t, err := sl2.New(size)
	if err != nil {
		return nil, err
	}
	ground, err := transvectant.NewSymbol(t, poly.Var(1))
	if err != nil {
		return nil, err
	}
	b := formBuilder{triad: t, generators: []transvectant.Symbol{ground}}
	b.set = numberedSet(b.generators, nil)
	var dimensions [][]*big.Int
	for degree := 1; ; degree++ {
		work.Report(ctx, fmt.Sprintf("building block %d, by degree", size), degree, 0)
		if degree >= len(dimensions) {
			table, err := t.InvariantDimensions(ctx, 2*degree)
			if err != nil {
				return nil, err
			}
			dimensions = table.Rows()
		}
		changed, err := b.complete(ctx, degree, dimensions[degree])
		if err != nil {
			return nil, err
		}
		// No fixed degree is safe to stop at; only the check in all degrees is.
		if degree < lastGeneratorDegree || degree > lastGeneratorDegree && !changed {
			continue
		}
		d, err := b.set.Decomposition(ctx)
		if err != nil {
			return nil, err
		}
		done, err := verify.Invariants(t).HasSeriesOf(ctx, d, 0)
		if err != nil {
			return nil, err
		}
		if done {
			return newAlgebra(t, b.set, b.generators)
		}
	}
}

// complete makes the preferred monomials of a degree a basis, and reports whether
// that took a change.
func (b *formBuilder) complete(ctx context.Context, degree int, dimensions []*big.Int) (changed bool, err error) {
	d, err := b.set.Decomposition(ctx)
	if err != nil {
		return false, err
	}
	byWeight := make([][]monomial.Monomial, max(len(dimensions), degree*(b.triad.Size()-1)+1))
	for m := range d.OfDegree(degree, work.NewPoller(ctx)) {
		_, weight := d.Variables.Grade(m)
		byWeight[weight] = append(byWeight[weight], m)
	}
	if b.sample == nil {
		if b.sample, err = graded.New(b.triad, b.generators).Sample(ctx); err != nil {
			return false, err
		}
	}
	outcomes := make([]sliceOutcome, len(dimensions))
	err = work.Parallel(ctx, len(dimensions), func(weight int) (err error) {
		// Once the generators are known the monomials span, so a right count is a basis.
		dimension := int(dimensions[weight].Int64())
		if len(byWeight[weight]) != dimension || degree <= lastGeneratorDegree && dimension > 0 {
			outcomes[weight], err = b.completeSlice(ctx, byWeight[weight], degree, weight, dimension)
		}
		return err
	})
	if err != nil {
		return false, err
	}
	b.previous = nil
	for _, o := range slices.Backward(outcomes) {
		b.previous = append(b.previous, o.preferred...)
		b.forbidden = append(b.forbidden, o.forbidden...)
		for _, generator := range o.generators {
			b.previous = append(b.previous, monomial.Of(len(b.generators)))
			b.generators = append(b.generators, generator)
			b.sample = nil
		}
		changed = changed || len(o.forbidden)+len(o.generators) > 0
	}
	if changed {
		b.set = numberedSet(b.generators, b.forbidden)
	}
	return changed, nil
}

type sliceOutcome struct {
	preferred, forbidden []monomial.Monomial
	generators           []transvectant.Symbol
}

func (b *formBuilder) completeSlice(ctx context.Context, monomials []monomial.Monomial, degree, weight, dimension int) (o sliceOutcome, err error) {
	span, err := b.sample.Span(ctx, dimension)
	if err != nil {
		return o, err
	}
	slices.SortFunc(monomials, b.termOrder())
	for _, m := range monomials {
		if span.Rank() < dimension && span.Include(m) {
			o.preferred = append(o.preferred, m)
		} else {
			o.forbidden = append(o.forbidden, m)
		}
	}
	if span.Rank() == dimension {
		return o, nil
	}
	// By Clebsch–Gordan, the transvectants (a1, m)^(s) span the slice.
	ground, space := b.generators[0], graded.New(b.triad, b.generators)
	for _, m := range slices.SortedFunc(slices.Values(b.previous), monomial.CompareGraded) {
		operand, err := space.Product(m)
		if err != nil {
			return o, err
		}
		twice := ground.Weight() + operand.Weight() - weight
		s := twice / 2
		reachesWeight := twice%2 == 0 && 1 <= s && s <= min(ground.Weight(), operand.Weight())
		if degree > lastGeneratorDegree || !reachesWeight {
			continue
		}
		candidate, err := ground.Internal(operand, s)
		if err != nil {
			return o, err
		}
		grew, err := span.IncludeSymbol(ctx, candidate)
		if err == nil && grew {
			candidate, err = primitive(ctx, candidate)
			o.generators = append(o.generators, candidate)
		}
		if err != nil || span.Rank() == dimension {
			return o, err
		}
	}
	return o, verify.Failed("block %d lacks a generator in degree %d and weight %d", b.triad.Size(), degree, weight)
}

// termOrder is reverse lexicographic: of two monomials in a slice, the smaller
// has more of the first generator in which they differ. Generators are compared by
// degree plus weight, the total degree of their covariants. That gives far fewer
// terms than degree alone, and agrees with Section 4.
func (b *formBuilder) termOrder() func(m, n monomial.Monomial) int {
	rising := ordering.SortedIndices(len(b.generators), func(v, w int) int {
		f, g := b.generators[v], b.generators[w]
		return cmp.Or(f.Degree()+f.Weight()-g.Degree()-g.Weight(), f.Degree()-g.Degree())
	})
	return func(m, n monomial.Monomial) int {
		for _, v := range rising {
			if difference := n.Exponent(v) - m.Exponent(v); difference != 0 {
				return difference
			}
		}
		return 0
	}
}

// primitive scales a transvectant to coprime integer coefficients, of which the
// last is positive.
func primitive(ctx context.Context, symbol transvectant.Symbol) (transvectant.Symbol, error) {
	f, err := symbol.Polynomial(ctx)
	if err != nil {
		return transvectant.Symbol{}, err
	}
	scale := f.Content()
	if terms := slices.Collect(f.Terms()); terms[len(terms)-1].Coefficient.Sign() < 0 {
		scale.Neg(scale)
	}
	return symbol.Scaled(scale.Inv(scale))
}
