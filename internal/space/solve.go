package space

// An element of a slice of dimension D is determined by its values at any D
// points where the basis is independent. So its coefficients are found modulo
// primes, lifted to rationals, and then confirmed in exact arithmetic at such
// points. That proves the identity without expanding a polynomial.

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/modp"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// ErrVerification is exported by package boxproduct.
var ErrVerification = errors.New("verification failed")

// A Summand is a monomial with a coefficient that is not 0.
type Summand struct {
	Coefficient *big.Rat
	Monomial    monomial.Monomial
}

// A point has small integer coordinates. The first of each group is 1, which
// loses nothing on a slice, and keeps its high powers small.
type point struct{ coordinates, variables []*big.Int }

// A Solver writes elements of slices in a basis. It is safe for concurrent use.
type Solver struct {
	space   *Space
	program *program
	points  table[point]
}

// Solver returns a new solver for the space.
func (s *Space) Solver(ctx context.Context) (*Solver, error) {
	p, err := s.compiled(ctx)
	if err != nil {
		return nil, err
	}
	groupOf := s.grading().groupOf
	return &Solver{s, p, table[point]{size: 2 * len(p.outputs), row: func(index int) point {
		const reach = 1 << 10
		source, coordinates, seen := random(index), make([]*big.Int, p.coordinates), map[int]bool{}
		for i, group := range groupOf {
			if coordinates[i] = big.NewInt(1); seen[group] {
				coordinates[i].SetInt64(int64(source.Uint64()%(2*reach)) - reach)
			}
			seen[group] = true
		}
		return point{coordinates, p.exact(coordinates)}
	}}}, nil
}

// A target is scale times a function with integer values.
type target struct {
	scale *big.Rat
	value func(point) *big.Int
}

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
		num.Mul(num, power(s.program.scale(p.Var).Num(), p.Exp))
		den.Mul(den, power(s.program.scale(p.Var).Denom(), p.Exp))
	}
	return new(big.Rat).SetFrac(num, den)
}

// polynomialTarget takes terms with integer coefficients.
func polynomialTarget(scale *big.Rat, terms []poly.Term) target {
	return target{scale, func(p point) *big.Int {
		sum, product, powers := new(big.Int), new(big.Int), map[[2]int]*big.Int{}
		for _, term := range terms {
			product.Set(term.Coefficient.Num())
			for i, e := range term.Exponents {
				if e > 0 {
					if powers[[2]int{i, e}] == nil {
						powers[[2]int{i, e}] = power(p.coordinates[i], e)
					}
					product.Mul(product, powers[[2]int{i, e}])
				}
			}
			sum.Add(sum, product)
		}
		return sum
	}}
}

// Rewrite writes monomials of one slice in a basis of it, exactly.
func (s *Solver) Rewrite(ctx context.Context, basis []monomial.Monomial, monomials ...monomial.Monomial) ([][]Summand, error) {
	targets := make([]target, len(monomials))
	for i, m := range monomials {
		targets[i] = target{s.scaleOf(m), func(p point) *big.Int { return p.valueOf(m) }}
	}
	return s.solve(ctx, basis, targets)
}

// A system is the equations of a slice at some points.
type system struct {
	basis  []monomial.Monomial
	points []point
	sides  [][]*big.Int // by point and target
}

func (s *Solver) solve(ctx context.Context, basis []monomial.Monomial, targets []target) ([][]Summand, error) {
	const maxFailures = 6 // each is an accident of the prime or the points, if the basis is one
	if err := s.checkSize(ctx, basis); err != nil {
		return nil, err
	}
	sys, lifts := system{basis: basis}, make([]modp.Lift, len(targets))
	results := make([][]Summand, len(targets))
	open := Indices(len(targets))
	for f, primes, nextGuess, failures := modp.First, 0, 1, 0; len(open) > 0; f = f.Next() {
		if err := s.extend(ctx, &sys, targets, len(basis)+spare<<failures); err != nil {
			return nil, err
		}
		solution, err := sys.solveIn(ctx, f, open)
		if err != nil {
			return nil, err
		}
		if solution == nil {
			if failures++; failures > maxFailures {
				return nil, fmt.Errorf("%w: the preferred monomials are not a basis in a slice of dimension %d", ErrVerification, len(basis))
			}
			continue
		}
		for side, t := range open {
			residues := make([]uint64, len(basis))
			for i := range residues {
				residues[i] = solution[i][side]
			}
			lifts[t].Add(f, residues)
		}
		if primes++; primes < nextGuess {
			continue
		}
		nextGuess += 1 + nextGuess/4
		confirmed, err := sys.confirm(ctx, lifts, open)
		if err != nil {
			return nil, err
		}
		for _, g := range confirmed {
			results[g.target] = s.summands(basis, g, targets[g.target].scale)
			open = slices.DeleteFunc(open, func(t int) bool { return t == g.target })
		}
	}
	return results, nil
}

// checkSize refuses a slice whose scales alone would be too long to work with.
func (s *Solver) checkSize(ctx context.Context, basis []monomial.Monomial) error {
	for _, m := range basis {
		bits := 0
		for _, p := range m {
			scale := s.program.scale(p.Var)
			bits += p.Exp * min(1<<16, scale.Num().BitLen()+scale.Denom().BitLen()-2)
		}
		if err := work.PolynomialSize.Check(ctx, bits); err != nil {
			return err
		}
	}
	return nil
}

func (s *Solver) extend(ctx context.Context, sys *system, targets []target, points int) (err error) {
	if sys.points, err = s.points.first(ctx, points); err != nil {
		return err
	}
	for _, p := range sys.points[len(sys.sides):] {
		sides := make([]*big.Int, len(targets))
		for t := range targets {
			sides[t] = targets[t].value(p)
		}
		if sys.sides = append(sys.sides, sides); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

func (sys system) solveIn(ctx context.Context, f modp.Field, open []int) ([][]uint64, error) {
	echelon, used := modp.Echelon{Field: f}, map[int]bool{}
	for _, m := range sys.basis {
		for _, p := range m {
			used[p.Var] = true
		}
	}
	for i, p := range sys.points {
		variables := make([]uint64, len(p.variables))
		for v := range used {
			variables[v] = f.Reduce(p.variables[v])
		}
		row := make([]uint64, 0, len(sys.basis)+len(open))
		for _, m := range sys.basis {
			row = append(row, valueOf(f, m, variables))
		}
		for _, t := range open {
			row = append(row, f.Reduce(sys.sides[i][t]))
		}
		if echelon.Add(row); ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	return echelon.Solution(ctx, len(sys.basis))
}

type guess struct {
	target      int
	numerators  []*big.Int
	denominator *big.Int
}

// confirm returns the guesses that hold exactly at every point.
func (sys system) confirm(ctx context.Context, lifts []modp.Lift, open []int) (guesses []guess, err error) {
	for _, t := range open {
		if numerators, denominator := lifts[t].Guess(); denominator != nil {
			guesses = append(guesses, guess{t, numerators, denominator})
		}
	}
	var sum, product big.Int
	for i, p := range sys.points {
		values := make([]*big.Int, len(sys.basis))
		guesses = slices.DeleteFunc(guesses, func(g guess) bool {
			sum.Mul(g.denominator, sys.sides[i][g.target])
			for k, n := range g.numerators {
				if n.Sign() != 0 {
					if values[k] == nil {
						values[k] = p.valueOf(sys.basis[k])
					}
					sum.Sub(&sum, product.Mul(n, values[k]))
				}
			}
			return sum.Sign() != 0
		})
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return guesses, nil
}

func (s *Solver) summands(basis []monomial.Monomial, g guess, scale *big.Rat) (summands []Summand) {
	for k, n := range g.numerators {
		if n.Sign() != 0 {
			c := new(big.Rat).SetFrac(n, g.denominator)
			summands = append(summands, Summand{c.Mul(c, scale).Quo(c, s.scaleOf(basis[k])), basis[k]})
		}
	}
	sortSummands(summands)
	return summands
}

func sortSummands(summands []Summand) {
	slices.SortFunc(summands, func(a, b Summand) int { return monomial.Compare(b.Monomial, a.Monomial) })
}
