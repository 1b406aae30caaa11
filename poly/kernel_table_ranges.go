package poly

// A large sum is cut into ranges of monomials that have about the same number of
// products, by a sample. In each row the products of one range are consecutive, so
// the ranges are summed independently on all cores, each in a table that stays in
// the cache.

import (
	"context"
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/nilform/nilform/internal/work"
)

const (
	rangeProducts  = 1 << 16 // the products in a range, unless the rows call for more
	productsPerRow = 48      // in a range, which repay looking for them
	mostRanges     = 1 << 14
)

// rangeBounds returns falling monomials, with nil for no bound at either end. A range
// has the monomials below one bound, down to and including the next.
func (s *tableSum) rangeBounds() [][]uint64 {
	const samplesPerRange = 16
	perRange := rangeProducts
	if s.kind == inWords {
		perRange *= 4 // for products that cost less
	}
	count := min(s.products/max(perRange, productsPerRow*s.rows), mostRanges)
	if count < 2 {
		return make([][]uint64, 2)
	}
	ends := make([]int, len(s.pairs)) // of each pair's products, if all are numbered
	end := 0
	for k, p := range s.pairs {
		end += p.f.len() * p.g.len()
		ends[k] = end
	}
	random := rand.New(rand.NewPCG(0, 0))
	samples := make([][]uint64, count*samplesPerRange)
	monomials := make([]uint64, len(samples)*s.words)
	for i := range samples {
		p := &s.pairs[sort.SearchInts(ends, 1+random.IntN(end))]
		samples[i] = monomials[i*s.words:][:s.words]
		multiplyMonomials(samples[i], p.f.monomial(random.IntN(p.f.len())), p.g.monomial(random.IntN(p.g.len())))
	}
	slices.SortFunc(samples, func(a, b []uint64) int { return compareMonomials(b, a) })
	bounds := make([][]uint64, count+1)
	for i := 1; i < count; i++ {
		bounds[i] = samples[i*samplesPerRange]
	}
	return bounds
}

// sumRange returns the terms below the monomial high, down to low.
func (s *tableSum) sumRange(ctx context.Context, high, low []uint64) (*terms, error) {
	t := newTable(s)
	poller := work.NewPoller(ctx)
	for k := range s.pairs {
		p := &s.pairs[k]
		start, end := p.g.len(), p.g.len()
		if high == nil {
			start = 0
		}
		for i := 0; i < p.f.len() && end > 0; i++ {
			// The terms of f fall, so the range moves towards the start of g.
			if high != nil {
				start = p.g.firstBelow(high, p.f.monomial(i), start)
			}
			if low != nil {
				end = p.g.firstBelow(low, p.f.monomial(i), end)
			}
			for from := start; from < end; from += s.step() {
				t.addRow(p, i, from, min(end, from+s.step()))
				// After an error t is dirty, so it is not released.
				if poller.Stopped() {
					return nil, poller.Err()
				}
				if t.size() > cancelledAtMost*float64(s.limit) {
					return nil, work.PolynomialSize.Exceeded(ctx)
				}
			}
		}
	}
	piece := t.collect()
	t.release()
	return piece, work.PolynomialSize.Check(ctx, int(s.size.Add(int64(piece.size()))))
}

// step is the number of products between two looks at the context and the limit.
func (s *tableSum) step() int {
	if s.kind == inBig { // where one product may take long
		return 1
	}
	return longestRow
}

// A range is refused before it is done if it has this many times the size that
// the limit allows, though its sums might yet be 0.
const cancelledAtMost = 2

// firstBelow returns the first term of t that times m is below the bound, given that
// those from end on are.
func (t *terms) firstBelow(bound, m []uint64, end int) int {
	isBelow := func(j int) bool {
		for k, word := range t.monomial(j) {
			if word+m[k] != bound[k] {
				return word+m[k] < bound[k]
			}
		}
		return false
	}
	// The answer is seldom far from end, so the steps back start small.
	start := 0
	for step := 1; step <= end; step *= 2 {
		if !isBelow(end - step) {
			start = end - step + 1
			break
		}
		end -= step
	}
	return start + sort.Search(end-start, func(j int) bool { return isBelow(start + j) })
}
