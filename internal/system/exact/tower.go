package exact

// Some variables are algebraic: a root, or a parameter that a condition ties. Each has a
// monic relation over the earlier ones. A number is reduced if its numerator is a
// remainder of them all, and its denominator has only the other, free, variables.
//
// Nothing is factored in advance, so a relation may be reducible. That shows when a
// number shares a factor with it. The relation is then narrowed to the factor on which
// the real values lie. Numbers from before stay right, and each operation reduces them.

import (
	"slices"

	"github.com/nilform/nilform/internal/system/taylor"
	"github.com/nilform/nilform/poly"
)

// A relation says that lead·variable^degree = tail, where lead has only free variables.
type relation struct {
	variable   int
	monic      univariate
	lead, tail poly.Poly
}

func (r relation) degree() int { return len(r.monic) - 1 }

// isPure reports whether the relation is variable^degree = -monic[0].
func (r relation) isPure() bool {
	return !slices.ContainsFunc(r.monic[1:r.degree()], func(c Number) bool { return !c.IsZero() })
}

func (f *Field) newRelation(v int, p univariate) relation {
	r := relation{variable: v, monic: f.scaled(f.inverse(p[len(p)-1]), p)}
	var tail Number
	for _, c := range slices.Backward(r.monic[:r.degree()]) {
		tail = f.number(f.number(tail.Mul(f.ctx, variable(v))).Sub(f.ctx, c))
	}
	r.lead, r.tail = tail.Denominator(), tail.Numerator()
	return r
}

// relate gives a variable a relation, or a new one. Those that depend on it move behind it.
func (f *Field) relate(v int, p univariate) {
	own := f.newRelation(v, p)
	var before, after []relation
	for _, r := range f.tower {
		dependsOn := func(other relation) bool {
			return r.tail.DegreeIn(other.variable) > 0 || r.lead.DegreeIn(other.variable) > 0
		}
		switch {
		case r.variable == v:
		case dependsOn(own) || slices.ContainsFunc(after, dependsOn):
			after = append(after, r)
		default:
			before = append(before, r)
		}
	}
	f.tower, f.set = slices.Concat(before, []relation{own}, after), nil
	for i := len(before) + 1; i < len(f.tower); i++ {
		f.tower[i] = f.newRelation(f.tower[i].variable, f.tower[i].monic)
	}
}

func (f *Field) isAlgebraic(v int) bool {
	return slices.ContainsFunc(f.tower, func(r relation) bool { return r.variable == v })
}

// lastRelation returns the last one whose variable occurs in p.
func (f *Field) lastRelation(p poly.Poly) (relation, bool) {
	for _, r := range slices.Backward(f.tower) {
		if p.DegreeIn(r.variable) > 0 {
			return r, true
		}
	}
	return relation{}, false
}

// remainder returns p modulo relations, as rest/divisor. The variables of p are shifted
// by an offset, and those of the divisor are not.
func (f *Field) remainder(p poly.Poly, relations []relation, offset int) (rest, divisor poly.Poly) {
	const mostSteps = 1 << 14
	divisor = poly.Int(1)
	for _, r := range slices.Backward(relations) {
		v, n := r.variable+offset, r.degree()
		if p.DegreeIn(v)/n > mostSteps {
			f.Record(errTooLarge)
		}
		for p.DegreeIn(v) >= n && f.Err() == nil {
			var coefficients, factors []poly.Poly
			for power, coefficient := range p.CollectIn(v) {
				factor := r.lead
				if power >= n {
					factor, power = r.tail, power-n
				}
				monomial := f.polynomial(poly.Var(v).Pow(power))
				coefficients, factors = append(coefficients, coefficient), append(factors, factor.Shift(offset).Mul(monomial))
			}
			p = f.polynomial(poly.Dot(f.ctx, coefficients, factors))
			divisor = f.polynomial(divisor.MulContext(f.ctx, r.lead))
		}
	}
	return p, divisor
}

func (f *Field) modulo(p poly.Poly, relations []relation) Number {
	rest, divisor := f.remainder(p, relations, 0)
	return f.number(poly.NewFraction(f.ctx, rest, divisor))
}

func (f *Field) reduced(a Number) Number {
	above, below := a.Numerator(), a.Denominator()
	isRemainder := !slices.ContainsFunc(f.tower, func(r relation) bool { return above.DegreeIn(r.variable) >= r.degree() })
	_, isAlgebraicBelow := f.lastRelation(below)
	switch {
	case f.Err() != nil || isRemainder && !isAlgebraicBelow:
		return a
	case isAlgebraicBelow:
		return f.Mul(above.Fraction(), f.inverse(below.Fraction()))
	}
	return f.number(f.modulo(above, f.tower).Div(f.ctx, below.Fraction()))
}

// inverse takes a number that is not 0.
func (f *Field) inverse(a Number) Number {
	a = f.reduced(a)
	r, isAlgebraic := f.lastRelation(a.Numerator())
	if a.IsZero() {
		f.Record(taylor.ErrPole)
	}
	if !isAlgebraic || f.Err() != nil {
		return f.number(integer(1).Div(f.ctx, a))
	}
	p := f.inPowersOf(r.variable, a)
	if r.degree() == 2 { // the conjugate spares Euclid's algorithm one inverse
		conjugate := f.valueOf(univariate{f.sub(p[0], f.Mul(p[1], r.monic[1])), p[1].Neg()}, r.variable)
		if norm := f.Mul(a, conjugate); !f.IsZero(norm) {
			return f.Mul(conjugate, f.inverse(norm))
		}
	}
	common, cofactor := f.gcd(r.monic, p)
	if len(common) == 1 {
		return f.Mul(f.valueOf(cofactor, r.variable), f.inverse(common[0]))
	}
	if !f.showsNonzero(a.Numerator(), true) {
		f.Record(taylor.ErrPole)
		return a
	}
	other, _ := f.divide(r.monic, common)
	f.narrow(r.variable, other, common)
	return f.inverse(a)
}

// narrow keeps one factor of a relation. Unless that is known, it assumes that the other is not 0.
func (f *Field) narrow(v int, kept, dropped univariate) {
	other := f.Presented(f.valueOf(dropped, v)).Numerator()
	if !f.Set().IsNeverZero(f.ctx, other) {
		f.excluded = append(f.excluded, other)
	}
	f.relate(v, kept)
}

// Presented returns a reduced number as a result shows it: a power of a root that took the
// place of a variable is written by that variable again.
func (f *Field) Presented(a Number) Number { return f.unfreed(f.reduced(a)) }

func (f *Field) unfreed(a Number) Number {
	if len(f.freed) == 0 || f.Err() != nil {
		return a
	}
	for _, r := range slices.Backward(f.freed) {
		one := []relation{r}
		a = f.number(f.modulo(a.Numerator(), one).Div(f.ctx, f.modulo(a.Denominator(), one)))
	}
	return a
}
