// Package transvectant combines weight invariants into new ones (Sections 5, 7
// and 17).
//
// For invariants f and g of weights m and n, and a strength 0 ≤ s ≤ min(m, n),
//
//	(f, g)^(s) = Σ_j (-1)^j · W(j) · (Y^j f) · (Y^(s-j) g),
//	W(j) = C(s, j) · (m-j)!/(m-s)! · (n-s+j)!/(n-s)!
//
// is an invariant of weight m + n - 2s. [Internal], [External] and [Vector] apply
// this formula at once. A [Form] is the same mathematics in the classical notation of
// binary forms.
//
// A [Symbol] records the formula, and the generators of package boxproduct are symbols.
// [Symbol.Polynomial] expands one, [Symbol.Operands] takes it apart, and [Names] writes
// it in terms of others. [Symbol.Evaluate] and a [Program] give exact values at points,
// at a tiny part of the cost of an expansion.
//
// All values are immutable and safe to share between goroutines. The zero Symbol
// is not usable.
package transvectant
