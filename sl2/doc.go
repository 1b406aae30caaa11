// Package sl2 builds the sl2 triad of a nilpotent matrix (Sections 2 and 6).
//
// A [Triad] comes from Jordan block sizes, by [New], or from any nilpotent
// rational matrix N, by [FromMatrix]. It gives the matrices (N, M, H) and
// (M*, N*, H), and two triads of operators:
//
//	on polynomials, (2.6):    X = D_{N*}   Y = D_{M*}   Z = D_H
//	on vector fields, (2.9):  X = L_{N*}   Y = L_{M*}   Z = L_H
//
// The invariants and the equivariants are the kernels of X. They belong to N*,
// not to N, because ker L_{N*} is the normal form for the linear part N.
//
// For a matrix in upper Jordan form, * is the transpose. In general it is the
// adjoint for the inner product that makes the columns of [Triad.Basis]
// orthonormal. Everything is given and taken in the matrix's own coordinates;
// [Triad.ToJordan] and its kin change to Jordan coordinates and back.
//
// All values are immutable and safe to share between goroutines. The zero Triad
// is not usable.
package sl2
