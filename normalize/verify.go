package normalize

import (
	"context"
	"math"

	"github.com/nilform/nilform/internal/system/substitute"
	"github.com/nilform/nilform/internal/work"
)

// Verify puts the transformation into the system as it was read, by code that shares
// nothing with the solver but package poly. It checks that f(h) = (∂h/∂u)·g up to the
// degree, that h starts at the point and has full rank there, and that g is the
// Jordan matrix plus a field in the style.
//
// For an exact result all of that is exact. A numerical one may be off in each degree
// by twice the residual that it states, and by rounding. From degree 2 it also fails
// if that is more than the square root of the tolerance, relative to the terms.
func (r *Result) Verify(ctx context.Context) error {
	work.Report(ctx, "substituting the transformation", 0, 0)
	program, err := r.program(ctx)
	if err != nil {
		return err
	}
	return program.Check(ctx, substitute.Claim{
		Blocks: r.blocks, Style: string(r.style),
		Equations: claimed(r.equations), Transformation: claimed(r.transformation),
		Allowed: r.allowedResiduals(),
	})
}

func (r *Result) program(ctx context.Context) (*substitute.Program, error) {
	m := r.model
	return substitute.Compile(ctx, substitute.Problem{
		Variables: m.Variables, Right: m.Right, Values: m.values, Symbols: m.symbols, Unfolded: m.unfolded,
		Degree: r.degree, Approximate: r.accuracy != nil,
	})
}

func claimed(components []Series) [][]substitute.Term {
	claims := make([][]substitute.Term, len(components))
	for i, s := range components {
		for _, t := range s.terms {
			claims[i] = append(claims[i], substitute.Term{Exponents: t.exponents, Coefficient: t.coefficient.value})
		}
	}
	return claims
}

// allowedResiduals returns how far a numerical result may be off in each degree.
func (r *Result) allowedResiduals() (allowed []float64) {
	const rounding = 1e-10
	if r.accuracy == nil {
		return nil
	}
	size := 0.0 // rounding in one degree carries over to the higher ones
	for d, residual := range r.accuracy.Residuals {
		size = max(size, r.accuracy.Sizes[d])
		if d >= 2 {
			residual = min(residual, math.Sqrt(r.accuracy.Tolerance)*size)
		}
		allowed = append(allowed, 2*residual+rounding*max(size, 1e-3))
	}
	return allowed
}
