package poly

import (
	"fmt"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/seeded"
)

func TestSquareFreeFactors(t *testing.T) {
	for text, want := range map[string]string{
		"-2/3":                               "-2/3 []",
		"6x2^3*x1*(x1+1)^2*(x2-1)^2*(x1-x2)": "6/1 [{x1 1} {x2 3} {x1 + 1 2} {x1 - x2 1} {x2 - 1 2}]",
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
