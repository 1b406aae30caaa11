package normalize_test

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/normalize"
	"github.com/nilform/nilform/poly"
)

func value(n normalize.Number) float64 {
	x, _ := n.Float64()
	return x
}

func toSixDecimals(text string) string {
	return regexp.MustCompile(`\d+\.\d+`).ReplaceAllStringFunc(text, func(number string) string {
		return fmt.Sprintf("%.6f", check.Must(strconv.ParseFloat(number, 64)))
	})
}

// The points and their a and b are those of MatCont's examples and BifurcationKit's tests.
var bogdanovTakens = []struct {
	system, set, at string
	a, b, digits    float64
}{
	{"x' = x - x*y/(1 + alpha*x) - 0.01*x^2; y' = -y + x*y/(1 + alpha*x) - delta*y^2",
		"alpha = 0.4536243277781295, delta = 0.1751275929502174", "x = 6.265765528962353, y = 3.601553936836365",
		0.03945309, -0.05253878, 1e-8},
	{`X' = -Y^2 - Z^2 - X/4 + F/4 - 0.987*U^2; Y' = X*Y - X*Z - Y + 1/4; Z' = X*Y + X*Z - Z; U' = -1.04*U + 0.987*U*X + S`,
		"F = 1.446716701115361, S = 0.020940169683322466",
		"X = 1.225640495986278, Y = -0.036320793271068824, Z = 0.19728832311233313, U = -0.12339001198518826",
		0.2144233509273467, 0.6065145518280868, 1e-8},
}

func TestPublishedBogdanovTakensPoints(t *testing.T) {
	for _, c := range bogdanovTakens {
		precise := verified(t, c.system, 5, options{Set: c.set, At: c.at, Numeric: true}).Equations()[1]
		if a, b := value(precise.Coefficient(2, 0)), value(precise.Coefficient(1, 1)); math.Abs(a-c.a) > c.digits || math.Abs(b-c.b) > c.digits {
			t.Errorf("got a = %v and b = %v, want %v and %v", a, b, c.a, c.b)
		}
		rounded := verified(t, c.system, 5, options{Set: toSixDecimals(c.set), At: toSixDecimals(c.at), Numeric: true}).Equations()[1]
		for exponents, got := range rounded.Terms() {
			// The digits that are shown are right to a unit of the last, and are more than two.
			want, shown := value(precise.Coefficient(exponents...)), check.Must(strconv.ParseFloat(got.String(), 64))
			_, decimals, _ := strings.Cut(strconv.FormatFloat(shown, 'f', -1, 64), ".")
			if math.Abs(shown-want) > 1.5*math.Pow10(-len(decimals)) || math.Abs(shown-want) > 1e-2*math.Abs(want) {
				t.Errorf("the coefficient of %v is shown as %v ± %g, and is %v", exponents, got, got.Uncertainty(), want)
			}
		}
	}
}

// Morris and Lecar's model, with a voltage in tens and a gate in hundredths. Its point
// is made by solving for the current and the rate at a given voltage.
func TestABadlyScaledModelAtSixDecimals(t *testing.T) {
	const system = `V' = (J - 2*(V + 60) - 8*w*(V + 84) - g*(1 + tanh((V + 1.2)/18))/2*(V - 120))/20
		w' = phi*((1 + tanh((V - 12)/17.4))/2 - w)*cosh((V - 12)/34.8)`
	const v = -28.5
	m, w := (1+math.Tanh((v+1.2)/18))/2, (1+math.Tanh((v-12)/17.4))/2
	dm, dw := 2*m*(1-m)/18, 2*w*(1-w)/17.4
	g := -(2 + 8*w + 8*dw*(v+84)) / (dm*(v-120) + m)
	set := fmt.Sprintf("g = %.15f, J = %.15f, phi = %.15f", g, 2*(v+60)+8*w*(v+84)+g*m*(v-120), 8*dw*(v+84)/20/math.Cosh((v-12)/34.8))
	at := fmt.Sprintf("V = %v, w = %.15f", v, w)
	precise := verified(t, system, 3, options{Set: set, At: at, Numeric: true})
	rounded := verified(t, system, 3, options{Set: toSixDecimals(set), At: toSixDecimals(at), Numeric: true})
	if !slices.Equal(precise.Blocks(), []int{2}) || !slices.Equal(rounded.Blocks(), []int{2}) {
		t.Fatalf("the blocks are %v and %v", precise.Blocks(), rounded.Blocks())
	}
	for exponents, c := range precise.Equations()[1].Terms() {
		if got := value(rounded.Equations()[1].Coefficient(exponents...)); math.Abs(got/value(c)-1) > 1e-2 {
			t.Errorf("the coefficient of %v is %v, want %v", exponents, got, c)
		}
	}
}

func TestNumericalBlocks(t *testing.T) {
	for _, c := range []struct {
		system, at string
		want       []int
	}{
		{"x' = y; y' = 1e-17*x + x^3", "", []int{2}},
		{"x' = y + 1e-12*x; y' = x^2", "", []int{1}},
		{"x' = y; y' = x^2 + x*y", "x = 0.000001, y = -0.0000004", []int{2}},
		{"x' = x^2; y' = x*y", "x = 0.0000003", []int{1, 1}},
		{"x' = x^2; y' = -0.001*y; z' = -10000*z", "", []int{1}},
		{"x' = 1e-6*y; y' = 1e6*x^2", "", []int{2}},
		{"x' = x + 1e6*y; y' = -1e-6*x - y + 1e-6*x^2; z' = 1e3*y - z", "", []int{2}},
		{"x' = 0.000001*(y + x^2); y' = 0.000001*x*z; z' = -0.000001*z", "", []int{2}},
	} {
		if got := verified(t, c.system, 3, options{At: c.at, Numeric: true}).Blocks(); !slices.Equal(got, c.want) {
			t.Errorf("%s has the blocks %v, want %v", c.system, got, c.want)
		}
	}
}

func TestNumericalResultsAgreeWithExactOnes(t *testing.T) {
	seeded.Check(t, 30, func(t *rapid.T) {
		a := linearPart(t, smallSizes(t))
		n := a.Size()
		f := a.Field().Add(check.Nonlinear(t, n, 2, 0))
		f[0] = f[0].Add(poly.Var(n + 1))
		o := options{Style: rapid.SampledFrom(styles).Draw(t, "style"), Unfold: []string{fmt.Sprint("x", n+1)}}
		exact := normalForm(t, f, 3, o)

		o.Numeric = true
		checkScale(t, normalForm(t, f, 3, o), exact.Blocks())
		for _, h := range exact.Transformation() {
			for j := range exact.Coordinates() {
				o.Basis += " " + h.Coefficient(append(make([]int, j), 1)...).String()
			}
			o.Basis += "\n"
		}
		numerical := normalForm(t, f, 3, o)
		got := slices.Concat(numerical.Equations(), numerical.Transformation())
		for i, want := range slices.Concat(exact.Equations(), exact.Transformation()) {
			size := 1.0
			for exponents, c := range want.Terms() {
				size = max(size, math.Abs(value(c)))
				if got[i].Coefficient(exponents...).String() == "0" {
					t.Fatalf("%v lacks a term of %v", got[i], want)
				}
			}
			for exponents, c := range got[i].Terms() {
				truth := want.Coefficient(exponents...)
				isNoiseShown := truth.IsZero() && c.String() != "0"
				if off := math.Abs(value(c) - value(truth)); isNoiseShown || off > 3*c.Uncertainty() || c.Uncertainty() > 1e-5*size {
					t.Fatalf("for %v in the basis %q, the coefficient of %v is %v ± %g, want %v", f, o.Basis, exponents, value(c), c.Uncertainty(), truth)
				}
			}
		}
	})
}

// checkScale checks the blocks, and the scale of their chains.
func checkScale(t *rapid.T, r *normalize.Result, blocks []int) {
	if !slices.Equal(slices.Sorted(slices.Values(r.Blocks())), slices.Sorted(slices.Values(blocks))) {
		t.Fatalf("got the blocks %v, want %v", r.Blocks(), blocks)
	}
	entry := func(h normalize.Series, column int) float64 {
		return value(h.Coefficient(append(make([]int, column), 1)...))
	}
	top := 0
	for _, size := range r.Blocks() {
		first := slices.IndexFunc(r.Transformation(), func(h normalize.Series) bool { return math.Abs(entry(h, top)) > 1e-9 })
		if entry(r.Transformation()[first], top) < 0 {
			t.Fatalf("eigenvector %d starts with a negative entry", top+1)
		}
		for j := range size {
			product := 0.0
			for _, h := range r.Transformation() {
				product += entry(h, top) * entry(h, top+j)
			}
			if want := float64(1 - min(j, 1)); math.Abs(product-want) > 1e-9 {
				t.Fatalf("columns %d and %d have the product %v", top+1, top+j+1, product)
			}
		}
		top += size
	}
}

func TestEveryFunctionAtAGeneralPoint(t *testing.T) {
	for name, f := range map[string]func(float64) float64{
		"sqrt": math.Sqrt, "cbrt": math.Cbrt, "exp": math.Exp, "log": math.Log, "sin": math.Sin, "cos": math.Cos, "tan": math.Tan, "erf": math.Erf,
		"asin": math.Asin, "acos": math.Acos, "atan": math.Atan, "sinh": math.Sinh, "cosh": math.Cosh, "tanh": math.Tanh,
		"asinh": math.Asinh, "acosh": math.Acosh, "atanh": math.Atanh, "abs": math.Abs,
	} {
		c := map[bool]float64{true: 1.7, false: 0.6}[name == "acosh"]
		r := verified(t, fmt.Sprintf("x' = x^2*%s(%v - 2*x + x^2)", name, c), 12, options{Numeric: true})
		const x = 0.02
		sum := 0.0
		for exponents, coefficient := range r.Equations()[0].Terms() {
			sum += value(coefficient) * math.Pow(x, float64(exponents[0]-2))
		}
		if want := f(c - 2*x + x*x); math.Abs(sum-want) > 1e-10 {
			t.Errorf("the series of %s sums to %v, want %v", name, sum, want)
		}
	}
}
