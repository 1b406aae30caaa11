package exact

// A matrix is given by its rows.
type matrix = [][]Number

// General is the linear.Field for general values of the parameters: it divides by
// whatever is not identically 0, and assumes nothing.
type General struct{ *Field }

func (General) Zero() Number              { return Number{} }
func (General) One() Number               { return integer(1) }
func (General) Neg(a Number) Number       { return a.Neg() }
func (g General) Inverse(a Number) Number { return g.over(integer(1), a) }

// Cost prefers short pivots of low degree.
func (General) Cost(a Number) int {
	return a.Numerator().Len() + a.Denominator().Len() + a.Numerator().Degree()
}
