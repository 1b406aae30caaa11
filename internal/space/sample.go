package space

import (
	"context"
	"math/rand/v2"
	"sync"

	"github.com/nilform/nilform/internal/modp"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/work"
)

// field is where ranks are taken. Independence there proves independence over
// the rationals; dependence makes it very likely.
const field = modp.First

// spare is how many more points than dimensions a slice is given.
const spare = 2

// random returns a fixed stream of numbers for each index, so that results never
// depend on the run.
func random(index int) *rand.PCG { return rand.NewPCG(uint64(index), 0x6E696C666F726D) }

func randomElements(index, n int) []uint64 {
	source, elements := random(index), make([]uint64, n)
	for i := range elements {
		elements[i] = source.Uint64() % uint64(field)
	}
	return elements
}

// A table holds a row for each point, and grows as more points are asked for.
type table[T any] struct {
	row  func(point int) T
	size int // of a row, in terms of polynomial size
	mu   sync.Mutex
	rows []T
}

func (t *table[T]) first(ctx context.Context, points int) ([]T, error) {
	if err := work.PolynomialSize.Check(ctx, points*t.size); err != nil {
		return nil, err
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	for len(t.rows) < points {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t.rows = append(t.rows, t.row(len(t.rows)))
	}
	return t.rows[:points], nil
}

// A Sample gives the values of monomials at random points, modulo a prime. It is
// safe for concurrent use.
type Sample struct{ values table[[]uint64] }

// Sample returns a new sample of the space. All samples use the same points.
func (s *Space) Sample(ctx context.Context) (*Sample, error) {
	p, err := s.compiled(ctx)
	if err != nil {
		return nil, err
	}
	evaluate := p.modular(field)
	return &Sample{table[[]uint64]{size: len(p.outputs) / 4, row: func(point int) []uint64 { return evaluate(randomElements(point, p.coordinates)) }}}, nil
}

// A Span is a growing subspace of a slice. It belongs to one goroutine.
type Span struct {
	modp.Echelon
	points [][]uint64
}

// Span returns the zero subspace of a slice of the given dimension.
func (s *Sample) Span(ctx context.Context, dimension int) (*Span, error) {
	points, err := s.values.first(ctx, dimension+spare)
	return &Span{modp.Echelon{Field: field}, points}, err
}

// Include adds m, and reports whether the span grew.
func (s *Span) Include(m monomial.Monomial) bool { return s.Add(s.values(m)) }

func (s *Span) values(m monomial.Monomial) []uint64 {
	values := make([]uint64, len(s.points))
	for i, point := range s.points {
		values[i] = valueOf(field, m, point)
	}
	return values
}

func valueOf(f modp.Field, m monomial.Monomial, variables []uint64) uint64 {
	value := uint64(1)
	for _, p := range m {
		value = f.Mul(value, f.Pow(variables[p.Var], p.Exp))
	}
	return value
}

// IncludeNode is Include for an invariant that is not a monomial of the space.
func (s *Span) IncludeNode(ctx context.Context, node *symbol.Node) (bool, error) {
	alone := &Space{Description: Description{Form: node.Form, Nodes: []*symbol.Node{node}}}
	sample, err := alone.Sample(ctx)
	if err != nil {
		return false, err
	}
	points, err := sample.values.first(ctx, len(s.points))
	return err == nil && s.Add((&Span{points: points}).values(monomial.Of(0))), err
}

// Spans reports whether m very likely lies in the span of independent monomials.
func (s *Sample) Spans(ctx context.Context, monomials []monomial.Monomial, m monomial.Monomial) (bool, error) {
	span, err := s.Span(ctx, len(monomials)+1)
	for i := 0; i < len(monomials) && err == nil; i++ {
		span.Include(monomials[i])
		err = ctx.Err()
	}
	return err == nil && !span.Include(m), err
}
