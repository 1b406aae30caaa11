package exact

import "github.com/nilform/nilform/internal/kernel/linear"

// A matrix is given by its rows.
type matrix = [][]Number

// General returns the field as a linear.Field.
func (f *Field) General() linear.Field[Number] { return general{f} }

// general is the linear.Field for general values of the parameters: it divides by
// whatever is not identically 0, and assumes nothing.
type general struct{ *Field }

func (general) Zero() Number              { return Number{} }
func (general) One() Number               { return integer(1) }
func (general) Neg(a Number) Number       { return a.Neg() }
func (g general) Inverse(a Number) Number { return g.over(integer(1), a) }

// Cost prefers short pivots of low degree.
func (general) Cost(a Number) int {
	return a.Numerator().Len() + a.Denominator().Len() + a.Numerator().Degree()
}
