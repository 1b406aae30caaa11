package sl2

import (
	"context"
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/internal/work"
)

// FromMatrix finds the block sizes, a Jordan basis and a triad of a nilpotent
// matrix. One in upper Jordan form gets the triad that New gives.
//
// The chains of the basis start from unit vectors where they can, and are ordered by
// the first nonzero entry of their eigenvectors.
//
// A matrix that [ParseMatrix] read with decimals gets [ErrMatrix] if their rounding may
// have changed its blocks. One from [NewMatrix] is always taken as it is.
func FromMatrix(ctx context.Context, n Matrix) (Triad, error) {
	if n.Size() == 0 {
		return Triad{}, fmt.Errorf("%w: it is empty", ErrMatrix)
	}
	chains, err := jordanChains(ctx, n)
	if err != nil {
		return Triad{}, n.explainRounding(ctx, err)
	}
	sizes := make([]int, len(chains))
	for i, chain := range chains {
		sizes[i] = len(chain)
	}
	if err := n.checkRounding(ctx, sizes); err != nil {
		return Triad{}, err
	}
	basis := fromColumns(slices.Concat(chains...))
	field := linear.Rationals{Context: ctx}
	inverse := linear.Solve(field, basis.Rows(), linear.Identity(field, n.Size()))
	if err := ctx.Err(); err != nil {
		return Triad{}, err
	}
	return newTriad(sizes, basis, fromRows(inverse)), nil
}

// jordanChains returns the basis of each block, from its eigenvector to its bottom vector.
func jordanChains(ctx context.Context, n Matrix) ([][]vector, error) {
	field, rows := linear.Rationals{Context: ctx}, n.Rows()
	var kernels [][]vector
	nullity := 0
	for kernel := range linear.KernelsOfPowers(field, rows) {
		kernels, nullity = append(kernels, kernel), len(kernel)
		if nullity == n.Size() {
			return linear.Chains(field, rows, kernels), ctx.Err()
		}
		work.Report(ctx, "finding the Jordan form", nullity, n.Size())
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	return nil, fmt.Errorf("%w: its powers keep rank %d and never reach 0", ErrNotNilpotent, n.Size()-nullity)
}
