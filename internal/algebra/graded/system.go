package graded

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/algebra/ordering"
	"github.com/nilform/nilform/internal/kernel/modp"
)

// A system is the equations of a slice: one for each point, with an unknown for each
// basis monomial and a right side for each target.
type system struct {
	basis   []monomial.Monomial
	used    []int // the variables in the basis
	targets []target
	open    []int       // the targets that are not yet confirmed
	lifts   []modp.Lift // the solution for each target, modulo the primes so far

	points []point
	sides  [][]*big.Int // by point and target
}

func newSystem(basis []monomial.Monomial, targets []target) *system {
	sys := &system{basis: basis, targets: targets, open: ordering.Indices(len(targets)), lifts: make([]modp.Lift, len(targets))}
	for _, m := range basis {
		for _, p := range m {
			sys.used = append(sys.used, p.Var)
		}
	}
	slices.Sort(sys.used)
	sys.used = slices.Compact(sys.used)
	return sys
}

// extend takes a list of points that starts with those so far.
func (sys *system) extend(ctx context.Context, points []point) error {
	for _, p := range points[len(sys.points):] {
		if err := ctx.Err(); err != nil {
			return err
		}
		sides := make([]*big.Int, len(sys.targets))
		for t, target := range sys.targets {
			sides[t] = target.value(p)
		}
		sys.points = append(sys.points, p)
		sys.sides = append(sys.sides, sides)
	}
	return nil
}

// solveIn adds the solution modulo one prime to the lifts. It reports false if some open
// target has no solution there, or more than one.
func (sys *system) solveIn(ctx context.Context, f modp.Field) (bool, error) {
	rows := make([][]uint64, len(sys.points))
	variables := make([]uint64, len(sys.points[0].variables))
	for i, p := range sys.points {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		for _, v := range sys.used {
			variables[v] = f.Reduce(p.variables[v])
		}
		row := make([]uint64, 0, len(sys.basis)+len(sys.open))
		for _, m := range sys.basis {
			row = append(row, valueOf(f, m, variables))
		}
		for _, t := range sys.open {
			row = append(row, f.Reduce(sys.sides[i][t]))
		}
		rows[i] = row
	}
	echelon := modp.Echelon{Field: f}
	if _, err := echelon.AddAll(ctx, rows); err != nil {
		return false, err
	}
	solution, err := echelon.Solution(ctx, len(sys.basis))
	if solution == nil {
		return false, err
	}
	for side, t := range sys.open {
		residues := make([]uint64, len(sys.basis))
		for i := range residues {
			residues[i] = solution[i][side]
		}
		sys.lifts[t].Add(f, residues)
	}
	return true, nil
}

// A guess is a rational solution for one target.
type guess struct {
	target      int
	numerators  []*big.Int
	denominator *big.Int
}

// confirm returns the guesses that hold exactly at every point, and closes their targets.
func (sys *system) confirm(ctx context.Context) (guesses []guess, err error) {
	for _, t := range sys.open {
		if numerators, denominator := sys.lifts[t].Guess(); denominator != nil {
			guesses = append(guesses, guess{t, numerators, denominator})
		}
	}
	for i := range sys.points {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		guesses = slices.DeleteFunc(guesses, sys.failsAt(i))
	}
	for _, g := range guesses {
		sys.open = slices.DeleteFunc(sys.open, func(t int) bool { return t == g.target })
	}
	return guesses, nil
}

// failsAt returns the exact test of guesses at point i.
func (sys *system) failsAt(i int) func(guess) bool {
	values := make([]*big.Int, len(sys.basis)) // each found when a guess first needs it
	var rest, product big.Int
	return func(g guess) bool {
		rest.Mul(g.denominator, sys.sides[i][g.target])
		for k, n := range g.numerators {
			if n.Sign() == 0 {
				continue
			}
			if values[k] == nil {
				values[k] = sys.points[i].valueOf(sys.basis[k])
			}
			rest.Sub(&rest, product.Mul(n, values[k]))
		}
		return rest.Sign() != 0
	}
}
