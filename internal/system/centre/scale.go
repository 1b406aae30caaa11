package centre

// New coordinates M·u keep the Jordan form if M commutes with it. Within one block, M
// is then a power series in N, with real or complex coefficients, and its first row may
// be anything that does not start with 0. Taking the row of P that belongs to a variable
// makes that variable the block's first new coordinate.

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/system/taylor"
)

// A Span has the real coordinates of one block, from Start up to End. The first Width of
// them belong to the eigenvector: one for the eigenvalue 0, and two for an oscillation.
type Span struct{ Start, Width, End int }

// Spans returns those of all blocks.
func (s Shape) Spans() (spans []Span) {
	start := 0
	for i, size := range slices.Concat(s.Blocks, s.Oscillations) {
		width := 1
		if i >= len(s.Blocks) {
			width = 2
		}
		spans = append(spans, Span{start, width, start + width*size})
		start += width * size
	}
	return spans
}

// Scale changes the chain of one block, so that a row of the Chains becomes 1, 0, …, 0
// there. The eigenvector must not be 0 in that row.
func (f Frame[S]) Scale(field taylor.Field[S], row int, span Span) error {
	zero, one, minusOne := field.Rational(new(big.Rat)), field.Rational(big.NewRat(1, 1)), field.Rational(big.NewRat(-1, 1))
	first := slices.Clone(f.Chains[row][span.Start:span.End])
	size, width := len(first), span.Width
	m := func(i, j int) S {
		at := j - i/width*width
		switch {
		case at < 0:
			return zero
		case i%width == 0:
			return first[at]
		case at%2 == 0: // the row of Im z is (-b, a) where that of Re z is (a, b)
			return field.Mul(minusOne, first[at+1])
		}
		return first[at-1]
	}
	sum := func(from, to int, term func(i int) S) S {
		total := zero
		for i := from; i < to; i++ {
			total = field.Add(total, term(i))
		}
		return total
	}

	// The inverse of M's first diagonal block is its transpose over its determinant.
	determinant, adjugate := first[0], func(i, j int) S { return one }
	if width == 2 {
		determinant = sum(0, 2, func(i int) S { return field.Mul(first[i], first[i]) })
		adjugate = func(i, j int) S { return m(j, i) }
	}
	inverse, err := field.Power(determinant, minusOne)
	if err != nil {
		return err
	}
	for _, whole := range f.Chains { // becomes P·M⁻¹
		p := whole[span.Start:span.End]
		for at := 0; at < size; at += width {
			rest := slices.Clone(p[at : at+width])
			for j := range rest {
				earlier := sum(0, at, func(i int) S { return field.Mul(p[i], m(i, at+j)) })
				rest[j] = field.Add(rest[j], field.Mul(minusOne, earlier))
			}
			for j := range rest {
				p[at+j] = field.Mul(inverse, sum(0, width, func(i int) S { return field.Mul(rest[i], adjugate(i, j)) }))
			}
		}
	}
	for j := range size { // without rounding
		f.Chains[row][span.Start+j] = zero
	}
	f.Chains[row][span.Start] = one

	duals := slices.Clone(f.Duals[span.Start:span.End])
	for i := range duals { // becomes M·W
		dual := make([]S, len(f.Chains))
		for column := range dual {
			dual[column] = sum(0, size, func(j int) S { return field.Mul(m(i, j), duals[j][column]) })
		}
		f.Duals[span.Start+i] = dual
	}
	return field.Err()
}
