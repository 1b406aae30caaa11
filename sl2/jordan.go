package sl2

import (
	"context"
	"fmt"
	"slices"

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
	slices.SortStableFunc(chains, func(a, b jordanChain) int { return firstNonzero(a[0]) - firstNonzero(b[0]) })
	sizes := make([]int, len(chains))
	for i, chain := range chains {
		sizes[i] = len(chain)
	}
	if err := n.checkRounding(ctx, sizes); err != nil {
		return Triad{}, err
	}
	basis := fromColumns(slices.Concat(chains...))
	inverse, err := basis.inverse(ctx)
	if err != nil {
		return Triad{}, err
	}
	return newTriad(sizes, basis, inverse), nil
}

// A jordanChain is the basis of one block, from its eigenvector to its bottom vector.
type jordanChain []vector

// jordanChains finds the longest chains first. One of size k starts from a vector of
// ker N^k that is independent of ker N^(k-1) and of the longer chains.
func jordanChains(ctx context.Context, n Matrix) (chains []jordanChain, err error) {
	kernels, err := kernelsOfPowers(ctx, n)
	if err != nil {
		return nil, err
	}
	rows := n.Rows()
	for size := len(kernels) - 1; size > 0; size-- {
		taken := make(span, n.Size())
		for _, v := range kernels[size-1] {
			taken.add(v)
		}
		for _, chain := range chains {
			taken.add(chain[size-1])
		}
		slices.SortStableFunc(kernels[size], func(a, b vector) int { return countNonzero(a) - countNonzero(b) })
		for _, bottom := range kernels[size] {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if !taken.add(bottom) {
				continue
			}
			chain := jordanChain{bottom}
			for len(chain) < size {
				chain = slices.Insert(chain, 0, times(rows, chain[0]))
			}
			chains = append(chains, chain)
		}
	}
	return chains, nil
}

// kernelsOfPowers returns bases of ker N^0, ker N^1, … up to the whole space.
func kernelsOfPowers(ctx context.Context, n Matrix) ([][]vector, error) {
	kernels := [][]vector{nil}
	power, nullity := n, 0
	for nullity < n.Size() {
		work.Report(ctx, "finding the Jordan form", nullity, n.Size())
		rowSpace := make(span, n.Size())
		for i := range n.Size() {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			rowSpace.add(power.Row(i))
		}
		kernel := rowSpace.kernel()
		if len(kernel) == nullity {
			return nil, fmt.Errorf("%w: its powers keep rank %d and never reach 0", ErrNotNilpotent, n.Size()-nullity)
		}
		kernels = append(kernels, kernel)
		power, nullity = n.times(power), len(kernel)
	}
	return kernels, nil
}

// inverse reduces (A | I) to (I | A⁻¹). The matrix must be invertible.
func (a Matrix) inverse(ctx context.Context) (Matrix, error) {
	n := a.Size()
	reduced := make(span, n)
	for i := range n {
		if err := ctx.Err(); err != nil {
			return Matrix{}, err
		}
		reduced.add(slices.Concat(a.Row(i), unitVector(n, i)))
	}
	for i := range reduced {
		reduced[i] = reduced[i][n:]
	}
	return fromRows(reduced), nil
}
