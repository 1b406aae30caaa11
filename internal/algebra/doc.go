// Package algebra groups the engines that describe all normal forms of a matrix:
// monomial ideals, graded linear algebra, the generators of one block, the searches
// for short results, and the checks of a basis.
package algebra
