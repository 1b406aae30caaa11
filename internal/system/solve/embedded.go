package solve

import "slices"

// Embedded returns a solver for Collect, whose h is a matrix times that of s.
// A nil matrix changes nothing.
func (s *Solver[S, F]) Embedded(matrix [][]S) *Solver[S, F] {
	if matrix == nil {
		return s
	}
	embedded, rows := *s, s.constants(matrix)
	embedded.h = slices.Clone(s.h)
	for d := 1; d < len(s.h); d++ {
		embedded.h[d] = s.times(rows, s.h[d])
	}
	return &embedded
}
