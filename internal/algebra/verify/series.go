package verify

import (
	"cmp"
	"context"
	"math/big"

	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/stanley"
)

const field = graded.Field

// HasSeriesOf reports whether d has the Hilbert series of the kernel from minDegree on. It
// tests, at random points modulo a prime, the identity that determines that series:
//
//	z·H(t, z) - H(t, 1/z)/z = (z - 1/z) · Σ z^u / Π(1 - t·z^w)
//
// where w runs through the weights of the coordinates, and u through those of the values.
func (k Kernel) HasSeriesOf(ctx context.Context, d *monomial.Decomposition, minDegree int) (bool, error) {
	const trials = 2
	var leftOut [][]*big.Int
	if minDegree > 0 {
		table, err := k.dimensions(ctx, minDegree-1)
		if err != nil {
			return false, err
		}
		leftOut = table.Rows()
	}
	series := func(t, z uint64) uint64 { return field.Add(seriesAt(d, t, z), tableAt(leftOut, t, z)) }
	for trial := range trials {
		point := graded.RandomElements(-2-trial, 2)
		t, z := point[0], point[1]
		inverse := field.Inv(z)

		left := field.Sub(field.Mul(z, series(t, z)), field.Mul(inverse, series(t, inverse)))
		for _, w := range k.weights {
			left = field.Mul(left, field.Sub(1, monomialAt(t, z, 1, w)))
		}
		var character uint64
		for _, u := range k.values {
			character = field.Add(character, field.Pow(z, u))
		}
		if left != field.Mul(field.Sub(z, inverse), character) {
			return false, nil
		}
	}
	return true, nil
}

func monomialAt(t, z uint64, degree, weight int) uint64 {
	return field.Mul(field.Pow(t, degree), field.Pow(z, weight))
}

func seriesAt(d *monomial.Decomposition, t, z uint64) uint64 {
	powers, geometric := make([]uint64, len(d.Variables)), make([]uint64, len(d.Variables))
	for v, variable := range d.Variables {
		powers[v] = monomialAt(t, z, variable.Degree, variable.Weight)
		geometric[v] = field.Inv(field.Sub(1, powers[v]))
	}
	return monomial.Valuation[uint64]{
		One: 1, Add: field.Add, Mul: field.Mul,
		Ring:   func(v int) uint64 { return geometric[v] },
		Factor: func(p monomial.Power) uint64 { return field.Pow(powers[p.Var], p.Exp) },
	}.Sum(d)
}

func tableAt(counts [][]*big.Int, t, z uint64) (sum uint64) {
	for degree, row := range counts {
		for weight, n := range row {
			sum = field.Add(sum, field.Mul(field.Reduce(n), monomialAt(t, z, degree, weight)))
		}
	}
	return sum
}

// explainWrongSeries names the first degree and weight whose count is off, if that is
// within reach.
func (c Claim) explainWrongSeries(ctx context.Context, d *monomial.Decomposition) error {
	const searched = 128 // degrees
	series, seriesErr := opaque.Seal[stanley.Decomposition](d).Series(ctx)
	have, haveErr := series.Dimensions(ctx, searched)
	want, wantErr := c.Kernel.dimensions(ctx, searched)
	if cmp.Or(seriesErr, haveErr, wantErr) == nil {
		monomials, dimensions := have.Rows(), want.Rows()
		for degree := c.MinDegree; degree <= searched; degree++ {
			if err := compareCounts(degree, monomials[degree], dimensions[degree]); err != nil {
				return err
			}
		}
	}
	return Failed("the Hilbert series is not that of the kernel")
}
