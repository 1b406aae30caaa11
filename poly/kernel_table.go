package poly

// A table sums the products of terms of all pairs of a Dot at once. A hash table
// gives each monomial a slot, and the slots hold sums of one length, which need no
// allocation: two words, or limbs for long coefficients.

import (
	"context"
	"math/big"
	"math/bits"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/nilform/nilform/internal/kernel/limb"
	"github.com/nilform/nilform/internal/work"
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
	longestProduct, suitLimbs := 0, true
	for i, p := range pairs {
		t := &s.pairs[i]
		t.f, t.g = p.f.inLayout(s.variables, s.degree), p.g.inLayout(s.variables, s.degree)
		t.multiplier = p.scale.over(&common)
		longestProduct = max(longestProduct, t.leftBits()+t.g.bits)
		suitLimbs = suitLimbs && max(t.leftBits(), t.g.bits) <= limb.MaxBits && !t.f.isLopsided() && !t.g.isLopsided()
	}
	s.sumBits = longestProduct + bits.Len(uint(s.rows))
	switch {
	case s.sumBits <= wordBits:
		s.kind = inWords
	case suitLimbs:
		s.kind = inLimbs
	default:
		s.kind = inBig
	}
	return common
}

func (p *tablePair) leftBits() int { return p.f.bits + p.multiplier.bitLen() }

// isLopsided reports whether a few coefficients are so long that giving all of them
// that length would waste much memory.
func (t *terms) isLopsided() bool {
	const harmlessBits, waste = 1 << 11, 8
	return t.bits > harmlessBits && t.len()*t.bits/8 > waste*termBytes*t.size()
}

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
