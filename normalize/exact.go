package normalize

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
)

// An exactPoint is a model at its point, in exact arithmetic.
type exactPoint struct {
	evaluation[exact.Number]
	field    *exact.Field
	value    []exact.Number
	jacobian [][]exact.Number
}

func (l *linearPart) evaluateExactly(ctx context.Context, o Options) (p exactPoint, err error) {
	if o.Tolerance != 0 {
		return p, argumentf("Options.Tolerance is for floating point; add Options.Numeric, or leave it out")
	}
	m := l.model
	l.symbols = &symbols{names: m.numberNames()}
	p.field = exact.NewField(ctx, len(m.symbols))
	parameters := make([]exact.Number, len(m.symbols))
	for i := range parameters {
		parameters[i] = p.field.Parameter(i)
	}
	p.evaluation, err = evaluate(m, p.field, parameters, func(_ int, x exact.Number) exact.Number { return x })
	if err != nil {
		return p, err
	}
	p.value, p.jacobian = p.graph.Values(), p.graph.Jacobian(len(m.Variables))
	if err := p.field.Err(); err != nil {
		return p, err
	}
	shown := slices.Concat(p.point, p.near, p.value, slices.Concat(p.jacobian...), slices.Concat(p.basis...))
	return p, m.explain(p.field.CheckRational(shown...), "")
}

// noteAssumptions takes those that the field has made so far.
func (l *linearPart) noteAssumptions(field *exact.Field) {
	l.nonzero, l.positive = field.Nonzero(), field.Positive()
	l.symbols.factors = l.nonzero
}

func (r *Result) computeExactly(ctx context.Context, o Options) error {
	p, err := r.evaluateExactly(ctx, o)
	if err != nil {
		return err
	}
	remedy := "check Options.At and Options.Set"
	if len(r.model.symbols) == 0 {
		remedy += ", or use Options.Numeric if the point is rounded"
	}
	if slices.ContainsFunc(p.value, func(a exact.Number) bool { return !a.IsZero() }) {
		return notEquilibrium(typeset.Map(r.numbers(p.value), shortly), remedy)
	}
	work.Report(ctx, "finding the Jordan form", 0, 0)
	frame, err := p.field.Frame(p.jacobian, p.basis)
	if err != nil {
		return err
	}
	if frame.Blocks == nil {
		determinant := p.field.Characteristic(p.jacobian)[0]
		if len(p.jacobian)%2 == 1 {
			determinant = determinant.Neg()
		}
		if err := p.field.Err(); err != nil {
			return err
		}
		return fmt.Errorf("%w: its determinant is %s, not 0; %s", ErrNoZeroEigenvalue, abridged(shortly(r.number(determinant))), remedy)
	}
	if err := r.checkAxis(p); err != nil {
		return err
	}
	r.noteAssumptions(p.field)
	if err := r.begin(frame.Blocks, o.Coordinates, r.numbers(p.near)); err != nil {
		return err
	}

	variables := r.triad.Size() + r.deviations
	forms := p.field.NewForms(variables, slices.Concat(p.graph.Scalars(), frame.Scalars()))
	s, err := solve(ctx, r.task, forms, p.graph, frame, poly.Int(1).Fraction())
	if err != nil {
		return err
	}
	g, h, err := s.collect(p.point, r.number)
	if err != nil {
		return err
	}
	for _, terms := range slices.Concat(g, h) {
		for _, t := range terms {
			if err := p.field.CheckRational(t.coefficient.value); err != nil {
				return r.model.explain(err, "")
			}
		}
	}
	r.finish(g, h)
	return p.field.Err()
}

func (r *Result) checkAxis(p exactPoint) error {
	onAxis, conditions := p.field.ImaginaryAxis(p.jacobian)
	if err := p.field.Err(); err != nil {
		return err
	}
	if onAxis != nil {
		w := r.symbols.speller(typeset.Text)
		return onImaginaryAxis("they are roots of " + abridged(w.series(r.inLambda(r.numbers(onAxis)))))
	}
	for _, c := range conditions {
		r.conditions = append(r.conditions, condition{r.numbers(c.Factor), r.number(c.Sufficient.Fraction())})
	}
	return nil
}

// inLambda returns a polynomial in the eigenvalue, to be written from its highest degree down.
func (l *linearPart) inLambda(coefficients []Number) Series {
	s := Series{variables: []string{unusedName(l.model.allNames(), "lambda", "zeta")}}
	for degree, c := range slices.Backward(coefficients) {
		s.terms = append(s.terms, term{[]int{degree}, c})
	}
	return s
}

// shortly writes a number for an error, and a long fraction as a decimal.
func shortly(n Number) string {
	const longest = 12
	text := n.String()
	if c, ok := n.Rat(); ok && len(text) > longest {
		return "about " + new(big.Float).SetRat(c).Text('g', 3)
	}
	return text
}

func notEquilibrium(values []string, remedy string) error {
	return fmt.Errorf("%w: f is (%s) there; %s", ErrNotEquilibrium, abridged(strings.Join(values, ", ")), remedy)
}

func onImaginaryAxis(which string) error {
	return fmt.Errorf("%w: %s; the centre manifold then has a linear part that is not nilpotent, so choose other values or another method", ErrImaginaryAxis, which)
}
