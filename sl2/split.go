package sl2

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nilform/nilform/internal/work"
)

// maxSplitDegree keeps the entries of the operators within machine integers.
const maxSplitDegree = 1_000_000

// A Splitting writes a vector field as Normal + L_N Generator, the homological
// equation of Section 2.
//
// Normal lies in a complement to the image of L_N, which is a normal form style.
// Generator is unique only up to the kernel of L_N. In every style it is the one
// that lies in the image of L_M.
type Splitting struct {
	Normal    Field
	Generator Field
}

// A complement is a complement to the image of L_N.
type complement int

const (
	kernelOfM complement = iota
	kernelOfNStar
	bottomRows // of the kernel of L_{N*}
)

// Split splits v along the image of L_N, with the normal part in ker L_M, the sl2
// style. The field may have terms of any degrees. Variables beyond the triad's
// count as constants, so they can stand for parameters.
func (t Triad) Split(ctx context.Context, v Field) (Splitting, error) {
	return t.split(ctx, v, kernelOfM)
}

// SplitInner is [Triad.Split] with the normal part in ker L_{N*}, the inner
// product style.
func (t Triad) SplitInner(ctx context.Context, v Field) (Splitting, error) {
	return t.split(ctx, v, kernelOfNStar)
}

// SplitSimplified is [Triad.Split] with the normal part in the simplified style,
// the bottom rows of a field in ker L_{N*}, (2.5).
func (t Triad) SplitSimplified(ctx context.Context, v Field) (Splitting, error) {
	return t.split(ctx, v, bottomRows)
}

func (t Triad) split(ctx context.Context, v Field, style complement) (Splitting, error) {
	if len(v) != t.Size() {
		return Splitting{}, fmt.Errorf("%w: the field has %d components, and there are %d coordinates", ErrArgument, len(v), t.Size())
	}
	for _, f := range v {
		if f.Degree() > maxSplitDegree {
			return Splitting{}, fmt.Errorf("%w: a field can be split up to degree %d", ErrLimit, maxSplitDegree)
		}
	}
	v, err := t.FieldToJordan(ctx, v)
	if err != nil {
		return Splitting{}, err
	}
	space := newFieldSpace(t.Sizes())
	scale, parts, err := space.cut(ctx, v)
	if err != nil {
		return Splitting{}, err
	}
	normals := make([]piece, len(parts))
	generators := make([]piece, len(parts))
	err = work.Parallel(ctx, len(parts), func(i int) (err error) {
		normals[i], generators[i], err = splitPiece(ctx, parts[i].piece(), style)
		return err
	})
	if err != nil {
		return Splitting{}, err
	}
	var fields [2]Field
	for i, pieces := range [][]piece{normals, generators} {
		if fields[i], err = space.join(ctx, scale, pieces); err != nil {
			return Splitting{}, err
		}
		if fields[i], err = t.FieldFromJordan(ctx, fields[i]); err != nil {
			return Splitting{}, err
		}
	}
	return Splitting{Normal: fields[0], Generator: fields[1]}, nil
}

// splitPiece splits a piece with the denominator 1. In a negative weight the normal
// part is the zero piece.
func splitPiece(ctx context.Context, p piece, style complement) (normal, generator piece, err error) {
	switch {
	case p.slice.weight < 0: // where no kernel of a raising operator lies
		generator, err = preimage(ctx, p)
	case style == kernelOfM:
		if generator, err = preimage(ctx, p); err == nil {
			normal = p.minus(generator.lowered())
		}
	default:
		if normal, err = project(ctx, p, style == bottomRows); err == nil {
			generator, err = preimage(ctx, p.minus(normal))
		}
	}
	return normal, generator, err
}

// preimage returns the h in the image of L_M for which R - L_N h lies in ker L_M.
// With X = L_M, Y = L_N, the weight w of R, and the rising factorial (a)_j,
//
//	h = Σ_{j≥1} (-1)^(j-1) / (j!·(w+2)_j) · Y^(j-1) X^j R   for w ≥ 0,
//	h = Σ_{j≥1} (-1)^(j-1) / (j!·(-w)_j)  · X^j Y^(j-1) R   for w < 0.
//
// Both sums are finite, and are taken by Horner's rule.
func preimage(ctx context.Context, r piece) (piece, error) {
	w := r.slice.weight
	first, away, back, rising := r, piece.lowered, piece.raised, -w
	if w >= 0 {
		first, away, back, rising = r.raised(), piece.raised, piece.lowered, w+2
	}
	powers := append(make([]piece, 0, 32), first)
	size := 0
	for next := away(first); !next.entries.IsZero(); next = away(next) {
		powers = append(powers, next)
		size += next.size()
		if err := work.PolynomialSize.Check(ctx, size); err != nil {
			return piece{}, err
		}
	}
	sum, factor := powers[len(powers)-1], big.NewInt(1) // which stand for sum/factor
	var step big.Int
	for j := len(powers); j > 1; j-- {
		if err := ctx.Err(); err != nil {
			return piece{}, err
		}
		factor.Mul(factor, step.SetInt64(int64(j*(rising+j-1))))
		sum = back(sum)
		sum.entries = powers[j-2].entries.TimesMinus(factor, sum.entries)
	}
	factor.Mul(factor, step.SetInt64(int64(rising)))
	sum.denominator = factor.Mul(factor, r.denominator)
	if w < 0 {
		sum = sum.raised()
	}
	return sum, nil
}
