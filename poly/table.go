package poly

// A table sums the products of terms of all pairs of a Dot at once. A hash table
// gives each monomial a slot, and the slots hold sums of one length, which need no
// allocation: two words, or limbs for long coefficients.
//
// A large sum is cut into ranges of monomials that have about the same number of
// products, by a sample. In each row the products of one range are consecutive, so
// the ranges are summed independently on all cores, each in a table that stays in
// the cache.

import (
	"context"
	"math/big"
	"math/bits"
	"math/rand/v2"
	"slices"
	"sort"
	"sync"
	"sync/atomic"

	"github.com/nilform/nilform/internal/limb"
	"github.com/nilform/nilform/internal/work"
)

const (
	rangeProducts  = 1 << 16 // the products in a range, unless the rows call for more
	productsPerRow = 16      // in a range, which repay looking for them
	mostRanges     = 1 << 14
)

// A tablePair is a pair in the layout of its table, whose scale is now an integer.
type tablePair struct {
	f, g        *terms
	multiplier  integer
	left, right limb.Numbers // multiplier·f and g, if the sums are in limbs
}

// A sumKind is a way to hold the sums of a table.
type sumKind int

const (
	inWords sumKind = iota
	inLimbs
	inBig
)

type tableSum struct {
	pairs             []tablePair
	variables, degree int
	layout
	rows, products int
	kind           sumKind
	sumBits        int
	limit          int
	size           atomic.Int64 // of the ranges that are done
}

var tableSums = sync.Pool{New: func() any { return new(tableSum) }}

func sumInTable(ctx context.Context, pairs []pair) (Poly, error) {
	s := tableSums.Get().(*tableSum)
	defer s.release()
	common := s.prepare(pairs)
	s.limit = work.PolynomialSize.Max(ctx)
	if s.kind == inLimbs {
		err := work.Parallel(ctx, s.conversionTasks(), s.convert)
		if err != nil {
			return Poly{}, err
		}
	}
	bounds := s.rangeBounds()
	pieces := make([]*terms, len(bounds)-1)
	err := work.Parallel(ctx, len(pieces), func(i int) (err error) {
		pieces[i], err = s.sumRange(ctx, bounds[i], bounds[i+1])
		return err
	})
	if err != nil {
		return Poly{}, err
	}
	sum := concatenate(pieces)
	if len(pairs) == 1 { // which is primitive by Gauss's lemma
		return Poly{scale: common, terms: sum.measured()}, nil
	}
	return sum.normalized(common), nil
}

func (s *tableSum) release() {
	for i := range s.pairs {
		s.pairs[i].f, s.pairs[i].g = nil, nil
	}
	tableSums.Put(s)
}

// prepare returns a factor that it takes out of the scales, which leaves integers.
func (s *tableSum) prepare(pairs []pair) (common ratio) {
	s.variables, s.degree, s.rows, s.products = 0, 0, 0, 0
	s.size.Store(0)
	common = pairs[0].scale
	for i, p := range pairs {
		s.variables, s.degree = max(s.variables, p.variables()), max(s.degree, p.degree)
		s.rows += p.f.len()
		s.products += p.products()
		if i > 0 {
			common.shrinkToDivide(&p.scale)
		}
	}
	s.layout = layoutFor(s.variables, s.degree)
	s.pairs = slices.Grow(s.pairs[:0], len(pairs))[:len(pairs)]
	longestProduct, longestFactor := 0, 0
	for i, p := range pairs {
		t := &s.pairs[i]
		t.f, t.g = p.f.inLayout(s.variables, s.degree), p.g.inLayout(s.variables, s.degree)
		t.multiplier = p.scale.over(&common)
		longestProduct = max(longestProduct, t.leftBits()+t.g.bits)
		longestFactor = max(longestFactor, t.leftBits(), t.g.bits)
	}
	s.sumBits = longestProduct + bits.Len(uint(s.rows))
	switch {
	case s.sumBits <= wordBits:
		s.kind = inWords
	case longestFactor <= limb.MaxBits:
		s.kind = inLimbs
	default:
		s.kind = inBig
	}
	return common
}

func (p *tablePair) leftBits() int { return p.f.bits + p.multiplier.bitLen() }

// conversionTasks is the number of tasks into which writing the limbs is cut.
func (s *tableSum) conversionTasks() int {
	if s.products < 2*rangeProducts {
		return 1
	}
	return min(len(s.pairs), 8)
}

// convert writes the coefficients of its share of the pairs in limbs.
func (s *tableSum) convert(task int) error {
	var spare, product big.Int
	for k := task; k < len(s.pairs); k += s.conversionTasks() {
		p := &s.pairs[k]
		multiplier := p.multiplier.toBig()
		p.left.ResetLeft(p.f.len(), p.leftBits())
		for i := range p.f.len() {
			p.left.Set(i, product.Mul(p.f.coefficient(i).inBig(&spare), multiplier))
		}
		p.right.ResetRight(p.g.len(), p.g.bits)
		for j := range p.g.len() {
			p.right.Set(j, p.g.coefficient(j).inBig(&spare))
		}
	}
	return nil
}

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
	room := cancelledAtMost * float64(s.limit) / estimateSize(1, s.layout, float64(s.sumBits))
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
			for from := start; from < end; from += longestRow {
				if poller.Stopped() {
					return nil, poller.Err() // t is dirty, so it is not released
				}
				t.addRow(p, i, from, min(end, from+longestRow))
			}
			if float64(t.index.len()) > room {
				return nil, work.PolynomialSize.Exceeded(ctx)
			}
		}
	}
	piece := t.collect()
	t.release()
	return piece, work.PolynomialSize.Check(ctx, int(s.size.Add(int64(piece.size()))))
}

// A range is refused before it is done if it has this many times the monomials that
// the limit allows, though their sums might yet be 0.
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

// concatenate joins polynomials of one layout, each of which lies above the next.
func concatenate(pieces []*terms) *terms {
	if len(pieces) == 1 {
		return pieces[0]
	}
	count := 0
	for _, piece := range pieces {
		count += piece.len()
	}
	whole := newTerms(pieces[0].variables, pieces[0].degree, count)
	for _, piece := range pieces {
		start := whole.len()
		whole.monomials = append(whole.monomials, piece.monomials...)
		whole.words = append(whole.words, piece.words...)
		for i := start; piece.large != nil && i < whole.len(); i++ {
			if whole.words[i].hi == inLarge {
				whole.words[i].lo += uint64(len(whole.large))
			}
		}
		whole.large = append(whole.large, piece.large...)
	}
	return whole
}
