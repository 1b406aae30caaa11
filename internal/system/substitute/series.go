package substitute

import (
	"slices"

	"github.com/nilform/nilform/poly"
)

// A part is a homogeneous part of a series. Its numerator has the variables of the
// series first, and then the constants. It need not be in lowest terms, and the
// zero part is 0.
type part struct {
	numerator, denominator poly.Poly
}

// A series has its parts from degree 0 up to the degree of the problem.
type series []part

// A machine computes with series.
type machine struct {
	*arithmetic
	variables, degree int
}

func (m *machine) polynomial(p poly.Poly, err error) poly.Poly {
	m.fail(err)
	return p
}

func (m *machine) constantPart(c poly.Fraction) part {
	return part{c.Numerator().Shift(m.variables), c.Denominator().Shift(m.variables)}
}

func whole(p poly.Poly) part { return part{p, poly.Int(1)} }

// dot returns Σ p[i]·q[i].
func (m *machine) dot(p, q []part) part {
	var denominators []poly.Poly
	var lefts, rights [][]poly.Poly // for each denominator
	for i := range p {
		if p[i].numerator.IsZero() || q[i].numerator.IsZero() {
			continue
		}
		denominator := m.polynomial(p[i].denominator.MulContext(m.ctx, q[i].denominator))
		at := slices.IndexFunc(denominators, denominator.Equal)
		if at < 0 {
			at = len(denominators)
			denominators, lefts, rights = append(denominators, denominator), append(lefts, nil), append(rights, nil)
		}
		lefts[at], rights[at] = append(lefts[at], p[i].numerator), append(rights[at], q[i].numerator)
	}
	common := poly.Int(1)
	for _, denominator := range denominators {
		missing := m.keep(poly.NewFraction(m.ctx, common, denominator)).Denominator()
		common = m.polynomial(common.MulContext(m.ctx, missing))
	}
	var sums, cofactors []poly.Poly
	for at, denominator := range denominators {
		sums = append(sums, m.polynomial(poly.Dot(m.ctx, lefts[at], rights[at])))
		cofactors = append(cofactors, m.polynomial(common.Divide(m.ctx, denominator)))
	}
	if m.err != nil {
		return part{}
	}
	return part{m.polynomial(poly.Dot(m.ctx, sums, cofactors)), common}
}

func (m *machine) constant(c poly.Fraction) series {
	s := make(series, m.degree+1)
	s[0] = m.constantPart(c)
	return s
}

// variable returns variable i, from 0.
func (m *machine) variable(i int) series {
	s := make(series, m.degree+1)
	s[1] = whole(poly.Var(i + 1))
	return s
}

// combination returns Σ p[i]·q[i], up to a degree.
func (m *machine) combination(p, q []series, degree int) series {
	sum := make(series, m.degree+1)
	for d := 0; d <= degree && m.err == nil; d++ {
		var lefts, rights []part
		for i := range p {
			for k := 0; k <= d; k++ {
				lefts, rights = append(lefts, p[i][k]), append(rights, q[i][d-k])
			}
		}
		sum[d] = m.dot(lefts, rights)
	}
	return sum
}

func (m *machine) sum(terms ...series) series {
	return m.combination(slices.Repeat([]series{m.constant(rational(1, 1))}, len(terms)), terms, m.degree)
}

func (m *machine) product(p, q series) series {
	return m.combination([]series{p}, []series{q}, m.degree)
}

func (m *machine) raised(s series, n int) series {
	switch {
	case n == 0:
		return m.constant(rational(1, 1))
	case n == 1:
		return s
	case n%2 == 1:
		return m.product(s, m.raised(s, n-1))
	}
	return m.raised(m.product(s, s), n/2)
}

// composed returns Σ coefficients[k]·tᵏ, where t is s without its constant term.
func (m *machine) composed(coefficients []poly.Fraction, s series) series {
	t := slices.Clone(s)
	t[0] = part{}
	sum := make(series, m.degree+1)
	for k, c := range slices.Backward(coefficients) {
		// Horner's rule multiplies this by t another k times.
		sum = m.combination([]series{sum}, []series{t}, m.degree-k)
		sum[0] = m.constantPart(c)
	}
	return sum
}

// derivative differentiates by variable i, from 0.
func (m *machine) derivative(s series, i int) series {
	derivative := make(series, m.degree+1)
	for d, p := range s[1:] {
		derivative[d] = part{p.numerator.Derivative(i + 1), p.denominator}
	}
	return derivative
}

// run returns the right sides on the transformation, which has so many coordinates.
func (m *machine) run(program *Program, transformation []series, coordinates int) (outputs []series) {
	results := make([]series, len(program.Steps))
	for i, step := range program.Steps {
		var operands []series
		for _, operand := range step.Operands {
			operands = append(operands, results[operand])
		}
		switch step.Op {
		case Constant:
			results[i] = m.constant(step.Value)
		case Variable:
			results[i] = transformation[step.Index]
		case Deviation:
			results[i] = m.variable(coordinates + step.Index)
		case Sum:
			results[i] = m.sum(operands...)
		case Product:
			results[i] = operands[0]
			for _, factor := range operands[1:] {
				results[i] = m.product(results[i], factor)
			}
		case Power:
			results[i] = m.raised(operands[0], step.Index)
		case Taylor:
			results[i] = m.composed(step.Coefficients, operands[0])
		}
	}
	for _, output := range program.Outputs {
		outputs = append(outputs, results[output])
	}
	return outputs
}
