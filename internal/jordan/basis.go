package jordan

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
)

// ErrNotNilpotent is exported by package sl2.
var ErrNotNilpotent = errors.New("the matrix is not nilpotent")

// Find returns a Jordan basis of a nilpotent matrix. The chains start from unit
// vectors where they can, and are ordered by the first nonzero entry of their
// eigenvectors, so a matrix in upper Jordan form keeps its basis.
func Find(ctx context.Context, matrix Map) (*Form, error) {
	kernels, err := kernelsOfPowers(ctx, matrix)
	if err != nil {
		return nil, err
	}
	rows := matrix.Rows()
	var chains [][][]*big.Rat // each from its eigenvector to its bottom vector
	for size := len(kernels) - 1; size > 0; size-- {
		taken := make(span, len(matrix))
		for _, v := range kernels[size-1] {
			taken.add(v)
		}
		for _, chain := range chains {
			taken.add(chain[size-1])
		}
		slices.SortStableFunc(kernels[size], func(a, b []*big.Rat) int { return nonzeros(a) - nonzeros(b) })
		for _, bottom := range kernels[size] {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			if taken.add(bottom) {
				chain := [][]*big.Rat{bottom}
				for len(chain) < size {
					chain = slices.Insert(chain, 0, times(rows, chain[0]))
				}
				chains = append(chains, chain)
			}
		}
	}
	slices.SortStableFunc(chains, func(a, b [][]*big.Rat) int { return firstNonzero(a[0]) - firstNonzero(b[0]) })
	blocks := make([]int, len(chains))
	for i, chain := range chains {
		blocks[i] = len(chain)
	}
	return withColumns(ctx, blocks, slices.Concat(chains...))
}

// kernelsOfPowers returns bases of ker N^0, ker N^1, … up to the whole space.
func kernelsOfPowers(ctx context.Context, matrix Map) ([][][]*big.Rat, error) {
	n := len(matrix)
	kernels := [][][]*big.Rat{nil}
	for power := matrix; len(kernels[len(kernels)-1]) < n; power = matrix.Times(power) {
		work.Report(ctx, "finding the Jordan form", len(kernels[len(kernels)-1]), n)
		rowSpace := make(span, n)
		for i := range n {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			rowSpace.add(power.Row(i))
		}
		kernel := rowSpace.kernel()
		if len(kernel) == len(kernels[len(kernels)-1]) {
			return nil, fmt.Errorf("%w: its powers keep rank %d and never reach 0", ErrNotNilpotent, n-len(kernel))
		}
		kernels = append(kernels, kernel)
	}
	return kernels, nil
}

// withColumns returns the form with the given basis vectors, inverted by
// reducing (P | I).
func withColumns(ctx context.Context, blocks []int, columns [][]*big.Rat) (*Form, error) {
	n := len(columns)
	rows, reduced := make([][]*big.Rat, n), make(span, n)
	for i := range rows {
		for _, column := range columns {
			rows[i] = append(rows[i], column[i])
		}
		unit := zeros(n)
		unit[i].SetInt64(1)
		if reduced.add(slices.Concat(rows[i], unit)); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	for i := range reduced {
		reduced[i] = reduced[i][n:]
	}
	return newForm(blocks, FromRows(rows), FromRows(reduced)), nil
}
