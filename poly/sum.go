package poly

// Sums, derivatives and small products are all sums of rows: a row is one term
// times a polynomial or its derivative. Rows with short coefficients are merged two
// by two, in buffers that are used again and again. Others are merged all at once
// through a heap. Either way only the result is allocated.

import (
	"math/bits"
	"slices"
	"sync"
)

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return Sum(p, q) }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return Sum(p, q.Neg()) }

// Sum returns the sum of the polynomials. It is faster than repeated Add.
func Sum(summands ...Poly) Poly {
	isTerm := func(p Poly) bool { return !p.IsZero() }
	first := slices.IndexFunc(summands, isTerm)
	if first < 0 {
		return Poly{}
	}
	if !slices.ContainsFunc(summands[first+1:], isTerm) {
		return summands[first]
	}
	s := newRowSum()
	for _, p := range summands {
		if isTerm(p) {
			s.include(row{scale: p.scale, of: p.terms, along: -1}, p.terms.degree)
		}
	}
	return s.total()
}

// A row is scale times a term times a polynomial or its derivative.
type row struct {
	scale ratio
	times *terms // with index gives the term; nil for 1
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

	factors []integer // each row's scale and coefficient, without the common factor
	spare   []buffer
	offsets []uint64 // the monomial of each row
	order   []int
}

var rowSums = sync.Pool{New: func() any { return new(rowSum) }}

func newRowSum() *rowSum { return rowSums.Get().(*rowSum) }

// include adds a row whose terms, before any derivative, have at most the degree.
func (s *rowSum) include(r row, degree int) {
	s.rows = append(s.rows, r)
	s.degree = max(s.degree, degree)
	s.variables = max(s.variables, r.of.variables)
	if r.times != nil {
		s.variables = max(s.variables, r.times.variables)
	}
}

// total returns the sum, and gives s back to the pool.
func (s *rowSum) total() (sum Poly) {
	if len(s.rows) > 0 {
		common := s.prepare()
		switch {
		case !s.fitsWords():
			sum = s.mergedLong().normalized(common)
		case s.sortIfDisjoint():
			sum = s.concatenated(common)
		default:
			merged := s.merged(0, len(s.rows))
			sum = s.result(buffer{slices.Clone(merged.monomials), slices.Clone(merged.words)}).normalized(common)
			s.release(merged)
		}
	}
	clear(s.rows)
	clear(s.factors)
	s.rows, s.factors = s.rows[:0], s.factors[:0]
	s.variables, s.degree = 0, 0
	rowSums.Put(s)
	return sum
}

// prepare chooses the layout, and takes a common factor out of the scales, which
// leaves coprime integers.
func (s *rowSum) prepare() (common ratio) {
	// The rows of one product follow one another, and share their scale.
	isNewScale := func(i int) bool { return i == 0 || s.rows[i].scale != s.rows[i-1].scale }
	common = s.rows[0].scale
	for i := 1; i < len(s.rows); i++ {
		if isNewScale(i) {
			common = common.gcd(s.rows[i].scale)
		}
	}
	s.layout = layoutFor(s.variables, s.degree)
	s.offsets = slices.Grow(s.offsets[:0], len(s.rows)*s.words)[:len(s.rows)*s.words]
	clear(s.offsets)
	var multiplier integer
	for i := range s.rows {
		r := &s.rows[i]
		if isNewScale(i) {
			multiplier = r.scale.over(common)
		}
		factor := multiplier
		if r.times != nil {
			factor = factor.mul(r.times.coefficient(r.index))
			s.repack(s.offset(i), r.times, r.index)
		}
		s.factors = append(s.factors, factor)
	}
	return common
}

// fitsWords reports whether no sum of terms of the rows can pass wordBits.
func (s *rowSum) fitsWords() bool {
	longest := 0
	for i := range s.rows {
		r := &s.rows[i]
		length := s.factors[i].bitLen() + r.of.bits
		if r.along >= 0 {
			length += bits.Len(uint(r.of.degree))
		}
		longest = max(longest, length)
	}
	return longest+bits.Len(uint(len(s.rows))) <= wordBits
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
		first = min(first, r.of.first)
		s.order = append(s.order, i)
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
	if s.factors[s.order[0]].isNegative() {
		common.num = common.num.neg()
		for i, factor := range s.factors {
			s.factors[i] = factor.neg()
		}
	}
	count := 0
	for i := range s.rows {
		count += s.rows[i].of.len()
	}
	all := buffer{make([]uint64, 0, count*s.words), make([]int128, 0, count)}
	for _, i := range s.order {
		all = s.appendRow(all, i)
	}
	return Poly{scale: common, terms: s.result(all).measured()}
}

func (s *rowSum) result(b buffer) *terms {
	return &terms{layout: s.layout, variables: s.variables, degree: s.degree, monomials: b.monomials, words: b.words}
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
