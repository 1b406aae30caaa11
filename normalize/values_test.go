package normalize_test

import (
	"context"
	"errors"
	"fmt"
	"log"
	"math"
	"math/big"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
	"github.com/nilform/nilform/poly"
)

// A sweep along the Hopf points of the Brusselator, without a string for any value.
func ExampleValues() {
	system, err := normalize.ParseSystem("x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y")
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range []float64{1.0 / 3, 1, 2.5} {
		values := normalize.Values{"a": a, "b": 1 + a*a, "x": a, "y": (1 + a*a) / a}
		result, err := normalize.Compute(context.Background(), system, 3, normalize.Options{Values: values, Numeric: true})
		if err != nil {
			log.Fatal(err)
		}
		l1, _ := result.ComplexEquations()[0].Re.Coefficient(2, 1).Float64()
		fmt.Printf("a = %.3f: Re c1 = %.6f\n", a, l1)
	}
	// Output:
	// a = 0.333: Re c1 = -0.863636
	// a = 1.000: Re c1 = -0.500000
	// a = 2.500: Re c1 = -0.305556
}

func ExampleNumber_Evaluate() {
	system, err := normalize.ParseSystem("x' = x^2/k + a*pi*x^3")
	if err != nil {
		log.Fatal(err)
	}
	result, err := normalize.Compute(context.Background(), system, 3, normalize.Options{})
	if err != nil {
		log.Fatal(err)
	}
	values := normalize.Values{"k": 2, "a": 1.0 / 3}
	fmt.Println(result.Equations()[0].Coefficient(2).Evaluate(values))
	fmt.Println(result.Equations()[0].Coefficient(3).Evaluate(values))
	fmt.Println(result.Equations()[0].Coefficient(3).EvaluateFloat(values))
	// Output:
	// 1/2 <nil>
	// 1/3*pi <nil>
	// 1.0471975511965979 <nil>
}

func TestValuesOfEveryKind(t *testing.T) {
	names := check.Must(poly.NewNames("p"))
	square := check.Must(normalize.NewNumber(check.Must(names.Parse("p^2 + 1")).Fraction(), names))
	root := verified(t, "x' = sqrt(2)*x^2", 2, options{}).Equations()[0].Coefficient(2)
	for want, v := range map[string]any{
		"-3": int8(-3), "18446744073709551615": uint64(math.MaxUint64), "7": big.NewInt(7), "-2/3": big.NewRat(-2, 3),
		"1/3": 1.0 / 3, "1/10": 0.1, "1234567891/10000000000": 0.1234567891, "p^2 + 1": square, "sqrt(2)": root,
	} {
		r := verified(t, "x' = a*x^2", 2, options{Values: normalize.Values{"a": v}})
		if got := r.Equations()[0].Coefficient(2).String(); got != want {
			t.Errorf("%v became %s", v, got)
		}
	}
	r := verified(t, "x' = y; y' = (x - 1)^2", 2, options{Values: normalize.Values{"x": 1}, BasisRows: [][]any{{0.5, 0}, {0, 0.5}}})
	if got := r.Equations()[1].String(); got != "1/2*u1^2" {
		t.Errorf("with rows as the basis, got %s", got)
	}
}

func TestWrongValuesAreRefused(t *testing.T) {
	for says, o := range map[string]options{
		"is a string":            {Values: normalize.Values{"a": "1"}},
		"is nil":                 {Values: normalize.Values{"a": (*big.Rat)(nil)}},
		"is NaN":                 {Values: normalize.Values{"a": math.NaN()}},
		"give them by NewNumber": {Values: normalize.Values{"a": poly.Var(1)}},
		"no variable and no":     {Values: normalize.Values{"b": 1}},
		"and Options.Set":        {Values: normalize.Values{"a": 1}, Set: "a = 2"},
		"Options.Free and":       {Values: normalize.Values{"a": 1}, Free: []string{"a"}},
		"both give the chains":   {BasisRows: [][]any{{1}}, Basis: "1"},
		"row 1 has 0":            {BasisRows: [][]any{{}}},
	} {
		if _, err := compute("x' = a*x^2", 2, o); !errors.Is(err, normalize.ErrArgument) || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}

func TestEvaluationByName(t *testing.T) {
	s := verified(t, "x' = x^2*sqrt(a)/k", 2, options{}).Equations()[0]
	if got := check.Must(s.Evaluate(normalize.Values{"k": 2, "a": 8, "u1": 3})).String(); got != "9*sqrt(2)" {
		t.Errorf("got %s", got)
	}
	for says, c := range map[string]struct {
		values normalize.Values
		kind   error
	}{
		"no value is given for a, u1": {normalize.Values{"k": 1}, normalize.ErrArgument},
		"is no symbol":                {normalize.Values{"K": 1}, normalize.ErrArgument},
		"divides by 0":                {normalize.Values{"k": 0, "a": 1, "u1": 1}, normalize.ErrNoValue},
		"no real value":               {normalize.Values{"k": 1, "a": -1, "u1": 1}, normalize.ErrNoValue},
	} {
		if _, err := s.EvaluateFloat(c.values); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
	numerical := verified(t, "x' = (x - 1/3)^2*exp(x)", 2, options{At: "x = 0.333333", Numeric: true}).Equations()[0]
	got := check.Must(numerical.Evaluate(normalize.Values{"u1": 2}))
	if off := math.Abs(value(got) - 4*math.Exp(1.0/3)); !got.IsNumerical() || off > got.Uncertainty() || got.Uncertainty() > 1e-3 {
		t.Errorf("got %v ± %g", value(got), got.Uncertainty())
	}
}

func TestNumbersInOtherNamesDiffer(t *testing.T) {
	coefficient := func(text string) normalize.Number {
		return verified(t, "x' = x^2*"+text, 2, options{}).Equations()[0].Coefficient(2)
	}
	for _, pair := range [][2]string{{"a", "b"}, {"sqrt(2)", "sqrt(3)"}} {
		if a := coefficient(pair[0]); !a.Equal(coefficient(pair[0])) || a.Equal(coefficient(pair[1])) {
			t.Errorf("%s and %s are confused", pair[0], pair[1])
		}
	}
}
