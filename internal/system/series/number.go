package series

import (
	"math"
	"math/big"

	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/poly"
)

// A Number is a coefficient of a result: a quotient of polynomials in the
// parameters, or a floating-point number with its uncertainty. The zero value is 0.
type Number struct {
	Value poly.Fraction
	// Repeats are its values in the disturbed runs. An exact number has none.
	Repeats []*big.Rat
	Symbols *Symbols
}

// IsNumerical reports whether n was computed in floating point.
func (n Number) IsNumerical() bool { return n.Repeats != nil }

// Approximately returns the number with the first of the values, which are those of the runs.
func Approximately(values []*big.Rat) Number {
	return Number{Value: poly.Const(values[0]).Fraction(), Repeats: values[1:]}
}

// Rationals returns the exact values of finite floats.
func Rationals(floats []float64) []*big.Rat {
	values := make([]*big.Rat, len(floats))
	for i, x := range floats {
		values[i] = new(big.Rat).SetFloat64(x)
	}
	return values
}

// Rat returns the value, unless it holds a parameter, π or a constant.
func (n Number) Rat() (value *big.Rat, ok bool) { return exact.Constant(n.Value) }

// Float64 returns the nearest float64, unless the value depends on a parameter.
func (n Number) Float64() (value float64, ok bool) {
	x, ok := n.Decimal(53)
	if ok {
		value, _ = x.Float64()
	}
	return value, ok
}

// Uncertainty estimates the error of a numerical result, from the errors that its
// input was seen to have and from rounding. It is no bound. For an exact result it is 0.
func (n Number) Uncertainty() float64 {
	uncertainty, _ := n.spread().Float64()
	return uncertainty
}

func (n Number) spread() *big.Rat {
	value, _ := n.Rat()
	farthest := new(big.Rat)
	for _, repeat := range n.Repeats {
		distance := new(big.Rat).Sub(repeat, value)
		if distance.Abs(distance).Cmp(farthest) > 0 {
			farthest = distance
		}
	}
	return farthest
}

// Supported writes the decimal digits of a numerical value that its uncertainty
// leaves. If there are none, it writes 0.
func (n Number) Supported() string {
	const mostDigits = 15
	c, _ := n.Rat()
	value := new(big.Float).SetPrec(64).SetRat(c)
	digits := mostDigits
	if uncertainty := n.spread(); uncertainty.Sign() > 0 {
		// The uncertainty is at most one unit of the last place.
		lastPlace := math.Ceil(log10(new(big.Float).SetRat(uncertainty)))
		digits = min(digits, int(math.Floor(log10(value))-lastPlace)+1)
	}
	if digits < 1 {
		return "0"
	}
	return value.Text('g', digits)
}

func log10(x *big.Float) float64 {
	var mantissa big.Float
	exponent := x.MantExp(&mantissa)
	m, _ := mantissa.Float64()
	return math.Log10(math.Abs(m)) + float64(exponent)*math.Log10(2)
}

// IsZero reports whether the value is exactly 0.
func (n Number) IsZero() bool { return n.Value.IsZero() }

// Equal reports whether n and m have the same value, in parameters of the same names
// and constants of the same definitions.
func (n Number) Equal(m Number) bool {
	_, isRational := n.Rat()
	return n.Value.Equal(m.Value) && (isRational || n.Symbols.equal(m.Symbols))
}
