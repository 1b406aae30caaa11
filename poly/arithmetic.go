package poly

import (
	"context"
	"fmt"
	"math"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
)

// Neg returns -p.
func (p Poly) Neg() Poly {
	p.scale.num = p.scale.num.neg()
	return p
}

// Scale returns c·p.
func (p Poly) Scale(c *big.Rat) Poly { return p.scaled(fromRat(c)) }

// Add returns p + q.
func (p Poly) Add(q Poly) Poly { return Sum(p, q) }

// Sub returns p - q.
func (p Poly) Sub(q Poly) Poly { return Sum(p, q.Neg()) }

// Sum returns the sum of the polynomials. It is faster than repeated Add.
func Sum(summands ...Poly) Poly {
	isNonzero := func(p Poly) bool { return !p.IsZero() }
	first := slices.IndexFunc(summands, isNonzero)
	if first < 0 {
		return Poly{}
	}
	if !slices.ContainsFunc(summands[first+1:], isNonzero) {
		return summands[first]
	}
	s := newRowSum()
	for _, p := range summands {
		if isNonzero(p) {
			s.include(&p.scale, unit.terms, p.terms, noDerivative, p.terms.degree)
		}
	}
	return s.total()
}

var unlimited = work.WithLimits(context.Background(), work.Limits{PolynomialSize: math.MaxInt})

// Mul returns p·q, whatever its size. It panics if the degree would pass
// MaxDegree; MulContext returns an error instead.
func (p Poly) Mul(q Poly) Poly {
	product, err := p.MulContext(unlimited, q)
	if err != nil {
		panic("poly: " + err.Error())
	}
	return product
}

// MulContext is Mul with cancellation and the limit on polynomial size.
func (p Poly) MulContext(ctx context.Context, q Poly) (Poly, error) {
	return Dot(ctx, []Poly{p}, []Poly{q})
}

// Dot returns p[0]·q[0] + p[1]·q[1] + …, faster than MulContext and Add do.
func Dot(ctx context.Context, p, q []Poly) (Poly, error) {
	if len(p) != len(q) {
		return Poly{}, fmt.Errorf("%w: Dot of %d and %d polynomials", ErrArgument, len(p), len(q))
	}
	if err := ctx.Err(); err != nil {
		return Poly{}, err
	}
	return sumOfProducts(ctx, p, q)
}
