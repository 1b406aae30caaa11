package poly

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// drawSmall draws a polynomial that is not 0, of low degree in the variables.
func drawSmall(t *rapid.T, variables int) Poly {
	terms := make([]Term, rapid.IntRange(1, 3).Draw(t, "terms"))
	for i := range terms {
		c := big.NewRat(rapid.Int64Range(-4, 4).Draw(t, "num"), rapid.Int64Range(1, 2).Draw(t, "den"))
		terms[i] = Term{c, rapid.SliceOfN(rapid.IntRange(0, 2), variables, variables).Draw(t, "exponents")}
	}
	if p := must(FromTerms(terms...)); !p.IsZero() {
		return p
	}
	return MustParse("x1 + 1")
}

func fraction(num, den string) Fraction {
	return must(NewFraction(context.Background(), MustParse(num), MustParse(den)))
}

func TestFractionsAgreeWithTheirValues(t *testing.T) {
	ctx := t.Context()
	point := []*big.Rat{big.NewRat(101, 7), big.NewRat(-1009, 13)}
	value := func(f Fraction) *big.Rat { return must(f.Evaluate(point...)) }
	seeded.Check(t, 200, func(t *rapid.T) {
		shared := drawSmall(t, 2)
		f := must(NewFraction(ctx, drawSmall(t, 2), drawSmall(t, 2).Mul(shared)))
		g := must(NewFraction(ctx, drawSmall(t, 2), drawSmall(t, 2).Mul(shared)))
		check := func(name string, got Fraction, want *big.Rat) {
			num, den := got.Numerator(), got.Denominator()
			if value(got).Cmp(want) != 0 || !must(GCD(ctx, num, den)).Equal(unit) || !den.Equal(den.normal()) {
				t.Fatalf("%s of %v and %v is %v", name, f, g, got)
			}
		}
		x, y := value(f), value(g)
		check("Add", must(f.Add(ctx, g)), new(big.Rat).Add(x, y))
		check("Sub", must(f.Sub(ctx, g)), new(big.Rat).Sub(x, y))
		check("Mul", must(f.Mul(ctx, g)), new(big.Rat).Mul(x, y))
		check("Div", must(f.Div(ctx, g)), new(big.Rat).Quo(x, y))
		check("Scale", f.Scale(y), new(big.Rat).Mul(x, y))
		check("Pow", must(f.Pow(ctx, -2)), new(big.Rat).Inv(new(big.Rat).Mul(x, x)))
		if back := must(must(f.Add(ctx, g)).Sub(ctx, g)); !back.Equal(f) {
			t.Fatalf("%v came back as %v", f, back)
		}
		image := fraction("x2 + 7", "x1 - 9")
		check("Substitute", must(f.Substitute(ctx, image)), must(f.Evaluate(value(image), point[1])))
	})
}

func TestFractionsPrint(t *testing.T) {
	for _, c := range [][4]string{
		{"0", "x1", "0", "0"},
		{"x1^2 - 1", "2 - 2x1", "-1/2*x1 - 1/2", `-\frac{1}{2} x_{1} - \frac{1}{2}`},
		{"-3x1", "2x2", "-3*x1/(2*x2)", `-\frac{3 x_{1}}{2 x_{2}}`},
		{"1 - x1", "x2^2", "-(x1 - 1)/x2^2", `-\frac{x_{1} - 1}{x_{2}^{2}}`},
		{"1", "x1/2 + 1/3", "6/(3*x1 + 2)", `\frac{6}{3 x_{1} + 2}`},
		{"1", "x1*x2", "1/(x1*x2)", `\frac{1}{x_{1} x_{2}}`},
	} {
		f := fraction(c[0], c[1])
		if f.String() != c[2] || f.LaTeX() != c[3] || string(must(json.Marshal(f))) != `"`+c[2]+`"` {
			t.Errorf("got %v and %s, want %q", f, f.LaTeX(), c[2:])
		}
		var back Fraction
		if err := json.Unmarshal(must(json.Marshal(f)), &back); err != nil || !back.Equal(f) {
			t.Errorf("%v came back as %v, %v", f, back, err)
		}
	}
	for _, text := range []string{"", "x1 + 1/x2", "1/x1 + 1", "1/x1*x2", "1/x1/x2", "1/(x1 - x1)", "1/y"} {
		var f Fraction
		if err := f.UnmarshalText([]byte(text)); err == nil {
			t.Errorf("%q was read as %v", text, f)
		}
	}
}

func TestDivisionByZero(t *testing.T) {
	ctx, f := t.Context(), fraction("1", "x1 - x2")
	_, divide := Var(1).Divide(ctx, Poly{})
	_, build := NewFraction(ctx, Poly{}, Poly{})
	_, div := f.Div(ctx, Fraction{})
	_, pow := Fraction{}.Pow(ctx, -1)
	_, evaluate := f.Evaluate(big.NewRat(1, 1), big.NewRat(1, 1))
	_, substitute := f.Substitute(ctx, Var(2).Fraction())
	for i, err := range []error{divide, build, div, pow, evaluate, substitute} {
		if !errors.Is(err, ErrDivisionByZero) {
			t.Errorf("call %d gave %v", i, err)
		}
	}
	if _, err := f.Pow(ctx, math.MinInt); !errors.Is(err, ErrLimit) {
		t.Errorf("the lowest power gave %v", err)
	}
}
