package modpoly

// On the line through a point a along variable v, a polynomial is
// f(a_0, …, x·a_v, …) = Σ (the value of a term at a)·x^(its exponent of v).
// So one evaluation of the terms serves every variable.
//
// A divisor of f stays one on the line. It keeps its degree in v there if f does,
// since its leading coefficient divides that of f.

import "math/bits"

// A Poly is a polynomial in several variables, with its terms in falling
// lexicographic order. A coefficient may be 0.
type Poly struct {
	Coefficients []uint64
	Exponent     func(term, v int) int
	Degrees      []int // the highest exponent of each variable
}

// Lines is a polynomial on the lines through one point that run along the variables.
type Lines struct {
	Poly
	values []uint64 // of the terms at the point
}

// Lines restricts p to the lines through the point.
func (r *Ring) Lines(p Poly, point []uint64) Lines {
	values := append([]uint64(nil), p.Coefficients...)
	for v, degree := range p.Degrees {
		if degree == 0 {
			continue
		}
		x := r.powerTable(point[v], degree)
		for i := range values {
			values[i] = x.times(values[i], p.Exponent(i, v))
		}
	}
	return Lines{p, values}
}

// along returns the polynomial on one line.
func (r *Ring) along(l Lines, v int) (Dense, error) {
	a, err := r.zeros(l.Degrees[v])
	if err != nil {
		return nil, err
	}
	for i, value := range l.values {
		e := l.Exponent(i, v)
		a[e] = r.Add(a[e], value)
	}
	return a.trimmed(), nil
}

// alongModulo returns a polynomial that is congruent modulo b to the one on the
// line. It may scale b, whose degree is positive.
func (r *Ring) alongModulo(l Lines, v int, b Dense) (Dense, error) {
	degree := l.Degrees[v]
	if degree/len(b) < 2*len(l.values)*bits.Len(uint(degree)) {
		return r.along(l, v)
	}
	// The degree is so high that repeated squaring is cheaper.
	r.withLead(b, 1)
	sum := make(Dense, b.degree())
	for i, value := range l.values {
		power, err := r.powerOfX(l.Exponent(i, v), b)
		if err != nil {
			return nil, err
		}
		r.AddMultiple(sum, value, power)
	}
	return sum.trimmed(), nil
}

// CommonDegree returns a number that the degree in v of no common divisor of f and
// g passes, over the integers too. It is nearly always the degree of the greatest.
func (r *Ring) CommonDegree(f, g Lines, v int) (int, error) {
	if f.Degrees[v] < g.Degrees[v] {
		f, g = g, f
	}
	if g.Degrees[v] == 0 {
		return 0, nil
	}
	b, err := r.along(g, v)
	if err != nil || b.degree() < g.Degrees[v] {
		return g.Degrees[v], err
	}
	a, err := r.alongModulo(f, v, b)
	if err != nil {
		return 0, err
	}
	common, err := r.gcd(a, b)
	return common.degree(), err
}
