package normalform

import (
	"cmp"
	"context"
	"slices"

	"github.com/nilform/nilform/internal/system/abbreviated"
	"github.com/nilform/nilform/internal/system/centre"
	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/internal/system/model"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/work"
)

// An abbreviation is the work on a model in the arithmetic that multiplies nothing out.
type abbreviation struct {
	*Result
	evaluation[abbreviated.Number]
	field      *abbreviated.Field
	frame      centre.Frame[abbreviated.Number]
	conditions []abbreviated.Condition
	solved     solution[abbreviated.Number, abbreviated.Form]
}

// computeAbbreviated takes an equilibrium. The remedy is for one with no eigenvalue on the axis.
func (r *Result) computeAbbreviated(ctx context.Context, p exactPoint, o model.Options, remedy string) (err error) {
	ctx = work.Serial(ctx)
	a := &abbreviation{Result: r, field: abbreviated.NewField(ctx, p.field, r.Degree*exact.LongestCoefficient(p.graph.Scalars()...))}
	parameters := make([]abbreviated.Number, len(r.Model.Symbols))
	for i := range parameters {
		parameters[i] = a.field.Parameter(i)
	}
	a.evaluation, err = evaluate(r.Model, a.field, parameters, func(_ int, x abbreviated.Number) abbreviated.Number { return x })
	if err != nil {
		return err
	}
	if err := a.split(p, remedy); err != nil {
		return err
	}
	for _, o := range a.frame.Oscillations {
		r.Oscillations = append(r.Oscillations, Oscillation{Size: o.Size})
	}
	if err := r.begin(a.frame.Blocks, o.Coordinates, make([]series.Number, r.Deviations)); err != nil {
		return err
	}
	forms := a.field.NewForms(r.Triad.Size() + r.Deviations)
	inNames := arithmetic[abbreviated.Number, abbreviated.Form]{a.field, forms, a.field.AssumeNonzero}
	if a.solved, err = solveExactly(ctx, r, inNames, a.evaluation, a.frame); err != nil {
		return err
	}
	return a.name(ctx, p)
}

// split finds the frame and the conditions.
func (a *abbreviation) split(p exactPoint, remedy string) (err error) {
	variables := a.Model.Kept()
	jacobian := a.graph.Jacobian(len(variables))
	frequencies, conditions, isInReach := a.field.ImaginaryAxis(jacobian)
	if isInReach {
		a.frame, err = a.field.Frame(jacobian, a.basis, mapped(frequencies, a.field.From), slices.Index(variables, a.Model.Scale))
	}
	if err := cmp.Or(err, a.field.Err()); err != nil {
		return err
	}
	if a.frame.Shape().Size() == 0 {
		_, err := a.frameExactly(p, remedy) // which words the refusal
		return cmp.Or(err, ErrNoZeroEigenvalue)
	}
	p.field.AvoidResonances(frequencies, a.Degree)
	a.conditions = conditions
	if err := scaleExactly(a.Model, a.field, a.frame); err != nil {
		return err
	}
	a.field.Complete(jacobian, &a.frame)
	return a.field.Err()
}

// name writes the result twice: to learn which numbers it has, and then with their names.
func (a *abbreviation) name(ctx context.Context, p exactPoint) error {
	var numbers []abbreviated.Number
	err := a.write(func(n abbreviated.Number) series.Number {
		numbers = append(numbers, n)
		return series.Number{}
	})
	if err != nil {
		return err
	}
	assumed := assumptionsOf(p.field)
	nonzero := a.field.Nonzero(numbers, assumed.nonzero)
	numbers = slices.Concat(nonzero, numbers)
	assumed.divisors, assumed.nonzero = nil, nil
	// The roots and functions get their names first.
	present(p.field, a.Point.Rewrite)
	err = a.Point.name(ctx, assumed, func(change Change) {
		a.Point.Rewrite(change)
		for _, v := range abbreviated.Variables(numbers...) {
			change(a.Number(v.Fraction()))
		}
	})
	if err != nil {
		return err
	}
	inNames := a.field.Name(numbers, a.Symbols, a.takenNames())
	number := func(n abbreviated.Number) series.Number { return a.Number(inNames(n)) }
	a.Nonzero = mapped(nonzero, number)
	return cmp.Or(a.write(number), a.field.Err())
}

// write sets the numbers of the result, in the order of its page.
func (a *abbreviation) write(number func(abbreviated.Number) series.Number) error {
	for i, value := range a.near {
		a.Unfolding[i].Value = number(value)
	}
	for i, o := range a.frame.Oscillations {
		a.Oscillations[i].Frequency = number(o.Frequency)
	}
	a.Conditions = mapped(a.conditions, func(c abbreviated.Condition) Condition {
		return Condition{mapped(c.Factor, number), number(c.Sufficient)}
	})
	return a.solved.writeTo(a.Result, a.point, number)
}
