package taylor_test

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/read/equations"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/exact"
	"github.com/nilform/nilform/internal/system/taylor"
	"github.com/nilform/nilform/poly"
)

// A point has formulas in x and y at the origin, in exact arithmetic.
type point struct {
	field *exact.Field
	graph *taylor.Graph[exact.Number]
}

func atOrigin(t *testing.T, formulas ...string) (point, error) {
	field := exact.NewField(t.Context(), 0)
	p := point{field, taylor.NewGraph(field)}
	p.graph.Vary("x", exact.Number{})
	p.graph.Vary("y", exact.Number{})
	system := &formula.System{Variables: []string{"x", "y"}}
	for _, text := range formulas {
		if err := p.graph.Add(check.Must(equations.ParseValue(system, text))); err != nil {
			return p, err
		}
	}
	return p, nil
}

// series returns the terms of the first formula from degree 1 up to the given one.
func (p point) series(t *testing.T, degree int) poly.Poly {
	forms := p.field.NewForms(2, p.graph.Scalars())
	expansion := taylor.Expand(p.graph, forms, forms.Constant)
	inputs := []exact.Form{forms.Variable(0), forms.Variable(1)}
	var terms []poly.Term
	for range degree {
		if err := expansion.Advance(t.Context()); err != nil {
			t.Fatal(err)
		}
		// A trial with other inputs must leave no trace.
		expansion.Outputs([]exact.Form{inputs[1], inputs[0]})
		forms.Terms(expansion.Outputs(inputs)[0], func(exponents []int, coefficient exact.Number) {
			c, isRational := exact.Constant(coefficient)
			if !isRational {
				t.Fatalf("the coefficient %v is not rational", coefficient)
			}
			terms = append(terms, poly.Term{Coefficient: c, Exponents: slices.Clone(exponents)})
		})
		inputs = make([]exact.Form, 2)
	}
	return check.Must(poly.FromTerms(terms...))
}

var names = check.Must(poly.NewNames("x", "y"))

func TestSeriesAreThoseOfTheTables(t *testing.T) {
	const degree = 5
	for text, series := range map[string]string{
		"exp(x)":               "x + x^2/2 + x^3/6 + x^4/24 + x^5/120",
		"log(2 + x)":           "x/2 - x^2/8 + x^3/24 - x^4/64 + x^5/160",
		"sin(2*x)":             "2*x - 4/3*x^3 + 4/15*x^5",
		"cos(x)":               "-x^2/2 + x^4/24",
		"cos(pi/2 + x)":        "-x + x^3/6 - x^5/120",
		"tan(x)":               "x + x^3/3 + 2/15*x^5",
		"tan(pi/4 + x)":        "2*x + 2*x^2 + 8/3*x^3 + 10/3*x^4 + 64/15*x^5",
		"sinh(x)":              "x + x^3/6 + x^5/120",
		"cosh(x)":              "x^2/2 + x^4/24",
		"tanh(x)":              "x - x^3/3 + 2/15*x^5",
		"asin(x)":              "x + x^3/6 + 3/40*x^5",
		"acos(x)":              "-x - x^3/6 - 3/40*x^5",
		"atan(x)":              "x - x^3/3 + x^5/5",
		"asinh(x)":             "x - x^3/6 + 3/40*x^5",
		"atanh(x)":             "x + x^3/3 + x^5/5",
		"sqrt(pi)*erf(x)":      "2*x - 2/3*x^3 + x^5/5",
		"sqrt(1 + x)":          "x/2 - x^2/8 + x^3/16 - 5/128*x^4 + 7/256*x^5",
		"(1 + x)^x":            "x^2 - x^3/2 + 5/6*x^4 - 3/4*x^5",
		"(1 - x)^(-2)":         "2*x + 3*x^2 + 4*x^3 + 5*x^4 + 6*x^5",
		"x/(1 - x - x^2)":      "x + x^2 + 2*x^3 + 3*x^4 + 5*x^5",
		"3*y/(-(1 + x))":       "-3*y*(1 - x + x^2 - x^3 + x^4)",
		"(-(1 + x - y))^5":     "1 - (1 + x - y)^5",
		"(2*x)^3*y^0":          "8*x^3",
		"abs(x - 2) + abs(-3)": "-x",
		"sign(x - 2)*y":        "-y",
		"heaviside(x + 1)*y":   "y",
		"heaviside(0)*y":       "y",
		// The step guards a factor that has no value here.
		"y + heaviside(x - 1)*log(x)": "y",
	} {
		got := check.Must(atOrigin(t, text)).series(t, degree)
		if want := check.Must(names.Parse(series)); !got.Equal(want) {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestIdentitiesLeaveNoTerms(t *testing.T) {
	for _, text := range []string{
		"exp(x + y) - exp(x)*exp(y)",
		"sin(x - y) - sin(x)*cos(y) + cos(x)*sin(y)",
		"cosh(x*y + x)^2 - sinh(x*y + x)^2",
		"log((2 + x)*(3 - y)) - log(2 + x) - log(3 - y)",
		"acosh(5/4 + x) - log(5/4 + x + sqrt((5/4 + x)^2 - 1))",
		"atan(tan(x + y^2)) - x - y^2",
		"((8 + x + y)^(1/3))^3 - x - y",
	} {
		if got := check.Must(atOrigin(t, text)).series(t, 7); !got.IsZero() {
			t.Errorf("%s: got %v", text, got)
		}
	}
}

func TestValuesAndJacobian(t *testing.T) {
	p := check.Must(atOrigin(t, "(2 + x)^3*(1 - y)", "-exp(2*y)/(2 + x)", "7"))
	isEqual := func(a exact.Number, b *big.Rat) bool { return a.Equal(poly.Const(b).Fraction()) }
	for i, want := range [][]*big.Rat{
		{big.NewRat(8, 1), big.NewRat(12, 1), big.NewRat(-8, 1)},
		{big.NewRat(-1, 2), big.NewRat(1, 4), big.NewRat(-1, 1)},
		{big.NewRat(7, 1), {}, {}},
	} {
		got := slices.Insert(p.graph.Jacobian(2)[i], 0, p.graph.Values()[i])
		if !slices.EqualFunc(got, want, isEqual) {
			t.Errorf("formula %d has the value and the gradient %v, want %v", i+1, got, want)
		}
	}
}

func TestAnErrorNamesThePartThatHasNoSeries(t *testing.T) {
	for part, cause := range map[string]error{
		"1/x":           taylor.ErrPole,
		"x^(-2)":        taylor.ErrPole,
		"tan(x + pi/2)": taylor.ErrPole,
		"sqrt(x)":       taylor.ErrNotSmooth,
		"abs(x)":        taylor.ErrNotSmooth,
		"heaviside(x)":  taylor.ErrNotSmooth,
		"asin(x + 1)":   taylor.ErrNotSmooth,
		"log(x - 1)":    taylor.ErrNotReal,
		"sqrt(x - 1)":   taylor.ErrNotReal,
	} {
		_, err := atOrigin(t, "y + 2*sin("+part+")")
		var failure *taylor.Error
		if !errors.Is(err, cause) || !errors.As(err, &failure) || failure.Part.String() != part {
			t.Errorf("%s: got %v in %+v", part, err, failure)
		}
	}
}
