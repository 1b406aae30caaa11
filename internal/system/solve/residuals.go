package solve

import (
	"cmp"

	"github.com/nilform/nilform/internal/system/taylor"
)

// Residuals expands f(h) afresh. For each degree from 1 it returns the norm of
// f(h) - (∂h/∂u)·g, and the largest norm of what that is the sum of.
func (s *Solver[S, F]) Residuals(norm func([]F) float64, jacobianNorm float64) (residuals, sizes []float64, err error) {
	s.differentiate(s.Degree)
	f := taylor.Expand(s.graph, s.ring, s.ring.Constant)
	for d := 1; d <= s.Degree; d++ {
		if err := f.Advance(s.ctx); err != nil {
			return nil, nil, err
		}
		known := f.Outputs(s.inputs(d, make([]F, len(s.chains))))
		whole := f.Outputs(s.inputs(d, s.h[d]))
		residuals = append(residuals, norm(s.remainder(d, whole)))
		sizes = append(sizes, max(norm(known), norm(whole), jacobianNorm*norm(s.h[d])))
	}
	return residuals, sizes, cmp.Or(s.ring.Err(), s.ctx.Err())
}
