package boost

import (
	"context"
	"errors"
	"fmt"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/write/report"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// Express writes a polynomial vector field in its unique form, exactly. The field
// must already be in normal form in the module's style; otherwise the error is a
// *sl2.NotEquivariantError with its image under L_{N*}, or under L_M in the SL2
// style. In the Simplified style only the bottom rows may be nonzero, and the image
// is taken after each other row is filled with X of the row below it.
func (m *Module) Express(ctx context.Context, v sl2.Field) (boxproduct.Expression, error) {
	inJordan, err := m.admit(ctx, v)
	if err != nil {
		return boxproduct.Expression{}, err
	}
	sum, terms, err := m.express(ctx, inJordan)
	if err != nil {
		return boxproduct.Expression{}, err
	}
	return opaque.Seal[boxproduct.Expression](&report.Expression{Subject: m.subject(), Sum: sum, Parts: terms.Parts(sum)}), ctx.Err()
}

// express returns v in the basis, and Stanley terms that hold it. Unless Sanders moves have
// changed the terms, it does without the whole decomposition.
func (m *Module) express(ctx context.Context, v sl2.Field) (sum monomial.Combination, terms *monomial.Decomposition, err error) {
	space := m.primes.space
	if m.moved {
		if terms, err = m.terms(ctx); err != nil {
			return nil, nil, err
		}
		sum, err = space.ExpressField(ctx, space.In(terms), v)
		return sum, terms, err
	}
	if sum, err = space.ExpressField(ctx, space.Summed(m.splitting()), v); err != nil {
		return nil, nil, err
	}
	if terms, err = m.splitting().TermsOf(ctx, sum); err == nil && m.minDegree > 0 {
		terms, err = terms.FromDegree(ctx, m.minDegree)
	}
	return sum, terms, err
}

// admit checks that v lies in m, and returns it in Jordan coordinates.
func (m *Module) admit(ctx context.Context, v sl2.Field) (sl2.Field, error) {
	for _, f := range v {
		if err := m.primes.set.Cutoff.Check(f.Degree()); err != nil {
			return nil, err
		}
	}
	triad := m.coefficients.Triad()
	err := triad.CheckEquivariant(v)
	isOutsideKernel := errors.As(err, new(*sl2.NotEquivariantError))
	switch {
	case isOutsideKernel && m.style == SL2:
		return nil, fmt.Errorf("in the sl2 style X is L_M, and the field is %w", err)
	case isOutsideKernel && m.style == Simplified: // which is no kernel, and is checked below
	case err != nil:
		return nil, err
	}
	inJordan, err := triad.FieldToJordan(ctx, v)
	if err != nil {
		return nil, err
	}
	if err := m.spectrum().CheckEquivariant(inJordan); err != nil {
		return nil, err
	}
	if m.style == Simplified {
		filled, err := fillRows(ctx, triad, inJordan)
		if err != nil {
			return nil, err
		}
		if err := triad.CheckEquivariant(filled); err != nil {
			return nil, fmt.Errorf("with X of each row put in the row above it, the field is %w", err)
		}
	}
	for _, row := range triad.Bottoms() {
		if err := m.checkMinDegree(inJordan[row-1]); err != nil {
			return nil, err
		}
	}
	return inJordan, nil
}

func (m *Module) checkMinDegree(f poly.Poly) error {
	for term := range f.Terms() {
		degree := 0
		for _, e := range term.Exponents {
			degree += e
		}
		if degree < m.MinDegree() {
			return fmt.Errorf("%w: the field has terms of degree %d, below the minimum degree %d", boxproduct.ErrArgument, degree, m.MinDegree())
		}
	}
	return nil
}
