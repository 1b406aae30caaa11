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
	Blocks         []int
	Style          string // inner, sl2 or simplified
	Equations      [][]Term
	Transformation [][]Term
	// Allowed is, for an approximate problem, how far the equation may be off in each degree.
	Allowed []float64
}

// Check returns nil if h(0) is the point, ∂h/∂u has full rank there, g is in normal
// form, and f(h) = (∂h/∂u)·g up to the degree.
func (p *Program) Check(ctx context.Context, claim Claim) error {
	k := len(claim.Equations)
	a := &arithmetic{ctx: ctx, symbols: len(p.problem.Symbols), approximate: p.problem.Approximate}
	m := &machine{a, k + len(p.problem.Unfolded), p.problem.Degree}
	g, h := m.allSeries(claim.Equations), m.allSeries(claim.Transformation)
	for _, check := range []func() error{
		func() error { return m.checkPoint(p, h) },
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
	return p.numerator.IsZero() || m.approximate && largest(p) <= allowed
}

// rounding is the relative error that an approximate coefficient may have.
const rounding = 1e-12

func (m *machine) checkPoint(p *Program, h []series) error {
	for i, x := range p.Point {
		difference := m.sum(h[i], m.constant(x.Neg()))
		if !m.vanishes(difference[0], rounding*max(1, largest(h[i][0]))) {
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
	minusOne := m.constant(rational(-1, 1))
	for i, right := range m.run(p, h, len(g)) {
		lefts, rights := []series{minusOne}, []series{right}
		for j := range g {
			lefts, rights = append(lefts, m.derivative(h[i], j)), append(rights, g[j])
		}
		for d, difference := range m.combination(lefts, rights, m.degree) {
			allowed := 0.0
			if m.approximate {
				allowed = claim.Allowed[d]
			}
			if !m.vanishes(difference, allowed) {
				return fmt.Errorf("the equation of %s fails in degree %d", p.problem.Variables[i], d)
			}
		}
	}
	return nil
}

// Subdiagonal returns the entries below the diagonal of M for the sl2 style, and
// else of N*. Entry i is in row i, from 0, and is 0 at the top of a block.
func Subdiagonal(blocks []int, style string) (entries []int) {
	for _, size := range blocks {
		for i := range size {
			if style == "sl2" {
				entries = append(entries, i*(size-i))
			} else {
				entries = append(entries, min(i, 1))
			}
		}
	}
	return entries
}

// checkStyle checks that v = g - N·u has no constant term, no term in u alone of
// degree 1, and lies in the kernel that defines the style.
func (m *machine) checkStyle(claim Claim, g []series) error {
	below := Subdiagonal(claim.Blocks, claim.Style)
	isBottom := func(row int) bool { return row == len(g)-1 || below[row+1] == 0 }
	flow := make([]poly.Poly, len(g))
	v := slices.Clone(g)
	for row := range g {
		if row > 0 {
			flow[row] = poly.Var(row).Mul(poly.Int(int64(below[row])))
		}
		if !isBottom(row) {
			v[row] = m.sum(g[row], m.product(m.constant(rational(-1, 1)), m.variable(row+1)))
		}
		isLinearInU := func(j int) bool { return v[row][1].numerator.DegreeIn(j) > 0 }
		for j := 1; j <= len(g); j++ {
			if !v[row][0].numerator.IsZero() || isLinearInU(j) {
				return fmt.Errorf("equation %d does not start with the Jordan matrix", row+1)
			}
		}
	}
	for d := 1; d <= m.degree; d++ {
		size := 0.0
		for row := range v {
			if m.approximate {
				size = max(size, largest(v[row][d]))
			}
		}
		growth := float64((d + 1) * max(1, slices.Max(below))) // of a coefficient under one operator
		length := 0                                            // of the block so far
		for row := range v {
			if below[row] == 0 { // the top of a block
				length = 0
			}
			length++
			image, allowed := v[row][d], rounding*size
			derive := func() {
				image.numerator = image.numerator.DerivativeAlong(flow)
				allowed *= growth
			}
			switch {
			case claim.Style != "simplified":
				derive()
				if below[row] > 0 {
					factors := []part{whole(poly.Int(1)), whole(poly.Int(int64(-below[row])))}
					image = m.dot(factors, []part{image, v[row-1][d]})
				}
			case isBottom(row):
				for range length {
					derive()
				}
			}
			if !m.vanishes(image, allowed) {
				return fmt.Errorf("equation %d is not in the %s style in degree %d", row+1, claim.Style, d)
			}
		}
	}
	return nil
}
