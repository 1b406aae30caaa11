package poly

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
)

func TestSquareFreeFactors(t *testing.T) {
	for text, want := range map[string]string{
		"x1^2 - 1":                            "1/1 [{x1 + 1 1} {x1 - 1 1}]",
		"(x1^4 - 16/81)^2":                    "1/6561 [{3*x1 + 2 2} {3*x1 - 2 2} {9*x1^2 + 4 2}]",
		"x2^2 - x1^2":                         "-1/1 [{x1 + x2 1} {x1 - x2 1}]",
		"(x1^2 + x2)(x1*x2 - 3)(x1^2 + x2^2)": "1/1 [{x1*x2 - 3 1} {x1^2 + x2 1} {x1^2 + x2^2 1}]",
		"x1^4 - 10x1^2 + 1":                   "1/1 [{x1^4 - 10*x1^2 + 1 1}]",
		"(x1 - 10^40)(10^30x1 + 1)":           "1/1 [{1000000000000000000000000000000*x1 + 1 1} {x1 - 10000000000000000000000000000000000000000 1}]",
		"-2/3":                                "-2/3 []",
		"6x2^3*x1*(x1+1)^2*(x2-1)^2*(x1-x2)":  "6/1 [{x1 1} {x2 3} {x1 + 1 2} {x1 - x2 1} {x2 - 1 2}]",
	} {
		constant, factors, err := MustParse(text).SquareFreeFactors(t.Context())
		if got := fmt.Sprint(constant, factors); err != nil || got != want {
			t.Errorf("%s gave %s, %v; want %s", text, got, err, want)
		}
	}
}

func TestFactorsMultiplyBack(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 100, func(t *rapid.T) {
		p := drawSmall(t, 2).Mul(must(drawSmall(t, 2).Pow(2))).Mul(drawSmall(t, 1))
		constant, factors, err := p.SquareFreeFactors(ctx)
		if err != nil {
			t.Fatal(err)
		}
		product, radical := Const(constant), unit
		for _, f := range factors {
			product = product.Mul(must(f.Base.Pow(f.Power)))
			radical = radical.Mul(f.Base)
		}
		repeated := radical
		for x := 1; x <= radical.NumVariables(); x++ {
			repeated = must(GCD(ctx, repeated, radical.Derivative(x)))
		}
		if !product.Equal(p) || !repeated.isConstant() {
			t.Fatalf("%v gave %v %v", p, constant, factors)
		}
	})
}

// The sizes are those that the doc comment promises.
func TestLinearFactorsStandAlone(t *testing.T) {
	roots := unit
	for root := range 40 {
		roots = roots.Mul(Var(1).Sub(Int(int64(root + 1))))
	}
	for want, p := range map[int]Poly{
		40: roots,
		3:  MustParse("x1^100 - 1"),
		4:  MustParse("x1(x1 + x2 + x3 + x4 + x5 + x6)(x1*x2*x3 - 2x4*x5*x6)(x1*x6 + 3x2*x5 - x3*x4 + 1)"),
	} {
		if _, factors, err := p.SquareFreeFactors(t.Context()); err != nil || len(factors) != want {
			t.Errorf("got %v, %v; want %d factors", factors, err, want)
		}
	}
}

// Each factor that Singular finds to be linear in a variable must stand alone, and each
// other must divide the base with its power.
func TestFactorsAgreeWithSingular(t *testing.T) {
	ctx, random := t.Context(), rand.New(rand.NewPCG(17, 18))
	var script strings.Builder
	script.WriteString("list l; int k;\n")
	found := make([][]Factor, 40)
	for i := range found {
		p := Var(1)
		for range 3 {
			p = p.Mul(must(randomPoly(random, 1+i%3, 3, 3, 4).Pow(1 + random.IntN(2))))
		}
		var err error
		if _, found[i], err = p.SquareFreeFactors(ctx); err != nil {
			t.Fatal(err)
		}
		fmt.Fprintf(&script, "l = factorize(%v, 2); for (k = 1; k <= size(l[1]); k++) { string(%d, \" \", l[2][k], \" \", l[1][k]); }\n", p, i)
	}
	lines := runSingular(t, script.String())
	if len(lines) < len(found) {
		t.Fatalf("Singular printed %q", lines)
	}
	for _, line := range lines {
		var i, power int
		var text string
		must(fmt.Sscan(line, &i, &power, &text))
		irreducible := MustParse(text).normal()
		isLinear := slices.Contains(irreducible.terms.degrees(3), 1)
		holdsIt := func(f Factor) bool {
			rest, err := f.Base.Divide(ctx, irreducible)
			return err == nil && f.Power == power && (!isLinear || rest.isConstant())
		}
		if !slices.ContainsFunc(found[i], holdsIt) {
			t.Errorf("(%v)^%d is not in %v", irreducible, power, found[i])
		}
	}
}
