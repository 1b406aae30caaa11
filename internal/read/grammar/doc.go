// Package grammar reads the formulas that polynomials, the entries of matrices and the
// sides of equations are written in:
//
//	sum      = signs product { signs product }
//	product  = power { ("*" | "/") signs power | power }
//	power    = atom [ "^" signs exponent ]
//	atom     = number | "(" sum ")" | \frac{sum}{sum} | Rational(sum, sum) | operand
//
// An operand is a word of one or more names or, in an equation, also a call or a
// derivative. Package equations reads those.
package grammar
