package ball_test

import (
	"math"
	"math/big"
	"testing"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/ball"
)

func number(text string, precision uint) ball.Ball {
	c, _ := new(big.Rat).SetString(text)
	return ball.FromRat(c, precision)
}

func TestFunctionsAgreeWithFloatsAndHoldTheirFinerValues(t *testing.T) {
	for f, float := range map[formula.Function]func(float64) float64{
		formula.Sqrt: math.Sqrt, formula.Cbrt: math.Cbrt, formula.Exp: math.Exp, formula.Log: math.Log,
		formula.Sin: math.Sin, formula.Cos: math.Cos, formula.Tan: math.Tan, formula.Erf: math.Erf,
		formula.Asin: math.Asin, formula.Acos: math.Acos, formula.Atan: math.Atan,
		formula.Sinh: math.Sinh, formula.Cosh: math.Cosh, formula.Tanh: math.Tanh,
		formula.Asinh: math.Asinh, formula.Acosh: math.Acosh, formula.Atanh: math.Atanh,
	} {
		for _, text := range []string{"-40", "-7/3", "-2/3", "1e-9", "3/7", "11/10", "5", "300"} {
			x, _ := number(text, 64).Mid().Float64()
			want, got := float(x), number(text, 192).Apply(f)
			if math.IsNaN(want) || !got.IsKnown() {
				if math.IsNaN(want) == got.IsKnown() {
					t.Errorf("%s(%s) is %g, but known is %t", f, text, want, got.IsKnown())
				}
				continue
			}
			value, _ := got.Mid().Float64()
			if math.Abs(value-want) > 1e-13*math.Abs(want) || !got.HasBits(120) || number(text, 600).Apply(f).Sub(got).Sign() != 0 {
				t.Errorf("%s(%s) = %v; want %g", f, text, got.Mid(), want)
			}
		}
	}
}

// The digits are from PARI/GP.
func TestFiftyDigits(t *testing.T) {
	for want, got := range map[string]ball.Ball{
		"3.1415926535897932384626433832795028841971693993751":   ball.Pi(256),
		"2.3025850929940456840179914546843642076011014886288":   number("10", 256).Apply(formula.Log),
		"0.96610514647531072706697626164594785868141047925764":  number("3/2", 256).Apply(formula.Erf),
		"-0.50636564110975879365655761045978543206503272129066": number("100", 256).Apply(formula.Sin),
	} {
		if text := got.Mid().Text('g', 50); text != want {
			t.Errorf("got %s; want %s", text, want)
		}
	}
}

func TestRoots(t *testing.T) {
	for _, c := range []struct {
		coefficients []string
		want         []float64 // nil for a failure
	}{
		{[]string{"-6", "0", "1"}, []float64{-math.Sqrt(6), math.Sqrt(6)}},
		{[]string{"0", "-1", "0", "1"}, []float64{-1, 0, 1}},
		{[]string{"1", "0", "0", "0", "1"}, []float64{}},
		{[]string{"-1e-20", "0", "1"}, []float64{-1e-10, 1e-10}},
		{[]string{"1e12", "-1000000000001", "1"}, []float64{1, 1e12}},
		{[]string{"3", "2"}, []float64{-1.5}},
		{[]string{"1", "-2", "1"}, nil},
	} {
		var p []ball.Ball
		for _, text := range c.coefficients {
			p = append(p, number(text, 192))
		}
		roots, ok := ball.Roots(p)
		if ok != (c.want != nil) || ok && len(roots) != len(c.want) {
			t.Fatalf("%v has %d roots, %t", c.coefficients, len(roots), ok)
		}
		for i, want := range c.want {
			if got, _ := roots[i].Mid().Float64(); math.Abs(got-want) > 1e-15*math.Abs(want)+1e-50 || want != 0 && !roots[i].HasBits(150) {
				t.Errorf("%v has the root %g; want %g", c.coefficients, got, want)
			}
		}
	}
}
