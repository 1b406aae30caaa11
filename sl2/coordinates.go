package sl2

// A triad has its own coordinates x, and Jordan coordinates y with x = P·y.

import (
	"context"
	"math/big"

	"github.com/nilform/nilform/poly"
)

// IsJordan reports whether N is in upper Jordan form with P for the unit matrix, so that
// the triad's own coordinates are its Jordan coordinates.
func (t Triad) IsJordan() bool { return t.form.isJordan }

// Jordan returns the triad of the same blocks in Jordan coordinates.
func (t Triad) Jordan() Triad { return t.form.jordan() }

// Basis returns the matrix P whose columns are the Jordan basis: P⁻¹·N·P is in
// upper Jordan form.
func (t Triad) Basis() Matrix { return t.form.basis() }

// InverseBasis returns P⁻¹. Its rows are the Jordan coordinates.
func (t Triad) InverseBasis() Matrix { return t.form.inverse() }

// Weights returns the weights of the Jordan coordinates, the diagonal of (2.12).
func (t Triad) Weights() []int {
	weights := make([]int, 0, t.Size())
	for _, size := range t.form.sizes {
		for i := range size {
			weights = append(weights, weightOfRow(i, size))
		}
	}
	return weights
}

// Bottoms returns the bottom row of each Jordan block, counted from 1.
func (t Triad) Bottoms() []int {
	bottoms := t.Sizes()
	for b := 1; b < len(bottoms); b++ {
		bottoms[b] += bottoms[b-1]
	}
	return bottoms
}

// Adjoint returns the triad whose N* is the M of t, and whose M* is the N of t. Its
// equivariants are therefore ker L_M, the sl2 style of t. Its Jordan basis is that of
// t, with each vector multiplied by the entries of M down to its row.
func (t Triad) Adjoint() Triad {
	up, down := identity(t.Size()), identity(t.Size())
	row := 0
	for _, size := range t.form.sizes {
		scale := big.NewRat(1, 1)
		for i := range size {
			up.rows[row] = up.rows[row].Scale(scale)
			down.rows[row] = down.rows[row].Scale(new(big.Rat).Inv(scale))
			scale.Mul(scale, big.NewRat(int64(pressure(i+1, size)), 1))
			row++
		}
	}
	return newTriad(t.form.sizes, t.Basis().times(up), down.times(t.InverseBasis()))
}

// ToJordan writes a function of the triad's own coordinates in Jordan coordinates: it
// returns f(P·y). Variables beyond the triad's stay as they are.
func (t Triad) ToJordan(ctx context.Context, f poly.Poly) (poly.Poly, error) {
	if t.IsJordan() {
		return f, nil
	}
	return f.SubstituteContext(ctx, t.Basis().rows...)
}

// FromJordan is the inverse of ToJordan.
func (t Triad) FromJordan(ctx context.Context, f poly.Poly) (poly.Poly, error) {
	if t.IsJordan() {
		return f, nil
	}
	return f.SubstituteContext(ctx, t.InverseBasis().rows...)
}

// FieldToJordan writes a vector field in Jordan coordinates: it returns P⁻¹·v(P·y).
func (t Triad) FieldToJordan(ctx context.Context, v Field) (Field, error) {
	return t.changeField(ctx, v, t.ToJordan, t.InverseBasis)
}

// FieldFromJordan is the inverse of FieldToJordan.
func (t Triad) FieldFromJordan(ctx context.Context, v Field) (Field, error) {
	return t.changeField(ctx, v, t.FromJordan, t.Basis)
}

// changeField substitutes in each component, and then mixes the components.
func (t Triad) changeField(ctx context.Context, v Field, substitute func(context.Context, poly.Poly) (poly.Poly, error), mix func() Matrix) (_ Field, err error) {
	if err := checkComponents(v, t.Size()); err != nil {
		return nil, err
	}
	changed := make(Field, len(v))
	for i, f := range v {
		if changed[i], err = substitute(ctx, f); err != nil {
			return nil, err
		}
	}
	if t.IsJordan() {
		return changed, nil
	}
	return mix().apply(changed), nil
}
