package exact

// The frequencies of an even polynomial q(λ) are the square roots of the positive roots
// t of q(i√t). Those are found where its factors have the degree 1 or 2.

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/poly"
)

// factorsInSquare returns the factors of an even polynomial, as polynomials in t = -λ².
func (f *Field) factorsInSquare(even []poly.Poly) (factors [][]poly.Poly) {
	var coefficients []Number
	for k := 0; 2*k < len(even); k++ {
		c := even[2*k].Fraction()
		if k%2 == 1 {
			c = c.Neg()
		}
		coefficients = append(coefficients, c)
	}
	t := f.parameters + 2
	for _, factor := range f.coprimeFactors([]poly.Poly{f.inVariable(coefficients, t)}) {
		if factor.DegreeIn(t) > 0 {
			factors = append(factors, f.coefficientsIn(factor, t))
		}
	}
	return factors
}

// hasPositiveRoots takes a polynomial without the root 0. Where that depends on the
// parameters, or cannot be told, both answers are false.
func (f *Field) hasPositiveRoots(p []poly.Poly) (always, never bool) {
	var rational []*big.Rat
	var signs []int
	for _, c := range p {
		if c.NumVariables() == 0 {
			rational = append(rational, c.Coefficient())
		}
		if !c.IsZero() {
			signs = append(signs, f.evidentSign(c))
		}
	}
	if len(rational) == len(p) {
		always = hasPositiveRoot(rational)
		return always, !always
	}
	// Descartes' rule of signs.
	first, last := signs[0], signs[len(signs)-1]
	areKnown := !slices.Contains(signs, 0)
	always, never = first*last < 0, areKnown && len(slices.Compact(signs)) == 1
	if len(p) == 3 && !always && !never {
		sign := f.evidentSign(discriminant(p))
		return areKnown && sign > 0, sign < 0
	}
	return always, never
}

func (f *Field) mayHavePositiveRoots(p []poly.Poly) bool {
	_, never := f.hasPositiveRoots(p)
	return !never
}

func discriminant(p []poly.Poly) poly.Poly {
	return p[1].Mul(p[1]).Sub(p[0].Mul(p[2]).Scale(big.NewRat(4, 1)))
}

// positiveRoots returns those that are positive or may be, if they can all be found.
func (f *Field) positiveRoots(p []poly.Poly) (roots []Number, areAll bool) {
	switch {
	case !f.mayHavePositiveRoots(p):
		return nil, true
	case len(p) == 2:
		return []Number{f.over(p[0].Neg().Fraction(), p[1].Fraction())}, true
	case len(p) > 3:
		return nil, false
	}
	root, twice := f.eitherSquareRoot(discriminant(p)), p[2].Scale(big.NewRat(2, 1)).Fraction()
	for _, term := range []Number{root, root.Neg()} {
		t := f.over(f.Add(p[1].Neg().Fraction(), term), twice)
		if f.signOf(t) >= 0 {
			roots = append(roots, t)
		}
	}
	return roots, true
}

func (f *Field) signOf(a Number) int {
	return f.evidentSign(a.Numerator()) * f.evidentSign(a.Denominator())
}

// eitherSquareRoot returns one of the two, so it assumes no sign of a squared factor.
func (f *Field) eitherSquareRoot(p poly.Poly) Number {
	constant, factors := f.squareFree(p)
	inside, outside := poly.Const(constant).Fraction(), integer(1)
	for _, factor := range factors {
		base := factor.Base.Fraction()
		inside = f.Mul(inside, f.number(base.Pow(f.ctx, factor.Power%2)))
		outside = f.Mul(outside, f.number(base.Pow(f.ctx, factor.Power/2)))
	}
	return f.Mul(outside, f.squareRoot(inside))
}

func (f *Field) squareRoot(a Number) Number {
	return f.number(f.Power(a, f.Rational(big.NewRat(1, 2))))
}

// frequencies returns the roots of the distinct squares. Each comes before the first
// that is known to be smaller.
func (f *Field) frequencies(squares []Number) (frequencies []Number) {
	var sorted []Number
	for _, t := range squares {
		excess := func(other Number) Number { return f.Add(t, other.Neg()) }
		if slices.ContainsFunc(sorted, func(other Number) bool { return f.IsZero(excess(other)) }) {
			continue
		}
		at := slices.IndexFunc(sorted, func(other Number) bool { return f.signOf(excess(other)) > 0 })
		if at < 0 {
			at = len(sorted)
		}
		sorted = slices.Insert(sorted, at, t)
	}
	for _, t := range sorted {
		omega := f.squareRoot(t)
		f.assumeNonzero(omega.Numerator())
		frequencies = append(frequencies, omega)
	}
	return frequencies
}

// AvoidResonances assumes that distinct frequencies have no resonance that a normal
// form of this degree could meet, but for those that hold for all parameters.
func (f *Field) AvoidResonances(frequencies []Number, degree int) {
	isSymbolic := func(omega Number) bool {
		return f.hasParameters(omega.Numerator()) || f.hasParameters(omega.Denominator())
	}
	if !slices.ContainsFunc(frequencies, isSymbolic) {
		return
	}
	for m := range centre.Resonances(len(frequencies), degree+1) {
		f.Record(f.ctx.Err())
		if f.Err() != nil {
			return
		}
		f.assumeNonzero(centre.Rate(general{f}, frequencies, m).Numerator())
	}
}

// hasPositiveRoot uses Sturm's theorem. The coefficients start with degree 0, which is not 0.
func hasPositiveRoot(p []*big.Rat) bool {
	var derivative []*big.Rat
	for k := 1; k < len(p); k++ {
		derivative = append(derivative, new(big.Rat).Mul(p[k], big.NewRat(int64(k), 1)))
	}
	var atZero, atInfinity []int
	for a, b := p, derivative; len(a) > 0; a, b = b, negatedRemainder(a, b) {
		if a[0].Sign() != 0 {
			atZero = append(atZero, a[0].Sign())
		}
		atInfinity = append(atInfinity, a[len(a)-1].Sign())
	}
	return len(slices.Compact(atZero)) > len(slices.Compact(atInfinity))
}

func negatedRemainder(a, b []*big.Rat) (rest []*big.Rat) {
	if len(b) == 0 {
		return nil
	}
	for _, c := range a {
		rest = append(rest, new(big.Rat).Neg(c))
	}
	for len(rest) >= len(b) || len(rest) > 0 && rest[len(rest)-1].Sign() == 0 {
		top := len(rest) - 1
		if rest[top].Sign() != 0 {
			quotient := new(big.Rat).Quo(rest[top], b[len(b)-1])
			for i, c := range b {
				at := rest[top+1-len(b)+i]
				at.Sub(at, new(big.Rat).Mul(quotient, c))
			}
		}
		rest = rest[:top]
	}
	return rest
}
