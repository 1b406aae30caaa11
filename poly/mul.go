package poly

import (
	"context"
	"fmt"
	"math"

	"github.com/nilform/nilform/internal/work"
)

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

// A product is a sum of rows if one factor has at most fewRows terms and the rows
// stay in the cache, or if it has at most fewProducts products of terms. Otherwise
// chunks are faster.
const (
	fewRows        = 8
	cachedProducts = 1 << 16
	fewProducts    = 1 << 11
)

// Dot returns p[0]·q[0] + p[1]·q[1] + …, faster than MulContext and Add do.
func Dot(ctx context.Context, p, q []Poly) (Poly, error) {
	if len(p) != len(q) {
		return Poly{}, fmt.Errorf("%w: Dot of %d and %d polynomials", ErrArgument, len(p), len(q))
	}
	s, room := newRowSum(), float64(work.PolynomialSize.Max(ctx))
	for i := range p {
		if p[i].IsZero() || q[i].IsZero() {
			continue
		}
		f, g, scale := p[i].terms, q[i].terms, p[i].scale.mul(q[i].scale)
		degree, err := productDegree(f, g)
		if err != nil {
			return Poly{}, err
		}
		// The rows come from f: a single term, or the factor with the earlier
		// variables, or else the shorter one.
		if g.len() == 1 || f.len() > 1 && (g.variables <= f.first || f.variables > g.first && g.len() < f.len()) {
			f, g = g, f
		}
		count, variables := float64(f.len())*float64(g.len()), max(f.variables, g.variables)
		size := estimateSize(count, layoutFor(variables, degree), float64(f.bits+g.bits))
		if f.len() > 1 && f.variables > g.first && (size > room || count > fewProducts && (f.len() > fewRows || count > cachedProducts)) {
			product, err := multiplyInChunks(ctx, f.widened(variables, degree), g.widened(variables, degree))
			if err != nil {
				return Poly{}, err
			}
			if len(p) == 1 {
				return Poly{scale: scale, terms: product}, nil
			}
			s.include(row{scale: scale, of: product, along: -1}, degree)
			size = float64(product.size())
		} else if size <= room {
			for k := range f.len() {
				s.include(row{scale.times(f.coefficient(k)), f, k, g, -1}, degree)
			}
		}
		if room -= size; room < 0 {
			return Poly{}, work.PolynomialSize.Exceeded(ctx)
		}
	}
	if err := ctx.Err(); err != nil {
		return Poly{}, err
	}
	return s.total(), nil
}

// productDegree bounds the degree of f·g, and is at least the bound of each.
func productDegree(f, g *terms) (int, error) {
	if f.degree+g.degree <= MaxDegree {
		return f.degree + g.degree, nil
	}
	// Cancellation may have left the bounds too high.
	_, highF := f.degreeRange()
	_, highG := g.degreeRange()
	if highF+highG > MaxDegree {
		return 0, errDegree
	}
	return MaxDegree, nil
}
