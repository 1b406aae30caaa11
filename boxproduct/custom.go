package boxproduct

import (
	"context"
	"fmt"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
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
	form := t
	inJordan := form.Jordan()
	nodes := make([]*symbol.Node, len(generators))
	for v, f := range generators {
		weight, err := t.InvariantWeight(f)
		if err != nil {
			return nil, fmt.Errorf("%w: generator a%d is not a weight invariant: %w", ErrArgument, v+1, err)
		}
		if !f.IsHomogeneous() || f.Degree() < 1 {
			return nil, fmt.Errorf("%w: generator a%d is not homogeneous of positive degree", ErrArgument, v+1)
		}
		if f, err = form.ToJordan(ctx, f); err != nil {
			return nil, err
		}
		nodes[v] = symbol.NewLeaf(inJordan, f, weight)
	}
	description := describe(form, nodes, nil)
	set, err := stanley.NewSet(opaque.Seal[stanley.Set](description.Set).Variables(), forbidden...)
	if err != nil {
		return nil, fmt.Errorf("%w: in the preferred set: %w", ErrArgument, err)
	}
	description.Set = opaque.Open(set)

	top := 0
	for v, node := range nodes {
		if top = max(top, node.Degree); !description.Set.Ideal.IsStandard(monomial.Of(v)) {
			return nil, fmt.Errorf("%w: generator a%d is forbidden, so it is never used; leave it out", ErrArgument, v+1)
		}
	}
	for m := range description.Set.Ideal.Generators() {
		degree, _ := description.Set.Variables.Grade(m)
		top = max(top, degree)
	}
	a := newAlgebra(description)
	if err := a.Verify(ctx, top); err != nil {
		return nil, err
	}
	return a, nil
}
