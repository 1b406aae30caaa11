package boost

import (
	"context"
	"slices"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/algebra/charge"
	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/report"
)

type sealedModule = opaque.Value[door]

// A door lets package resonance hold the equivariants of S + N as a Module, and so share the
// styles, the moves and all else that follows from prime vectors and their splitting.
type door struct{}

// New returns the module over a with the given splitting, whose variables name the vectors.
// Their operands are monomials in the factors.
func (door) New(a *boxproduct.Algebra, order []int, splitting *monomial.Splitting,
	vectors []graded.Vector, operands []monomial.Monomial, factors monomial.Variables) *Module {
	p := &primes{
		algebra: a, set: opaque.Open(a.Preferred()), variables: splitting.Variables, factors: factors,
		space: graded.New(a.Triad(), symbols(a), vectors...),
	}
	bottoms := a.Triad().Bottoms()
	for i, v := range vectors {
		p.vectors = append(p.vectors, prime{operands[i], v.Operand, bottoms[v.Block], v.Strength})
	}
	return p.module(order, func() *monomial.Splitting { return splitting })
}

// Fewest ends a search that has found another order than that of m, as Shortest does.
func (door) Fewest(ctx context.Context, m, found *Module, shortfall work.Shortfall) (*Module, error) {
	given, err := m.measured(ctx)
	if err != nil {
		return nil, err
	}
	s := search{candidates: []candidate{given}, shortfall: shortfall}
	if !slices.Equal(m.Order(), found.Order()) {
		if err := s.shortfall.Excuse(s.add(ctx, found)); err != nil {
			return nil, err
		}
	}
	return s.best(ctx, given)
}

// Subject returns m as the writers see it.
func (door) Subject(m *Module) *report.Module { return m.subject() }

func (m *Module) spectrum() *charge.Spectrum { return opaque.Open(m.Algebra()).Spectrum(m.Algebra()) }
