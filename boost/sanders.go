package boost

import (
	"context"
	"slices"

	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/work"
)

// Sanders applies the move of Lemma 17.12 until none is left, and returns a module
// with one term fewer for each.
//
// The move takes a term R[[S]]·m and a generator a outside S, and expresses a·m.
// If only terms whose rings hold S and a appear, and one of them has exactly that
// ring and a constant coefficient, then that term is dropped and a joins S.
func (m *Module) Sanders(ctx context.Context) (*Module, error) {
	const termCost = 4 // in subproblems
	d, err := m.allDegrees(ctx)
	if err != nil {
		return nil, err
	}
	if d.Len() > work.Subproblems.Max(ctx)/termCost {
		return nil, work.Subproblems.Exceeded(ctx)
	}
	solver, err := m.primes.space.Solver(ctx)
	if err != nil {
		return nil, err
	}
	sample, err := m.primes.space.Sample(ctx)
	if err != nil {
		return nil, err
	}
	mover := mover{
		space: m.primes.space, variables: d.Variables, generators: d.Scalars,
		solver: solver, sample: sample, terms: slices.Collect(d.Terms()),
	}
	for before := 0; before != len(mover.terms); {
		before = len(mover.terms)
		if err := mover.pass(ctx); err != nil {
			return nil, err
		}
	}
	shorter := monomial.FromTerms(d.Variables, d.Scalars, mover.terms).CutOff(d.Cutoff)
	moved := m.withTerms(func(context.Context) (*monomial.Decomposition, error) { return shorter, nil }, m.minDegree)
	moved.moved = m.moved || shorter.Len() < d.Len()
	return moved, nil
}

// A mover holds the terms during the moves. One that was dropped has no monomial
// until the pass ends.
type mover struct {
	space      *graded.Space
	variables  monomial.Variables
	generators int
	solver     *graded.Solver
	sample     *graded.Sample
	terms      []monomial.Term
	byGrade    map[string][]int
}

func (mv *mover) pass(ctx context.Context) error {
	mv.byGrade = map[string][]int{}
	for i, term := range mv.terms {
		key := mv.space.Grade(term.Monomial).Key()
		mv.byGrade[key] = append(mv.byGrade[key], i)
	}
	for i := range mv.terms {
		work.Report(ctx, "trying Sanders moves", i, len(mv.terms))
		for a := 0; a < mv.generators && mv.terms[i].Monomial != nil; a++ {
			if err := mv.try(ctx, i, a); err != nil {
				return err
			}
		}
	}
	mv.terms = slices.DeleteFunc(mv.terms, func(term monomial.Term) bool { return term.Monomial == nil })
	return ctx.Err()
}

// try lets generator a join the ring of term i, if a move allows it.
func (mv *mover) try(ctx context.Context, i, a int) error {
	at, inRing := slices.BinarySearch(mv.terms[i].Ring, a)
	if inRing {
		return nil
	}
	ring := slices.Insert(slices.Clone(mv.terms[i].Ring), at, a)
	product := mv.terms[i].Monomial.Times(monomial.Of(a))
	grade := mv.space.Grade(product)
	droppable := func(j int) bool { return mv.terms[j].Monomial != nil && slices.Equal(mv.terms[j].Ring, ring) }
	if !slices.ContainsFunc(mv.byGrade[grade.Key()], droppable) {
		return nil
	}

	// A test modulo a prime rules out most moves; the rest are confirmed exactly.
	allowed, err := mv.basis(ctx, grade, ring)
	if err != nil {
		return err
	}
	if likely, err := mv.sample.Spans(ctx, allowed, product); err != nil || !likely {
		return err
	}
	whole, err := mv.basis(ctx, grade, nil)
	if err != nil {
		return err
	}
	results, err := mv.solver.Rewrite(ctx, whole, product)
	if err != nil {
		return err
	}
	sum := results[0]
	for _, s := range sum {
		if !slices.ContainsFunc(allowed, func(m monomial.Monomial) bool { return slices.Equal(m, s.Monomial) }) {
			return nil
		}
	}
	for _, j := range mv.byGrade[grade.Key()] {
		if droppable(j) && sum.Has(mv.terms[j].Monomial) {
			mv.terms[i].Ring, mv.terms[j].Monomial = ring, nil
			break
		}
	}
	return nil
}

// basis returns the monomials of a grade in the terms whose rings hold the given one.
func (mv *mover) basis(ctx context.Context, grade monomial.Grade, ring []int) ([]monomial.Monomial, error) {
	var terms []monomial.Term
	for _, term := range mv.terms {
		if term.Monomial != nil && !slices.ContainsFunc(ring, func(v int) bool { return !slices.Contains(term.Ring, v) }) {
			terms = append(terms, term)
		}
	}
	return mv.space.In(monomial.FromTerms(mv.variables, mv.generators, terms))(ctx, grade)
}
