// Package centre says how a Jacobian splits into its nilpotent part and the rest,
// in any arithmetic.
package centre

import (
	"errors"
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/write/typeset"
)

// A Frame splits an n×n matrix A into N on ker Aⁿ, of dimension k, and an
// invertible map on im Aⁿ. Matrices are given by rows.
type Frame[S any] struct {
	// Blocks are the sizes of the blocks of N, which is in upper Jordan form.
	Blocks []int
	// Chains is the n×k matrix P with A·P = P·N.
	Chains [][]S
	// Duals is the k×n matrix W with W·P = I that is 0 on im Aⁿ.
	Duals [][]S
	// Drazin is the inverse of A on im Aⁿ, and is 0 on ker Aⁿ.
	Drazin [][]S
}

// Scalars returns the entries of all three matrices.
func (f Frame[S]) Scalars() []S {
	return slices.Concat(slices.Concat(f.Chains, f.Duals, f.Drazin)...)
}

// Package normalize exports these errors.
var (
	ErrBasis         = errors.New("the basis is not Jordan chains")
	ErrImaginaryAxis = errors.New("other eigenvalues lie on the imaginary axis")
)

// Transpose returns the columns of a matrix.
func Transpose[S any](rows [][]S) [][]S {
	if len(rows) == 0 {
		return nil
	}
	columns := make([][]S, len(rows[0]))
	for _, row := range rows {
		for j, entry := range row {
			columns[j] = append(columns[j], entry)
		}
	}
	return columns
}

// NotAChain returns the error for a column of a basis, from 0, that fits no chain.
func NotAChain(column int) error {
	return fmt.Errorf("%w: the Jacobian maps column %d neither to 0 nor to the column before it; give each chain from its eigenvector on, with A*q0 = 0 and A*q1 = q0",
		ErrBasis, column+1)
}

// WrongCount returns the error for a basis with too few or too many columns.
func WrongCount(columns, dimension int) error {
	return fmt.Errorf("%w: it has %s for %s; give one column for each",
		ErrBasis, typeset.Count(columns, "column"), typeset.Count(dimension, "zero eigenvalue"))
}

// Dependent returns the error for a basis whose columns are linearly dependent.
func Dependent() error {
	return fmt.Errorf("%w: its columns are linearly dependent; start each chain with a new eigenvector", ErrBasis)
}
