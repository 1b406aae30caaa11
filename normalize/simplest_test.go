package normalize_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/normalize"
	"github.com/nilform/nilform/poly"
)

// The terms that stay were found by a separate program.
func TestWhatTheSimplestFormsLeave(t *testing.T) {
	const general = " + 3*x^3 + x^4*exp(x + y) + 2*x^4*y/(1 - 3*x)"
	for _, c := range []struct{ system, simplest, orbital string }{
		{"x' = y; y' = x^2 + x*y + x^2*y" + general, "[2 0][1 1][3 0][3 1][4 1][6 1][7 1][9 1][10 1]", "[2 0][1 1][3 1][6 1][9 1]"},
		{"x' = y; y' = x^2 + x^3*y" + general, "[2 0][3 0][3 1][4 1][6 0][6 1][7 1][9 1][10 1]", "[2 0][3 1][4 1][7 1][10 1]"},
		{"x' = x^3*exp(x)", "[3][5]", "[3]"},
	} {
		for want, o := range map[string]options{c.simplest: {Simplest: true}, c.orbital: {Orbital: true}} {
			r, got := verified(t, c.system, 11, o), ""
			for exponents := range r.Equations()[len(r.Coordinates())-1].Terms() {
				got += fmt.Sprint(exponents)
			}
			if got != want {
				t.Errorf("%s leaves %s, want %s", c.system, got, want)
			}
		}
	}
}

func TestSimplestFormsWithParameters(t *testing.T) {
	const system = "x' = y; y' = a2*x^2 + a3*x^3 + b3*x^2*y + b4*x^3*y"
	r := verified(t, system, 4, options{Orbital: true})
	time, _ := r.Time()
	if got := r.Equations()[1].String(); got != "a2*u1^2 + (a2*b4 - a3*b3)/a2*u1^3*u2" || joined(r.Nonzero()) != "a2" || time.Coefficient().String() != "1" {
		t.Errorf("got %s where %v is not 0, with the time %v", got, r.Nonzero(), time)
	}
	at := normalize.Values{"a2": 2, "a3": 3, "b3": 5, "b4": 7}
	short := verified(t, system, 4, options{Orbital: true, Abbreviate: true}).Equations()[1].Coefficient(3, 1)
	if got := check.Must(short.Evaluate(at)).String(); got != "-1/2" {
		t.Errorf("abbreviated, the coefficient is %v, or %s", short, got)
	}
	if _, isOrbital := verified(t, system, 4, options{Simplest: true}).Time(); isOrbital {
		t.Error("a simplest form has a factor of time")
	}
	for _, o := range []options{{Simplest: true, Numeric: true}, {Orbital: true, Unfold: []string{"b3"}}} {
		if _, err := compute(system, 4, o); !errors.Is(err, normalize.ErrArgument) || !strings.Contains(err.Error(), "classify") {
			t.Errorf("%+v gives %v", o, err)
		}
	}
}

func TestTheSimplestFormIsUnique(t *testing.T) {
	shapes := slices.Concat(axisShapes, []axisShape{{[]int{1}, nil}, {[]int{2}, nil}, {[]int{2}, nil}, {[]int{3}, nil}, {[]int{1, 1}, nil}, {[]int{2, 1}, nil}})
	seeded.Check(t, 60, func(t *rapid.T) {
		linear := rapid.SampledFrom(shapes).Draw(t, "shape").field()
		n := len(linear)
		degree := []int{1: 8, 2: 7, 3: 4, 4: 3}[n]
		f := linear.Add(check.Nonlinear(t, n, rapid.IntRange(2, 3).Draw(t, "lowest"), 0))
		image := check.Disguised(f, check.Nonlinear(t, n, 2, 0), degree)
		o := options{Style: rapid.SampledFrom(styles).Draw(t, "style"), Orbital: rapid.Bool().Draw(t, "orbital")}
		if o.Simplest = !o.Orbital; o.Orbital {
			image = image.Mul(poly.Int(1).Add(poly.Sum(check.Nonlinear(t, n, 1, 0)...)))
		}
		if want, got := normalForm(t, f, degree, o), normalForm(t, image, degree, o); !slices.EqualFunc(got.Equations(), want.Equations(), normalize.Series.Equal) {
			t.Fatalf("%v\nbecame\n%v", want, got)
		}
	})
}
