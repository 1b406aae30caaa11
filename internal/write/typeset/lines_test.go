package typeset_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/read/equations"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/write/typeset"
)

// randomFormula has only positive values.
func randomFormula(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"x", "y", "2", "35", "x^2", "alpha"}[random.IntN(6)]
	}
	forms := []string{"# + # + #", "# + #*#", "(#)*(#)", "(#)/(#)", "x*(#)/(y + 1)", "2*sqrt(#)", "(#)^2", "tanh(#)*y", "1/(#)*y"}
	form := forms[random.IntN(len(forms))]
	for strings.Contains(form, "#") {
		form = strings.Replace(form, "#", randomFormula(random, depth-1), 1)
	}
	return form
}

func value(e *formula.Expr) float64 {
	var x []float64
	sum, product := 0.0, 1.0
	for i, operand := range e.Operands {
		x = append(x, value(operand))
		sum += x[i]
		product *= x[i]
	}
	switch e.Op {
	case formula.Number:
		number, _ := e.Value.Float64()
		return number
	case formula.Name:
		return map[string]float64{"x": 0.3, "y": 1.7, "alpha": 0.9}[e.Name]
	case formula.Sum:
		return sum
	case formula.Product:
		return product
	case formula.Negation:
		return -x[0]
	case formula.Quotient:
		return x[0] / x[1]
	case formula.Power:
		return math.Pow(x[0], x[1])
	}
	return map[formula.Function]func(float64) float64{formula.Sqrt: math.Sqrt, formula.Tanh: math.Tanh}[e.Function](x[0])
}

func TestBrokenLinesKeepTheirValue(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	system := &formula.System{Variables: []string{"x", "y"}}
	for range 300 {
		e, err := equations.ParseValue(system, randomFormula(random, 4))
		if err != nil {
			t.Fatal(err)
		}
		broken := strings.Join(typeset.Lines(e.LaTeX(nil, nil), 70+100*random.Float64()), ` \\ `)
		back, err := equations.ParseValue(system, broken)
		if err != nil {
			t.Fatalf("%s: %v", broken, err)
		}
		if !(math.Abs(value(back)/value(e)-1) < 1e-9) {
			t.Fatalf("%v is written as %s", e, broken)
		}
	}
}
