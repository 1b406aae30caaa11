package poly

// Sums, derivatives and small products are all sums of rows: a row is one term
// times a polynomial or its derivative. Rows are merged in buffers that are used
// again and again, so that only the result is allocated.

import (
	"math/big"
	"slices"
	"sync"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return Sum(p, q) }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return Sum(p, q.Neg()) }

// Sum returns the sum of the polynomials. It is faster than repeated Add.
func Sum(summands ...Poly) Poly {
	if len(summands) == 1 {
		return summands[0]
	}
	s := newRowSum()
	for _, p := range summands {
		if !p.IsZero() {
			s.include(row{scale: p.scale, of: p.terms, along: -1}, p.terms.degree)
		}
	}
	return s.total()
}

// A row is scale times a monomial times a polynomial or its derivative.
type row struct {
	scale ratio
	times *terms // with index gives the monomial; nil for 1
	index int
	of    *terms
	along int // the variable to differentiate by, or -1
}

// A buffer holds terms in the layout of its rowSum.
type buffer struct {
	monomials []uint64
	words     []int128
}

// A rowSum gathers rows, and gives their total once.
type rowSum struct {
	rows              []row
	variables, degree int
	layout

	large   []*big.Int // for all buffers
	spare   []buffer
	offsets []uint64 // the monomial of each row
	order   []int
}

var rowSums = sync.Pool{New: func() any { return new(rowSum) }}

func newRowSum() *rowSum { return rowSums.Get().(*rowSum) }

// include adds a row whose terms, before any derivative, have at most the degree.
func (s *rowSum) include(r row, degree int) {
	s.rows, s.degree, s.variables = append(s.rows, r), max(s.degree, degree), max(s.variables, r.of.variables)
	if r.times != nil {
		s.variables = max(s.variables, r.times.variables)
	}
}

// total returns the sum, and gives s back to the pool.
func (s *rowSum) total() (sum Poly) {
	if len(s.rows) > 0 {
		common := s.prepare()
		if s.sortIfDisjoint() {
			sum = s.concatenated(common)
		} else {
			merged := s.merged(0, len(s.rows))
			sum = s.result(buffer{slices.Clone(merged.monomials), slices.Clone(merged.words)}).normalized(common)
			s.release(merged)
		}
	}
	clear(s.rows)
	s.rows, s.large, s.variables, s.degree = s.rows[:0], nil, 0, 0
	rowSums.Put(s)
	return sum
}

// prepare chooses the layout, and takes a common factor out of the scales, which
// leaves coprime integers.
func (s *rowSum) prepare() (common ratio) {
	s.layout, common.den = layoutFor(s.variables, s.degree), one
	for i := range s.rows {
		scale := &s.rows[i].scale
		if common.num != one {
			common.num = gcd(common.num, scale.num)
		}
		if scale.den != one {
			common.den = common.den.mul(scale.den.quo(gcd(common.den, scale.den)))
		}
	}
	s.offsets = slices.Grow(s.offsets[:0], len(s.rows)*s.words)[:len(s.rows)*s.words]
	clear(s.offsets)
	for i := range s.rows {
		r := &s.rows[i]
		if r.scale.num = r.scale.num.quo(common.num); common.den != one {
			r.scale.num = r.scale.num.mul(common.den.quo(r.scale.den))
		}
		if r.times != nil {
			s.repack(s.offset(i), r.times, r.index)
		}
	}
	return common
}

func (s *rowSum) offset(i int) []uint64 { return s.offsets[i*s.words : (i+1)*s.words] }

// sortIfDisjoint reports whether the rows follow one another without overlap, once
// in s.order: their monomials differ, and have only variables that precede all
// those of their polynomials. External transvectants are such sums.
func (s *rowSum) sortIfDisjoint() bool {
	boundary, first := 0, s.variables
	s.order = s.order[:0]
	for i := range s.rows {
		r := &s.rows[i]
		if r.along >= 0 || r.times == nil && len(s.rows) > 1 {
			return false
		}
		if r.times != nil {
			boundary = max(boundary, r.times.variables)
		}
		first, s.order = min(first, r.of.first), append(s.order, i)
	}
	if boundary > first && len(s.rows) > 1 {
		return false
	}
	slices.SortFunc(s.order, func(i, j int) int { return compareMonomials(s.offset(j), s.offset(i)) })
	for k := 1; k < len(s.order); k++ {
		if compareMonomials(s.offset(s.order[k-1]), s.offset(s.order[k])) == 0 {
			return false
		}
	}
	return true
}

// concatenated needs no gcd: the polynomials are primitive and the scales coprime.
func (s *rowSum) concatenated(common ratio) Poly {
	count, negative := 0, s.rows[s.order[0]].scale.num.isNegative()
	for i := range s.rows {
		if count += s.rows[i].of.len(); negative {
			s.rows[i].scale.num = s.rows[i].scale.num.neg()
		}
	}
	if negative {
		common.num = common.num.neg()
	}
	all := buffer{make([]uint64, 0, count*s.words), make([]int128, 0, count)}
	for _, i := range s.order {
		all = s.appendRow(all, i)
	}
	return Poly{scale: common, terms: s.result(all).measured()}
}

func (s *rowSum) result(b buffer) *terms {
	return &terms{layout: s.layout, variables: s.variables, degree: s.degree, monomials: b.monomials, words: b.words, large: s.large}
}

func (s *rowSum) buffer(count int) (b buffer) {
	if n := len(s.spare); n > 0 {
		b, s.spare = s.spare[n-1], s.spare[:n-1]
	}
	return buffer{slices.Grow(b.monomials[:0], count*s.words), slices.Grow(b.words[:0], count)}
}

func (s *rowSum) release(buffers ...buffer) {
	const longest = 1 << 16 // terms of a buffer worth keeping
	for _, b := range buffers {
		if cap(b.words) <= longest {
			s.spare = append(s.spare, b)
		}
	}
}

// merged adds the rows from start up to end in a balanced tree.
func (s *rowSum) merged(start, end int) buffer {
	if end-start == 1 {
		return s.appendRow(s.buffer(s.rows[start].of.len()), start)
	}
	a := s.merged(start, (start+end)/2)
	b := s.merged((start+end)/2, end)
	sum := s.merge(s.buffer(len(a.words)+len(b.words)), a, b)
	s.release(a, b)
	return sum
}
