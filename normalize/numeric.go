package normalize

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/nilform/nilform/internal/system/numeric"
	"github.com/nilform/nilform/internal/system/taylor"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
)

// The tolerance must stay above rounding, and leave some digits.
const leastTolerance, mostTolerance = 1e-15, 0.1

func (m *model) evaluateNumerically(d numeric.Disturbance) (evaluation[float64], error) {
	return evaluate(m, numeric.NewField(d), nil, d.Point)
}

// analyze finds the blocks, and notes how good the input was.
func (l *linearPart) analyze(ctx context.Context, o Options) (*numeric.Analysis, error) {
	m := l.model
	tolerance := cmp.Or(o.Tolerance, DefaultTolerance)
	if !(leastTolerance <= tolerance && tolerance <= mostTolerance) {
		return nil, argumentf("Options.Tolerance is %g; give one between %g and %g", tolerance, leastTolerance, mostTolerance)
	}
	if len(m.symbols) > 0 {
		return nil, argumentf("Options.Numeric needs a value for every parameter; give one to %s by Options.Set", listed(m.symbols))
	}
	analysis, err := numeric.Analyze(ctx, func(d numeric.Disturbance) ([]float64, [][]float64, error) {
		e, err := m.evaluateNumerically(d)
		if err != nil {
			return nil, nil, err
		}
		return e.graph.Values(), e.graph.Jacobian(len(m.Variables)), cmp.Or(e.graph.Err(), ctx.Err())
	}, tolerance)
	if err != nil {
		return nil, err
	}
	l.accuracy = &Accuracy{
		Tolerance: tolerance, Equilibrium: largest(analysis.Value),
		Discarded: append([]float64{}, analysis.Discarded...), Kept: analysis.Kept,
	}
	return analysis, nil
}

func largest(values []float64) (size float64) {
	for _, x := range values {
		size = max(size, math.Abs(x))
	}
	return size
}

func (r *Result) computeNumerically(ctx context.Context, o Options) error {
	analysis, err := r.analyze(ctx, o)
	if err != nil {
		return err
	}
	if err := r.checkAnalysis(analysis); err != nil {
		return err
	}
	given, err := r.model.evaluateNumerically(numeric.Disturbance{})
	if err != nil {
		return err
	}
	runs, err := analysis.Runs(ctx, given.basis)
	if err != nil {
		return err
	}
	var near []Number
	for _, value := range given.near {
		near = append(near, approximately(rationals([]float64{value, value})))
	}
	if err := r.begin(runs[0].Frame.Blocks, o.Coordinates, near); err != nil {
		return err
	}
	// The terms of each component of g and then h, in each run.
	components := make([][][]term, r.triad.Size()+len(r.model.Variables))
	for k, run := range runs {
		s, point, err := r.solveRun(ctx, run)
		if err != nil {
			return err
		}
		g, h, err := s.collect(point, func(x float64) Number { return Number{value: poly.Const(new(big.Rat).SetFloat64(x)).Fraction()} })
		if err != nil {
			return err
		}
		for i, terms := range slices.Concat(g, h) {
			components[i] = append(components[i], terms)
		}
		if k == 0 {
			if err := r.measureResiduals(s, analysis); err != nil {
				return err
			}
		}
	}
	all := make([][]term, len(components))
	for i := range all {
		all[i] = merged(components[i])
	}
	r.finish(all[:r.triad.Size()], all[r.triad.Size():])
	return nil
}

func (r *Result) checkAnalysis(a *numeric.Analysis) error {
	const remedy = "check Options.At and Options.Set, or raise Options.Tolerance if they have few digits"
	switch {
	case !a.IsEquilibrium:
		return notEquilibrium(typeset.Map(a.Value, func(x float64) string { return fmt.Sprintf("%.3g", x) }), remedy)
	case len(a.Discarded) == 0:
		nearest := slices.MinFunc(a.Eigenvalues, func(z, w complex128) int { return cmp.Compare(cmplx.Abs(z), cmplx.Abs(w)) })
		return fmt.Errorf("%w: the smallest has the size %.3g, and the smallest singular value is %.3g; %s",
			ErrNoZeroEigenvalue, cmplx.Abs(nearest), a.Kept, remedy)
	case a.OnAxis != 0:
		return onImaginaryAxis(fmt.Sprintf("they are +-%.6gi within the tolerance", math.Abs(imag(a.OnAxis))))
	}
	return nil
}

type numericSolver = solver[float64, numeric.Form]

func (r *Result) solveRun(ctx context.Context, run numeric.Run) (s *numericSolver, point []float64, err error) {
	e, err := r.model.evaluateNumerically(run.Disturbance)
	if err != nil {
		return nil, nil, err
	}
	// The graph, h and its derivatives, and each run's copy of the result.
	const termsPerNumber = 100
	series := e.graph.Size() + len(e.point)*(r.triad.Size()+termsPerNumber)
	forms, err := numeric.NewForms(ctx, r.triad.Size()+r.deviations, r.degree, series, run.Disturbance)
	if err != nil {
		return nil, nil, err
	}
	s, err = solve(ctx, r.task, forms, e.graph, run.Frame, 1)
	return s, e.point, err
}

// measureResiduals expands f(h) afresh, and compares it with (∂h/∂u)·g.
func (r *Result) measureResiduals(s *numericSolver, analysis *numeric.Analysis) error {
	a := r.accuracy
	jacobian := largest(slices.Concat(analysis.Jacobian...))
	a.Residuals, a.Sizes = []float64{a.Equilibrium}, []float64{jacobian}
	s.differentiate(s.degree)
	f := taylor.Expand(s.graph, s.ring, s.ring.Constant)
	for d := 1; d <= s.degree; d++ {
		if err := f.Advance(s.ctx); err != nil {
			return err
		}
		known := f.Outputs(s.inputs(d, make([]numeric.Form, len(s.chains))))
		whole := f.Outputs(s.inputs(d, s.h[d]))
		a.Residuals = append(a.Residuals, numeric.Largest(s.remainder(d, whole)))
		a.Sizes = append(a.Sizes, max(numeric.Largest(known), numeric.Largest(whole), jacobian*numeric.Largest(s.h[d])))
	}
	return cmp.Or(s.ring.Err(), s.ctx.Err())
}
