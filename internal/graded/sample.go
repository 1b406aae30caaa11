package graded

import (
	"context"

	"github.com/nilform/nilform/internal/modp"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/transvectant"
)

// A Sample gives the values of monomials at random points, modulo a prime. It is
// safe for concurrent use.
type Sample struct{ values table[[]uint64] }

// Sample returns a new sample of the space. All samples use the same points.
func (s *Space) Sample(ctx context.Context) (*Sample, error) {
	const valuesPerTerm = 4
	p, err := s.program(ctx)
	if err != nil {
		return nil, err
	}
	evaluate, err := p.Modulo(uint64(Field))
	if err != nil {
		return nil, err
	}
	return &Sample{table[[]uint64]{
		size: len(p.scales) / valuesPerTerm,
		row:  func(point int) []uint64 { return evaluate(RandomElements(point, s.triad.Size())) },
	}}, nil
}

// Spans reports whether m very likely lies in the span of independent monomials.
func (s *Sample) Spans(ctx context.Context, monomials []monomial.Monomial, m monomial.Monomial) (bool, error) {
	span, err := s.Span(ctx, len(monomials)+1)
	if err != nil {
		return false, err
	}
	for _, other := range monomials {
		if err := ctx.Err(); err != nil {
			return false, err
		}
		span.Include(other)
	}
	return !span.Include(m), nil
}

// A Span is a growing subspace of a slice. It belongs to one goroutine.
type Span struct {
	echelon modp.Echelon
	points  [][]uint64
}

// Span returns the zero subspace of a slice of the given dimension.
func (s *Sample) Span(ctx context.Context, dimension int) (*Span, error) {
	points, err := s.values.first(ctx, dimension+spare)
	return &Span{modp.Echelon{Field: Field}, points}, err
}

// Rank returns the dimension of the span.
func (s *Span) Rank() int { return s.echelon.Rank() }

// Include adds m, and reports whether the span grew.
func (s *Span) Include(m monomial.Monomial) bool { return s.echelon.Add(s.values(m)) }

// IncludeSymbol is Include for an invariant that is not a monomial of the space.
func (s *Span) IncludeSymbol(ctx context.Context, f transvectant.Symbol) (bool, error) {
	p, err := transvectant.Compile(ctx, f.Triad(), transvectant.Link{Symbol: f})
	if err != nil {
		return false, err
	}
	evaluate, err := p.Modulo(uint64(Field))
	if err != nil {
		return false, err
	}
	values := make([]uint64, len(s.points))
	for i := range values {
		values[i] = evaluate(RandomElements(i, f.Triad().Size()))[0]
	}
	return s.echelon.Add(values), ctx.Err()
}

// IncludeMixtures adds count random combinations of the monomials. If these add at most
// that many dimensions, it very likely has the effect of including each, and costs less.
func (s *Span) IncludeMixtures(monomials []monomial.Monomial, count int) {
	mixtures := make([][]uint64, count)
	for k := range mixtures {
		mixtures[k] = make([]uint64, len(s.points))
	}
	source := random(-1)
	for _, m := range monomials {
		values := s.values(m)
		for _, mixture := range mixtures {
			Field.AddMultiple(mixture, source.Uint64()%uint64(Field), values)
		}
	}
	for _, mixture := range mixtures {
		s.echelon.Add(mixture)
	}
}

// Remainder returns m modulo the span, as a short vector in Field. Monomials are
// independent modulo the span when their remainders are.
func (s *Span) Remainder(m monomial.Monomial) []uint64 { return s.echelon.Remainder(s.values(m)) }

func (s *Span) values(m monomial.Monomial) []uint64 {
	values := make([]uint64, len(s.points))
	for i, point := range s.points {
		values[i] = valueOf(Field, m, point)
	}
	return values
}
