package poly

import (
	"context"
	"fmt"
	"math/big"
)

// Derivative returns ∂p/∂xi. It panics if i < 1.
func (p Poly) Derivative(i int) Poly {
	s := newRowSum()
	if index(i) < p.NumVariables() {
		s.include(&p.scale, unit.terms, p.terms, index(i), p.terms.degree)
	}
	return s.total()
}

// DerivativeAlong returns the directional derivative Σ field[i]·∂p/∂x(i+1).
// Like Mul, it panics if the degree would pass MaxDegree.
func (p Poly) DerivativeAlong(field []Poly) Poly {
	if p.IsZero() {
		return p
	}
	s := newRowSum()
	for v := p.terms.first; v < min(len(field), p.terms.variables); v++ {
		c := &field[v]
		switch {
		case c.IsZero():
		case c.Len() == 1 && c.terms.degree <= 1: // as in a Jordan matrix
			s.include(&c.scale, c.terms, p.terms, v, p.terms.degree)
		default:
			if product := c.Mul(p.normal().Derivative(v + 1)); !product.IsZero() {
				s.include(&product.scale, unit.terms, product.terms, noDerivative, product.terms.degree)
			}
		}
	}
	return s.total().scaled(p.scale)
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
		// The terms up to next have the power e, and the one after them the power lower.
		e, next := t.exponent(start, v), start
		for next < end && t.exponent(next, v) == e {
			next++
		}
		lower := 0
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
	images := make([]Poly, p.NumVariables())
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
