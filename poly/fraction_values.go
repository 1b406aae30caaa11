package poly

import (
	"context"
	"fmt"
	"math/big"
)

// Evaluate returns the value of f at x1 = point[0], x2 = point[1], …. Every
// variable of f needs a value. Where the denominator is 0, the error matches
// [ErrDivisionByZero].
func (f Fraction) Evaluate(point ...*big.Rat) (*big.Rat, error) {
	num, err := f.num.Evaluate(point...)
	if err != nil {
		return nil, err
	}
	den, err := f.Denominator().Evaluate(point...)
	if err != nil {
		return nil, err
	}
	if den.Sign() == 0 {
		return nil, fmt.Errorf("%w: the denominator vanishes at the point", ErrDivisionByZero)
	}
	return num.Quo(num, den), nil
}

// Substitute returns f with images[i] in place of x(i+1), all at once. Later
// variables stay as they are. If that makes the denominator 0, the error matches
// [ErrDivisionByZero].
func (f Fraction) Substitute(ctx context.Context, images ...Fraction) (Fraction, error) {
	// Both sides are multiplied by the same powers of the images' denominators.
	images = images[:min(len(images), max(f.num.NumVariables(), f.Denominator().NumVariables()))]
	cleared := make([]int, len(images))
	for v := range cleared {
		cleared[v] = max(f.num.DegreeIn(v+1), f.Denominator().DegreeIn(v+1))
	}
	num, err := substituteFractions(ctx, f.num, images, cleared)
	if err != nil {
		return Fraction{}, err
	}
	den, err := substituteFractions(ctx, f.Denominator(), images, cleared)
	if err != nil {
		return Fraction{}, err
	}
	if den.IsZero() {
		return Fraction{}, fmt.Errorf("%w: the substitution makes the denominator vanish", ErrDivisionByZero)
	}
	return NewFraction(ctx, num, den)
}

// substituteFractions returns p(images) times the denominator of each images[v] to
// the power cleared[v], which is at least the degree of p in that variable.
func substituteFractions(ctx context.Context, p Poly, images []Fraction, cleared []int) (Poly, error) {
	if p.IsZero() {
		return p, nil
	}
	// A new variable stands for each denominator, and fills the terms up to its power.
	t := p.terms
	values := make([]Poly, max(t.variables, len(images)))
	for v := range values {
		if v < len(images) {
			values[v] = images[v].num
		} else {
			values[v] = Var(v + 1)
		}
	}
	firstNew, degree := len(values), t.degree
	var quotients []int
	for v, image := range images {
		if image.den == nil {
			continue
		}
		if cleared[v] > MaxDegree-degree {
			return Poly{}, errDegree
		}
		degree += cleared[v]
		quotients = append(quotients, v)
		values = append(values, image.Denominator())
	}
	filled := newTerms(len(values), degree, t.len())
	for i := range t.len() {
		m := filled.pushFrom(t, i)
		for k, v := range quotients {
			filled.add(m, firstNew+k, cleared[v]-filled.get(m, v))
		}
	}
	return Poly{scale: p.scale, terms: filled.measured()}.SubstituteContext(ctx, values...)
}
