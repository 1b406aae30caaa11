package normalform

// While an exact result is made, its numbers are those of its field. In the end they are
// reduced, and only the constants that they still hold get names.

import (
	"cmp"
	"context"
	"slices"

	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/internal/system/locus"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/poly"
)

// A Change gives the number that takes the place of another.
type Change func(series.Number) series.Number

// All changes a list in place.
func (change Change) All(numbers []series.Number) {
	for i, n := range numbers {
		numbers[i] = change(n)
	}
}

// Series changes the coefficients in place, and drops those that become 0.
func (change Change) Series(all ...*series.Series) {
	for _, s := range all {
		for i, t := range s.Terms {
			s.Terms[i].Coefficient = change(t.Coefficient)
		}
		s.Terms = slices.DeleteFunc(s.Terms, func(t series.Term) bool { return t.Coefficient.IsZero() })
	}
}

func (change Change) eachSeries(all []series.Series) {
	for i := range all {
		change.Series(&all[i])
	}
}

// Rewrite changes each number of the point but its assumptions.
func (l *Point) Rewrite(change Change) {
	change.eachSeries(l.Laws)
	for i, o := range l.Oscillations {
		l.Oscillations[i].Frequency = change(o.Frequency)
	}
}

// Rewrite changes each number of the result but its assumptions.
func (r *Result) Rewrite(change Change) {
	r.Point.Rewrite(change)
	for i, u := range r.Unfolding {
		r.Unfolding[i].Value = change(u.Value)
	}
	for i, c := range r.Conditions {
		change.All(c.Factor)
		r.Conditions[i].Sufficient = change(c.Sufficient)
	}
	change.eachSeries(r.Equations)
	change.eachSeries(r.Transformation)
	change.Series(&r.Time)
	for i := range r.Complex {
		change.Series(&r.Complex[i].Re, &r.Complex[i].Im)
	}
}

func (l *Linearization) rewrite(change Change) {
	l.Point.Rewrite(change)
	for _, numbers := range append([][]series.Number{l.Value, l.Characteristic, l.OutOfReach}, l.Jacobian...) {
		change.All(numbers)
	}
}

// assumptions are those that a field has made up to some time.
type assumptions struct {
	divisors, nonzero, positive, relations []poly.Poly
	set                                    *locus.Set
}

func assumptionsOf(field *exact.Field) assumptions {
	divisors := field.Divisors()
	return assumptions{divisors, field.Unproved(divisors), field.Positive(), field.Relations(), field.Set()}
}

// present reduces the numbers that rewrite visits, and finds those that are 0 in disguise.
func present(field *exact.Field, rewrite func(Change)) {
	if field.IsPlain() {
		return
	}
	rewrite(func(n series.Number) series.Number {
		if field.IsZero(n.Value) {
			n.Value = exact.Number{}
		}
		return n
	})
	// This comes second, as a test for 0 may narrow a relation.
	rewrite(func(n series.Number) series.Number {
		n.Value = field.Presented(n.Value)
		return n
	})
}

// Conclude gives the numbers that rewrite visits their final form, and notes the
// assumptions of the field. Nothing is left to do for a numerical result.
func (l *Point) Conclude(ctx context.Context, rewrite func(Change)) error {
	field := l.Field
	if field == nil {
		return nil
	}
	present(field, rewrite)
	return l.name(ctx, assumptionsOf(field), rewrite)
}

// name makes the symbols of numbers that are presented.
func (l *Point) name(ctx context.Context, a assumptions, rewrite func(Change)) error {
	field := l.Field
	l.Field, l.Jacobian, l.IsPlain = nil, nil, field.IsPlain()
	needed := slices.Concat(a.nonzero, a.positive, a.relations)
	if !l.IsPlain {
		rewrite(func(n series.Number) series.Number {
			needed = append(needed, n.Value.Numerator(), n.Value.Denominator())
			return n
		})
	}
	set := &locus.Set{Parameters: a.set.Parameters, Constants: field.Set().Constants, Relations: a.set.Relations, Positive: a.set.Positive, Nonzero: a.set.Nonzero}
	symbols, renumbered := series.NewSymbols(ctx, set, needed, l.Model.NumberNames(), l.takenNames())
	*l.Symbols = *symbols
	change := func(n series.Number) series.Number {
		value, err := renumbered(n.Value)
		field.Record(err)
		return l.Number(value)
	}
	if !l.IsPlain {
		rewrite(change)
	}
	for _, c := range symbols.Constants {
		isAssumed := c.Place <= set.Parameters+1+len(a.set.Constants)
		if domain := field.Domain(c.Place); isAssumed && !domain.IsZero() && !slices.ContainsFunc(a.positive, domain.Equal) {
			a.positive = append(a.positive, domain)
		}
	}
	numbers := func(polynomials []poly.Poly) []series.Number {
		return mapped(polynomials, func(p poly.Poly) series.Number { return change(series.Number{Value: p.Fraction()}) })
	}
	l.Nonzero, l.Positive, l.Relations = numbers(a.nonzero), numbers(a.positive), numbers(a.relations)
	for _, p := range a.divisors {
		isNamed := func(v int) bool {
			return v <= set.Parameters+1 || slices.ContainsFunc(symbols.Constants, func(c series.Constant) bool { return c.Place == v })
		}
		if held := locus.Held(p); len(slices.DeleteFunc(held, isNamed)) == 0 {
			l.Symbols.Factors = append(l.Symbols.Factors, numbers([]poly.Poly{p})[0].Value.Numerator())
		}
	}
	return cmp.Or(l.Explain(field, field.Err()), ctx.Err())
}

// takenNames returns those that a constant must not have.
func (l *Point) takenNames() []string { return slices.Concat(l.Model.AllNames(), l.NewNames) }

// Shown returns numbers of a field with symbols of their own, as a message needs them.
func Shown(field *exact.Field, names []string, values ...exact.Number) []series.Number {
	values = mapped(values, field.Presented)
	var needed []poly.Poly
	for _, a := range values {
		needed = append(needed, a.Numerator(), a.Denominator())
	}
	symbols, renumbered := series.NewSymbols(context.Background(), field.Set(), needed, names, nil)
	return mapped(values, func(a exact.Number) series.Number {
		value, _ := renumbered(a) // which nothing stops
		return series.Number{Value: value, Symbols: symbols}
	})
}

func mapped[S, T any](items []S, image func(S) T) []T {
	images := make([]T, len(items))
	for i, item := range items {
		images[i] = image(item)
	}
	return images
}
