package space

import (
	"context"
	"slices"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/poly"
)

// An Expression is a linear combination of basis monomials.
type Expression struct {
	Space    *Space
	Summands []Summand // in falling order
	Parts    []Part    // the same, by Stanley term; nil in a relation
}

// A Part is the summands in one Stanley term, divided by the term's monomial.
type Part struct {
	Term     monomial.Term
	Summands []Summand
}

// Express returns the unique form of an element of the space, in Jordan
// coordinates: one invariant, or the bottom component of each block.
func (s *Space) Express(ctx context.Context, element []poly.Poly) (*Expression, error) {
	solver, err := s.Solver(ctx)
	if err != nil {
		return nil, err
	}
	e, g := &Expression{Space: s}, s.grading()
	for block, f := range element {
		if !s.IsModule() {
			block = -1
		}
		if err := checkDegree(f); err != nil {
			return nil, err
		}
		touched := bySlice(f.PrimitivePart().Terms(), func(term poly.Term) monomial.Grade {
			degrees, weight := g.measure(term.Exponents)
			return g.grade(degrees, weight, block)
		})
		found := make([][]Summand, len(touched))
		err := eachSlice(ctx, s, "expressing", touched, func(i int, basis []monomial.Monomial) error {
			results, err := solver.solve(ctx, basis, []target{polynomialTarget(f.Content(), touched[i].Items)})
			if err == nil {
				found[i] = results[0]
			}
			return err
		})
		if err != nil {
			return nil, err
		}
		e.Summands = append(e.Summands, slices.Concat(found...)...)
	}
	sortSummands(e.Summands)
	return e, e.gather(ctx)
}

func (e *Expression) gather(ctx context.Context) error {
	d, err := e.Space.Decomposition(ctx)
	if err != nil {
		return err
	}
	index := map[string]int{}
	for _, summand := range e.Summands {
		term, _ := d.Locate(summand.Monomial) // the callers have checked MinDegree
		i, known := index[term.Monomial.Key()]
		if !known {
			i, e.Parts = len(e.Parts), append(e.Parts, Part{Term: term})
			index[term.Monomial.Key()] = i
		}
		summand.Monomial, _ = summand.Monomial.Over(term.Monomial)
		e.Parts[i].Summands = append(e.Parts[i].Summands, summand)
	}
	slices.SortFunc(e.Parts, func(a, b Part) int { return d.CompareForReading(a.Term.Monomial, b.Term.Monomial) })
	return ctx.Err()
}

// WriteSum writes summands as a polynomial without brackets.
func (s *Space) WriteSum(n typeset.Notation, summands []Summand) string {
	return typeset.Sum(s.WriteTerms(n, summands))
}

// WriteTerms writes each summand.
func (s *Space) WriteTerms(n typeset.Notation, summands []Summand) []string {
	return typeset.Map(summands, func(summand Summand) string {
		return n.Term(summand.Coefficient, s.Variables.Write(n, summand.Monomial))
	})
}

// Write writes the expression as F + (G)*g1 + …, with a bracket for each term
// whose coefficient is a sum.
func (e *Expression) Write(n typeset.Notation) string {
	if e == nil {
		return opaque.ZeroText
	}
	if e.Parts == nil {
		return e.Space.WriteSum(n, e.Summands)
	}
	var terms []string
	for _, part := range e.Parts {
		switch first := part.Summands[0]; {
		case len(part.Term.Monomial) == 0:
			terms = append(terms, e.Space.WriteTerms(n, part.Summands)...)
		case len(part.Summands) == 1:
			terms = append(terms, e.Space.WriteSum(n, []Summand{{first.Coefficient, first.Monomial.Times(part.Term.Monomial)}}))
		default:
			terms = append(terms, n.Product("("+e.Space.WriteSum(n, part.Summands)+")", e.Space.Variables.Write(n, part.Term.Monomial)))
		}
	}
	return typeset.Sum(terms)
}
