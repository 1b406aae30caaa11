package formula

import (
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
)

var point = map[string]float64{"x": 0.7, "e": 1.3, "alpha1": 0.4, "g_Na": 1.9, "Km": 0.6}

// valueOf evaluates a formula at the point. Each function stands for some smooth one of its own.
func valueOf(e *Expr) float64 {
	var operands []float64
	for _, operand := range e.Operands {
		operands = append(operands, valueOf(operand))
	}
	switch e.Op {
	case Number:
		value, _ := e.Value.Float64()
		return value
	case Name:
		return point[e.Name]
	case Pi:
		return math.Pi
	case Negation:
		return -operands[0]
	case Quotient:
		return operands[0] / operands[1]
	case Power:
		return math.Pow(operands[0], operands[1])
	case Call:
		return 2 + math.Atan(operands[0]+float64(int(e.Function[0])%7+len(e.Function)))
	}
	value := operands[0]
	for _, next := range operands[1:] {
		if e.Op == Sum {
			value += next
		} else {
			value *= next
		}
	}
	return value
}

func drawExpr(t *rapid.T, depth int) *Expr {
	last := Call
	if depth == 0 {
		last = Pi
	}
	e := &Expr{Op: Op(rapid.IntRange(0, int(last)).Draw(t, "op"))}
	switch e.Op {
	case Number:
		e.Value = big.NewRat(rapid.Int64Range(1, 12).Draw(t, "numerator"), rapid.Int64Range(1, 4).Draw(t, "denominator"))
	case Name:
		e.Name = rapid.SampledFrom([]string{"x", "e", "alpha1", "g_Na", "Km"}).Draw(t, "name")
	case Call:
		e.Function = rapid.SampledFrom([]Function{Sqrt, Cbrt, Exp, Log, Sin, Asinh, Abs, Sign, Heaviside}).Draw(t, "function")
	}
	for range map[Op]int{Sum: 3, Product: 3, Negation: 1, Quotient: 2, Power: 2, Call: 1}[e.Op] {
		e.Operands = append(e.Operands, drawExpr(t, depth-1))
	}
	return e
}

func TestPrintedFormulasReadBackWithTheirValue(t *testing.T) {
	seeded.Check(t, 1000, func(t *rapid.T) {
		e := drawExpr(t, 3)
		want := valueOf(e)
		for _, text := range []string{e.String(), e.Format(Spelling{Number: Decimal, Power: "**"}), e.LaTeX(nil, nil)} {
			s, err := ParseSystem("x' = "+text, []string{"Km"})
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
		if e, err := new(System).ParseValue(text); err != nil || e.LaTeX(nil, nil) != want {
			t.Errorf("%s: got %s, %v", text, e.LaTeX(nil, nil), err)
		}
	}
}

func TestSharedOperandsAreVisitedOnce(t *testing.T) {
	e := &Expr{Op: Name, Name: "x"}
	for i := range 200 {
		if e = quotient(e, e); i == 9 && e.Size() != 2047 {
			t.Errorf("the size is %d", e.Size())
		}
	}
	if names := Names(e); e.Size() != math.MaxInt32 || len(names) != 1 {
		t.Errorf("the size is %d, and the names are %v", e.Size(), names)
	}
}
