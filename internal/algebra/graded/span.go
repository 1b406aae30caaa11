package graded

import (
	"context"
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/kernel/modp"
)

// A Span is a growing subspace of a slice, seen at some points modulo a prime. What is
// independent there is so over the rationals. What is dependent there is only very likely
// so. A Span belongs to one goroutine.
type Span struct {
	echelon modp.Echelon
	points  [][]uint64
	powers  map[monomial.Power][]uint64 // their values, by point
}

// NewSpan returns the zero subspace. Each point is given by the values of the variables.
func NewSpan(f modp.Field, points [][]uint64) *Span {
	return &Span{modp.Echelon{Field: f}, points, map[monomial.Power][]uint64{}}
}

// Rank returns the dimension of the span.
func (s *Span) Rank() int { return s.echelon.Rank() }

// Include adds the monomials in their order, and parts those that made the span grow
// from the others.
func (s *Span) Include(ctx context.Context, monomials ...monomial.Monomial) (independent, dependent []monomial.Monomial, err error) {
	rows := make([][]uint64, len(monomials))
	for i, m := range monomials {
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		rows[i] = s.values(m)
	}
	grew, err := s.echelon.AddAll(ctx, rows)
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

// IncludeValues takes over the values of any element of the slice, and reports whether
// it made the span grow.
func (s *Span) IncludeValues(values []uint64) bool { return s.echelon.Add(values) }

// IncludeMixtures adds count random combinations of the monomials. If these add at most
// that many dimensions, it very likely has the effect of including each, and costs less.
func (s *Span) IncludeMixtures(ctx context.Context, monomials []monomial.Monomial, count int) error {
	mixtures := make([][]uint64, count)
	for k := range mixtures {
		mixtures[k] = make([]uint64, len(s.points))
	}
	f, source := s.echelon.Field, random(-1)
	for _, m := range monomials {
		values := s.values(m)
		for _, mixture := range mixtures {
			f.AddMultiple(mixture, source.Uint64()%uint64(f), values)
		}
	}
	_, err := s.echelon.AddAll(ctx, mixtures)
	return err
}

// Remainder returns m modulo the span, as a short vector in the field. Monomials are
// independent modulo the span when their remainders are.
func (s *Span) Remainder(m monomial.Monomial) []uint64 { return s.echelon.Remainder(s.values(m)) }

// values returns a new row with those of m, times a constant that is not 0.
func (s *Span) values(m monomial.Monomial) []uint64 {
	if len(m) == 0 {
		return slices.Repeat([]uint64{1}, len(s.points))
	}
	row := slices.Clone(s.power(m[0]))
	for _, p := range m[1:] {
		s.echelon.Field.MulProjective(row, s.power(p))
	}
	return row
}

func (s *Span) power(p monomial.Power) []uint64 {
	if s.powers[p] != nil {
		return s.powers[p]
	}
	values := make([]uint64, len(s.points))
	if half := p.Exp / 2; half > 0 {
		copy(values, s.power(monomial.Power{Var: p.Var, Exp: half}))
		s.echelon.Field.MulProjective(values, s.power(monomial.Power{Var: p.Var, Exp: p.Exp - half}))
	} else {
		for i, point := range s.points {
			values[i] = point[p.Var]
		}
	}
	s.powers[p] = values
	return values
}
