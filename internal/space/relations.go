package space

import (
	"context"
	"math/big"
	"slices"
	"sync/atomic"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
)

// A Relation says that a forbidden monomial equals a sum of preferred ones.
type Relation struct {
	Forbidden monomial.Monomial
	Preferred *Expression
}

// Relations returns the relation of each forbidden monomial, in their order.
func (s *Space) Relations(ctx context.Context) ([]Relation, error) {
	const summandSize = 5 // a summand takes the memory of five terms
	if err := work.PolynomialSize.Check(ctx, summandSize*s.Set.Ideal.Count()); err != nil {
		return nil, err
	}
	solver, err := s.Solver(ctx)
	if err != nil {
		return nil, err
	}
	var relations []Relation
	for m := range s.Set.Ideal.Generators() {
		relations = append(relations, Relation{Forbidden: m})
	}
	touched := bySlice(slices.Values(Indices(len(relations))), func(r int) monomial.Grade { return s.Grade(relations[r].Forbidden) })
	degree := func(slice Slice[int]) int {
		d, _ := s.Variables.Grade(relations[slice.Items[0]].Forbidden)
		return d
	}
	slices.SortStableFunc(touched, func(a, b Slice[int]) int { return degree(a) - degree(b) })
	var size atomic.Int64
	return relations, eachSlice(ctx, s, "finding relations", touched, func(i int, basis []monomial.Monomial) error {
		var forbidden []monomial.Monomial
		for _, r := range touched[i].Items {
			forbidden = append(forbidden, relations[r].Forbidden)
		}
		results, err := solver.Rewrite(ctx, basis, forbidden...)
		if err != nil {
			return err
		}
		for k, r := range touched[i].Items {
			relations[r].Preferred = &Expression{Space: s, Summands: results[k]}
			size.Add(int64(summandSize * len(results[k])))
		}
		return work.PolynomialSize.Check(ctx, int(size.Load()))
	})
}

// Write writes the relation as an equation.
func (r Relation) Write(n typeset.Notation) string {
	if r.Preferred == nil {
		return opaque.ZeroText
	}
	return r.Preferred.Space.Variables.Write(n, r.Forbidden) + " = " + r.Preferred.Write(n)
}

// Difference returns the left side less the right, the forbidden monomial first.
func (r Relation) Difference() []Summand {
	difference := []Summand{{big.NewRat(1, 1), r.Forbidden}}
	for _, s := range r.Preferred.Summands {
		difference = append(difference, Summand{new(big.Rat).Neg(s.Coefficient), s.Monomial})
	}
	return difference
}
