package boxproduct

import (
	"context"
	"errors"
	"fmt"
	"strconv"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
	"github.com/nilform/nilform/transvectant"
)

// NewAlgebra returns the invariants of a triad with the caller's own Hilbert
// basis, named a1 … ap, and the standard preferred set that the given monomials
// forbid. (For a set given by blocks, see [stanley.BlockDecomposition.Set].) The
// triad's blocks may have any size.
//
// Each generator must be a homogeneous weight invariant of positive degree, and
// must itself be preferred (Remark 11.5). The algebra must then pass
// [Algebra.Verify] up to the highest degree of a generator or a minimal forbidden
// monomial. Independence above that degree is the caller's claim.
func NewAlgebra(ctx context.Context, t sl2.Triad, generators []poly.Poly, forbidden ...stanley.Monomial) (*Algebra, error) {
	if len(generators) == 0 {
		return nil, fmt.Errorf("%w: there is no generator", ErrArgument)
	}
	symbols := make([]transvectant.Symbol, len(generators))
	variables := make([]stanley.Variable, len(generators))
	for v, f := range generators {
		name := "a" + strconv.Itoa(v+1)
		symbol, err := transvectant.NewSymbol(t, f)
		if errors.Is(err, ErrLimit) {
			return nil, err
		}
		if err != nil {
			return nil, fmt.Errorf("%w: generator %s is not a weight invariant: %w", ErrArgument, name, err)
		}
		if !f.IsHomogeneous() || f.Degree() < 1 {
			return nil, fmt.Errorf("%w: generator %s is not homogeneous of positive degree", ErrArgument, name)
		}
		symbols[v] = symbol
		variables[v] = stanley.Variable{Name: name, Degree: symbol.Degree(), Weight: symbol.Weight()}
	}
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
	return a, nil
}
