package normalize

import (
	"context"
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/poly"
)

// tampered returns the components with c added to one coefficient.
func tampered(components []Series, i, at int, c *big.Rat) []Series {
	components = slices.Clone(components)
	components[i].terms = slices.Clone(components[i].terms)
	value := &components[i].terms[at].coefficient.value
	*value = check.Must(value.Add(context.Background(), poly.Const(c).Fraction()))
	return components
}

func TestVerifyFindsEveryWrongCoefficient(t *testing.T) {
	system := check.Must(ParseSystem("x' = y + x*z + m; y' = sin(x - 1)^2/(a + y) + m*y; z' = -z + y*(x - 1)"))
	for _, o := range []Options{{}, {Style: boost.SL2}, {Style: boost.Inner, Set: "a = 0.7", Numeric: true}} {
		o.At, o.Unfold = "x = 1", []string{"m"}
		r := check.Must(Compute(t.Context(), system, 3, o))
		if err := r.Verify(t.Context()); err != nil {
			t.Fatal(err)
		}
		g, h, small := r.equations, r.transformation, big.NewRat(1, 100_000)
		for i, s := range slices.Concat(g, h) {
			for at, term := range s.terms {
				wrong := *r
				if i < len(g) {
					wrong.equations = tampered(g, i, at, small)
				} else {
					wrong.transformation = tampered(h, i-len(g), at, small)
				}
				// In the last degree, h may change by the kernel of L_N, which has no u1 in its first row.
				isFree := i == len(g) && degreeOf(term.exponents) == 3 && term.exponents[0] == 0
				if err := wrong.Verify(t.Context()); !errors.Is(err, ErrWrong) && !isFree {
					t.Errorf("with %+v, a change in component %d at %v gave %v", o, i+1, term.exponents, err)
				}
			}
		}
	}
}

func TestVerifyChecksTheStyleAndTheRank(t *testing.T) {
	system := check.Must(ParseSystem("x' = y + x*z; y' = z + x^2; z' = w + y*z; w' = x*w + y^2"))
	styles := []boost.Style{boost.Inner, boost.SL2, boost.Simplified}
	for _, style := range styles {
		for _, claimed := range styles {
			r := check.Must(Compute(t.Context(), system, 3, Options{Style: style}))
			r.style = claimed
			if err := r.Verify(t.Context()); (err == nil) != (style == claimed) {
				t.Errorf("the %s style, checked as %s, gave %v", style, claimed, err)
			}
		}
	}
	// These satisfy the equation: a system left as it is, and a constant transformation.
	r := check.Must(Compute(t.Context(), check.Must(ParseSystem("x' = y; y' = y^2")), 2, Options{}))
	one := Number{value: poly.Int(1).Fraction()}
	r.equations[1].terms = []term{{[]int{0, 2}, one}}
	r.transformation[0].terms, r.transformation[1].terms = []term{{[]int{1, 0}, one}}, []term{{[]int{0, 1}, one}}
	if err := r.Verify(t.Context()); err == nil || !strings.Contains(err.Error(), "style") {
		t.Errorf("a system that is not in normal form gave %v", err)
	}
	r.transformation = []Series{{}, {}}
	if err := r.Verify(t.Context()); err == nil || !strings.Contains(err.Error(), "rank") {
		t.Errorf("a constant transformation gave %v", err)
	}
}
