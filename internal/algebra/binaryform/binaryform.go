// Package binaryform computes the invariants of one block. A block of size n+1 is the
// binary form of degree n, and its invariants are the classical covariants.
//
// The algebra is built up by degree, as in package staircase. A rank below the
// dimension of a slice calls for a new generator (a1, m)^(s), where m is a preferred
// monomial of the degree before. docs/mathematics.md says what of this is proved.
package binaryform

import (
	"context"
	"math/big"

	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/algebra/staircase"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

// Largest is the size of the largest block that can be built whole.
const Largest = 9

// A Block is minimal generators, by rising degree and then by falling weight, and the
// minimal forbidden monomials.
type Block struct {
	Generators []transvectant.Symbol
	Forbidden  []monomial.Monomial
}

// UpTo returns those generators and forbidden monomials that have at most the given degree,
// and always a1. The triad is one Jordan block of any size. For a size up to Largest the work
// ends by itself once the block is whole, so the degree may be math.MaxInt.
func UpTo(ctx context.Context, t sl2.Triad, degree int) (Block, error) {
	b, err := newBuilder(ctx, t)
	if err != nil {
		return Block{}, err
	}
	if t.Size() > Largest {
		if err := b.checkReach(ctx, degree); err != nil {
			return Block{}, err
		}
	}
	for done := false; !done && b.Degree() < degree; {
		if err := b.advance(ctx); err != nil {
			return Block{}, err
		}
		if b.Degree() > b.bound.degree {
			if done, err = b.IsComplete(ctx, t); err != nil {
				return Block{}, err
			}
		}
	}
	generators, err := b.symbols(ctx)
	return Block{generators, b.Forbidden()}, err
}

// Generators returns all those of a block of a size up to Largest. That is far less work
// than the forbidden monomials are.
func Generators(ctx context.Context, t sl2.Triad) ([]transvectant.Symbol, error) {
	b, err := buildGenerators(ctx, t)
	if err != nil {
		return nil, err
	}
	return b.symbols(ctx)
}

func buildGenerators(ctx context.Context, t sl2.Triad) (*builder, error) {
	b, err := newBuilder(ctx, t)
	if err != nil {
		return nil, err
	}
	// No operand has a higher weight, and a slice depends on none of a higher weight.
	b.maxWeight = b.bound.weight + t.Size() - 1
	for b.Degree() < b.bound.degree {
		if err := b.advance(ctx); err != nil {
			return nil, err
		}
	}
	return b, nil
}

// checkReach refuses at once a degree whose slices are too large, even modulo the moduli.
func (b *builder) checkReach(ctx context.Context, degree int) (err error) {
	limit := big.NewInt(int64(work.SliceDimension.Max(ctx)))
	for d := 2; d <= degree; d++ {
		if b.dimensions, err = staircase.CountAhead(ctx, b.triad, b.dimensions, d); err != nil {
			return err
		}
		for weight := range b.dimensions.MaxWeight(d) + 1 {
			if b.dimension(grade{d, weight}, b.moduli).Cmp(limit) > 0 {
				return work.SliceDimension.Exceeded(ctx)
			}
		}
	}
	return nil
}

// symbols returns the generators, each scaled to be primitive.
func (b *builder) symbols(ctx context.Context) ([]transvectant.Symbol, error) {
	a1, err := transvectant.NewSymbol(b.triad, poly.Var(1))
	if err != nil {
		return nil, err
	}
	symbols := []transvectant.Symbol{a1}
	for len(symbols) < len(b.generators) {
		work.Report(ctx, "scaling the generators", len(symbols), len(b.generators))
		// Those of one degree do not depend on one another.
		var next []transvectant.Symbol
		product, rest := graded.New(b.triad, symbols).SharedProducts(), b.generators[len(symbols):]
		for _, g := range rest {
			if g.degree > rest[0].degree {
				break
			}
			operand, err := product(g.operand)
			if err != nil {
				return nil, err
			}
			f, err := a1.Internal(operand, g.strength)
			if err != nil {
				return nil, err
			}
			next = append(next, f)
		}
		err := work.Parallel(ctx, len(next), func(i int) (err error) {
			next[i], err = primitive(ctx, next[i])
			return err
		})
		if err != nil {
			return nil, err
		}
		symbols = append(symbols, next...)
	}
	return symbols, nil
}

// primitive scales a transvectant to coprime integer coefficients, of which the
// last is positive.
func primitive(ctx context.Context, symbol transvectant.Symbol) (transvectant.Symbol, error) {
	f, err := symbol.Polynomial(ctx)
	if err != nil {
		return transvectant.Symbol{}, err
	}
	var last poly.Term
	for last = range f.PrimitivePart().Terms() {
	}
	scale := f.Content()
	if last.Coefficient.Sign() < 0 {
		scale.Neg(scale)
	}
	return symbol.Scaled(scale.Inv(scale))
}
