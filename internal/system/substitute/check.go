package substitute

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/nilform/nilform/poly"
)

// ErrWrong matches the errors for a claim that is false.
var ErrWrong = errors.New("the result is wrong")

// A Term is a coefficient times a monomial in the coordinates and the deviations.
type Term struct {
	Exponents   []int
	Coefficient poly.Fraction
}

// A Claim says that x = Transformation turns the problem into u′ = Equations.
type Claim struct {
	Blocks         []int           // of the eigenvalue 0
	Oscillations   []int           // the sizes of the blocks of the eigenvalues iω
	Frequencies    []poly.Fraction // their ω
	Style          string          // inner, sl2 or simplified
	Equations      [][]Term
	Transformation [][]Term
	Time           []Term // a factor of the right sides that starts with 1, or none
	// Allowed is, for an approximate problem, how far the equation may be off in each degree.
	Allowed []float64
	// LinearSlack also bounds the coefficient of each coordinate in each equation, so that
	// a slow rate cannot hide behind a fast one. It may be nil.
	LinearSlack [][]float64
}

// Check returns nil if h(0) is the point, ∂h/∂u has full rank there, g is in normal
// form, and f(h) = (∂h/∂u)·g up to the degree.
func (p *Program) Check(ctx context.Context, claim Claim) error {
	k := len(claim.Equations)
	a := &arithmetic{ctx: ctx, symbols: len(p.problem.Symbols), precision: p.problem.Precision}
	m := &machine{a, k + len(p.problem.Unfolded), p.problem.Degree}
	g, h := m.allSeries(claim.Equations), m.allSeries(claim.Transformation)
	for _, check := range []func() error{
		func() error { return m.checkPoint(p, claim, h) },
		func() error { return m.checkRank(claim.Transformation, k) },
		func() error { return m.checkStyle(claim, g) },
		func() error { return m.checkEquation(p, claim, g, h) },
	} {
		err := check()
		if m.err != nil {
			return m.err
		}
		if err != nil {
			return fmt.Errorf("%w: %w", ErrWrong, err)
		}
	}
	return nil
}

func degreeOf(exponents []int) (degree int) {
	for _, e := range exponents {
		degree += e
	}
	return degree
}

func (m *machine) allSeries(components [][]Term) (all []series) {
	for _, terms := range components {
		coefficients, monomials := make([][]part, m.degree+1), make([][]part, m.degree+1)
		for _, term := range terms {
			d := degreeOf(term.Exponents)
			monomial := m.polynomial(poly.FromTerms(poly.Term{Coefficient: big.NewRat(1, 1), Exponents: term.Exponents}))
			coefficients[d] = append(coefficients[d], m.constantPart(term.Coefficient))
			monomials[d] = append(monomials[d], whole(monomial))
		}
		s := make(series, m.degree+1)
		for d := range s {
			s[d] = m.dot(coefficients[d], monomials[d])
		}
		all = append(all, s)
	}
	return all
}

// largest returns the size of the largest coefficient, for an approximate problem.
func largest(p part) (size float64) {
	for term := range p.numerator.Terms() {
		x, _ := term.Coefficient.Float64()
		size = max(size, math.Abs(x))
	}
	return size
}

// vanishes takes what is allowed in an approximate problem.
func (m *machine) vanishes(p part, allowed float64) bool {
	return p.numerator.IsZero() || m.isApproximate() && largest(p) <= allowed
}

// roundingOf returns the error that an approximate coefficient of some size may have.
func (m *machine) roundingOf(claim Claim, size float64) float64 {
	const relative = 1e-12
	if m.isPrecise() {
		return claim.Allowed[0]
	}
	return relative * size
}

func (m *machine) checkPoint(p *Program, claim Claim, h []series) error {
	for i, x := range p.Point {
		difference := m.sum(h[i], m.constant(x.Neg()))
		if !m.vanishes(difference[0], m.roundingOf(claim, max(1, largest(h[i][0])))) {
			return fmt.Errorf("the transformation of %s does not start at the point", p.problem.Variables[i])
		}
	}
	return nil
}

func (m *machine) checkRank(transformation [][]Term, coordinates int) error {
	columns := make([][]poly.Fraction, coordinates)
	for j := range columns {
		columns[j] = make([]poly.Fraction, len(transformation))
		for i, terms := range transformation {
			for _, term := range terms {
				if term.Exponents[j] == 1 && degreeOf(term.Exponents) == 1 {
					columns[j][i] = term.Coefficient
				}
			}
		}
	}
	for j, column := range columns {
		pivot := slices.IndexFunc(column, func(c poly.Fraction) bool { return !c.IsZero() })
		if pivot < 0 {
			return errors.New("the linear part of the transformation does not have full rank")
		}
		for _, later := range columns[j+1:] {
			factor := m.div(later[pivot], column[pivot]).Neg()
			for i := range later {
				later[i] = m.add(later[i], m.mul(factor, column[i]))
			}
		}
	}
	return nil
}

func (m *machine) checkEquation(p *Program, claim Claim, g, h []series) error {
	minusTime := m.constant(rational(-1, 1))
	if len(claim.Time) > 0 {
		time := m.allSeries([][]Term{claim.Time})[0]
		if !m.vanishes(m.sum(time, minusTime)[0], 0) {
			return errors.New("the factor of time does not start with 1")
		}
		minusTime = m.product(minusTime, time)
	}
	for i, right := range m.run(p, h, len(g)) {
		lefts, rights := []series{minusTime}, []series{right}
		for j := range g {
			lefts, rights = append(lefts, m.derivative(h[i], j)), append(rights, g[j])
		}
		for d, difference := range m.combination(lefts, rights, m.degree) {
			allowed := 0.0
			if m.isApproximate() {
				allowed = claim.Allowed[d]
			}
			if !m.vanishes(difference, allowed) {
				return fmt.Errorf("the equation of %s fails in degree %d", p.problem.Variables[i], d)
			}
			if d == 1 && claim.LinearSlack != nil && !isWithin(difference, claim.LinearSlack[i]) {
				return fmt.Errorf("the linear part is off in the equation of %s, by more than the errors of the input explain", p.problem.Variables[i])
			}
		}
	}
	return nil
}

// isWithin takes a linear part, and a bound for the coefficient of each of the first variables.
func isWithin(p part, bounds []float64) bool {
	for term := range p.numerator.Terms() {
		x, _ := term.Coefficient.Float64()
		if j := slices.Index(term.Exponents, 1); j < len(bounds) && math.Abs(x) > bounds[j] {
			return false
		}
	}
	return true
}
