package symbol

import (
	"context"
	"math/big"

	"github.com/nilform/nilform/internal/jordan"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// Coefficients returns (-1)^j·W^{sj} for j = 0 … s, the coefficients (5.3) of
// (Y^j f)(Y^(s-j) g) in the transvectant of weights f and g.
func Coefficients(f, g, s int) []*big.Int {
	coefficients := make([]*big.Int, s+1)
	w := new(big.Int).MulRange(int64(f-s+1), int64(f))
	for j := range s {
		coefficients[j] = new(big.Int).Set(w)
		w.Mul(w, big.NewInt(int64(j-s))).Mul(w, big.NewInt(int64(g-s+j+1)))
		w.Quo(w, big.NewInt(int64(j+1))).Quo(w, big.NewInt(int64(f-j)))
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
	terms, size := make([]poly.Poly, s+1), 0
	for j, w := range Coefficients(f.Weight, g.Weight, s) {
		if terms[j], err = left[j].Scale(new(big.Rat).SetInt(w)).MulContext(ctx, right[s-j]); err != nil {
			return poly.Poly{}, err
		}
		size += terms[j].Len()
		if err := work.PolynomialSize.Check(ctx, size); err != nil {
			return poly.Poly{}, err
		}
	}
	return poly.Sum(terms...), nil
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
