package transvectant

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"math/bits"
	"slices"

	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// Polynomial expands the symbol. The expansions of the operands are cached, so
// symbols that share them expand faster.
func (f Symbol) Polynomial(ctx context.Context) (poly.Poly, error) {
	inJordan, err := f.node.expand(ctx)
	if err != nil {
		return poly.Poly{}, err
	}
	return f.triad.FromJordan(ctx, inJordan)
}

// expand caches the polynomials of the operands, which other nodes share, but not the
// result.
func (n *node) expand(ctx context.Context) (value poly.Poly, err error) {
	switch n.kind {
	case Leaf:
		return n.leaf(), nil
	case Product:
		value, err = expandProduct(ctx, n.factors)
	case Transvectant:
		value, err = expandTransvectant(ctx, n.left, n.right, n.strength)
	}
	if n.scale != nil {
		value = value.Scale(n.scale)
	}
	return value, err
}

func expandProduct(ctx context.Context, factors []factor) (poly.Poly, error) {
	if len(factors) == 0 {
		return poly.Int(1), nil
	}
	var product poly.Poly
	for i, f := range factors {
		var top [1]poly.Poly
		if err := f.fill(ctx, top[:]); err != nil {
			return poly.Poly{}, err
		}
		power, err := top[0].PowContext(ctx, f.power)
		if err != nil {
			return poly.Poly{}, err
		}
		if i == 0 {
			product = power
		} else if product, err = product.MulContext(ctx, power); err != nil {
			return poly.Poly{}, err
		}
	}
	return product, nil
}

// expandTransvectant returns (f, g)^(s) by (5.2).
func expandTransvectant(ctx context.Context, f, g *node, s int) (poly.Poly, error) {
	if err := work.PolynomialSize.Check(ctx, s); err != nil {
		return poly.Poly{}, err
	}
	var room [16]poly.Poly // which keeps the usual strengths off the heap
	chains := room[:]
	if len(chains) < 2*(s+1) {
		chains = make([]poly.Poly, 2*(s+1))
	}
	left, right := chains[:s+1], chains[s+1:][:s+1]
	if err := cmp.Or(f.fill(ctx, left), g.fill(ctx, right)); err != nil {
		return poly.Poly{}, err
	}
	var c big.Rat
	for j, w := range coefficients(f.weight, g.weight, s) {
		left[j] = left[j].Scale(c.SetInt(w))
	}
	slices.Reverse(right)
	return poly.Dot(ctx, left, right)
}

// Coefficients returns (-1)^j·W(j) for j = 0 … s, (5.3): the coefficients of
// (Y^j f)·(Y^(s-j) g) in the transvectant of strength s, for f and g of weights m and n.
func Coefficients(ctx context.Context, m, n, s int) ([]*big.Int, error) {
	if err := checkStrength(s, m, n); err != nil {
		return nil, err
	}
	if err := checkTriangle(ctx, s); err != nil {
		return nil, err
	}
	all := make([]*big.Int, 0, s+1)
	for _, w := range coefficients(m, n, s) {
		all = append(all, new(big.Int).Set(w))
	}
	return all, nil
}

// checkTriangle refuses a row of n coefficients, each of up to n words, that is too large.
func checkTriangle(ctx context.Context, n int) error {
	const wordsPerTerm, noOverflow = 4, 1 << 30
	n = min(n, noOverflow)
	return work.PolynomialSize.Check(ctx, n*n/wordsPerTerm)
}

// coefficients yields them in one number, which it changes. Each follows from the one
// before by W(j+1)/W(j) = (s-j)·(n-s+j+1) / ((j+1)·(m-j)).
func coefficients(m, n, s int) iter.Seq2[int, *big.Int] {
	return func(yield func(int, *big.Int) bool) {
		// No coefficient passes (m+n)^s, and a step multiplies by less than (m+n)^2.
		w := running{word: 1, fitsWord: bits.Len(uint(m)+uint(n)) < 63/(s+2)}
		w.long.SetInt64(1)
		for j := range s {
			w.multiply(m-j, 1)
		}
		for j := 0; ; j++ {
			if !yield(j, w.value()) || j == s {
				return
			}
			w.multiply(j-s, j+1)
			w.multiply(n-s+j+1, m-j)
		}
	}
}

// A running product is an integer that stays in a word if it is known to fit.
type running struct {
	fitsWord      bool
	word          int
	long, scratch big.Int
}

// multiply multiplies by a/b, which must leave an integer.
func (r *running) multiply(a, b int) {
	if r.fitsWord {
		r.word = r.word * a / b
		return
	}
	r.long.Mul(&r.long, r.scratch.SetInt64(int64(a)))
	r.long.Quo(&r.long, r.scratch.SetInt64(int64(b)))
}

func (r *running) value() *big.Int {
	if r.fitsWord {
		r.long.SetInt64(int64(r.word))
	}
	return &r.long
}
