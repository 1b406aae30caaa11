package boxproduct

import (
	"context"

	"github.com/nilform/nilform/internal/algebra/binaryform"
	"github.com/nilform/nilform/sl2"
)

// MinimalBasisOf returns what [Algebra.MinimalBasis] does for [InvariantsOf] the triad. For
// one block of size 8 or 9 it takes a part of the time, since it leaves out the forbidden
// monomials that no generator depends on.
func MinimalBasisOf(ctx context.Context, t sl2.Triad) (*HilbertBasis, error) {
	const firstSlowBlock = 8
	if len(t.Sizes()) > 1 || t.Size() < firstSlowBlock || t.Size() > binaryform.Largest {
		a, err := InvariantsOf(ctx, t)
		if err != nil {
			return nil, err
		}
		return a.MinimalBasis(ctx)
	}
	generators, err := binaryform.Generators(ctx, t.Jordan())
	if err != nil {
		return nil, err
	}
	// A basis asks its algebra only for the generators, and never hands it out.
	bare, err := newAlgebra(t, numberedSet(generators, nil), generators)
	if err != nil {
		return nil, err
	}
	return door{}.Basis(bare), nil
}
