package exact

import (
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/locus"
	"github.com/nilform/nilform/internal/system/taylor"
	"github.com/nilform/nilform/poly"
)

// Apply returns the value of a function. The hyperbolic ones are written by exp and log,
// and acos by asin, so that the relations among them are known.
func (f *Field) Apply(function formula.Function, a Number) (Number, error) {
	one, half := integer(1), big.NewRat(1, 2)
	if a = f.reduced(a); f.IsZero(a) {
		a = Number{}
	}
	switch function {
	case formula.Exp:
		return f.exp(a)
	case formula.Log:
		return f.log(a)
	case formula.Sin, formula.Cos, formula.Tan:
		return f.trigonometric(function, a)
	case formula.Asin, formula.Atan:
		return f.arc(function, a)
	case formula.Acos:
		asin, err := f.arc(formula.Asin, a)
		return f.sub(f.Pi().Scale(half), asin), err
	case formula.Sinh, formula.Cosh:
		e, err := f.exp(a)
		inverse := f.inverse(e)
		if function == formula.Sinh {
			inverse = inverse.Neg()
		}
		return f.Add(e, inverse).Scale(half), err
	case formula.Tanh:
		e, err := f.exp(f.Add(a, a))
		return f.over(f.sub(e, one), f.Add(e, one)), err
	case formula.Asinh:
		return f.logWithRoot(a, one)
	case formula.Acosh:
		return f.logWithRoot(a, one.Neg())
	case formula.Atanh:
		if f.IsZero(f.sub(one, a)) {
			return a, taylor.ErrNotReal
		}
		logarithm, err := f.log(f.over(f.Add(one, a), f.sub(one, a)))
		return logarithm.Scale(half), err
	}
	return f.erf(a), nil
}

func (f *Field) trigonometric(function formula.Function, a Number) (Number, error) {
	t, err := f.turnOf(a)
	switch {
	case err != nil || function == formula.Sin:
		return t.Im, err
	case function == formula.Cos:
		return t.Re, nil
	case f.IsZero(t.Re):
		return a, taylor.ErrPole
	}
	f.AssumeNonzero(t.Re)
	return f.over(t.Im, t.Re), nil
}

// logWithRoot returns log(a + √(a² + c)).
func (f *Field) logWithRoot(a, c Number) (Number, error) {
	root, err := f.squareRoot(f.Add(f.Mul(a, a), c))
	if err != nil {
		return a, err
	}
	return f.log(f.Add(a, root))
}

func (f *Field) erf(a Number) Number {
	switch {
	case a.IsZero():
		return a
	case hasMinusSign(a):
		return f.erf(a.Neg()).Neg()
	}
	return variable(f.newConstant(locus.Constant{Function: formula.Erf, Argument: a}, poly.Poly{}))
}
