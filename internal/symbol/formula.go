package symbol

import (
	"cmp"
	"context"
	"iter"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// Coefficients returns (-1)^j·W^{sj} for j = 0 … s, the coefficients (5.3) of
// (Y^j f)(Y^(s-j) g) in the transvectant of weights f and g.
func Coefficients(f, g, s int) (all []*big.Int) {
	for _, w := range coefficients(f, g, s) {
		all = append(all, new(big.Int).Set(w))
	}
	return all
}

// coefficients yields them in one number, which it changes.
func coefficients(f, g, s int) iter.Seq2[int, *big.Int] {
	return func(yield func(int, *big.Int) bool) {
		w, factor := big.NewInt(1), new(big.Int)
		by := func(n int) *big.Int { return factor.SetInt64(int64(n)) }
		for j := range s {
			w.Mul(w, by(f-j))
		}
		for j := 0; yield(j, w) && j < s; j++ {
			w.Mul(w, by(j-s)).Mul(w, by(g-s+j+1)).Quo(w, by(j+1)).Quo(w, by(f-j))
		}
	}
}

// transvectant returns (f, g)^(s) by (5.2).
func transvectant(ctx context.Context, f, g *Node, s int) (poly.Poly, error) {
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
	for j, w := range coefficients(f.Weight, g.Weight, s) {
		left[j] = left[j].Scale(c.SetInt(w))
	}
	slices.Reverse(right)
	return poly.Dot(ctx, left, right)
}

// Vector returns (f, e)^(s) by (17.3), where e is the bottom vector of a block.
// The components are those in the Jordan basis.
func Vector(ctx context.Context, form sl2.Triad, f *Node, block, s int) ([]poly.Poly, error) {
	chain, err := f.Chain(ctx, s)
	if err != nil {
		return nil, err
	}
	size, bottom := form.Sizes()[block], form.Bottoms()[block]
	w := Coefficients(f.Weight, size-1, s)
	components := make([]poly.Poly, form.Size())
	lift := big.NewInt(1) // (-M*)^i·e is lift times the basis vector i rows above e
	for i := range s + 1 {
		components[bottom-1-i] = chain[s-i].Scale(new(big.Rat).SetInt(new(big.Int).Mul(lift, w[s-i])))
		lift.Mul(lift, big.NewInt(int64(-(i+1)*(size-i-1))))
	}
	return components, nil
}
