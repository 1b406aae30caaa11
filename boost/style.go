package boost

import (
	"context"
	"fmt"
	"slices"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/sl2"
)

// A Style is a choice of complement to the image of L_N (Section 2). All three
// describe normal forms for the linear part N itself, by the same decomposition;
// the polynomials behind its names differ.
type Style string

const (
	// Inner is the inner product style, ker L_{N*}. For a matrix that is not in
	// Jordan form, the inner product is the one that makes its Jordan basis
	// orthonormal.
	Inner Style = "inner"
	// SL2 is the sl2 style, ker L_M. It is the inner style with x_i/c_i for x_i
	// and row i times c_i, where c_i is the product of the entries of M down to
	// row i of its block. The coefficients are then invariants of M.
	SL2 Style = "sl2"
	// Simplified keeps only the bottom row of each block of the inner style, (2.5).
	Simplified Style = "simplified"
)

// Style returns the style of m.
func (m *Module) Style() Style { return m.style }

// WithStyle returns the same decomposition in another style. A field in one style
// and the field with the same coefficients in another are not normal forms of the
// same system (Remark 2.1).
func (m *Module) WithStyle(style Style) (*Module, error) {
	if style != Inner && style != SL2 && style != Simplified {
		return nil, fmt.Errorf("%w: there is no style %q; use inner, sl2 or simplified", boxproduct.ErrArgument, style)
	}
	styled := *m
	styled.style, styled.coefficients = style, m.Algebra()
	if style != SL2 {
		return &styled, nil
	}
	// Rescaling coordinates makes no definition longer, so no limit applies.
	var err error
	if styled.coefficients, err = m.Algebra().WithTriad(work.Unlimited(), m.Algebra().Triad().Adjoint()); err != nil {
		return nil, err
	}
	return &styled, nil
}

// kernelMatrix returns the A for which the style is ker L_A, or the bottom rows of that.
func (s Style) kernelMatrix(linear sl2.Triad) sl2.Matrix {
	if s == SL2 {
		return linear.M()
	}
	return linear.NStar()
}

// fillRows takes a field of the Simplified style in Jordan coordinates. In an equivariant
// each row is X of the row below it, so the bottom rows determine the only candidate. It
// returns that, in the triad's own coordinates.
func fillRows(ctx context.Context, t sl2.Triad, v sl2.Field) (sl2.Field, error) {
	sizes, bottoms := t.Sizes(), t.Bottoms()
	filled := slices.Clone(v)
	for block, bottom := range bottoms {
		for row := bottom - 2; row >= bottom-sizes[block]; row-- {
			if !v[row].IsZero() {
				return nil, fmt.Errorf("%w: in the simplified style only the bottom rows %v of the Jordan form may be nonzero, but row %d is %v",
					boxproduct.ErrArgument, bottoms, row+1, v[row])
			}
			filled[row] = t.Jordan().X(filled[row+1])
		}
	}
	return t.FieldFromJordan(ctx, filled)
}
