package boost

import (
	"context"
	"errors"
	"math/big"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/algebra/verify"
	"github.com/nilform/nilform/poly"
)

// Verify checks the module against the matrices of its linear part, and not by the triad
// that made its fields:
//
//   - each generator and vector, expanded exactly, has its degree and weight, and lies in
//     the kernel for N*, or for M in the [SL2] style. A [Simplified] vector is the bottom
//     rows of one that does;
//   - up to the given degree the fields are a basis of that kernel, and the Hilbert series
//     is right, both as in [boxproduct.Algebra.Verify];
//   - N, M and H are an sl2 triad, and N* is adjoint to N. That makes each style a
//     complement to the image of L_N;
//   - in the lowest degrees, which have 5,000 monomial fields between them, exact
//     elimination shows once more that the fields complement that image.
//
// The error for a check that fails matches [boxproduct.ErrVerification].
func (m *Module) Verify(ctx context.Context, degree int) error {
	linear := m.Algebra().Triad()
	generators := m.Generators()
	err := verify.Claim{
		Kernel:        verify.Equivariants(linear, m.spectrum()),
		Space:         m.primes.space,
		Variables:     m.primes.variables,
		Decomposition: m.terms,
		MinDegree:     m.minDegree,
		Cutoff:        m.primes.set.Cutoff,
		Expand: func(ctx context.Context, v int) (int, poly.Poly, error) {
			if v < len(generators) {
				return verify.Invariant(ctx, generators[v].Name(), generators[v].Symbol(), linear, m.style.kernelMatrix(linear))
			}
			return m.verifyVector(ctx, Vector{module: m, variable: v})
		},
	}.Check(ctx, degree)
	if err != nil {
		return err
	}
	if err := verify.Matrices(ctx, linear, linear.N(), linear.M(), linear.H(), linear.NStar()); err != nil {
		return err
	}
	return m.verifyComplement(ctx, degree)
}

// verifyVector checks the very field that users get. It returns the weight, and the bottom
// component in Jordan coordinates.
func (m *Module) verifyVector(ctx context.Context, v Vector) (weight int, bottom poly.Poly, err error) {
	linear := m.Algebra().Triad()
	field, err := v.Field(ctx)
	if err != nil {
		return 0, poly.Poly{}, err
	}
	inJordan, err := m.coefficients.Triad().FieldToJordan(ctx, field)
	if err != nil {
		return 0, poly.Poly{}, err
	}
	if m.style == Simplified {
		field, err = fillRows(ctx, linear, inJordan)
		if errors.Is(err, boxproduct.ErrArgument) {
			err = verify.Failed("%s: %v", v.Name(), err)
		}
		if err != nil {
			return 0, poly.Poly{}, err
		}
	}
	if err := m.spectrum().CheckEquivariant(field); err != nil {
		return 0, poly.Poly{}, verify.Failed("%s: %v", v.Name(), err)
	}
	weight, err = verify.Equivariant(v.Name(), field, linear, m.style.kernelMatrix(linear))
	return weight, inJordan[v.Row()-1], err
}

func (m *Module) verifyComplement(ctx context.Context, highest int) error {
	linear := m.Algebra().Triad()
	room := big.NewInt(5_000) // monomial fields
	for degree := m.minDegree; degree <= highest; degree++ {
		room.Sub(room, verify.FieldCount(linear.Size(), degree))
		if room.Sign() < 0 {
			break
		}
		form, err := m.NormalForm(ctx, degree, degree)
		if err != nil {
			return err
		}
		if err := verify.Complement(ctx, linear, m.spectrum(), degree, form.Fields()); err != nil {
			return err
		}
	}
	return nil
}
