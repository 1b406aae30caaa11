package pmatrix

import (
	"slices"

	"github.com/nilform/nilform/stanley"
)

// Point returns a point of p that has the least strength, and false if p is empty.
func (p PMatrix) Point() (Point, bool) {
	r := p.region()
	strength, weights, found := r.leastStrength()
	if !found {
		return Point{}, false
	}
	sides := r.sides()
	return Point{K: sides[0].exponents(weights[0]), L: sides[1].exponents(weights[1]), S: strength}, true
}

// exponents returns exponents of the side that have a weight which it reaches. Each in
// turn is fixed at the least value with which the later ones can still reach it.
func (s side) exponents(weight int) []int {
	s.columns = slices.Clone(s.columns)
	exponents := make([]int, len(s.columns))
	for i, column := range s.columns {
		s.columns[i].High = column.Low
		reached := s.reached(weight)
		extra := 0
		for !reached.Has(weight - extra*s.weights[i]) {
			extra++
		}
		exponents[i] = column.Low + extra
		s.columns[i] = stanley.Interval{Low: exponents[i], High: exponents[i]}
	}
	return exponents
}

// IsOne reports whether p is {1}, the transvectant (1, 1)^(0) alone. Every filtration
// ends in that set (Section 15).
func (p PMatrix) IsOne() bool {
	r := p.region()
	return p.Equal(r.with(make(stanley.Box, len(r.box))))
}
