// Package transvectant combines weight invariants into new ones (Sections 5, 7
// and 17).
//
// For invariants f and g of weights m and n, and a strength 0 ≤ s ≤ min(m, n),
//
//	(f, g)^(s) = Σ_j (-1)^j · W(j) · (Y^j f) · (Y^(s-j) g),
//	W(j) = C(s, j) · (m-j)!/(m-s)! · (n-s+j)!/(n-s)!
//
// is an invariant of weight m + n - 2s. [Internal], [External] and [Vector] apply
// this formula at once. A [Symbol] records it, and expands when asked. A [Form]
// is the same mathematics in the classical notation of binary forms.
//
// All values are immutable and safe to share between goroutines. The zero Symbol
// is not usable.
package transvectant
