package graded

// An element of a slice of dimension D is determined by its values at any D
// points where the basis is independent. So its coefficients are found modulo
// primes, lifted to rationals, and then confirmed in exact arithmetic at such
// points. That proves the identity without expanding a polynomial.

import (
	"context"
	"fmt"
	"math/big"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/internal/work"
)

// A Solver writes elements of slices in a basis. It is safe for concurrent use.
type Solver struct {
	grading *grading
	scales  []*big.Rat
	field   modp.Field // the first that is tried
	points  table[point]
}

// A point has small integer coordinates, and the integer values of the variables there.
type point struct{ coordinates, variables []*big.Int }

// Solver returns a new solver for the space.
func (s *Space) Solver(ctx context.Context) (*Solver, error) {
	const termsPerValue = 2
	p, err := s.program(ctx)
	if err != nil {
		return nil, err
	}
	g := s.grading()
	return &Solver{g, p.scales, p.field, table[point]{
		size: termsPerValue * len(p.scales),
		row: func(index int) point {
			coordinates := smallCoordinates(index, g.groupOf)
			return point{coordinates, p.Integers(coordinates)}
		},
	}}, nil
}

// smallCoordinates makes the first coordinate of each group 1. That loses nothing on a
// slice, and keeps its high powers small.
func smallCoordinates(index int, groupOf []int) []*big.Int {
	const reach = 1 << 10
	source, seen := random(index), map[int]bool{}
	coordinates := make([]*big.Int, len(groupOf))
	for i, group := range groupOf {
		coordinates[i] = big.NewInt(1)
		if seen[group] {
			coordinates[i].SetInt64(int64(source.Uint64()%(2*reach)) - reach)
		}
		seen[group] = true
	}
	return coordinates
}

// power may return base itself.
func power(base *big.Int, exponent int) *big.Int {
	if exponent == 1 {
		return base
	}
	return new(big.Int).Exp(base, big.NewInt(int64(exponent)), nil)
}

func (p point) valueOf(m monomial.Monomial) *big.Int {
	value := big.NewInt(1)
	for _, factor := range m {
		value.Mul(value, power(p.variables[factor.Var], factor.Exp))
	}
	return value
}

func (s *Solver) scaleOf(m monomial.Monomial) *big.Rat {
	num, den := big.NewInt(1), big.NewInt(1)
	for _, p := range m {
		num.Mul(num, power(s.scales[p.Var].Num(), p.Exp))
		den.Mul(den, power(s.scales[p.Var].Denom(), p.Exp))
	}
	return new(big.Rat).SetFrac(num, den)
}

// A target is scale times a function with integer values.
type target struct {
	scale *big.Rat
	value func(point) *big.Int
}

// Rewrite writes monomials of one slice in a basis of it, exactly.
func (s *Solver) Rewrite(ctx context.Context, basis []monomial.Monomial, monomials ...monomial.Monomial) ([]monomial.Combination, error) {
	targets := make([]target, len(monomials))
	for i, m := range monomials {
		targets[i] = target{s.scaleOf(m), func(p point) *big.Int { return p.valueOf(m) }}
	}
	return s.solve(ctx, basis, targets)
}

// solve takes one prime after another, until each target is confirmed.
func (s *Solver) solve(ctx context.Context, basis []monomial.Monomial, targets []target) ([]monomial.Combination, error) {
	const maxFailures = 6 // each is an accident of the prime or the points, if the basis is one
	if err := s.checkSize(ctx, basis); err != nil {
		return nil, err
	}
	sys := newSystem(basis, targets)
	results := make([]monomial.Combination, len(targets))
	failures := 0
	primes, primesAtNextGuess := 0, 1
	for f := s.field; len(sys.open) > 0; f = f.Next() {
		points, err := s.points.first(ctx, len(basis)+Spare<<failures)
		if err != nil {
			return nil, err
		}
		if err := sys.extend(ctx, points); err != nil {
			return nil, err
		}
		solved, err := sys.solveIn(ctx, f)
		if err != nil {
			return nil, err
		}
		if !solved {
			failures++
			if failures > maxFailures {
				return nil, fmt.Errorf("%w: the preferred monomials are very likely not a basis in a slice of dimension %d", work.ErrVerification, len(basis))
			}
			continue
		}
		// A guess is dear, so a quarter more primes are taken before the next.
		primes++
		if primes < primesAtNextGuess {
			continue
		}
		primesAtNextGuess += 1 + primesAtNextGuess/4
		confirmed, err := sys.confirm(ctx)
		if err != nil {
			return nil, err
		}
		for _, g := range confirmed {
			results[g.target] = s.combination(basis, g, targets[g.target].scale)
		}
	}
	return results, nil
}

// checkSize refuses a slice whose scales alone would be too long to work with.
func (s *Solver) checkSize(ctx context.Context, basis []monomial.Monomial) error {
	const noOverflow = 1 << 16
	for _, m := range basis {
		bits := 0
		for _, p := range m {
			scale := s.scales[p.Var]
			bits += p.Exp * min(noOverflow, scale.Num().BitLen()+scale.Denom().BitLen()-2)
		}
		if err := work.PolynomialSize.Check(ctx, bits); err != nil {
			return err
		}
	}
	return nil
}

// combination puts the scales back into a solution.
func (s *Solver) combination(basis []monomial.Monomial, g guess, scale *big.Rat) (sum monomial.Combination) {
	for k, n := range g.numerators {
		if n.Sign() != 0 {
			c := new(big.Rat).SetFrac(n, g.denominator)
			c.Mul(c, scale)
			c.Quo(c, s.scaleOf(basis[k]))
			sum = append(sum, monomial.Multiple{Coefficient: c, Monomial: basis[k]})
		}
	}
	sum.Sort()
	return sum
}
