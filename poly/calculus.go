package poly

import (
	"context"
	"fmt"
	"math/big"
)

// Derivative returns ∂p/∂xi. It panics if i < 1.
func (p Poly) Derivative(i int) Poly {
	if v := index(i); p.IsZero() || v >= p.terms.variables {
		return Poly{}
	}
	return p.terms.derivative(index(i), nil).normalized(p.scale)
}

// derivative returns ∂t/∂v times a monomial of degree at most 1.
func (t *terms) derivative(v int, times []uint64) *terms {
	count := 0
	for i := range t.len() {
		count += min(1, t.exponent(i, v))
	}
	d := newTerms(t.variables, t.degree, count)
	for i := range t.len() {
		if e := t.exponent(i, v); e > 0 {
			m := d.push(t.monomial(i), t.coefficient(i).mul(small(int64(e))))
			d.add(m, v, -1)
			for k, w := range times {
				m[k] += w
			}
		}
	}
	return d
}

// DerivativeAlong returns the directional derivative Σ field[i]·∂p/∂x(i+1).
// Like Mul, it panics if the degree would pass MaxDegree.
func (p Poly) DerivativeAlong(field []Poly) Poly {
	if p.IsZero() {
		return p
	}
	field = field[:min(len(field), p.terms.variables)]
	variables := p.terms.variables
	for _, c := range field {
		if !c.IsZero() {
			variables = max(variables, c.terms.variables)
		}
	}
	t := *p.terms.widened(variables, p.terms.degree)
	t.variables = variables

	// A component c·xj, as in a Jordan matrix, only moves the terms.
	var moved, products []Poly
	for v, c := range field {
		switch {
		case c.IsZero():
		case c.Len() == 1 && c.terms.degree == 1 && t.degree > 0:
			if d := t.derivative(v, c.terms.widened(variables, t.degree).monomial(0)); d.len() > 0 {
				moved = append(moved, Poly{scale: p.scale.mul(c.scale), terms: d})
			}
		default:
			products = append(products, c.Mul(p.Derivative(v+1)))
		}
	}
	return Sum(append(products, combine(moved))...)
}

// Substitute returns p with images[i] in place of x(i+1), all at once. Later
// variables stay as they are.
func (p Poly) Substitute(images ...Poly) (Poly, error) {
	return p.SubstituteContext(context.Background(), images...)
}

// SubstituteContext is Substitute with cancellation and the caller's limits.
func (p Poly) SubstituteContext(ctx context.Context, images ...Poly) (Poly, error) {
	if p.IsZero() {
		return p, nil
	}
	s := substitution{ctx, p, images, map[[2]int]Poly{}}
	return s.apply(0, p.Len(), 0)
}

type substitution struct {
	ctx    context.Context
	p      Poly
	images []Poly
	powers map[[2]int]Poly // by variable and exponent
}

// apply substitutes into the terms start … end-1, which agree in the variables
// before v, by Horner's rule in v, and leaves those variables out.
func (s substitution) apply(start, end, v int) (Poly, error) {
	t := s.p.terms
	for v < t.variables && t.exponent(start, v) == 0 {
		v++
	}
	if v == t.variables {
		return monomial(s.p.scale.times(t.coefficient(start)), nil, 0), nil
	}
	var sum Poly
	for start < end {
		e, next, lower := t.exponent(start, v), start, 0
		for next < end && t.exponent(next, v) == e {
			next++
		}
		if next < end {
			lower = t.exponent(next, v)
		}
		coefficient, err := s.apply(start, next, v+1)
		if err != nil {
			return Poly{}, err
		}
		power, err := s.power(v, e-lower)
		if err != nil {
			return Poly{}, err
		}
		if sum, err = sum.Add(coefficient).MulContext(s.ctx, power); err != nil {
			return Poly{}, err
		}
		start = next
	}
	return sum, nil
}

func (s substitution) power(v, e int) (power Poly, err error) {
	power, known := s.powers[[2]int{v, e}]
	if known {
		return power, nil
	}
	if v < len(s.images) {
		power, err = s.images[v].PowContext(s.ctx, e)
	} else {
		power, err = Var(v+1).PowContext(s.ctx, e)
	}
	s.powers[[2]int{v, e}] = power
	return power, err
}

// Evaluate returns the value of p at x1 = point[0], x2 = point[1], …. Every
// variable of p needs a value.
func (p Poly) Evaluate(point ...*big.Rat) (*big.Rat, error) {
	images := make([]Poly, p.Variables())
	for v := range images {
		if v >= len(point) || point[v] == nil {
			return nil, fmt.Errorf("%w: no value for x%d", ErrArgument, v+1)
		}
		images[v] = Const(point[v])
	}
	value, err := p.Substitute(images...)
	if err != nil {
		return nil, err
	}
	if value.IsZero() {
		return new(big.Rat), nil
	}
	return value.scale.toRat(), nil
}
