package normalform

import (
	"context"
	"math"

	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/system/substitute"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// Verify puts the transformation into the system as it was read, by code that shares
// nothing with the solver but package poly. It checks that f(h) = (∂h/∂u)·g up to the
// degree, that h starts at the point and has full rank there, and that g is the
// Jordan matrix plus a field in the style.
//
// For an exact result all of that is exact. A numerical one may be off in each degree
// by twice the residual that it states, and by rounding. From degree 2 it also fails
// if that is more than the square root of the tolerance, relative to the terms.
// In degree 1, each coefficient must vanish within the uncertainties of its own terms.
func (r *Result) Verify(ctx context.Context) error {
	work.Report(ctx, "substituting the transformation", 0, 0)
	program, err := r.Program(ctx)
	if err != nil {
		return err
	}
	var frequencies []poly.Fraction
	for _, o := range r.Oscillations {
		frequencies = append(frequencies, o.Frequency.Value)
	}
	claim := substitute.Claim{
		Blocks: r.Blocks, Oscillations: r.Shape().Oscillations, Frequencies: frequencies, Style: string(r.Style),
		Equations: claimed(r.Equations), Transformation: claimed(r.Transformation),
		Allowed: r.AllowedResiduals(), LinearSlack: r.linearSlack,
	}
	if err := program.Check(ctx, claim); err != nil {
		return err
	}
	return substitute.CheckComplex(ctx, claim, r.claimedComplex())
}

// Program returns the system as the check computes it.
func (r *Result) Program(ctx context.Context) (*substitute.Program, error) {
	m := r.Model
	return substitute.Compile(ctx, substitute.Problem{
		Variables: m.Variables, Right: m.Right, Values: m.Given, Symbols: m.Symbols, Unfolded: m.Unfolded,
		Degree: r.Degree, Approximate: r.Accuracy != nil,
	})
}

func claimed(components []series.Series) [][]substitute.Term {
	claims := make([][]substitute.Term, len(components))
	for i, s := range components {
		for _, t := range s.Terms {
			claims[i] = append(claims[i], substitute.Term{Exponents: t.Exponents, Coefficient: t.Coefficient.Value})
		}
	}
	return claims
}

// AllowedResiduals returns how far a numerical result may be off in each degree.
func (r *Result) AllowedResiduals() (allowed []float64) {
	const rounding = 1e-10
	if r.Accuracy == nil {
		return nil
	}
	size := 0.0 // rounding in one degree carries over to the higher ones
	for d, residual := range r.Accuracy.Residuals {
		size = max(size, r.Accuracy.Sizes[d])
		if d >= 2 {
			residual = min(residual, math.Sqrt(r.Accuracy.Tolerance)*size)
		}
		allowed = append(allowed, 2*residual+rounding*max(size, 1e-3))
	}
	return allowed
}
