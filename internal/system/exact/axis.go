package exact

// A real polynomial q(λ) has the root iω exactly when its even and its odd part both
// have it. So the roots on the imaginary axis are among those of their greatest
// common divisor, a polynomial in λ². If that is 1 for general parameters, it stays
// 1 wherever the last but one Hurwitz determinant of q is not 0.

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/poly"
)

// A Condition says that a factor of the characteristic polynomial, which depends
// on the parameters, must have no root on the imaginary axis.
type Condition struct {
	Factor []Number // its coefficients, from degree 0
	// Sufficient is a polynomial such that the condition holds where it is not 0.
	// It is 0 if none is known.
	Sufficient poly.Poly
}

// Larger factors have Hurwitz determinants that nobody would read.
const (
	maxHurwitzDegree = 6
	maxHurwitzTerms  = 80
)

// ImaginaryAxis looks at the eigenvalues of A that are not 0. If some lie on the
// imaginary axis for all parameters, it returns a factor that has them. Otherwise
// it returns the conditions for none to lie there, and assumes the sufficient ones.
func (f *Field) ImaginaryAxis(a [][]Number) (onAxis []Number, conditions []Condition) {
	lambda := f.parameters + 2 // the Jacobian has no irrational constants
	var polynomials []poly.Poly
	for _, coefficients := range f.characteristicFactors(a) {
		var q Number
		for _, c := range slices.Backward(coefficients) {
			q = f.Add(f.Mul(q, poly.Var(lambda).Fraction()), c)
		}
		polynomials = append(polynomials, q.Numerator())
	}
	for _, q := range f.coprimeFactors(polynomials) {
		if q.DegreeIn(lambda) < 2 {
			continue
		}
		q, _ = f.divideOut(q, poly.Var(lambda), 1)
		images := append(variables(lambda-1), poly.Var(lambda).Neg())
		mirrored := f.polynomial(q.SubstituteContext(f.ctx, images...))
		symmetric := f.polynomial(poly.GCD(f.ctx, q, mirrored))
		rest := f.polynomial(q.Divide(f.ctx, symmetric))
		if f.Err() != nil {
			break
		}
		even := f.coefficientsIn(symmetric, lambda)
		always, never := f.hasImaginaryRoots(even)
		if always {
			return fractions(even), nil
		}
		if !never {
			conditions = append(conditions, Condition{Factor: fractions(even)})
		}
		if c, needed := f.condition(f.coefficientsIn(rest, lambda)); needed {
			conditions = append(conditions, c)
			f.assumeNonzero(c.Sufficient)
		}
	}
	return nil, conditions
}

func variables(n int) []poly.Poly {
	list := make([]poly.Poly, n)
	for i := range list {
		list[i] = poly.Var(i + 1)
	}
	return list
}

func fractions(polynomials []poly.Poly) (numbers []Number) {
	for _, p := range polynomials {
		numbers = append(numbers, p.Fraction())
	}
	return numbers
}

// coefficientsIn returns those of p in its last variable, from degree 0. The
// highest has no minus sign.
func (f *Field) coefficientsIn(p poly.Poly, last int) []poly.Poly {
	terms := make([][]poly.Term, p.DegreeIn(last)+1)
	for term := range p.Terms() {
		degree := 0
		if len(term.Exponents) == last {
			degree, term.Exponents = term.Exponents[last-1], term.Exponents[:last-1]
		}
		terms[degree] = append(terms[degree], term)
	}
	coefficients := make([]poly.Poly, len(terms))
	for degree := range terms {
		coefficients[degree] = f.polynomial(poly.FromTerms(terms[degree]...))
	}
	if hasMinusSign(coefficients[len(terms)-1].Fraction()) {
		for degree, c := range coefficients {
			coefficients[degree] = c.Neg()
		}
	}
	return coefficients
}

// hasImaginaryRoots takes an even polynomial without the root 0. Where that depends
// on the parameters, or cannot be told, both answers are false.
func (f *Field) hasImaginaryRoots(q []poly.Poly) (always, never bool) {
	// The coefficients of q(iω) as a polynomial in ω², and their signs.
	var rational []*big.Rat
	var signs []int
	for k := 0; 2*k < len(q); k++ {
		c := q[2*k]
		if k%2 == 1 {
			c = c.Neg()
		}
		if c.NumVariables() == 0 {
			rational = append(rational, c.Coefficient())
		}
		if !c.IsZero() {
			signs = append(signs, f.evidentSign(c))
		}
	}
	if len(rational) == (len(q)+1)/2 {
		always = hasPositiveRoot(rational)
		return always, !always
	}
	first, last := signs[0], signs[len(signs)-1]
	return first*last < 0, first != 0 && len(slices.Compact(signs)) == 1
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

// condition takes a polynomial that has no roots λ and -λ for general parameters.
func (f *Field) condition(q []poly.Poly) (c Condition, needed bool) {
	degree, terms := len(q)-1, 0
	for _, coefficient := range q {
		terms += coefficient.Len()
	}
	isRealPair := degree == 2 && f.evidentSign(q[0])*f.evidentSign(q[2]) < 0
	if degree < 2 || isRealPair || !slices.ContainsFunc(q, f.hasParameters) {
		return c, false
	}
	c.Factor = fractions(q)
	if degree > maxHurwitzDegree || degree > 2 && terms > maxHurwitzTerms {
		return c, true
	}
	hurwitz := make([][]poly.Poly, degree-1)
	for i := range hurwitz {
		hurwitz[i] = make([]poly.Poly, degree-1)
		for j := range hurwitz[i] {
			if k := degree - 1 - 2*j + i; 0 <= k && k <= degree {
				hurwitz[i][j] = q[k]
			}
		}
	}
	determinant := f.berkowitz(hurwitz)
	c.Sufficient = poly.Int(1)
	for _, factor := range f.coprimeFactors(determinant[len(determinant)-1:]) {
		c.Sufficient = c.Sufficient.Mul(factor)
	}
	return c, f.hasParameters(c.Sufficient)
}
