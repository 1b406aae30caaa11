// Package stanley describes sets of monomials in finite terms (Section 3).
//
// The variables stand for the generators of an algebra, and have only a name, a
// degree and a weight. A set of monomials in them has three descriptions:
//
//   - a [Set] is a standard set, given by its minimal forbidden monomials;
//   - a [BlockDecomposition] is a disjoint union of b-matrices, (3.4);
//   - a [Decomposition] is a Stanley decomposition, a direct sum of terms
//     R[[ring]]·monomial, (3.6).
//
// Each converts to the others. A Decomposition is stored as a graph, so its
// terms can be counted and summed into a Hilbert [Series] without being listed.
//
// Those of an algebra that is cut off at a degree are cut off too, as their MaxDegree
// tells. What needs a higher degree then returns an error that matches [ErrCutOff]. A
// method with no error to return panics with it, as a [Table] does beyond its end.
//
// All values are immutable and safe to share between goroutines. Their zero
// values are not usable unless their documentation says so.
package stanley
