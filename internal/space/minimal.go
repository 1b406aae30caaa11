package space

import (
	"context"
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/modp"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/symbol"
)

// Minimal returns generators that generate the algebra and of which none can be
// spared, in their order. Where there is a choice it takes those whose
// definitions use only generators that are kept.
func (s *Space) Minimal(ctx context.Context) ([]int, error) {
	sample, err := s.Sample(ctx)
	if err != nil {
		return nil, err
	}
	byDegree := SortedIndices(len(s.Nodes), func(v, w int) int { return s.Nodes[v].Degree - s.Nodes[w].Degree })
	touched := bySlice(slices.Values(byDegree), func(v int) monomial.Grade { return s.grading().Grading[v] })

	// Modulo products, each generator is a short vector: what remains of it.
	remains := make([][]uint64, len(s.Nodes))
	err = eachSlice(ctx, s, "finding a minimal basis", touched, func(i int, basis []monomial.Monomial) error {
		span, err := s.products(ctx, sample, touched[i], basis)
		if err != nil {
			return err
		}
		for _, v := range touched[i].Items {
			remains[v] = span.Remainder(span.values(monomial.Of(v)))
		}
		for _, v := range touched[i].Items {
			span.Include(monomial.Of(v))
		}
		if span.Rank() != len(basis) {
			return fmt.Errorf("%w: a slice of dimension %d has rank %d", ErrVerification, len(basis), span.Rank())
		}
		return nil
	})
	if err != nil {
		return nil, err
	}

	var kept []int
	isKept := map[*symbol.Node]bool{}
	dropped := func(v int) (count int) {
		for _, operand := range s.Nodes[v].Operands() {
			if !isKept[operand] {
				count++
			}
		}
		return count
	}
	for _, slice := range touched {
		slices.SortStableFunc(slice.Items, func(v, w int) int { return dropped(v) - dropped(w) })
		span := modp.Echelon{Field: field}
		for _, v := range slice.Items {
			if span.Add(remains[v]) {
				kept, isKept[s.Nodes[v]] = append(kept, v), true
			}
		}
	}
	slices.Sort(kept)
	return kept, nil
}

// products returns the span of all products of two or more generators in a
// slice. The preferred ones leave out one dimension for each generator there, so
// as many random combinations of the others, and a spare, find the rest.
func (s *Space) products(ctx context.Context, sample *Sample, slice Slice[int], basis []monomial.Monomial) (*Span, error) {
	span, err := sample.Span(ctx, len(basis))
	if err != nil {
		return nil, err
	}
	for _, m := range basis {
		if m.Factors() > 1 && span.Include(m) && ctx.Err() != nil {
			return nil, ctx.Err()
		}
	}
	mixtures, source := make([][]uint64, len(slice.Items)+1), random(-1)
	for k := range mixtures {
		mixtures[k] = make([]uint64, len(span.points))
	}
	degree := s.Nodes[slice.Items[0]].Degree
	for v, node := range s.Nodes {
		// Some factor of a product has at most half its degree.
		rest, fits := slice.Grade.Minus(s.grading().Grading[v])
		if !fits || 2*node.Degree > degree {
			continue
		}
		cofactors, err := s.basis(ctx, rest)
		if err != nil {
			return nil, err
		}
		for _, m := range cofactors {
			if m = m.Times(monomial.Of(v)); !s.Set.Ideal.IsStandard(m) {
				values := span.values(m)
				for _, mixture := range mixtures {
					field.AddMultiple(mixture, source.Uint64()%uint64(field), values)
				}
			}
		}
	}
	for _, mixture := range mixtures {
		span.Add(mixture)
	}
	return span, nil
}
