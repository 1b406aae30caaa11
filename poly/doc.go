// Package poly provides exact sparse polynomials over the rationals.
//
// A [Poly] is an immutable polynomial in the variables x1, x2, …, of which
// there are as many as it uses; any two can be added or multiplied. The zero
// value is 0. Values are safe to share between goroutines, and no method keeps
// or hands out a number that could change them.
//
// Terms are ordered lexicographically with x1 > x2 > …, largest first, in
// iteration and in print. [Parse] reads what [Poly.String] and [Poly.LaTeX]
// write, and also what people paste from papers and computer algebra systems.
// [Names] gives the variables other names.
//
// Coefficients have no bound. Degrees go up to [MaxDegree] and never wrap
// round. The calls that can make a large result from a small input return an
// error that matches [ErrLimit] instead; their Context forms stop on
// cancellation and obey the limits set with boxproduct.WithLimits.
package poly
