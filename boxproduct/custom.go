package boxproduct

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/algebra/staircase"
	"github.com/nilform/nilform/internal/algebra/verify"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
	"github.com/nilform/nilform/transvectant"
)

// NewAlgebra returns the invariants of a triad with the caller's own Hilbert
// basis, named a1 … ap, and the standard preferred set that the given monomials
// forbid. (For a set given by blocks, see [stanley.BlockDecomposition.Set]. To have
// the set found, use [FindAlgebra].) The triad's blocks may have any size.
//
// Each generator must be a homogeneous weight invariant of positive degree, and
// must itself be preferred (Remark 11.5). The algebra must then pass
// [Algebra.Verify] up to the highest degree of a generator or a minimal forbidden
// monomial.
//
// The preferred monomials must also be independent up to the highest degree of the
// least common multiple of two forbidden ones. In a large algebra those further degrees
// are out of reach. They are checked in rising order, until they have taken as much work
// as one slice of [Limits].SliceDimension would: some seconds by default. Independence
// above the last degree that is checked is the caller's claim.
func NewAlgebra(ctx context.Context, t sl2.Triad, generators []poly.Poly, forbidden ...stanley.Monomial) (*Algebra, error) {
	symbols, err := ownSymbols(t, generators)
	if err != nil {
		return nil, err
	}
	variables := opaque.Seal[stanley.Set](numberedSet(symbols, nil)).Variables()
	preferred, err := stanley.NewSet(variables, forbidden...)
	if err != nil {
		return nil, fmt.Errorf("%w: in the preferred set: %w", ErrArgument, err)
	}
	set := opaque.Open(preferred)

	top := 0
	for v, variable := range variables {
		if !set.Ideal.IsStandard(monomial.Of(v)) {
			return nil, fmt.Errorf("%w: generator %s is forbidden, so it is never used; leave it out", ErrArgument, variable.Name)
		}
		top = max(top, variable.Degree)
	}
	for m := range set.Ideal.Generators() {
		top = max(top, set.Variables.Degree(m))
	}
	a, err := newAlgebra(t, set, symbols)
	if err != nil {
		return nil, err
	}
	if err := a.Verify(ctx, top); err != nil {
		return nil, err
	}
	d, err := set.Decomposition(ctx)
	if err != nil {
		return nil, err
	}
	if err := verify.IndependentWithinReach(ctx, a.space, d, top+1, highestCommonMultiple(set)); err != nil {
		return nil, err
	}
	return a, nil
}

// highestCommonMultiple returns the highest degree of the least common multiple of two
// forbidden monomials, or 0 if there are not two.
func highestCommonMultiple(set *monomial.Set) (highest int) {
	degree := set.Variables.Degree
	falling := slices.SortedFunc(set.Ideal.Generators(), func(m, n monomial.Monomial) int { return degree(n) - degree(m) })
	for i, m := range falling {
		for _, n := range falling[:i] {
			if degree(m)+degree(n) <= highest {
				break
			}
			rest, _ := n.Over(m)
			highest = max(highest, degree(m)+degree(rest))
		}
	}
	return highest
}

// FindAlgebra returns the invariants of a triad with the caller's own Hilbert basis, named
// a1 … ap, and finds the forbidden monomials. The triad's blocks may have any size. Each
// generator must be a homogeneous weight invariant of positive degree.
//
// A monomial is forbidden when it is a combination of smaller ones of its degree and weight.
// Of two such monomials, the smaller has more of the first generator in which they differ.
// For this the linear generator of least weight counts as the first. The others follow by
// degree plus weight, then by degree, and then in the given order.
//
// The basis need not be minimal, but the work can be far less if it is. A generator that the
// rule would forbid is put just before the largest product that it depends on. One that is a
// linear combination of other generators is an error.
//
// That the preferred monomials are a basis is proved up to the highest degree of a generator.
// Above it, they are one with high probability if the generators generate, which is tested
// by the Hilbert series in all degrees. If some are missing, the error matches
// [ErrVerification] and names a degree and a weight where the products fall short.
func FindAlgebra(ctx context.Context, t sl2.Triad, generators []poly.Poly) (*Algebra, error) {
	if err := work.Generators.Check(ctx, len(generators)); err != nil {
		return nil, err
	}
	symbols, err := ownSymbols(t, generators)
	if err != nil {
		return nil, err
	}
	inJordan, err := transvectant.Carry(t.Jordan(), 0, symbols...)
	if err != nil {
		return nil, err
	}
	forbidden, err := staircase.Find(ctx, t.Jordan(), inJordan)
	if err != nil {
		return nil, err
	}
	return newAlgebra(t, numberedSet(symbols, forbidden), symbols)
}

// ownSymbols checks the caller's generators.
func ownSymbols(t sl2.Triad, generators []poly.Poly) ([]transvectant.Symbol, error) {
	if len(generators) == 0 {
		return nil, fmt.Errorf("%w: there is no generator", ErrArgument)
	}
	symbols := make([]transvectant.Symbol, len(generators))
	for v, f := range generators {
		symbol, err := transvectant.NewSymbol(t, f)
		if errors.Is(err, ErrLimit) {
			return nil, err
		}
		if err != nil {
			return nil, fmt.Errorf("%w: generator a%d is not a weight invariant: %w", ErrArgument, v+1, err)
		}
		if !f.IsHomogeneous() || f.Degree() < 1 {
			return nil, fmt.Errorf("%w: generator a%d is not homogeneous of positive degree", ErrArgument, v+1)
		}
		symbols[v] = symbol
	}
	return symbols, nil
}
