package boxproduct

import (
	"context"
	"slices"
	"sync/atomic"

	"github.com/nilform/nilform/internal/algebra/graded"
	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/algebra/ordering"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/report"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/stanley"
)

// A Relation is the identity that rewrites a forbidden monomial in preferred ones,
// such as (4.14).
type Relation struct {
	forbidden monomial.Monomial
	preferred Expression
}

// Relations returns the relation of each minimal forbidden monomial, in the order
// of [stanley.Set.Forbidden]. Each is confirmed in exact arithmetic.
func (a *Algebra) Relations(ctx context.Context) ([]Relation, error) {
	found, err := a.rewriteForbidden(ctx)
	if err != nil {
		return nil, err
	}
	subject, relations := a.subject(), make([]Relation, len(found))
	for i, r := range found {
		relations[i] = Relation{r.Forbidden, opaque.Seal[Expression](&report.Expression{Subject: subject, Sum: r.Preferred})}
	}
	return relations, nil
}

// rewriteForbidden solves for all the forbidden monomials of a slice at once.
func (a *Algebra) rewriteForbidden(ctx context.Context) ([]report.Relation, error) {
	const multipleSize = 5 // a multiple takes the memory of five terms
	if err := work.PolynomialSize.Check(ctx, multipleSize*a.set.Ideal.Count()); err != nil {
		return nil, err
	}
	solver, err := a.space.Solver(ctx)
	if err != nil {
		return nil, err
	}
	forbidden := slices.Collect(a.set.Ideal.Generators())
	degree := func(r int) int { return a.set.Variables.Degree(forbidden[r]) }
	rising := ordering.SortedIndices(len(forbidden), func(q, r int) int { return degree(q) - degree(r) })
	touched := graded.BySlice(slices.Values(rising), func(r int) monomial.Grade { return a.space.Grade(forbidden[r]) })

	relations := make([]report.Relation, len(forbidden))
	var size atomic.Int64
	err = graded.EachSlice(ctx, "finding relations", a.bases(), touched, func(i int, basis []monomial.Monomial) error {
		results, err := solver.Rewrite(ctx, basis, ordering.Pick(forbidden, touched[i].Items)...)
		if err != nil {
			return err
		}
		for k, r := range touched[i].Items {
			relations[r] = report.Relation{Forbidden: forbidden[r], Preferred: results[k]}
			size.Add(int64(multipleSize * len(results[k])))
		}
		return work.PolynomialSize.Check(ctx, int(size.Load()))
	})
	return relations, err
}

// Forbidden returns the left side.
func (r Relation) Forbidden() stanley.Monomial {
	return r.preferred.inside().Variables().Named(r.forbidden)
}

// Preferred returns the right side.
func (r Relation) Preferred() Expression { return r.preferred }

// Equal reports whether both sides of r and s are equal.
func (r Relation) Equal(s Relation) bool {
	if r.forbidden == nil || s.forbidden == nil {
		return r.forbidden == nil && s.forbidden == nil
	}
	return r.Forbidden().Equal(s.Forbidden()) && r.preferred.Equal(s.preferred)
}

// String writes the relation as a3^2 = a1^2*a4 + a2^3.
func (r Relation) String() string { return r.write(typeset.Text) }

// LaTeX writes the same as String for math mode, without line breaks.
func (r Relation) LaTeX() string { return r.write(typeset.LaTeX) }

func (r Relation) write(n typeset.Notation) string {
	if r.forbidden == nil {
		return typeset.Nil
	}
	right := r.preferred.inside()
	return right.Variables().Write(n, r.forbidden) + " = " + right.Formula(n)
}
