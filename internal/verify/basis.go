package verify

import (
	"context"
	"math/big"

	"github.com/nilform/nilform/internal/graded"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/stanley"
)

// checkBasis lists the monomials of the decomposition, and checks their number and their
// independence in each degree of the table.
func (c Claim) checkBasis(ctx context.Context, d *monomial.Decomposition, dimensions stanley.Table) error {
	sample, err := c.Space.Sample(ctx)
	if err != nil {
		return err
	}
	for degree, want := range dimensions.Rows() {
		work.Report(ctx, "verifying the basis, by degree", degree, dimensions.MaxDegree())
		if degree < c.MinDegree {
			want = nil
		}
		listed := graded.BySlice(d.OfDegree(degree, work.NewPoller(ctx)), c.Space.Grade)
		counts, err := c.countByWeight(ctx, listed)
		if err != nil {
			return err
		}
		if err := compareCounts(degree, counts, want); err != nil {
			return err
		}
		err = work.Parallel(ctx, len(listed), func(i int) error { return c.checkIndependent(ctx, sample, listed[i].Items) })
		if err != nil {
			return err
		}
	}
	return nil
}

func (c Claim) countByWeight(ctx context.Context, listed []graded.Slice[monomial.Monomial]) (counts []*big.Int, err error) {
	for _, slice := range listed {
		if err := work.SliceDimension.Check(ctx, len(slice.Items)); err != nil {
			return nil, err
		}
		_, weight := c.Variables.Grade(slice.Items[0])
		for len(counts) <= weight {
			counts = append(counts, new(big.Int))
		}
		counts[weight].Add(counts[weight], big.NewInt(int64(len(slice.Items))))
	}
	return counts, ctx.Err() // which may have cut the listing short
}

// compareCounts takes the monomials and the dimensions of one degree, by weight.
func compareCounts(degree int, monomials, dimensions []*big.Int) error {
	at := func(counts []*big.Int, weight int) *big.Int {
		if weight < len(counts) {
			return counts[weight]
		}
		return new(big.Int)
	}
	for weight := range max(len(monomials), len(dimensions)) {
		have, want := at(monomials, weight), at(dimensions, weight)
		if have.Cmp(want) == 0 {
			continue
		}
		cause := "a generator is missing, or too much is forbidden"
		if have.Cmp(want) > 0 {
			cause = "too little is forbidden"
		}
		return Failed("degree %d and weight %d have dimension %v and %s: %s", degree, weight, want, typeset.Count(have, "preferred monomial"), cause)
	}
	return nil
}

// checkIndependent takes the monomials of one slice.
func (c Claim) checkIndependent(ctx context.Context, sample *graded.Sample, monomials []monomial.Monomial) error {
	span, err := sample.Span(ctx, len(monomials))
	if err != nil {
		return err
	}
	for _, m := range monomials {
		if err := ctx.Err(); err != nil {
			return err
		}
		if !span.Include(m) {
			degree, _ := c.Variables.Grade(m)
			return Failed("in degree %d, %s depends on other preferred monomials", degree, c.Variables.Write(typeset.Text, m))
		}
	}
	return nil
}
