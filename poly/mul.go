package poly

import (
	"context"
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
	if p.IsZero() || q.IsZero() {
		return Poly{}, nil
	}
	if err := ctx.Err(); err != nil {
		return Poly{}, err
	}
	f, g, err := widenForProduct(p.terms, q.terms)
	if err != nil {
		return Poly{}, err
	}
	firstF, endF := f.span()
	firstG, endG := g.span()
	var product *terms
	switch {
	case f.len() == 1 || g.len() == 1 || endF <= firstG:
		product, err = multiplyInOrder(ctx, f, g)
	case endG <= firstF:
		product, err = multiplyInOrder(ctx, g, f)
	default:
		product, err = multiplyInChunks(ctx, f, g)
	}
	if err != nil {
		return Poly{}, err
	}
	return Poly{scale: p.scale.mul(q.scale), terms: product}, nil
}

// widenForProduct returns f and g with the layout and the bounds of f·g.
func widenForProduct(f, g *terms) (*terms, *terms, error) {
	variables, degree := max(f.variables, g.variables), f.degree+g.degree
	if degree > MaxDegree { // cancellation may have left the bounds too high
		_, highF := f.degreeRange()
		_, highG := g.degreeRange()
		if highF+highG > MaxDegree {
			return nil, nil, errDegree
		}
		degree = MaxDegree
	}
	wideF, wideG := *f.widened(variables, degree), *g.widened(variables, degree)
	wideF.variables, wideF.degree = variables, degree
	wideG.variables, wideG.degree = variables, degree
	return &wideF, &wideG, nil
}

// multiplyInOrder multiplies factors whose term products come out distinct and
// sorted: one is a single term, or all variables of f precede those of g.
func multiplyInOrder(ctx context.Context, f, g *terms) (*terms, error) {
	count := float64(f.len()) * float64(g.len())
	coefficientBits := f.coefficientBits() + g.coefficientBits()
	if estimateSize(count, f.layout, float64(coefficientBits)) > float64(work.PolynomialSize.Max(ctx)) {
		return nil, work.PolynomialSize.Exceeded(ctx)
	}
	product := newTerms(f.variables, f.degree, f.len()*g.len())
	for i := range f.len() {
		x, c := f.monomial(i), f.coefficient(i)
		for j := range g.len() {
			for k, w := range g.monomial(j) {
				product.monomials = append(product.monomials, x[k]+w)
			}
		}
		if coefficientBits <= wordBits {
			for _, w := range g.words {
				product.words = append(product.words, c.words.mul(w))
			}
			continue
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		for j := range g.len() {
			product.words = append(product.words, product.encode(c.mul(g.coefficient(j))))
		}
	}
	return product, nil
}
