package normalize

import (
	"context"
	"slices"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// A Result is the normal form u′ = g(u, μ) of a system, with x = h(u, μ).
type Result struct {
	linearPart
	task
	coordinates    []string
	unfolding      []Unfolding
	conditions     []condition
	equations      []Series
	transformation []Series
}

// An Unfolding says that Parameter = Value + Name, where Name is a small variable.
type Unfolding struct {
	Name      string `json:"name"`
	Parameter string `json:"parameter"`
	Value     Number `json:"value"`
}

// A condition is that a polynomial has no root on the imaginary axis.
type condition struct {
	factor     []Number // from degree 0
	sufficient Number   // which holds where this is not 0, unless it is 0 itself
}

// Compute returns the normal form of a system at an equilibrium, up to a total
// degree from 1 to [MaxDegree].
func Compute(ctx context.Context, s System, degree int, o Options) (*Result, error) {
	if degree < 1 {
		return nil, argumentf("the degree is %d; give one of 1 or more", degree)
	}
	if degree > MaxDegree {
		return nil, limitf("the degree may be %d at most", MaxDegree)
	}
	m, err := newModel(s, o)
	if err != nil {
		return nil, err
	}
	r := &Result{linearPart: linearPart{model: m}, task: task{style: o.Style, degree: degree, deviations: len(m.unfolded)}}
	switch r.style {
	case "":
		r.style = boost.Simplified
	case boost.Inner, boost.SL2, boost.Simplified:
	default:
		return nil, argumentf("there is no style %q; use inner, sl2 or simplified", o.Style)
	}
	if o.Numeric {
		err = r.computeNumerically(ctx, o)
	} else if err = m.checkRounding(ctx); err == nil {
		err = r.computeExactly(ctx, o)
	}
	if err != nil {
		return nil, err
	}
	return r, nil
}

// begin takes the blocks, and names the new variables.
func (r *Result) begin(blocks []int, names poly.Names, near []Number) (err error) {
	r.blocks = blocks
	if r.triad, err = sl2.New(blocks...); err != nil {
		return err
	}
	taken := r.model.numberNames()
	deviations := unusedNames(r.deviations, taken, "mu", "nu", "eta")
	for i, name := range deviations {
		r.unfolding = append(r.unfolding, Unfolding{name, r.model.unfolded[i], near[i]})
	}
	taken = append(taken, deviations...)
	if names.Len() == 0 {
		r.coordinates = unusedNames(r.triad.Size(), taken, "u", "w", "xi")
		return nil
	}
	if names.Len() != r.triad.Size() {
		return argumentf("Options.Coordinates has %s for %s; give one for each",
			typeset.Count(names.Len(), "name"), typeset.Count(r.triad.Size(), "zero eigenvalue"))
	}
	for i := range names.Len() {
		name := names.Name(i + 1)
		if looksLike(name, taken) {
			return argumentf("Options.Coordinates: %s is a parameter or a deviation; choose another name", name)
		}
		r.coordinates = append(r.coordinates, name)
	}
	return nil
}

// seriesVariables returns the coordinates and then the deviations.
func (r *Result) seriesVariables() []string {
	return slices.Concat(r.coordinates, typeset.Map(r.unfolding, func(u Unfolding) string { return u.Name }))
}

// finish takes the terms of each component of g and h.
func (r *Result) finish(g, h [][]term) {
	variables := r.seriesVariables()
	for _, terms := range g {
		r.equations = append(r.equations, Series{variables, terms, r.symbols})
	}
	for _, terms := range h {
		r.transformation = append(r.transformation, Series{variables, terms, r.symbols})
	}
}

// Triad returns that of the linear part in u, which is in upper Jordan form.
func (r *Result) Triad() sl2.Triad { return r.triad }

// Style returns the style of the normal form.
func (r *Result) Style() boost.Style { return r.style }

// Degree returns the total degree up to which the result is known.
func (r *Result) Degree() int { return r.degree }

// Coordinates returns the names of the new coordinates. Unless they were given,
// they are u1, u2, …, or have another letter if a parameter has such a name.
func (r *Result) Coordinates() []string { return slices.Clone(r.coordinates) }

// Unfolding returns the deviations. They are mu1, mu2, …, or have another letter if
// a parameter that stays a symbol has such a name.
func (r *Result) Unfolding() []Unfolding { return slices.Clone(r.unfolding) }

// Equations returns g, the right side for each coordinate.
func (r *Result) Equations() []Series { return slices.Clone(r.equations) }

// Transformation returns h, the series for each variable of the system.
func (r *Result) Transformation() []Series { return slices.Clone(r.transformation) }

// Hyperbolic returns the factors of the characteristic polynomial that depend on the
// parameters, and are assumed to have no root on the imaginary axis. Each is given by
// its coefficients from degree 0. Where a polynomial is known that rules out such a
// root by not vanishing, its factors are among those of Nonzero.
func (r *Result) Hyperbolic() [][]Number {
	factors := make([][]Number, len(r.conditions))
	for i, c := range r.conditions {
		factors[i] = slices.Clone(c.factor)
	}
	return factors
}

// Equal reports whether r and s have the same degree, style, equations and transformation.
func (r *Result) Equal(s *Result) bool {
	if r == nil || s == nil {
		return r == s
	}
	return r.degree == s.degree && r.style == s.style &&
		slices.EqualFunc(r.equations, s.equations, Series.Equal) &&
		slices.EqualFunc(r.transformation, s.transformation, Series.Equal)
}
