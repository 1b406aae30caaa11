// Package nilform puts systems into nilpotent normal form. It also describes the
// invariants and the normal forms of a nilpotent matrix, each exactly once, by the method of
//
//	J. Murdock, Box products in nilpotent normal form theory: the factoring
//	method, J. Differential Equations 260 (2016) 1010–1077.
//
// Section, theorem and equation numbers throughout refer to that paper. This
// package has no code; its examples are the paper's. The library is eight
// packages, each of which uses only those above it:
//
//	poly          exact sparse polynomials
//	stanley       sets of monomials, Stanley decompositions, Hilbert series
//	sl2           triads, their operators, and Clebsch–Gordan counts
//	transvectant  transvectants, as formulas and as symbols
//	pmatrix       p-matrices and Algorithms A to D
//	boxproduct    algebras of invariants
//	boost         modules of equivariants, and the styles
//	normalize     a given system, its normal form and the transformation
//
// Most programs start with normalize.Compute, or with boxproduct.Invariants and boost.Compute.
package nilform
