package normalform

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/nilform/nilform/internal/system/model"
	"github.com/nilform/nilform/internal/system/numeric"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/system/solve"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
)

// The tolerance must stay above rounding, and leave some digits.
const leastTolerance, mostTolerance = 1e-15, 0.1

func evaluateNumerically(m *model.Model, d numeric.Disturbance) (evaluation[float64], error) {
	return evaluate(m, numeric.NewField(d), nil, d.Point)
}

// analyze finds the blocks, and notes how good the input was.
func (l *Point) analyze(ctx context.Context, o model.Options) (*numeric.Analysis, error) {
	m := l.Model
	tolerance := cmp.Or(o.Tolerance, DefaultTolerance)
	if !(leastTolerance <= tolerance && tolerance <= mostTolerance) {
		return nil, work.Argumentf("Options.Tolerance is %g; give one between %g and %g", tolerance, leastTolerance, mostTolerance)
	}
	if len(m.Symbols) > 0 {
		return nil, work.Argumentf("Options.Numeric needs a value for every parameter; give one to %s by Options.Set", typeset.Listed(m.Symbols))
	}
	analysis, err := numeric.Analyze(ctx, func(d numeric.Disturbance) ([]float64, [][]float64, error) {
		e, err := evaluateNumerically(m, d)
		if err != nil {
			return nil, nil, err
		}
		return e.graph.Values(), e.graph.Jacobian(len(m.Kept())), cmp.Or(e.graph.Err(), ctx.Err())
	}, tolerance)
	if err != nil {
		return nil, err
	}
	given, err := evaluateNumerically(m, numeric.Disturbance{})
	if err != nil {
		return nil, err
	}
	noteLaws(l, given.laws, rounded)
	l.Accuracy = &Accuracy{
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

func (r *Result) computeNumerically(ctx context.Context, o model.Options) error {
	analysis, err := r.analyze(ctx, o)
	if err != nil {
		return err
	}
	if err := r.checkAnalysis(analysis); err != nil {
		return err
	}
	given, err := evaluateNumerically(r.Model, numeric.Disturbance{})
	if err != nil {
		return err
	}
	allowed := math.Sqrt(r.Accuracy.Tolerance) * largest(slices.Concat(given.basis...))
	if err := given.checkStrays(func(x float64) bool { return math.Abs(x) <= allowed }); err != nil {
		return err
	}
	runs, err := analysis.Runs(ctx, given.basis)
	if err != nil {
		return err
	}
	if err := scaleRuns(r.Model, runs); err != nil {
		return err
	}
	var near []series.Number
	for _, value := range given.near {
		near = append(near, rounded(value))
	}
	if err := r.begin(runs[0].Frame.Blocks, o.Coordinates, near); err != nil {
		return err
	}
	// The terms of each component of g and then h, in each run.
	components := make([][][]series.Term, r.Triad.Size()+len(r.Model.Variables))
	for k, run := range runs {
		s, e, err := r.solveRun(ctx, run)
		if err != nil {
			return err
		}
		g, h, err := s.Embedded(e.embedding).Collect(e.point, func(x float64) series.Number {
			return series.Number{Value: poly.Const(new(big.Rat).SetFloat64(x)).Fraction()}
		})
		if err != nil {
			return err
		}
		for i, terms := range slices.Concat(g, h) {
			components[i] = append(components[i], terms)
		}
		if k == 0 {
			if err := r.measureResiduals(s, analysis, growth(e.embedding)); err != nil {
				return err
			}
		}
	}
	all := make([][]series.Term, len(components))
	for i := range all {
		all[i] = series.Merged(components[i])
	}
	r.finish(all[:r.Triad.Size()], all[r.Triad.Size():])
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

type numericSolver = solve.Solver[float64, numeric.Form]

func (r *Result) solveRun(ctx context.Context, run numeric.Run) (s *numericSolver, e evaluation[float64], err error) {
	if e, err = evaluateNumerically(r.Model, run.Disturbance); err != nil {
		return nil, e, err
	}
	// The graph, h and its derivatives, and each run's copy of the result.
	const termsPerNumber = 100
	series := e.graph.Size() + len(e.point)*(r.Triad.Size()+termsPerNumber)
	forms, err := numeric.NewForms(ctx, r.Triad.Size()+r.Deviations, r.Degree, series, run.Disturbance)
	if err != nil {
		return nil, e, err
	}
	s, err = solve.Run(ctx, r.Task, forms, e.graph, run.Frame, 1)
	return s, e, err
}

// DefaultTolerance accepts a point that is given to six decimals.
const DefaultTolerance = 1e-5

func (r *Result) measureResiduals(s *numericSolver, analysis *numeric.Analysis, growth float64) error {
	jacobian := largest(slices.Concat(analysis.Jacobian...))
	residuals, sizes, err := s.Residuals(numeric.Largest, jacobian)
	r.Accuracy.Residuals = slices.Insert(residuals, 0, r.Accuracy.Equilibrium)
	for d := range r.Accuracy.Residuals {
		r.Accuracy.Residuals[d] *= growth
	}
	r.Accuracy.Sizes = slices.Insert(sizes, 0, jacobian)
	return err
}
