package verdict

// Two parameters unfold a point of codimension 2 by two small numbers β1 and β2, which are
// the directions of its Versality. A curve is known in those, and the inverse of their
// rates takes it to the parameters.

import (
	"slices"

	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/write/typeset"
)

// A Curve is where a bifurcation happens, as a series in the arc for each of two parameters.
type Curve struct {
	Name       string // fold, hopf or homoclinic
	IsHalf     bool   // it ends at the point, and has a positive arc
	Parameters [2]series.Series
}

// A plane has the deviations of two parameters.
type plane struct {
	*Verdict
	deviations [2]int
	// steps[i] changes β_i by 1 and not the other, to first order.
	steps [2][2]Number
}

// newPlane reports false unless two parameters unfold the point versally.
func (v *Verdict) newPlane() (p plane, ok bool) {
	u := v.Versality
	if u == nil || len(u.Missing) > 0 || len(u.Directions) != 2 {
		return p, false
	}
	p.Verdict = v
	for j, name := range u.Parameters {
		p.deviations[j] = slices.Index(v.Model.Unfolded, name)
	}
	rate := func(i, j int) Number { return v.Div(u.Directions[i].Rates[p.deviations[j]], u.Determinant) }
	p.steps = [2][2]Number{{rate(1, 1), rate(1, 0).Neg()}, {rate(0, 1).Neg(), rate(0, 0)}}
	v.Arc = typeset.UnusedName(slices.Concat(v.Model.AllNames(), v.NewNames), "s", "sigma", "tau")
	return p, true
}

// addCurve takes β2 and then β1 as terms in the arc.
func (p plane) addCurve(name string, isHalf bool, second, first series.Term) {
	curve := Curve{Name: name, IsHalf: isHalf}
	for j, deviation := range p.deviations {
		terms := []series.Term{
			{Exponents: []int{0}, Coefficient: p.Form.Unfolding[deviation].Value},
			{Exponents: second.Exponents, Coefficient: p.Mul(second.Coefficient, p.steps[1][j])},
			{Exponents: first.Exponents, Coefficient: p.Mul(first.Coefficient, p.steps[0][j])},
		}
		terms = slices.DeleteFunc(terms, func(t series.Term) bool { return p.IsZero(t.Coefficient) })
		curve.Parameters[j] = series.Series{Variables: []string{p.Arc}, Terms: terms, Symbols: p.Symbols, FirstUnknown: first.Exponents[0] + 1, IsNumerical: !p.isExact()}
	}
	p.Curves = append(p.Curves, curve)
}

func term(c Number, degree int) series.Term {
	return series.Term{Exponents: []int{degree}, Coefficient: c}
}

// cuspCurves takes u′ = β1 + β2·u + a·u³, whose folds lie at u = ±s, with β2 = -3a·s² and
// β1 = ±2a·s³. They part only in the third order.
func (v *Verdict) cuspCurves(a Number) {
	if p, ok := v.newPlane(); ok {
		for _, sign := range []int{1, -1} {
			p.addCurve("fold", true, term(v.Times(-3, 1, a), 2), term(v.Times(2*sign, 1, a), 3))
		}
		v.Enclosed = v.onCentre
	}
}

// takensCurves takes y′ = F0(μ) + F1(μ)·x + G(μ)·y + a·x² + b·x·y. A shift of x makes that
// β1 + β2·y + a·x² + b·x·y, with β1 = F0 - F1²/(4a). At β2 = (b/a)·s, the fold, the Hopf
// point and the homoclinic loop lie at β1 = 0, -s²/a and -(49/25)·s²/a.
func (v *Verdict) takensCurves(a, b Number) {
	p, ok := v.newPlane()
	if !ok {
		return
	}
	speed := v.Div(b, a)
	// along returns a coefficient in x^k, at the deviations of β2 = speed.
	along := func(k, degree int) Number {
		sum := v.Zero()
		for first := range degree + 1 {
			exponents := make([]int, 2+v.Form.Deviations)
			exponents[0], exponents[2+p.deviations[0]], exponents[2+p.deviations[1]] = k, first, degree-first
			product := v.Form.Equations[1].Coefficient(exponents...)
			for j, deviation := range p.deviations {
				for range exponents[2+deviation] {
					product = v.Mul(product, v.Mul(speed, p.steps[1][j]))
				}
			}
			sum = v.Add(sum, product)
		}
		return sum
	}
	slope := along(1, 1)
	bend := v.Sub(along(0, 2), v.Times(1, 4, v.Div(v.Mul(slope, slope), a))) // the s² in β1
	for _, c := range []struct {
		name string
		p, q int
	}{{"fold", 0, 1}, {"hopf", -1, 1}, {"homoclinic", -49, 25}} {
		p.addCurve(c.name, c.name != "fold", term(speed, 1), term(v.Sub(v.Div(v.Rational(c.p, c.q), a), bend), 2))
	}
	v.Enclosed = stableIn(v.Where(speed, -1))
}
