package exact_test

import (
	"context"
	"errors"
	"math"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/internal/system/taylor"
	"github.com/nilform/nilform/poly"
)

// newField has the parameters a and b.
func newField() *exact.Field { return exact.NewField(context.Background(), 2) }

// numberNames has p for π.
var numberNames = check.Must(poly.NewNames("a", "b", "p"))

// number reads a polynomial, or a quotient such as "1 : a + b".
func number(text string) exact.Number {
	above, below, isQuotient := strings.Cut(text, ":")
	if !isQuotient {
		below = "1"
	}
	numerator, denominator := check.Must(numberNames.Parse(above)), check.Must(numberNames.Parse(below))
	return check.Must(poly.NewFraction(context.Background(), numerator, denominator))
}

// numbers reads a list between commas.
func numbers(text string) (list []exact.Number) {
	for entry := range strings.SplitSeq(text, ",") {
		if entry != "" {
			list = append(list, number(entry))
		}
	}
	return list
}

// sameSet reports whether the polynomials are those of the list, in any order.
func sameSet(got []poly.Poly, list string) bool {
	want := numbers(list)
	isMissing := func(a exact.Number) bool { return !slices.ContainsFunc(got, a.Numerator().Equal) }
	return len(got) == len(want) && !slices.ContainsFunc(want, isMissing)
}

func approximately(a exact.Number) float64 {
	x, _ := check.Must(a.Evaluate(new(big.Rat), new(big.Rat), new(big.Rat).SetFloat64(math.Pi))).Float64()
	return x
}

// By Niven's and Lindemann's theorems, the rational values are whole twelfths of 1 or of π.
func TestApplyAgreesWithFloatingPoint(t *testing.T) {
	one, pi := number("1"), number("p")
	for _, c := range []struct {
		function formula.Function
		float    func(float64) float64
		in, out  exact.Number // the units of the argument and of the value
	}{
		{formula.Sin, math.Sin, pi, one},
		{formula.Cos, math.Cos, pi, one},
		{formula.Tan, math.Tan, pi, one},
		{formula.Asin, math.Asin, one, pi},
		{formula.Acos, math.Acos, one, pi},
		{formula.Atan, math.Atan, one, pi},
		{formula.Exp, math.Exp, one, one},
		{formula.Log, math.Log, one, one},
		{formula.Cosh, math.Cosh, one, one},
		{formula.Sinh, math.Sinh, one, one},
		{formula.Tanh, math.Tanh, one, one},
		{formula.Asinh, math.Asinh, one, one},
		{formula.Erf, math.Erf, one, one},
		{formula.Acosh, math.Acosh, one, one},
		{formula.Atanh, math.Atanh, one, one},
	} {
		for k := int64(-26); k <= 26; k++ {
			f, argument := newField(), c.in.Scale(big.NewRat(k, 12))
			want := c.float(approximately(argument))
			twelfths := 12 * want / approximately(c.out)
			got, err := f.Apply(c.function, argument)
			var isRight bool
			switch {
			case math.IsNaN(want) || math.IsInf(want, 0):
				isRight = errors.Is(err, taylor.ErrNotReal)
			case math.Abs(want) > 1e9:
				isRight = errors.Is(err, taylor.ErrPole)
			case math.Abs(twelfths-math.Round(twelfths)) < 1e-9:
				isRight = err == nil && got.Equal(c.out.Scale(big.NewRat(int64(math.Round(twelfths)), 12)))
			default:
				value, _ := f.Set().Value(t.Context(), f.Presented(got), 53)
				x, _ := value.Float64()
				isRight = err == nil && math.Abs(x-want) < 1e-13*max(1, math.Abs(want))
			}
			if !isRight {
				t.Errorf("%s(%v) = %v, %v; want %g", c.function, argument, got, err, want)
			}
		}
	}
}

func TestPowersStateWhatTheyAssume(t *testing.T) {
	for _, c := range []struct{ base, exponent, want, nonzero, positive string }{
		{"a + b", "2", "(a + b)^2", "", ""},
		{"a*b^2", "-1", "1 : a*b^2", "a, b", ""},
		{"8/27", "-2/3", "9/4", "", ""},
		{"3^200", "1/5", "3^40", "", ""},
		{"4*a^2", "1/2", "2*a", "a", "a"},
		{"a^4 : 9*b^2", "1/2", "a^2 : 3*b", "a", "b"},
		{"(a^2 + 1)^2", "1/2", "a^2 + 1", "a^2 + 1", ""},
		{"(p - 4)^2", "1/2", "4 - p", "", ""},
	} {
		f := newField()
		got, err := f.Power(number(c.base), number(c.exponent))
		if err != nil || !got.Equal(number(c.want)) || !sameSet(f.Divisors(), c.nonzero) || !sameSet(f.Positive(), c.positive) {
			t.Errorf("%+v: got %v, %v, with %v not 0 and %v positive", c, got, err, f.Divisors(), f.Positive())
		}
	}
	if _, err := newField().Power(number("-1 - a^2"), number("1/2")); !errors.Is(err, taylor.ErrNotReal) {
		t.Errorf("a root of a negative number gives %v", err)
	}
}

// ∛(2 + √5) is (1 + √5)/2, so its relation is reducible. Both a zero divisor that is 0 and one that is not must split it rightly.
func TestAReducibleRelationIsNarrowedToItsValue(t *testing.T) {
	for _, invertsFirst := range []bool{false, true} {
		f := newField()
		five := check.Must(f.Power(number("5"), number("1/2")))
		root := check.Must(f.Power(f.Add(five, number("2")), number("1/3")))
		golden := f.Mul(f.Add(five, number("1")), number("1/2"))
		if invertsFirst {
			other := f.Add(f.Mul(root, f.Add(root, golden)), f.Mul(golden, golden)) // the rest of the relation
			if product := f.Mul(other, check.Must(f.Power(other, number("-1")))); !product.Equal(number("1")) {
				t.Errorf("a number times its inverse is %v", product)
			}
		}
		if !f.IsZero(f.Add(root, golden.Neg())) || !f.Presented(root).Equal(golden) || f.Err() != nil {
			t.Errorf("the root is %v, and %v", f.Presented(root), f.Err())
		}
	}
}

func TestSignIsToldOnlyWhereItIsCertain(t *testing.T) {
	const unknown = 0
	for text, want := range map[string]int{
		"-3": -1, "a^2 + p": 1, "-(a - b)^2": -1, "a^2 : -1 - b^4": -1,
		"p - 22/7": -1, "p - 333/106": 1, "1 : p^2 - 10": -1,
		"a": unknown, "a^2 - 1": unknown, "a^2 + b": unknown, "1 : a^3": unknown, "a*p": unknown,
	} {
		got, err := newField().Sign(number(text))
		if got != want || errors.Is(err, exact.ErrSign) != (want == unknown) {
			t.Errorf("%s: got %d, %v", text, got, err)
		}
	}
}

func TestOnlyExpAndCoshAreAlwaysPositive(t *testing.T) {
	for function, want := range map[formula.Function]int{
		formula.Exp: 1, formula.Cosh: 1,
		formula.Sinh: 0, formula.Cos: 0, formula.Log: 0, formula.Erf: 0,
	} {
		f := newField()
		if got, err := f.Sign(check.Must(f.Apply(function, number("a")))); got != want {
			t.Errorf("%s(a) has the sign %d, %v", function, got, err)
		}
	}
}
