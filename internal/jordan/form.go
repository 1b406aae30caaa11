// Package jordan is the engine under package sl2: a nilpotent matrix as its
// block sizes and a Jordan basis, the matrices of its triad, and the change
// between the user's coordinates and Jordan coordinates.
package jordan

import (
	"context"
	"math/big"
	"slices"
	"sync"

	"github.com/nilform/nilform/poly"
)

// A Form is immutable. With P for its basis, each of its matrices is P·A·P⁻¹
// for the matrix A of that name in Section 2, so * is the adjoint for the inner
// product in which the basis is orthonormal.
type Form struct {
	Blocks []int
	Size   int

	N, M, H, NStar, MStar func() Map

	basis, inverse Map // nil for the unit matrix
}

// New returns the form of the upper Jordan matrix with the given block sizes.
func New(blocks []int) *Form { return newForm(slices.Clone(blocks), nil, nil) }

func newForm(blocks []int, basis, inverse Map) *Form {
	f := &Form{Blocks: blocks}
	for _, size := range blocks {
		f.Size += size
	}
	if basis != nil && !basis.Equal(Identity(f.Size)) {
		f.basis, f.inverse = basis, inverse
	}
	f.N = f.band(1, func(i, size int) int { return 1 })
	f.M = f.band(-1, func(i, size int) int { return Pressure(i, size) }) // (2.11)
	f.H = f.band(0, func(i, size int) int { return size - 1 - 2*i })     // (2.12)
	f.NStar = f.band(-1, func(i, size int) int { return 1 })
	f.MStar = f.band(1, func(i, size int) int { return Pressure(i+1, size) })
	return f
}

// Pressure returns the entry of M in row i of a block, counted from 0.
func Pressure(i, size int) int { return i * (size - i) }

// band returns the matrix whose row i of each block has one entry, offset
// columns right of the diagonal. It is built when first used.
func (f *Form) band(offset int, entry func(i, size int) int) func() Map {
	return sync.OnceValue(func() Map {
		m := make(Map, 0, f.Size)
		for _, size := range f.Blocks {
			for i := range size {
				var row poly.Poly
				if 0 <= i+offset && i+offset < size {
					row = poly.Var(len(m) + 1 + offset).Scale(big.NewRat(int64(entry(i, size)), 1))
				}
				m = append(m, row)
			}
		}
		if f.IsJordan() {
			return m
		}
		return f.basis.Times(m.Times(f.inverse))
	})
}

// IsJordan reports whether the user's coordinates are the Jordan coordinates.
func (f *Form) IsJordan() bool { return f.basis == nil }

// Jordan returns the form of the same blocks in Jordan coordinates.
func (f *Form) Jordan() *Form {
	if f.IsJordan() {
		return f
	}
	return New(f.Blocks)
}

// Basis returns P and its inverse.
func (f *Form) Basis() (basis, inverse Map) {
	if f.IsJordan() {
		return Identity(f.Size), Identity(f.Size)
	}
	return f.basis, f.inverse
}

// Weights returns the weights of the Jordan coordinates, the diagonal of (2.12).
func (f *Form) Weights() (weights []int) {
	for _, size := range f.Blocks {
		for i := range size {
			weights = append(weights, size-1-2*i)
		}
	}
	return weights
}

// Bottoms returns the number of the bottom row of each block, counted from 1.
func (f *Form) Bottoms() []int {
	bottoms := slices.Clone(f.Blocks)
	for b := 1; b < len(bottoms); b++ {
		bottoms[b] += bottoms[b-1]
	}
	return bottoms
}

// Equal reports whether the forms have the same blocks and basis.
func (f *Form) Equal(g *Form) bool { return slices.Equal(f.Blocks, g.Blocks) && f.basis.Equal(g.basis) }

// Plus returns the direct sum, (6.1).
func (f *Form) Plus(g *Form) *Form {
	blocks := slices.Concat(f.Blocks, g.Blocks)
	if f.IsJordan() && g.IsJordan() {
		return newForm(blocks, nil, nil)
	}
	basis, inverse := f.Basis()
	basis, inverse = slices.Clone(basis), slices.Clone(inverse)
	lowerBasis, lowerInverse := g.Basis()
	for i := range g.Size {
		basis, inverse = append(basis, lowerBasis[i].Shift(f.Size)), append(inverse, lowerInverse[i].Shift(f.Size))
	}
	return newForm(blocks, basis, inverse)
}

// Adjoint returns the form whose N* is the M of f, and whose M* is the N of f.
// Each basis vector is multiplied by the entries of M down to its row.
func (f *Form) Adjoint() *Form {
	up, down := Identity(f.Size), Identity(f.Size)
	row := 0
	for _, size := range f.Blocks {
		c := big.NewRat(1, 1)
		for i := range size {
			up[row], down[row] = up[row].Scale(c), down[row].Scale(new(big.Rat).Inv(c))
			c.Mul(c, big.NewRat(int64(Pressure(i+1, size)), 1))
			row++
		}
	}
	basis, inverse := f.Basis()
	return newForm(f.Blocks, basis.Times(up), down.Times(inverse))
}

// ToJordan returns a function of the user's coordinates in Jordan coordinates.
func (f *Form) ToJordan(ctx context.Context, p poly.Poly) (poly.Poly, error) {
	return compose(ctx, p, f.basis)
}

// FromJordan is the inverse of ToJordan.
func (f *Form) FromJordan(ctx context.Context, p poly.Poly) (poly.Poly, error) {
	return compose(ctx, p, f.inverse)
}

// FieldToJordan returns a vector field in Jordan coordinates.
func (f *Form) FieldToJordan(ctx context.Context, v []poly.Poly) ([]poly.Poly, error) {
	return conjugate(ctx, f.inverse, v, f.basis)
}

// FieldFromJordan is the inverse of FieldToJordan.
func (f *Form) FieldFromJordan(ctx context.Context, v []poly.Poly) ([]poly.Poly, error) {
	return conjugate(ctx, f.basis, v, f.inverse)
}

func compose(ctx context.Context, p poly.Poly, inner Map) (poly.Poly, error) {
	if inner == nil {
		return p, nil
	}
	return p.SubstituteContext(ctx, inner...)
}

func conjugate(ctx context.Context, outer Map, v []poly.Poly, inner Map) (_ []poly.Poly, err error) {
	if inner == nil {
		return v, nil
	}
	composed := make([]poly.Poly, len(v))
	for i, p := range v {
		if composed[i], err = compose(ctx, p, inner); err != nil {
			return nil, err
		}
	}
	return outer.Times(composed), nil
}
