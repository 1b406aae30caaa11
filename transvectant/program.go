package transvectant

import (
	"context"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/algebra/ordering"
	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
)

// Evaluate returns the exact value of f at x1 = point[0], x2 = point[1], …, without
// expanding it. The point has one entry for each coordinate of the triad. For many
// symbols or points, [Compile] is faster.
func (f Symbol) Evaluate(ctx context.Context, point ...*big.Rat) (*big.Rat, error) {
	p, err := Compile(ctx, f.triad, Link{Symbol: f})
	if err != nil {
		return nil, err
	}
	values, err := p.Values(ctx, point...)
	if err != nil {
		return nil, err
	}
	return values[0], nil
}

// A Link is Y^Depth of a symbol, an element of its chain (Theorem 2.3). With a Depth
// of 0 it is the symbol itself.
type Link struct {
	Symbol Symbol
	Depth  int
}

// A Program gives the values of some links at points, without expanding them. Each
// link is a rational [Program.Scale] times a polynomial with integer coefficients, so
// it also has values in integers and modulo a prime.
type Program struct {
	coordinates int
	degree      int    // the highest of a link
	slots       []slot // 1, the coordinates, then the rest
	outputs     []int  // the slot of each link
}

// A slot stands for its scale times a sum of products of two earlier slots, which are
// taken without their scales.
type slot struct {
	scale    *big.Rat
	products []product
}

type product struct {
	coefficient *big.Int
	a, b        int
}

// computed returns the slots that follow 1 and the coordinates.
func (p *Program) computed() []slot { return p.slots[1+p.coordinates:] }

// Values returns the exact value of each link at a point, which has one entry for each
// coordinate of the triad.
func (p *Program) Values(ctx context.Context, point ...*big.Rat) ([]*big.Rat, error) {
	if err := p.checkPoint(ctx, point); err != nil {
		return nil, err
	}
	values := append([]*big.Rat{big.NewRat(1, 1)}, point...)
	var term big.Rat
	for _, s := range p.computed() {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		value := new(big.Rat)
		for _, t := range s.products {
			term.SetInt(t.coefficient)
			term.Mul(&term, values[t.a])
			term.Mul(&term, values[t.b])
			value.Add(value, &term)
		}
		values = append(values, value)
	}
	results := ordering.Pick(values, p.outputs)
	for i, value := range results {
		results[i] = new(big.Rat).Mul(value, p.Scale(i))
	}
	return results, nil
}

// checkPoint also refuses a point at which the values would be too long.
func (p *Program) checkPoint(ctx context.Context, point []*big.Rat) error {
	if len(point) != p.coordinates || slices.Contains(point, nil) {
		return fmt.Errorf("%w: the point needs a value for each of %s", ErrArgument, typeset.Count(p.coordinates, "coordinate"))
	}
	bits := 0 // that a value may gain with each degree
	for _, x := range point {
		bits = max(bits, x.Num().BitLen()+x.Denom().BitLen()-2)
	}
	if bits > 0 && p.degree > work.PolynomialSize.Max(ctx)/bits {
		return work.PolynomialSize.Exceeded(ctx)
	}
	return nil
}

// Scale returns the number by which the results of Integers and Modulo for link i, from
// 0, must be multiplied to give its values.
func (p *Program) Scale(i int) *big.Rat { return new(big.Rat).Set(p.slots[p.outputs[i]].scale) }

// Integers returns the value of each link, divided by its Scale, at a point with integer
// entries. It panics unless the point has one for each coordinate.
func (p *Program) Integers(point []*big.Int) []*big.Int {
	p.mustFit(len(point))
	values := make([]*big.Int, 0, len(p.slots))
	values = append(values, big.NewInt(1))
	values = append(values, point...)
	var term big.Int
	for _, s := range p.computed() {
		value := new(big.Int)
		for _, t := range s.products {
			term.Mul(values[t.a], values[t.b])
			term.Mul(&term, t.coefficient)
			value.Add(value, &term)
		}
		values = append(values, value)
	}
	return ordering.Pick(values, p.outputs)
}

// Modulo returns a function that does what Integers does, modulo an odd prime below
// 2^62. Goroutines may share it.
func (p *Program) Modulo(prime uint64) (func(point []uint64) []uint64, error) {
	field := modp.Field(prime)
	if prime < 3 || field > modp.First || !isPrime(field) {
		return nil, fmt.Errorf("%w: %d is not an odd prime below 2^62", ErrArgument, prime)
	}
	var coefficients []uint64 // of all products, in order
	for _, s := range p.computed() {
		for _, t := range s.products {
			coefficients = append(coefficients, field.Reduce(t.coefficient))
		}
	}
	return func(point []uint64) []uint64 {
		p.mustFit(len(point))
		values := make([]uint64, 0, len(p.slots))
		values = append(values, 1)
		for _, x := range point {
			values = append(values, x%prime)
		}
		next := 0
		for _, s := range p.computed() {
			var value uint64
			for _, t := range s.products {
				term := field.Mul(values[t.a], values[t.b])
				value = field.Add(value, field.Mul(term, coefficients[next]))
				next++
			}
			values = append(values, value)
		}
		return ordering.Pick(values, p.outputs)
	}, nil
}

func isPrime(f modp.Field) bool {
	return f == modp.First || f.Modulus().ProbablyPrime(0) // exact below 2^64
}

func (p *Program) mustFit(entries int) {
	if entries != p.coordinates {
		panic(fmt.Sprintf("transvectant: a point with %d entries for %d coordinates", entries, p.coordinates))
	}
}
