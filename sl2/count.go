package sl2

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/stanley"
)

// InvariantDimensions returns the dimensions of the invariants by degree and weight,
// up to a degree. It counts monomials, and uses no box product.
func (t Triad) InvariantDimensions(ctx context.Context, degree int) (stanley.Table, error) {
	return t.chainTops(ctx, degree, []int{1})
}

// EquivariantDimensions is InvariantDimensions for the equivariants.
func (t Triad) EquivariantDimensions(ctx context.Context, degree int) (stanley.Table, error) {
	return t.chainTops(ctx, degree, t.form.sizes)
}

// chainTops counts the chains in the tensor product of the polynomials with
// chains of the given lengths. If c(w) monomials have weight w, Clebsch–Gordan
// gives c(w-n+1) - c(w+n+1) chains of weight w for a factor of length n.
func (t Triad) chainTops(ctx context.Context, degree int, lengths []int) (stanley.Table, error) {
	monomials, top, err := t.monomialsByWeight(ctx, degree)
	if err != nil {
		return stanley.Table{}, err
	}
	table := make([][]*big.Int, degree+1)
	for d, counts := range monomials {
		c := func(w int) *big.Int {
			at := w + d*top
			if at < 0 || at >= len(counts) {
				return new(big.Int)
			}
			return &counts[at]
		}
		for w := range d*top + slices.Max(lengths) {
			tops := new(big.Int)
			for _, n := range lengths {
				tops.Add(tops, c(w-n+1)).Sub(tops, c(w+n+1))
			}
			table[d] = append(table[d], tops)
		}
		if err := ctx.Err(); err != nil {
			return stanley.Table{}, err
		}
	}
	return stanley.NewTable(table), nil
}

// monomialsByWeight expands 1/Π(1 - t·z^w). Entry [d][w + d·top] counts the
// monomials of degree d and weight w.
func (t Triad) monomialsByWeight(ctx context.Context, degree int) (counts [][]big.Int, top int, err error) {
	if degree < 0 {
		return nil, 0, fmt.Errorf("%w: the degree %d is negative", ErrArgument, degree)
	}
	const entrySize = 3 // an entry and its share of the result take about the memory of three terms
	top = slices.Max(t.form.sizes) - 1
	rows := float64(degree) + 1
	entries := rows * (1 + rows*float64(top))
	if entrySize*entries > float64(work.PolynomialSize.Max(ctx)) {
		return nil, 0, work.PolynomialSize.Exceeded(ctx)
	}
	counts = make([][]big.Int, degree+1)
	for d := range counts {
		counts[d] = make([]big.Int, 2*d*top+1)
	}
	counts[0][0].SetInt64(1)
	for _, w := range t.Weights() {
		for d := 1; d <= degree; d++ {
			for i := range counts[d-1] {
				sum := &counts[d][i+top+w]
				sum.Add(sum, &counts[d-1][i])
			}
		}
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
	}
	return counts, top, nil
}
