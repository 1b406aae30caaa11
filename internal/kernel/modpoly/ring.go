// Package modpoly works with polynomials modulo a prime. It gives package poly
// the images from which that finds greatest common divisors, and quick proofs that
// polynomials are coprime or that one does not divide another.
//
// Variables are counted from 0. Points are drawn at random, from a seed that
// depends on the prime alone.
package modpoly

import (
	"context"
	"math/bits"
	"math/rand/v2"

	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/work"
)

// A Ring is the polynomials over one field. It belongs to one goroutine.
type Ring struct {
	modp.Field
	ctx    context.Context
	budget int // multiplications left for arithmetic in one variable
	random rand.PCG
}

// NewRing returns a ring that stops when ctx is done. Its arithmetic in one
// variable is quadratic in the degree, and is refused with the error of the limit
// on polynomial size once it has taken budget multiplications.
func NewRing(ctx context.Context, field modp.Field, budget int) *Ring {
	r := &Ring{Field: field, ctx: ctx, budget: budget}
	r.random.Seed(uint64(field), 0)
	return r
}

// spend takes multiplications from the budget, and looks at the context now and then.
func (r *Ring) spend(multiplications int) error {
	const pollEvery = 1 << 16
	before := r.budget
	r.budget -= multiplications
	if r.budget < 0 {
		return work.PolynomialSize.Exceeded(r.ctx)
	}
	if before/pollEvery != r.budget/pollEvery {
		return r.ctx.Err()
	}
	return nil
}

// draw returns a random element other than 0.
func (r *Ring) draw() uint64 {
	n, _ := bits.Mul64(r.random.Uint64(), uint64(r.Field)-1)
	return n + 1
}

// Point returns a random point at which no coordinate is 0.
func (r *Ring) Point(variables int) []uint64 {
	point := make([]uint64, variables)
	for v := range point {
		point[v] = r.draw()
	}
	return point
}

// A powerTable raises one element to many powers.
type powerTable struct {
	field modp.Field
	table []uint64 // the first few, at least two
}

func (r *Ring) powerTable(x uint64, highest int) powerTable {
	const longestTable = 1024
	table := make([]uint64, min(highest+2, longestTable))
	table[0] = 1
	for e := 1; e < len(table); e++ {
		table[e] = r.Mul(table[e-1], x)
	}
	return powerTable{r.Field, table}
}

// times returns c·x^e.
func (p powerTable) times(c uint64, e int) uint64 {
	switch {
	case e == 0:
		return c
	case e < len(p.table):
		return p.field.Mul(c, p.table[e])
	}
	return p.field.Mul(c, p.field.Pow(p.table[1], e))
}
