package poly

// Sums, derivatives and small products are all sums of rows: a row is one term
// times a polynomial or its derivative. Rows with short coefficients are merged two
// by two, in buffers that are used again and again. Others are merged all at once
// through a heap. Either way only the result is allocated.

import (
	"cmp"
	"math/bits"
	"slices"
	"sync"
)

// A block is scale times a polynomial times another or its derivative. It has a row for
// each term of the first.
type block struct {
	scale     ratio
	times, of *terms
	along     int // the variable to differentiate by

	multiplier integer // the scale without the factor common to all blocks
}

const noDerivative = -1

// A row is one term of a block's first polynomial. It holds no pointer, so it is cheap to move.
type row struct {
	lead         uint64 // the first word of its monomial
	block, index int32
	offset       int // where rowSum.monomials has that monomial
}

// A rowSum gathers blocks, and gives their total once.
type rowSum struct {
	blocks            []block
	variables, degree int
	layout

	rows      []row
	monomials []uint64
	count     int // of the terms of all rows
	buffers   [2]buffer
}

var rowSums = sync.Pool{New: func() any { return new(rowSum) }}

func newRowSum() *rowSum { return rowSums.Get().(*rowSum) }

// include adds a block whose terms, before any derivative, have at most the degree.
func (s *rowSum) include(scale *ratio, times, of *terms, along, degree int) {
	s.blocks = append(s.blocks, block{})
	b := &s.blocks[len(s.blocks)-1]
	b.scale, b.times, b.of, b.along = *scale, times, of, along
	s.degree = max(s.degree, degree)
	s.variables = max(s.variables, times.variables, of.variables)
}

// total returns the sum, and gives s back to the pool.
func (s *rowSum) total() (sum Poly) {
	if len(s.blocks) > 0 {
		common := s.takeCommonFactor()
		s.listRows()
		switch {
		case !s.fitsWords():
			sum = s.mergedLong().normalized(common)
		case s.sortIfDisjoint():
			sum = s.concatenated(common)
		default:
			sum = s.mergedShort().normalized(common)
		}
	}
	clear(s.blocks)
	s.blocks, s.variables, s.degree = s.blocks[:0], 0, 0
	rowSums.Put(s)
	return sum
}

// takeCommonFactor leaves the blocks coprime multipliers.
func (s *rowSum) takeCommonFactor() (common ratio) {
	common = s.blocks[0].scale
	for i := 1; i < len(s.blocks); i++ {
		common.shrinkToDivide(&s.blocks[i].scale)
	}
	for i := range s.blocks {
		s.blocks[i].multiplier = s.blocks[i].scale.over(&common)
	}
	return common
}

// listRows chooses the layout, and writes the monomials of the rows in it.
func (s *rowSum) listRows() {
	s.layout = layoutFor(s.variables, s.degree)
	rows := 0
	s.count = 0
	for i := range s.blocks {
		b := &s.blocks[i]
		rows += b.times.len()
		s.count += b.times.len() * b.of.len()
	}
	s.rows = slices.Grow(s.rows[:0], rows)
	s.monomials = slices.Grow(s.monomials[:0], rows*s.words)[:rows*s.words]
	for i := range s.blocks {
		b := &s.blocks[i]
		for k := range b.times.len() {
			r := row{block: int32(i), index: int32(k), offset: len(s.rows) * s.words}
			m := s.monomialOf(r)
			s.repack(m, b.times, k)
			if b.along != noDerivative {
				s.add(m, b.along, -1) // which the terms that survive make good
			}
			r.lead = m[0]
			s.rows = append(s.rows, r)
		}
	}
}

func (s *rowSum) monomialOf(r row) []uint64 { return s.monomials[r.offset:][:s.words] }

// fitsWords reports whether no sum of terms of the rows can pass wordBits.
func (s *rowSum) fitsWords() bool {
	longest := 0
	for i := range s.blocks {
		b := &s.blocks[i]
		length := b.multiplier.bitLen() + b.times.bits + b.of.bits
		if b.along != noDerivative {
			length += bits.Len(uint(b.of.degree))
		}
		longest = max(longest, length)
	}
	return longest+bits.Len(uint(len(s.rows))) <= wordBits
}

// sortIfDisjoint reports whether the rows follow one another without overlap, once it has
// sorted them: their monomials differ, and have only variables that precede all
// those of their polynomials. External transvectants are such sums.
func (s *rowSum) sortIfDisjoint() bool {
	boundary, first := 0, s.variables
	for i := range s.blocks {
		b := &s.blocks[i]
		if b.along != noDerivative {
			return false
		}
		boundary, first = max(boundary, b.times.variables), min(first, b.of.first)
	}
	if len(s.rows) > 1 && (boundary == 0 || boundary > first) {
		return false
	}
	compare := func(a, b row) int {
		if a.lead != b.lead {
			return cmp.Compare(b.lead, a.lead)
		}
		return compareMonomials(s.monomialOf(b), s.monomialOf(a))
	}
	slices.SortFunc(s.rows, compare)
	for k := 1; k < len(s.rows); k++ {
		if compare(s.rows[k-1], s.rows[k]) == 0 {
			return false
		}
	}
	return true
}

// concatenated needs no gcd: the polynomials are primitive and the multipliers coprime.
func (s *rowSum) concatenated(common ratio) Poly {
	if s.blocks[s.rows[0].block].multiplier.isNegative() {
		common.num = common.num.neg()
		for i := range s.blocks {
			s.blocks[i].multiplier = s.blocks[i].multiplier.neg()
		}
	}
	sum := newTerms(s.variables, s.degree, s.count)
	sum.monomials, sum.words = sum.monomials[:s.count*s.words], sum.words[:s.count]
	all, end := buffer{sum.monomials, sum.words}, 0
	for _, r := range s.rows {
		end = s.writeRow(&all, end, r)
	}
	return Poly{scale: common, terms: sum.measured()}
}
