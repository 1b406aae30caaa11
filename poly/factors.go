package poly

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"
)

// A Factor is a polynomial to a positive power.
type Factor struct {
	Base  Poly
	Power int
}

// SquareFreeFactors writes p ≠ 0 as a constant times powers of polynomials that are
// square-free and pairwise coprime, each with coprime integer coefficients, the
// first of them positive. The factors come by rising degree and length.
//
// A base need not be irreducible, but each of its factors has all its variables.
// Factors that are linear in some variable, as both of x1^2 - x2^2 are, stand alone
// if the search for them is quick: up to degree 100 or so in one variable, and
// degree 3 in each of six.
func (p Poly) SquareFreeFactors(ctx context.Context) (constant *big.Rat, factors []Factor, err error) {
	if p.IsZero() {
		return nil, nil, fmt.Errorf("%w: 0 has no factors", ErrArgument)
	}
	lowest := p.terms.lowestDegrees(p.terms.variables)
	for v, e := range lowest {
		if e > 0 {
			factors = append(factors, Factor{Var(v + 1), e})
		}
	}
	parts, err := splitByVariables(ctx, p.normal().timesMonomial(nil, lowest), 0)
	if err != nil {
		return nil, nil, err
	}
	for _, part := range parts {
		powers, err := splitByMultiplicity(ctx, part)
		if err != nil {
			return nil, nil, err
		}
		for _, power := range powers {
			bases, err := splitLinear(ctx, power.Base)
			if err != nil {
				return nil, nil, err
			}
			for _, base := range bases {
				factors = append(factors, Factor{base, power.Power})
			}
		}
	}
	slices.SortFunc(factors, func(a, b Factor) int { return compareFactors(a.Base, b.Base) })
	return p.scale.toRat(), factors, nil
}

// compareFactors orders by degree, then length, then first variable, then text.
func compareFactors(p, q Poly) int {
	key := func(p Poly) []int { return []int{p.Degree(), p.Len(), p.terms.first} }
	if order := slices.Compare(key(p), key(q)); order != 0 {
		return order
	}
	return strings.Compare(p.String(), q.String())
}

// splitByVariables gathers the irreducible factors of p by which of the variables
// from v on they have, and returns the product of each group.
func splitByVariables(ctx context.Context, p Poly, v int) ([]Poly, error) {
	if p.isConstant() {
		return nil, nil
	}
	for ; v < p.NumVariables(); v++ {
		if p.DegreeIn(v+1) == 0 {
			continue
		}
		content, rest, err := p.splitContent(ctx, v)
		if err != nil {
			return nil, err
		}
		if content.isConstant() {
			continue
		}
		without, err := splitByVariables(ctx, content, v+1)
		if err != nil {
			return nil, err
		}
		with, err := splitByVariables(ctx, rest, v+1)
		return append(without, with...), err
	}
	return []Poly{p}, nil
}

// splitByMultiplicity is Yun's algorithm, for p whose factors all have its first variable.
func splitByMultiplicity(ctx context.Context, p Poly) (factors []Factor, err error) {
	// For p = Π a_k^k, the step for a power starts from left = Π a_k and
	// right = left · Σ (k − power + 1)·a_k′/a_k, both over k ≥ power.
	x := p.terms.first + 1
	c, err := cancel(ctx, p, p.Derivative(x))
	for power := 1; err == nil && !c.left.isConstant(); power++ {
		c, err = cancel(ctx, c.left, c.right.Sub(c.left.Derivative(x)))
		if !c.common.isConstant() {
			factors = append(factors, Factor{c.common, power})
		}
	}
	return factors, err
}
