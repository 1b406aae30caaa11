package formula_test

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/internal/read/equations"
	"github.com/nilform/nilform/internal/read/formula"
)

var point = map[string]float64{"x": 0.7, "e": 1.3, "alpha1": 0.4, "g_Na": 1.9, "Km": 0.6}

// valueOf evaluates a formula at the point. Each function stands for some smooth one of its own.
func valueOf(e *formula.Expr) float64 {
	var operands []float64
	for _, operand := range e.Operands {
		operands = append(operands, valueOf(operand))
	}
	switch e.Op {
	case formula.Number:
		value, _ := e.Value.Float64()
		return value
	case formula.Name:
		return point[e.Name]
	case formula.Pi:
		return math.Pi
	case formula.Negation:
		return -operands[0]
	case formula.Quotient:
		return operands[0] / operands[1]
	case formula.Power:
		return math.Pow(operands[0], operands[1])
	case formula.Call:
		return 2 + math.Atan(operands[0]+float64(int(e.Function[0])%7+len(e.Function)))
	}
	value := operands[0]
	for _, next := range operands[1:] {
		if e.Op == formula.Sum {
			value += next
		} else {
			value *= next
		}
	}
	return value
}

func drawExpr(t *rapid.T, depth int) *formula.Expr {
	last := formula.Call
	if depth == 0 {
		last = formula.Pi
	}
	e := &formula.Expr{Op: formula.Op(rapid.IntRange(0, int(last)).Draw(t, "op"))}
	switch e.Op {
	case formula.Number:
		e.Value = big.NewRat(rapid.Int64Range(1, 12).Draw(t, "numerator"), rapid.Int64Range(1, 4).Draw(t, "denominator"))
	case formula.Name:
		e.Name = rapid.SampledFrom([]string{"x", "e", "alpha1", "g_Na", "Km"}).Draw(t, "name")
	case formula.Call:
		e.Function = rapid.SampledFrom([]formula.Function{formula.Sqrt, formula.Cbrt, formula.Exp, formula.Log, formula.Sin, formula.Asinh, formula.Abs, formula.Sign, formula.Heaviside}).Draw(t, "function")
	}
	for range map[formula.Op]int{formula.Sum: 3, formula.Product: 3, formula.Negation: 1, formula.Quotient: 2, formula.Power: 2, formula.Call: 1}[e.Op] {
		e.Operands = append(e.Operands, drawExpr(t, depth-1))
	}
	return e
}

func TestPrintedFormulasReadBackWithTheirValue(t *testing.T) {
	seeded.Check(t, 1000, func(t *rapid.T) {
		e := drawExpr(t, 3)
		want := valueOf(e)
		for _, text := range []string{e.String(), e.Format(formula.Spelling{Number: formula.Decimal, Power: "**"}), e.LaTeX(nil, nil)} {
			s, err := equations.ParseSystem("x' = "+text, []string{"Km"})
			if err != nil {
				t.Fatalf("%s: %v", text, err)
			}
			if got := valueOf(s.Right[0]); math.Abs(got-want) > 1e-6*(1+math.Abs(want)) && math.Abs(want) < 1e9 {
				t.Fatalf("%s is %g, and reads back as %v = %g", text, want, s.Right[0], got)
			}
		}
	})
}

func TestLaTeXReadsAsInAPaper(t *testing.T) {
	for text, want := range map[string]string{
		"a*x^2 - (b + 0.5)*x/K": `a x^{2} - \frac{\left(b + 0.5\right) x}{K}`,
		"g_Na*x^(1/3)*2":        `g_{\mathrm{Na}} x^{1/3} \cdot 2`,
		"sin(alpha)^2":          `\sin^{2}(\alpha)`,
	} {
		if e, err := equations.ParseValue(new(formula.System), text); err != nil || e.LaTeX(nil, nil) != want {
			t.Errorf("%s: got %s, %v", text, e.LaTeX(nil, nil), err)
		}
	}
}

func TestSharedOperandsAreVisitedOnce(t *testing.T) {
	e := &formula.Expr{Op: formula.Name, Name: "x"}
	for i := range 200 {
		if e = formula.NewQuotient(e, e); i == 9 && e.Size() != 2047 {
			t.Errorf("the size is %d", e.Size())
		}
	}
	if names := formula.Names(e); e.Size() != math.MaxInt32 || len(names) != 1 {
		t.Errorf("the size is %d, and the names are %v", e.Size(), names)
	}
}
