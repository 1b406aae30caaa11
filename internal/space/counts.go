package space

import (
	"context"
	"errors"
	"fmt"
	"math/big"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/stanley"
)

// HasRightCounts tests, at random points modulo a prime, the identity that
// determines the Hilbert series H(t, z) of the kernel in all degrees:
//
//	z·H(t, z) - H(t, 1/z)/z = (z - 1/z) / Π(1 - t·z^w)
//
// where w runs through the weights of the coordinates. For equivariants the right
// side is multiplied by Σ z^w.
func (s *Space) HasRightCounts(ctx context.Context) (bool, error) {
	const trials = 2
	d, err := s.Decomposition(ctx)
	if err != nil {
		return false, err
	}
	var below [][]*big.Int // the degrees that the decomposition leaves out
	if s.MinDegree > 0 {
		if below, err = s.Dimensions(ctx, s.MinDegree-1); err != nil {
			return false, err
		}
	}
	for trial := range trials {
		point := randomElements(-2-trial, 2)
		t, z, inverse := point[0], point[1], field.Inv(point[1])
		left := field.Sub(field.Mul(z, seriesAt(d, below, t, z)), field.Mul(inverse, seriesAt(d, below, t, inverse)))
		right, character := field.Sub(z, inverse), uint64(0)
		for _, w := range s.Form.Weights() {
			left = field.Mul(left, field.Sub(1, field.Mul(t, field.Pow(z, w))))
			character = field.Add(character, field.Pow(z, w))
		}
		if s.IsModule() {
			right = field.Mul(right, character)
		}
		if left != right {
			return false, nil
		}
	}
	return true, nil
}

func seriesAt(d *monomial.Decomposition, below [][]*big.Int, t, z uint64) uint64 {
	powers, geometric := make([]uint64, len(d.Variables)), make([]uint64, len(d.Variables))
	for v, variable := range d.Variables {
		powers[v] = field.Mul(field.Pow(t, variable.Degree), field.Pow(z, variable.Weight))
		geometric[v] = field.Inv(field.Sub(1, powers[v]))
	}
	sum := monomial.Valuation[uint64]{
		One: 1, Add: field.Add, Mul: field.Mul,
		Ring:   func(v int) uint64 { return geometric[v] },
		Factor: func(p monomial.Power) uint64 { return field.Pow(powers[p.Var], p.Exp) },
	}.Sum(d)
	for degree, row := range below {
		for weight, n := range row {
			sum = field.Add(sum, field.Mul(field.Reduce(n), field.Mul(field.Pow(t, degree), field.Pow(z, weight))))
		}
	}
	return sum
}

// explainWrongCounts looks for the first slice whose count is off.
func (s *Space) explainWrongCounts(ctx context.Context) error {
	const searched = 128 // degrees
	d, err := s.Decomposition(ctx)
	if err != nil {
		return err
	}
	series, err := opaque.Seal[stanley.Decomposition](d).Series(ctx)
	table, tableErr := series.Dimensions(ctx, searched)
	want, wantErr := s.Dimensions(ctx, searched)
	got := opaque.Open(table)
	for degree := s.MinDegree; degree <= searched && errors.Join(err, tableErr, wantErr) == nil; degree++ {
		for weight := range max(len(got[degree]), len(want[degree])) {
			if got.At(degree, weight).Cmp(want.At(degree, weight)) != 0 {
				return wrongCount(degree, weight, got.At(degree, weight), want.At(degree, weight))
			}
		}
	}
	return fmt.Errorf("%w: the Hilbert series is not that of the kernel", ErrVerification)
}

func wrongCount(degree, weight int, monomials, dimension *big.Int) error {
	cause := "a generator is missing, or too much is forbidden"
	if monomials.Cmp(dimension) > 0 {
		cause = "too little is forbidden"
	}
	return fmt.Errorf("%w: degree %d and weight %d have dimension %v and %s: %s",
		ErrVerification, degree, weight, dimension, typeset.Count(monomials, "preferred monomial"), cause)
}
