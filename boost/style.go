package boost

import (
	"fmt"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/space"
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
	styled := m.changed(func(d *space.Description) {
		d.Form, d.AdjointOf, d.BottomRows = m.space.Linear(), nil, style == Simplified
		if style == SL2 {
			linear := d.Form
			d.Form, d.AdjointOf = linear.Adjoint(), &linear
		}
	})
	styled.style = style
	return styled, nil
}
