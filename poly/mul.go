package poly

// There are three ways to multiply, and Dot chooses among them by the shapes of the
// factors. Small products, and those with a very short factor, are merged as rows
// (sum.go). A large one with short coefficients whose terms lie close together is
// summed in arrays (chunks.go). All others are summed in one hash table (table.go).

import (
	"context"
	"fmt"
	"math"
	"math/bits"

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

// Rows are faster than a table for up to fewProducts products of terms, and for
// up to fewRows rows. Chunks can be faster from manyProducts on.
var (
	fewRows      = 4
	fewProducts  = 1 << 7
	manyProducts = 1 << 14
)

// A pair is one product of a Dot: scale·f·g. Each term of f makes a row.
type pair struct {
	scale  ratio
	f, g   *terms
	degree int // a bound for the product
}

func newPair(p, q Poly) (pair, error) {
	f, g := p.terms, q.terms
	degree, err := productDegree(f, g)
	if givesBetterRows(g, f) {
		f, g = g, f
	}
	return pair{p.scale.mul(q.scale), f, g, degree}, err
}

// givesBetterRows prefers a single term, then a factor whose variables all come
// first, and then the shorter one.
func givesBetterRows(f, g *terms) bool {
	switch {
	case f.len() == 1 && g.len() == 1:
		return f.variables == 0
	case f.len() == 1 || g.len() == 1:
		return f.len() == 1
	case f.precedes(g) || g.precedes(f):
		return f.precedes(g)
	}
	return f.len() < g.len()
}

// precedes reports whether the variables of t all come before those of u.
func (t *terms) precedes(u *terms) bool { return t.variables <= u.first }

func (p pair) variables() int { return max(p.f.variables, p.g.variables) }

func (p pair) products() int { return p.f.len() * p.g.len() }

// hasNoSums reports that all products of terms have different monomials, in falling order.
func (p pair) hasNoSums() bool { return p.f.len() == 1 || p.f.precedes(p.g) }

// productBits bounds the length of the coefficients of f·g.
func (p pair) productBits() int { return p.f.bits + p.g.bits + bits.Len(uint(p.f.len())) }

// sizeOfRows is the size of the product before like terms are added.
func (p pair) sizeOfRows() float64 {
	return estimateSize(float64(p.products()), layoutFor(p.variables(), p.degree), float64(p.f.bits+p.g.bits))
}

// Dot returns p[0]·q[0] + p[1]·q[1] + …, faster than MulContext and Add do.
func Dot(ctx context.Context, p, q []Poly) (Poly, error) {
	if len(p) != len(q) {
		return Poly{}, fmt.Errorf("%w: Dot of %d and %d polynomials", ErrArgument, len(p), len(q))
	}
	if err := ctx.Err(); err != nil {
		return Poly{}, err
	}
	var room [8]pair // which keeps short sums off the heap
	pairs := room[:0]
	for i := range p {
		if p[i].IsZero() || q[i].IsZero() {
			continue
		}
		next, err := newPair(p[i], q[i])
		if err != nil {
			return Poly{}, err
		}
		pairs = append(pairs, next)
	}
	limit := work.PolynomialSize.Max(ctx)
	if err := multiplyLargePairs(ctx, pairs, limit); err != nil {
		return Poly{}, err
	}
	if len(pairs) == 1 && pairs[0].f.variables == 0 {
		return Poly{scale: pairs[0].scale, terms: pairs[0].g}, nil
	}
	if !suitRows(pairs, limit) {
		return sumInTable(ctx, pairs)
	}
	s := newRowSum()
	for _, p := range pairs {
		for k := range p.f.len() {
			s.include(row{p.scale, p.f, k, p.g, -1}, p.degree)
		}
	}
	return s.total(), nil
}

// multiplyLargePairs replaces each pair that suits chunks by 1 times its product. It
// refuses a pair that must pass the limit.
func multiplyLargePairs(ctx context.Context, pairs []pair, limit int) error {
	held := 0
	for i, p := range pairs {
		if p.hasNoSums() {
			if p.sizeOfRows() > float64(limit) {
				return work.PolynomialSize.Exceeded(ctx)
			}
			continue
		}
		if held > limit || p.products() < manyProducts || p.productBits() > wordBits {
			continue
		}
		chunks := newChunkedProduct(p)
		if !chunks.isWorthwhile() {
			continue
		}
		product, err := chunks.multiply(ctx)
		if err != nil {
			return err
		}
		pairs[i].f, pairs[i].g = unit.terms, product
		held += product.size()
	}
	return nil
}

// suitRows reports whether the rows of the pairs are within the limit, and merging
// them is the fastest way to their sum.
func suitRows(pairs []pair, limit int) bool {
	rows, products, size, haveNoSums := 0, 0, 0.0, true
	for _, p := range pairs {
		rows += p.f.len()
		products += p.products()
		size += p.sizeOfRows()
		haveNoSums = haveNoSums && p.f.precedes(p.g)
	}
	if size > float64(limit) {
		return false
	}
	return haveNoSums || rows <= fewRows || products <= fewProducts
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
