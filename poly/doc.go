// Package poly provides exact sparse polynomials over the rationals, and their quotients.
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
// [Poly.Divide] divides exactly, [GCD] finds greatest common divisors, and
// [Poly.SquareFreeFactors] splits a polynomial into coprime factors. A [Fraction]
// is a quotient in lowest terms, and is immutable too.
//
// Coefficients have no bound. Degrees go up to [MaxDegree] and never wrap
// round. The calls that can make a large result from a small input return an
// error that matches [ErrLimit] instead; those that take a context stop on
// cancellation and obey the limits set with boxproduct.WithLimits.
//
// Large products use all cores, and AVX-512 where the processor has it. The build
// tag purego leaves out the assembly. Results depend on neither.
package poly

// Where to read:
//
//	poly.go, term.go, parts.go           a polynomial, its terms and its parts
//	arithmetic.go, pow.go, calculus.go   sums, products, powers, derivatives, substitution
//	names.go, parse*.go                  writing and reading
//	fraction*.go                         quotients
//	divide*.go, gcd*.go, factors*.go     exact division, and what is built on it
//
// Only for speed, and of no concern to a reader of the above:
//
//	repr_*.go    how terms are held: packed exponents, and integers in two words or more
//	kernel*.go   the ways to sum products of terms; kernel.go chooses among them
