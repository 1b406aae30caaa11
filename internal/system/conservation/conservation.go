// Package conservation finds the linear conservation laws of a system: the constant
// vectors c with c·f = 0 for all values of the variables and the unfolded parameters.
//
// Values of f modulo a prime tell how many laws there are, and which variables they
// hold. Mostly there are none, and that is all the work. Otherwise those right sides
// are multiplied out, and coefficients are compared. So each law is proved, and chance
// can only hide one. A call of a function is one more unknown in all this, so a law that
// rests on an identity such as sin² + cos² = 1 is not found.
package conservation

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// A Problem is a system with the values of its parameters.
type Problem struct {
	Variables []string
	Right     []*formula.Expr
	Values    []formula.Assignment
	Unfolded  []string
}

// A Law has a coefficient for each variable. It is a polynomial in the Constants of its Laws.
type Law []poly.Poly

// Laws are a basis of those of a system.
type Laws struct {
	Basis []Law
	// Constants are formulas in the parameters. Those that no law holds are nil.
	Constants []*formula.Expr
	// Broken says that there are more laws while the unfolded parameters keep their values.
	Broken bool
}

// mostTerms bounds the right sides when they are multiplied out.
const mostTerms = 20_000

// Find returns the laws. If the right sides are too large for the proof, the error
// matches work.ErrLimit.
func Find(ctx context.Context, p Problem) (laws Laws, err error) {
	count, support, err := survey(ctx, p)
	if err != nil {
		return laws, err
	}
	if count > 0 {
		small := work.Tighten(ctx, work.Limits{PolynomialSize: mostTerms})
		laws, err = prove(small, p, support, false)
		if len(laws.Basis) < count {
			laws, err = prove(small, p, support, true)
		}
		if errors.Is(err, work.ErrLimit) {
			return Laws{}, work.Limitf("the system seems to have a conservation law, but its right sides are too large to prove it; eliminate a variable yourself")
		}
		if err != nil {
			return Laws{}, fmt.Errorf("in the search for conservation laws: %w", err)
		}
	}
	if len(p.Unfolded) > 0 {
		p.Unfolded = nil
		var whileFixed int
		whileFixed, _, err = survey(ctx, p)
		laws.Broken = whileFixed > count
	}
	return laws, err
}

// A Tie is a law that gives one variable by others, which have no Tie.
type Tie struct {
	Variable int
	Law      Law
}

// Ties solves the laws for one variable each. It prefers the last whose coefficient is
// a number, which needs no assumption. It takes the variable kept only if it must.
func (l Laws) Ties(ctx context.Context, kept int) ([]Tie, error) {
	f := &fractions{ctx: ctx}
	ties := make([]Tie, len(l.Basis))
	for i, law := range l.Basis {
		ties[i].Law = law
	}
	for i := range ties {
		law := ties[i].Law
		cost := func(v int) int {
			switch {
			case law[v].IsZero():
				return 3
			case v == kept:
				return 2
			}
			return min(1, law[v].NumVariables())
		}
		for v := range law {
			if cost(v) <= cost(ties[i].Variable) {
				ties[i].Variable = v
			}
		}
		for j := range ties {
			if j != i {
				ties[j].Law = f.without(ties[j].Law, ties[i].Variable, law)
			}
		}
	}
	slices.SortFunc(ties, func(a, b Tie) int { return a.Variable - b.Variable })
	return ties, f.Err()
}

// withFewerMinusSigns combines the laws into totals, as S + C + P for S - E + P and E + C.
func (f *fractions) withFewerMinusSigns(laws []Law) []Law {
	for i := range laws {
		for v := range laws[i] {
			for j, other := range laws {
				if j == i || !isNegative(laws[i][v]) || other[v].IsZero() {
					continue
				}
				if sum := f.without(laws[i], v, other); minusSigns(sum) < minusSigns(laws[i]) {
					laws[i] = sum
				}
			}
		}
	}
	return laws
}

func isNegative(p poly.Poly) bool {
	for term := range p.Terms() {
		return term.Coefficient.Sign() < 0
	}
	return false
}

func minusSigns(law Law) (count int) {
	for _, c := range law {
		if isNegative(c) {
			count++
		}
	}
	return count
}
