package boost

import (
	"context"
	"errors"
	"fmt"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// Express writes a polynomial vector field in its unique form, exactly. The field
// must already be in normal form in the module's style; otherwise the error is a
// *sl2.NotEquivariantError with its image under L_{N*}, or under L_M in the SL2
// style. In the Simplified style only the bottom rows may be nonzero, and the image
// is taken after each other row is filled with X of the row below it.
func (m *Module) Express(ctx context.Context, v sl2.Field) (boxproduct.Expression, error) {
	form := m.space.Form
	triad := form
	err := triad.CheckEquivariant(v)
	switch outside := errors.As(err, new(*sl2.NotEquivariantError)); {
	case outside && m.style == SL2:
		return boxproduct.Expression{}, fmt.Errorf("in the sl2 style X is L_M, and the field is %w", err)
	case outside && m.style == Simplified: // which is no kernel, and has a check of its own
	case err != nil:
		return boxproduct.Expression{}, err
	}
	if v, err = form.FieldToJordan(ctx, v); err != nil {
		return boxproduct.Expression{}, err
	}
	if m.style == Simplified {
		if err := m.checkSimplified(ctx, v); err != nil {
			return boxproduct.Expression{}, err
		}
	}
	var bottoms []poly.Poly
	for _, row := range form.Bottoms() {
		bottoms = append(bottoms, v[row-1])
		if err := m.checkMinDegree(v[row-1]); err != nil {
			return boxproduct.Expression{}, err
		}
	}
	e, err := m.space.Express(ctx, bottoms)
	return opaque.Seal[boxproduct.Expression](e), err
}

// checkSimplified takes a field in Jordan coordinates. In an equivariant each row
// is X of the row below it, so the bottom rows determine the only candidate.
func (m *Module) checkSimplified(ctx context.Context, v sl2.Field) error {
	form := m.space.Form
	inJordan, lifted := form.Jordan(), make(sl2.Field, len(v))
	for block, bottom := range form.Bottoms() {
		lifted[bottom-1] = v[bottom-1]
		for row := bottom - 2; row >= bottom-form.Sizes()[block]; row-- {
			if !v[row].IsZero() {
				return fmt.Errorf("%w: in the simplified style only the bottom rows %v of the Jordan form may be nonzero, but row %d is %v",
					boxproduct.ErrArgument, form.Bottoms(), row+1, v[row])
			}
			lifted[row] = inJordan.X(lifted[row+1])
		}
	}
	lifted, err := form.FieldFromJordan(ctx, lifted)
	if err != nil {
		return err
	}
	if err := form.CheckEquivariant(lifted); err != nil {
		return fmt.Errorf("with X of each row put in the row above it, the field is %w", err)
	}
	return nil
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
