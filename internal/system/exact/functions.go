package exact

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/taylor"
	"github.com/nilform/nilform/poly"
)

// Apply returns the value of a function. It knows all the values that are Numbers
// at rational points and at rational multiples of π.
func (f *Field) Apply(function formula.Function, a Number) (Number, error) {
	if c, ok := Constant(a); ok {
		if value, known, err := f.atRational(function, c); known || err != nil {
			return value, err
		}
	}
	if turns, ok := Constant(f.over(a, f.Pi())); ok {
		if value, known, err := atMultipleOfPi(function, turns); known || err != nil {
			return value, err
		}
	}
	if function == formula.Log && f.evidentSign(a.Numerator())*f.evidentSign(a.Denominator()) < 0 {
		return a, taylor.ErrNotReal
	}
	isPositive := function == formula.Exp || function == formula.Cosh
	if function == formula.Exp && hasMinusSign(a) {
		return f.over(integer(1), f.irrational(IrrationalError{Function: function, Argument: a.Neg()}, true)), nil
	}
	return f.irrational(IrrationalError{Function: function, Argument: a}, isPositive), nil
}

func hasMinusSign(a Number) bool {
	for term := range a.Numerator().Terms() {
		return term.Coefficient.Sign() < 0
	}
	return false
}

// arcs gives the inverse trigonometric functions as multiples of π.
var arcs = map[formula.Function]map[string]*big.Rat{
	formula.Asin: {"-1": big.NewRat(-1, 2), "-1/2": big.NewRat(-1, 6), "0": {}, "1/2": big.NewRat(1, 6), "1": big.NewRat(1, 2)},
	formula.Acos: {"-1": big.NewRat(1, 1), "-1/2": big.NewRat(2, 3), "0": big.NewRat(1, 2), "1/2": big.NewRat(1, 3), "1": {}},
	formula.Atan: {"-1": big.NewRat(-1, 4), "0": {}, "1": big.NewRat(1, 4)},
}

func (f *Field) atRational(function formula.Function, c *big.Rat) (value Number, known bool, err error) {
	if turns, ok := arcs[function][c.RatString()]; ok {
		return f.Pi().Scale(turns), true, nil
	}
	unit := big.NewRat(1, 1)
	size := new(big.Rat).Abs(c).Cmp(unit)
	switch function {
	case formula.Exp, formula.Cos, formula.Cosh:
		return integer(1), c.Sign() == 0, nil
	case formula.Log:
		if c.Sign() <= 0 {
			err = taylor.ErrNotReal
		}
		return value, c.Cmp(unit) == 0, err
	case formula.Acosh:
		if c.Cmp(unit) < 0 {
			err = taylor.ErrNotReal
		}
		return value, c.Cmp(unit) == 0, err
	case formula.Asin, formula.Acos, formula.Atanh:
		if size >= 0 {
			return value, false, taylor.ErrNotReal
		}
	}
	return value, c.Sign() == 0, nil
}

// sines has twice the sine of k·π/6 for the k below 12 at which that is rational.
var sines = map[int64]int64{0: 0, 1: 1, 3: 2, 5: 1, 6: 0, 7: -1, 9: -2, 11: -1}

func atMultipleOfPi(function formula.Function, turns *big.Rat) (value Number, known bool, err error) {
	twelfths := new(big.Rat).Mul(turns, big.NewRat(12, 1))
	if !twelfths.IsInt() {
		return value, false, nil
	}
	k := new(big.Int).Mod(twelfths.Num(), big.NewInt(24)).Int64()
	switch function {
	case formula.Cos:
		k = (k + 6) % 24
		fallthrough
	case formula.Sin:
		twice, isRational := sines[k/2]
		return integer(twice).Scale(big.NewRat(1, 2)), isRational && k%2 == 0, nil
	case formula.Tan:
		if k%12 == 6 {
			return value, false, taylor.ErrPole
		}
		tangent, isRational := map[int64]int64{0: 0, 3: 1, 9: -1}[k%12]
		return integer(tangent), isRational, nil
	}
	return value, false, nil
}

// Power returns base^exponent. Unless the exponent is whole, the base must be positive.
func (f *Field) Power(base, exponent Number) (Number, error) {
	if n, isInteger := f.Integer(exponent); isInteger {
		return f.wholePower(base, n)
	}
	if base.Equal(integer(1)) {
		return base, nil
	}
	if f.evidentSign(base.Numerator())*f.evidentSign(base.Denominator()) < 0 {
		return base, taylor.ErrNotReal
	}
	if err := f.assumeInvertible(base); err != nil {
		return base, err
	}
	c, isRational := Constant(exponent)
	if !isRational {
		return f.irrational(IrrationalError{Argument: base, Exponent: exponent}, true), nil
	}
	if c.Num().BitLen() > 62 || c.Denom().BitLen() > 62 {
		f.Record(errTooLarge)
		return base, nil
	}
	root, isExact := f.root(base, int(c.Denom().Int64()))
	if !isExact {
		inverse := f.Rational(new(big.Rat).SetFrac(big.NewInt(1), c.Denom()))
		root = f.irrational(IrrationalError{Argument: base, Exponent: inverse}, true)
	}
	return f.wholePower(root, int(c.Num().Int64()))
}

func (f *Field) wholePower(base Number, n int) (Number, error) {
	if size := bits(base); size > 0 && max(n, -n) > maxBits/size {
		f.Record(errTooLarge)
		return base, nil
	}
	if n < 0 {
		if err := f.assumeInvertible(base); err != nil {
			return base, err
		}
	}
	return f.number(base.Pow(f.ctx, n)), nil
}

// root returns the positive n-th root of a, if that is a Number. Where its sign
// depends on the parameters, as for the square root of b², it is assumed.
func (f *Field) root(a Number, n int) (root Number, ok bool) {
	constant, above := f.squareFree(a.Numerator())
	_, below := f.squareFree(a.Denominator())
	numerator, okAbove := wholeRoot(constant.Num(), n)
	denominator, okBelow := wholeRoot(constant.Denom(), n)
	isPartial := func(factor poly.Factor) bool { return factor.Power%n != 0 }
	if !okAbove || !okBelow || slices.ContainsFunc(slices.Concat(above, below), isPartial) {
		return root, false
	}
	root = f.Rational(new(big.Rat).SetFrac(numerator, denominator))
	unknownSign := poly.Int(1)
	for i, factor := range slices.Concat(above, below) {
		power := factor.Power / n
		if i >= len(above) {
			power = -power
		}
		root = f.Mul(root, f.number(factor.Base.Fraction().Pow(f.ctx, power)))
		if power%2 == 0 {
			continue
		}
		switch f.signOfFactor(factor.Base) {
		case -1:
			root = root.Neg()
		case 0:
			unknownSign = unknownSign.Mul(factor.Base)
		}
	}
	if f.CheckRational(unknownSign.Fraction()) != nil {
		return root, false
	}
	if unknownSign.NumVariables() > 0 && !slices.ContainsFunc(f.positive, unknownSign.Equal) {
		f.positive = append(f.positive, unknownSign)
	}
	return root, true
}

// wholeRoot returns the n-th root of a positive integer, if that is an integer.
func wholeRoot(a *big.Int, n int) (root *big.Int, ok bool) {
	if a.Sign() <= 0 || n >= a.BitLen() {
		return a, a.Cmp(big.NewInt(1)) == 0
	}
	// Newton's method falls to the root, rounded down, from any start above it.
	order, lower := big.NewInt(int64(n)), big.NewInt(int64(n-1))
	root = new(big.Int).Lsh(big.NewInt(1), uint(a.BitLen()/n+1))
	for {
		next := new(big.Int).Exp(root, lower, nil)
		next.Quo(a, next)
		next.Add(next, new(big.Int).Mul(root, lower))
		next.Quo(next, order)
		if next.Cmp(root) >= 0 {
			return root, next.Exp(root, order, nil).Cmp(a) == 0
		}
		root = next
	}
}
