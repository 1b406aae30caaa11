package substitute_test

import (
	"context"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/read/equations"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/substitute"
	"github.com/nilform/nilform/poly"
)

// problem reads a system at the origin. Its parameter m, if it has one, is unfolded at 0.
func problem(text string, degree int) substitute.Problem {
	system := check.Must(equations.ParseSystem(text, nil))
	p := substitute.Problem{Variables: system.Variables, Right: system.Right, Unfolded: system.Parameters, Degree: degree}
	for _, name := range slices.Concat(system.Variables, system.Parameters) {
		p.Values = append(p.Values, formula.Assignment{Name: name, Value: check.Must(equations.ParseValue(system, "0"))})
	}
	return p
}

// components reads polynomials in u1, u2, …, which are the coordinates and then the deviations.
func components(list string) (all [][]substitute.Term) {
	names := check.Must(poly.NewNames("u1", "u2", "u3"))
	for text := range strings.SplitSeq(list, ",") {
		var terms []substitute.Term
		for term := range check.Must(names.Parse(text)).Terms() {
			exponents := make([]int, 3)
			copy(exponents, term.Exponents)
			terms = append(terms, substitute.Term{Exponents: exponents, Coefficient: poly.Const(term.Coefficient).Fraction()})
		}
		all = append(all, terms)
	}
	return all
}

func claim(blocks []int, style, equations, transformation string) substitute.Claim {
	return substitute.Claim{Blocks: blocks, Style: style, Equations: components(equations), Transformation: components(transformation)}
}

func verdict(p substitute.Problem, c substitute.Claim) error {
	program, err := substitute.Compile(context.Background(), p)
	if err != nil { // which takes a constant
		p.Precision, c.Allowed = 400, slices.Repeat([]float64{1e-60}, p.Degree+1)
		program = check.Must(substitute.Compile(context.Background(), p))
	}
	return program.Check(context.Background(), c)
}

func isRefusal(err error, cause string) bool {
	return errors.Is(err, substitute.ErrWrong) && strings.Contains(err.Error(), cause)
}

// The centre manifold of x′ = 0, y′ = F(x) - y is the graph of F.
func TestSeriesAreThoseOfTheTables(t *testing.T) {
	for function, series := range map[string]string{
		"exp(x) - 1":          "u1 + u1^2/2 + u1^3/6 + u1^4/24 + u1^5/120",
		"log(2 + x) - log(2)": "u1/2 - u1^2/8 + u1^3/24 - u1^4/64 + u1^5/160",
		"sin(2*x)":            "2*u1 - 4/3*u1^3 + 4/15*u1^5",
		"sin(x + pi/2) - 1":   "-u1^2/2 + u1^4/24",
		"cos(x + pi/2)":       "-u1 + u1^3/6 - u1^5/120",
		"tan(x + pi/4) - 1":   "2*u1 + 2*u1^2 + 8/3*u1^3 + 10/3*u1^4 + 64/15*u1^5",
		"sinh(x)":             "u1 + u1^3/6 + u1^5/120",
		"cosh(x) - 1":         "u1^2/2 + u1^4/24",
		"tanh(x)":             "u1 - u1^3/3 + 2/15*u1^5",
		"asin(x)":             "u1 + u1^3/6 + 3/40*u1^5",
		"acos(x) - pi/2":      "-u1 - u1^3/6 - 3/40*u1^5",
		"atan(1 + x) - pi/4":  "u1/2 - u1^2/4 + u1^3/12 - u1^5/40",
		"asinh(x)":            "u1 - u1^3/6 + 3/40*u1^5",
		"atanh(x)":            "u1 + u1^3/3 + u1^5/5",
		"sqrt(pi)*erf(x)":     "2*u1 - 2/3*u1^3 + u1^5/5",
		"sqrt(4 + 4*x) - 2":   "u1 - u1^2/4 + u1^3/8 - 5/64*u1^4 + 7/128*u1^5",
		"(1 + x)^x - 1":       "u1^2 - u1^3/2 + 5/6*u1^4 - 3/4*u1^5",
		"x/(1 - x - x^2)":     "u1 + u1^2 + 2*u1^3 + 3*u1^4 + 5*u1^5",
		"(1 - x)^5 - 1":       "(1 - u1)^5 - 1",
		"abs(x - 2) - 2":      "-u1",

		"sqrt((pi - 4)^2)*x/(4 - pi)":                                            "u1",
		"heaviside(x + 1)*x + heaviside(x - 1)*log(x)":                           "u1",
		"acosh(5/4 + x) - acosh(5/4) - log(5/8 + x/2 + sqrt((5/4 + x)^2 - 1)/2)": "0",
	} {
		p := problem("x' = 0; y' = "+function+" - y", 5)
		if err := verdict(p, claim([]int{1}, "inner", "0", "u1, "+series)); err != nil {
			t.Errorf("%s: %v", function, err)
		}
		if err := verdict(p, claim([]int{1}, "inner", "0", "u1, u1^5 + ("+series+")")); !isRefusal(err, "y fails in degree 5") {
			t.Errorf("%s, with a wrong last term: %v", function, err)
		}
	}
}

// The derivative of erf at 1 + x is that at 1, times exp(-2x - x²).
func TestErfAwayFromTheOrigin(t *testing.T) {
	p := problem("x' = 0; y' = (erf(1 + x) - erf(1))*sqrt(pi)*exp(1)/2 - y", 4)
	if err := verdict(p, claim([]int{1}, "inner", "0", "u1, u1 - u1^2 + u1^3/3 + u1^4/6")); err != nil {
		t.Error(err)
	}
}

func TestEachCheckOfAClaimCanFail(t *testing.T) {
	p := problem("x' = y + x^2; y' = m + x^2", 2)
	const equations, transformation = "u2, u3 + u1^2 + 2*u1*u2", "u1, u2 - u1^2"
	if err := verdict(p, claim([]int{2}, "simplified", equations, transformation)); err != nil {
		t.Error(err)
	}
	for _, c := range []struct{ equations, transformation, cause string }{
		{equations, "u1, 1 + u2 - u1^2", "y does not start at the point"},
		{equations, "u1 + 2*u2, 3*u1 + 6*u2", "full rank"},
		{equations, "u1, u3 + u1*u2", "full rank"},
		{"2*u2, u3", transformation, "equation 1 does not start with the Jordan matrix"},
		{"u2, u2", transformation, "equation 2 does not start with the Jordan matrix"},
		{"u2, 1", transformation, "equation 2 does not start with the Jordan matrix"},
		{"u2 + u1^2, u3 + u1^2", "u1, u2", "equation 1 is not in the simplified style in degree 2"},
		{"u2 + u3, u3", transformation, "equation 1 is not in the simplified style in degree 1"},
		{"u2, u1^2 + 2*u1*u2", transformation, "y fails in degree 1"},
		{equations, "u1, u2 + u1^2", "x fails in degree 2"},
	} {
		if err := verdict(p, claim([]int{2}, "simplified", c.equations, c.transformation)); !isRefusal(err, c.cause) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}

func TestAFieldPassesOnlyInItsOwnStyles(t *testing.T) {
	for _, c := range []struct {
		blocks    []int
		equations string
		styles    []string
	}{
		{[]int{3}, "u2, u3, u1^2", []string{"inner", "sl2", "simplified"}},
		{[]int{3}, "u2 + u1^2, u3 + u1*u2, u1*u3", []string{"inner", "sl2"}},
		{[]int{3}, "u2, u3, u2^2 - 2*u1*u3", []string{"inner", "sl2", "simplified"}},
		{[]int{3}, "u2, u3, u1*u3", []string{"simplified"}},
		{[]int{3}, "u2, u3, u2*u3", nil},
		{[]int{2, 1}, "u2, u1*u2, u1*u3", []string{"simplified"}},
		{[]int{2, 1}, "u2, 0, u1*u2", nil},
	} {
		right := strings.Split(c.equations, ",")
		p := problem("u1' = "+right[0]+"; u2' = "+right[1]+"; u3' = "+right[2], 2)
		for _, style := range []string{"inner", "sl2", "simplified"} {
			err := verdict(p, claim(c.blocks, style, c.equations, "u1, u2, u3"))
			if isOwn := slices.Contains(c.styles, style); isOwn && err != nil || !isOwn && !isRefusal(err, "style") {
				t.Errorf("%s as %s: got %v", c.equations, style, err)
			}
		}
	}
}

func TestAnApproximateClaimMayBeOffByWhatIsAllowed(t *testing.T) {
	p := problem("x' = exp(1)*x^2", 2)
	p.Precision = 53
	c := claim([]int{1}, "inner", "2.718*u1^2", "u1") // which is off by 0.00028
	c.Allowed = []float64{0, 0, 0.0003}
	if err := verdict(p, c); err != nil {
		t.Error(err)
	}
	c.Allowed = []float64{1, 1, 0.0002}
	if err := verdict(p, c); !isRefusal(err, "degree 2") {
		t.Errorf("got %v", err)
	}
}

func TestRowsHaveTheEntriesOfSAndMAndNStar(t *testing.T) {
	for style, want := range map[string][]int{"sl2": {0, 3, 4, 3, 0, 0, 1, 0, 0, 2, 2, 2, 2}, "inner": {0, 1, 1, 1, 0, 0, 1, 0, 0, 1, 1, 1, 1}} {
		rows := substitute.Rows([]int{4, 1, 2}, []int{3}, style)
		if !slices.EqualFunc(rows, want, func(row substitute.Row, weight int) bool { return row.Weight == weight }) {
			t.Errorf("the %s style has %v", style, rows)
		}
		if got := rows[9]; got.Above != 7 || got.Below != 11 || got.Partner != 10 || got.Turn != -1 || got.Length != 2 {
			t.Errorf("the real part of z2 is %+v", got)
		}
	}
}
