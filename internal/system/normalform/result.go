// Package normalform takes a model to its linearization or its normal form. It chooses
// the arithmetic, studies the point, runs the solver, and says what went wrong.
// Packages normalize and systemreport present the results.
package normalform

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/model"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/system/solve"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// A Result is the normal form u′ = g(u, μ) of a system, with x = h(u, μ).
type Result struct {
	Point
	solve.Task
	Coordinates    []string
	Unfolding      []Unfolding
	Conditions     []Condition
	Equations      []series.Series
	Transformation []series.Series
	// Complex has the equations of the eigenvalue 0, and then that of each z. It is
	// empty without oscillations.
	Complex []ComplexEquation

	Reduction Reduction
	Time      series.Series // the factor T of an Orbital form, with T·f(h) = (∂h/∂u)·g

	linearSlack [][]float64 // of a numerical result, as substitute.Claim has it
}

// An Unfolding says that Parameter = Value + Name, where Name is a small variable.
type Unfolding struct {
	Name      string        `json:"name"`
	Parameter string        `json:"parameter"`
	Value     series.Number `json:"value"`
}

// A Condition is that a polynomial has no root on the imaginary axis.
type Condition struct {
	Factor     []series.Number // from degree 0
	Sufficient series.Number   // which holds where this is not 0, unless it is 0 itself
}

// Compute returns the normal form of a system at an equilibrium, up to a total
// degree from 1 to [MaxDegree].
func Compute(ctx context.Context, s *formula.System, degree int, o model.Options) (*Result, error) {
	if degree < 1 {
		return nil, work.Argumentf("the degree is %d; give one of 1 or more", degree)
	}
	if degree > MaxDegree {
		return nil, work.Limitf("the degree may be %d at most", MaxDegree)
	}
	m, err := NewModel(ctx, s, o)
	if err != nil {
		return nil, err
	}
	r, err := Draft(ctx, m, degree, o)
	if err == nil {
		err = r.Conclude(ctx, r.Rewrite)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

// NewModel reads the options, solves the conditions and finds the conservation laws.
func NewModel(ctx context.Context, s *formula.System, o model.Options) (*model.Model, error) {
	m, err := model.New(s, o)
	if err == nil {
		err = eliminate(ctx, m)
	}
	if err == nil {
		err = m.FindLaws(ctx)
	}
	return m, err
}

// Draft is Compute without Conclude, so that more can be computed in the result's Field.
// With ErrNoZeroEigenvalue, the result still has its Point.
func Draft(ctx context.Context, m *model.Model, degree int, o model.Options) (r *Result, err error) {
	r = &Result{Point: Point{Model: m}, Task: solve.Task{Style: cmp.Or(o.Style, boost.Simplified), Degree: degree, Deviations: len(m.Unfolded)}}
	if r.Reduction, err = reductionOf(o); err != nil {
		return nil, err
	}
	switch {
	case !slices.Contains([]boost.Style{boost.Inner, boost.SL2, boost.Simplified}, r.Style):
		err = work.Argumentf("there is no style %q; use inner, sl2 or simplified", o.Style)
	case o.Numeric && o.Abbreviate:
		err = work.Argumentf("Options.Abbreviate names formulas in the parameters, and Options.Numeric has none; leave one out")
	case o.Numeric:
		err = r.computeNumerically(ctx, o)
	default:
		if err = checkRounding(ctx, m); err == nil {
			err = r.computeExactly(ctx, o)
		}
	}
	return r, r.Explain(r.Field, err)
}

// begin takes the blocks of the eigenvalue 0 once the oscillations are set, and names
// the new variables.
func (r *Result) begin(blocks []int, names poly.Names, near []series.Number) (err error) {
	r.Blocks = blocks
	if r.Triad, err = sl2.New(r.Shape().Sizes()...); err != nil {
		return err
	}
	taken := r.Model.NumberNames()
	deviations := typeset.UnusedNames(r.Deviations, taken, "mu", "nu", "eta")
	for i, name := range deviations {
		r.Unfolding = append(r.Unfolding, Unfolding{name, r.Model.Unfolded[i], near[i]})
	}
	taken = append(taken, deviations...)
	if names.Len() == 0 {
		r.Coordinates = typeset.UnusedNames(r.Triad.Size(), taken, "u", "w", "xi")
		return nil
	}
	if names.Len() != r.Triad.Size() {
		return work.Argumentf("Options.Coordinates has %s for %s; give one for each",
			typeset.Count(names.Len(), "name"), typeset.Count(r.Triad.Size(), "new coordinate"))
	}
	for i := range names.Len() {
		name := names.Name(i + 1)
		if typeset.LooksLike(name, taken) {
			return work.Argumentf("Options.Coordinates: %s is a parameter or a deviation; choose another name", name)
		}
		r.Coordinates = append(r.Coordinates, name)
	}
	for i, name := range r.Coordinates {
		others := slices.Concat(r.Coordinates[:i], r.Coordinates[i+1:])
		if strings.Contains(name, "_") && typeset.LooksLike(name, others) {
			return work.Argumentf("Options.Coordinates: %s would look like another coordinate; choose another name", name)
		}
	}
	return nil
}

// SeriesVariables returns the coordinates and then the deviations.
func (r *Result) SeriesVariables() []string {
	return slices.Concat(r.Coordinates, typeset.Map(r.Unfolding, func(u Unfolding) string { return u.Name }))
}

// finish takes the terms of each component of g and h.
func (r *Result) finish(g, h [][]series.Term) {
	variables := r.SeriesVariables()
	r.NewNames, r.Equations, r.Transformation = variables, nil, nil
	for _, terms := range g {
		r.Equations = append(r.Equations, series.Series{Variables: variables, Terms: terms, Symbols: r.Symbols})
	}
	for _, terms := range h {
		r.Transformation = append(r.Transformation, series.Series{Variables: variables, Terms: terms, Symbols: r.Symbols})
	}
}

// MaxDegree is the highest degree of a normal form.
const MaxDegree = 1000
