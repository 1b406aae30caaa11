package symbol

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/jordan"
	"github.com/nilform/nilform/poly"
)

// Coefficients returns (-1)^j·W^{sj} for j = 0 … s, the coefficients (5.3) of
// (Y^j f)(Y^(s-j) g) in the transvectant of weights f and g.
func Coefficients(f, g, s int) []*big.Int {
	coefficients, factor := make([]*big.Int, s+1), new(big.Int)
	by := func(n int) *big.Int { return factor.SetInt64(int64(n)) }
	w := big.NewInt(1)
	for j := range s {
		w.Mul(w, by(f-j))
	}
	for j := range s {
		coefficients[j] = new(big.Int).Set(w)
		w.Mul(w, by(j-s)).Mul(w, by(g-s+j+1)).Quo(w, by(j+1)).Quo(w, by(f-j))
	}
	coefficients[s] = w
	return coefficients
}

// transvectant returns (f, g)^(s) by (5.2).
func transvectant(ctx context.Context, f, g *Node, s int) (poly.Poly, error) {
	left, err := f.Chain(ctx, s)
	if err != nil {
		return poly.Poly{}, err
	}
	right, err := g.Chain(ctx, s)
	if err != nil {
		return poly.Poly{}, err
	}
	var c big.Rat
	for j, w := range Coefficients(f.Weight, g.Weight, s) {
		left[j] = left[j].Scale(c.SetInt(w))
	}
	slices.Reverse(right)
	return poly.Dot(ctx, left, right)
}

// Vector returns (f, e)^(s) by (17.3), where e is the bottom vector of a block.
// The components are those in the Jordan basis.
func Vector(ctx context.Context, form *jordan.Form, f *Node, block, s int) ([]poly.Poly, error) {
	chain, err := f.Chain(ctx, s)
	if err != nil {
		return nil, err
	}
	size, bottom := form.Blocks[block], form.Bottoms()[block]
	coefficients := Coefficients(f.Weight, size-1, s)
	components := make([]poly.Poly, form.Size)
	lift := big.NewInt(1) // (-M*)^i·e is lift times the basis vector i rows above e
	for i := range s + 1 {
		components[bottom-1-i] = chain[s-i].Scale(new(big.Rat).SetInt(new(big.Int).Mul(lift, coefficients[s-i])))
		lift.Mul(lift, big.NewInt(int64(-jordan.Pressure(i+1, size))))
	}
	return components, nil
}
