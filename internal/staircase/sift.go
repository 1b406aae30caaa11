package staircase

import (
	"context"
	"slices"

	"github.com/nilform/nilform/internal/modp"
	"github.com/nilform/nilform/internal/monomial"
)

// An Order is a reverse lexicographic term order, given by the place of each variable.
// Of two monomials in a slice, the smaller has more of the first variable in which
// they differ.
type Order []int

// Sort puts the monomials of a slice in rising order.
func (o Order) Sort(monomials []monomial.Monomial) {
	type keyed struct{ key, m monomial.Monomial }
	list := make([]keyed, len(monomials))
	for i, m := range monomials {
		list[i] = keyed{m.Renamed(func(v int) int { return o[v] }), m}
	}
	slices.SortFunc(list, func(a, b keyed) int { return monomial.Compare(b.key, a.key) })
	for i := range list {
		monomials[i] = list[i].m
	}
}

// A Span is a growing subspace of a slice, seen at some points. It belongs to one
// goroutine.
type Span struct {
	modp.Echelon
	points  [][]uint64 // the value of each variable, by point
	columns map[monomial.Power][]uint64
}

// NewSpan returns the zero subspace. Each point is the values of the variables.
func NewSpan(f modp.Field, points [][]uint64) *Span {
	return &Span{modp.Echelon{Field: f}, points, map[monomial.Power][]uint64{}}
}

// Sift adds the monomials in their order, and parts those that made the span grow
// from the others.
func (s *Span) Sift(ctx context.Context, monomials []monomial.Monomial) (independent, dependent []monomial.Monomial, err error) {
	rows := make([][]uint64, len(monomials))
	for i, m := range monomials {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		rows[i] = s.Values(m)
	}
	grew, err := s.AddAll(ctx, rows)
	if err != nil {
		return nil, nil, err
	}
	for i, m := range monomials {
		if grew[i] {
			independent = append(independent, m)
		} else {
			dependent = append(dependent, m)
		}
	}
	return independent, dependent, nil
}

// Values returns a new row with the values of m, times a constant that is not 0.
func (s *Span) Values(m monomial.Monomial) []uint64 {
	if len(m) == 0 {
		return slices.Repeat([]uint64{1}, len(s.points))
	}
	row := slices.Clone(s.power(m[0]))
	for _, p := range m[1:] {
		s.Field.MulProjective(row, s.power(p))
	}
	return row
}

func (s *Span) power(p monomial.Power) []uint64 {
	if s.columns[p] != nil {
		return s.columns[p]
	}
	var values []uint64
	if p.Exp == 1 {
		values = make([]uint64, len(s.points))
		for i, point := range s.points {
			values[i] = point[p.Var]
		}
	} else {
		half := p.Exp / 2
		values = slices.Clone(s.power(monomial.Power{Var: p.Var, Exp: half}))
		s.Field.MulProjective(values, s.power(monomial.Power{Var: p.Var, Exp: p.Exp - half}))
	}
	s.columns[p] = values
	return values
}
