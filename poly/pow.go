package poly

import (
	"context"
	"fmt"
	"math"
	"math/big"

	"github.com/nilform/nilform/internal/work"
)

// Pow returns p to the power n ≥ 0, where 0^0 is 1. A power whose estimated
// size passes the limit on polynomial size is refused at once.
func (p Poly) Pow(n int) (Poly, error) { return p.PowContext(context.Background(), n) }

// PowContext is Pow with cancellation and the caller's limits.
func (p Poly) PowContext(ctx context.Context, n int) (Poly, error) {
	switch {
	case n < 0:
		return Poly{}, fmt.Errorf("%w: the power %d is negative", ErrArgument, n)
	case n == 0:
		return Int(1), nil
	case n == 1 || p.IsZero():
		return p, nil
	case p.Degree() > MaxDegree/n:
		return Poly{}, errDegree
	case p.powerSize(n) > float64(work.PolynomialSize.Max(ctx)):
		return Poly{}, work.PolynomialSize.Exceeded(ctx)
	case p.Len() == 1:
		exponents := p.terms.degrees(p.terms.variables)
		for v := range exponents {
			exponents[v] *= n
		}
		return monomial(ratio{p.scale.num.pow(n), p.scale.den.pow(n)}, exponents, p.Degree()*n), nil
	}
	// For sparse polynomials repeated products cost less than squaring.
	power := p
	for range n - 1 {
		var err error
		if power, err = power.MulContext(ctx, p); err != nil {
			return Poly{}, err
		}
	}
	return power, nil
}

func (a integer) pow(n int) integer {
	if a == one {
		return a
	}
	return fromBig(new(big.Int).Exp(a.toBig(), big.NewInt(int64(n)), nil))
}

// log2 returns the logarithm of |a|, rounded up for long a.
func (a integer) log2() float64 {
	if a.bitLen() < 64 {
		return math.Log2(float64(a.words.abs().lo))
	}
	return float64(a.bitLen())
}

// powerSize bounds the size of p^n for p ≠ 0.
func (p Poly) powerSize(n int) float64 {
	t, power := p.terms, float64(n)
	low, high := t.degreeRange()
	// The terms lie in a box and in a simplex, one dimension smaller if p is
	// homogeneous, and each comes from a multiset of n terms of p.
	box, longestSide := 1.0, 1.0
	dimension := 0.0
	for _, d := range t.degrees(t.variables) {
		side := power*float64(d) + 1
		box *= side
		longestSide = max(longestSide, side)
		if d > 0 {
			dimension++
		}
	}
	if low == high {
		box /= longestSide
		dimension = max(0, dimension-1)
	}
	count := min(box, multisets(power*float64(high), dimension), multisets(power, float64(t.len()-1)))

	var norm integer
	for i := range t.len() {
		norm = norm.add(t.coefficient(i).abs())
	}
	coefficientBits := power * (norm.log2() + p.scale.num.log2() + p.scale.den.log2())
	return estimateSize(count, layoutFor(t.variables, int(min(power*float64(high), MaxDegree))), coefficientBits)
}

// multisets returns the binomial coefficient C(a+b, b).
func multisets(a, b float64) float64 {
	count := 1.0
	for k := 1.0; k <= min(a, b) && !math.IsInf(count, 1); k++ {
		count *= (max(a, b) + k) / k
	}
	return count
}
