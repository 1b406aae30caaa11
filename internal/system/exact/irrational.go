package exact

// A constant such as log 2 or exp(a) is no Number. A new variable stands for it, in
// the hope that it cancels, as it does from log(2 + x) - log(2). What is free of
// such variables holds for any value of them, and so for the true one.

import (
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/poly"
)

type irrational struct {
	IrrationalError
	positive bool
}

// An IrrationalError names a constant that did not cancel. It is Function(Argument),
// or Argument^Exponent if there is no Function.
type IrrationalError struct {
	Function           formula.Function
	Argument, Exponent Number
}

func (e *IrrationalError) Error() string { return "needs an irrational number" }

func (f *Field) irrational(c IrrationalError, positive bool) Number {
	i := slices.IndexFunc(f.irrationals, func(known irrational) bool {
		return known.Function == c.Function && known.Argument.Equal(c.Argument) && known.Exponent.Equal(c.Exponent)
	})
	if i < 0 {
		i = len(f.irrationals)
		f.irrationals = append(f.irrationals, irrational{c, positive})
	}
	return poly.Var(f.parameters + 2 + i).Fraction()
}

// CheckRational returns an *IrrationalError if a number holds an irrational constant.
// The one that it names holds no other.
func (f *Field) CheckRational(numbers ...Number) error {
	for _, a := range numbers {
		last := max(a.Numerator().NumVariables(), a.Denominator().NumVariables())
		if last <= f.parameters+1 {
			continue
		}
		c := f.irrationals[last-f.parameters-2].IrrationalError
		if err := f.CheckRational(c.Argument, c.Exponent); err != nil {
			return err
		}
		return &c
	}
	return nil
}

// assumeInvertible notes that a must not be 0. With irrational constants it might
// be 0 unseen, as sqrt(2)^2 - 2 is, so those may only occur in positive factors.
func (f *Field) assumeInvertible(a Number) error {
	p := a.Numerator()
	if f.CheckRational(p.Fraction()) == nil {
		f.assumeNonzero(p)
		return nil
	}
	_, factors := f.squareFree(p)
	for _, factor := range factors {
		err := f.CheckRational(factor.Base.Fraction())
		if err == nil {
			f.assumeNonzero(factor.Base)
		} else if f.hasParameters(factor.Base) || !f.isPositiveSum(factor.Base) {
			return err
		}
	}
	return nil
}

// isPositiveSum reports whether p has only positive coefficients and variables.
func (f *Field) isPositiveSum(p poly.Poly) bool {
	for v := range p.NumVariables() {
		if p.DegreeIn(v+1) > 0 && !f.isPositive(v) {
			return false
		}
	}
	return f.signOfFactor(p) > 0
}
