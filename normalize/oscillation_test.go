package normalize_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/normalize"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

func ExampleResult_ComplexEquations() {
	system, _ := normalize.ParseSystem("x' = -y + a*x^2 + x*y; y' = x + y^2")
	r, _ := normalize.Compute(context.Background(), system, 3, normalize.Options{})
	z := r.ComplexEquations()[0]
	fmt.Println("frequency:", r.Oscillations()[0].Frequency)
	fmt.Println("Re c1:", z.Re.Coefficient(2, 1))
	// Output:
	// frequency: 1
	// Re c1: 1/8*a
}

// hopfCoefficient returns c_k, of z·|z|^(2k).
func hopfCoefficient(r *normalize.Result, k int) (re, im normalize.Number) {
	z := r.ComplexEquations()[0]
	return z.Re.Coefficient(k+1, k), z.Im.Coefficient(k+1, k)
}

// overSquaredLength returns a coefficient of degree 3 for an eigenvector q of length 1.
func overSquaredLength(r *normalize.Result, c normalize.Number) poly.Fraction {
	ctx := context.Background()
	var sum poly.Fraction // of the squares of 2·Re q and 2·Im q
	for _, h := range r.Transformation() {
		for _, entry := range []normalize.Number{h.Coefficient(1, 0), h.Coefficient(0, 1)} {
			sum = check.Must(sum.Add(ctx, check.Must(entry.Fraction().Pow(ctx, 2))))
		}
	}
	return check.Must(c.Fraction().Div(ctx, sum)).Scale(big.NewRat(4, 1))
}

// inParameters reads numerator/denominator.
func inParameters(r *normalize.Result, numerator, denominator string) poly.Fraction {
	names := check.Must(poly.NewNames(append(r.Parameters(), "unused")...))
	return check.Must(poly.NewFraction(context.Background(), check.Must(names.Parse(numerator)), check.Must(names.Parse(denominator))))
}

const bautin = "x' = -y - l3*x^2 + (2*l2 + l5)*x*y + l6*y^2; y' = x + l2*x^2 + (2*l3 + l4)*x*y - l2*y^2"

// The first is the formula of Guckenheimer and Holmes, and the next three are Bautin's.
func TestTheFirstRealPartsThatAreKnown(t *testing.T) {
	for _, c := range []struct {
		system, set string
		k           int
		want        string
	}{
		{`x' = -y + f20*x^2/2 + f11*x*y + f02*y^2/2 + f30*x^3/6 + f21*x^2*y/2 + f12*x*y^2/2 + f03*y^3/6
		  y' = x + g20*x^2/2 + g11*x*y + g02*y^2/2 + g30*x^3/6 + g21*x^2*y/2 + g12*x*y^2/2 + g03*y^3/6`, "", 1,
			"(f30 + f12 + g21 + g03 + f11*(f20 + f02) - g11*(g20 + g02) - f20*g20 + f02*g02)/16"},
		{bautin, "", 1, "-l5*(l3 - l6)/8"},
		{bautin, "l5 = 0", 2, "l2*l4*(l3 - l6)*(l4 + 5*l3 - 5*l6)/48"},
		{bautin, "l5 = 0, l4 = -5*(l3 - l6)", 3, "-25/64*l2*(l3 - l6)^3*(l2^2 - l3*l6 + 2*l6^2)"},
		// z' = i*z + conj(z)^3 + z^4
		{"x' = -y + x^3 - 3*x*y^2 + x^4 - 6*x^2*y^2 + y^4; y' = x - 3*x^2*y + y^3 + 4*x^3*y - 4*x*y^3", "", 9, "-91/40"},
	} {
		r := verified(t, c.system, 2*c.k+1, options{Set: c.set})
		for k := 1; k < c.k; k++ {
			if re, _ := hopfCoefficient(r, k); !re.IsZero() {
				t.Errorf("%s: Re c%d is %v", c.system, k, re)
			}
		}
		if re, _ := hopfCoefficient(r, c.k); !re.Fraction().Equal(inParameters(r, c.want, "1")) {
			t.Errorf("%s: Re c%d is %v, want %s", c.system, c.k, re, c.want)
		}
	}
}

func TestHopfPointsWithUnitEigenvectors(t *testing.T) {
	r := verified(t, "x' = a - (b + 1)*x + x^2*y; y' = b*x - x^2*y", 3, options{Set: "b = 1 + a^2", At: "x = a, y = b/a"})
	re, _ := hopfCoefficient(r, 1)
	if got := overSquaredLength(r, re); !got.Equal(inParameters(r, "-(2 + a^2)", "2*(1 + 2*a^2)")) {
		t.Errorf("the Brusselator has Re c1 = %v", got)
	}
	if omega := r.Oscillations()[0].Frequency; omega.String() != "a" || joined(r.Positive()) != "a" {
		t.Errorf("the Brusselator has the frequency %v where %v are positive", omega, r.Positive())
	}

	r = verified(t, "x' = y; y' = z; z' = -z - y - x + x^2", 3, options{})
	re, im := hopfCoefficient(r, 1)
	if got := fmt.Sprint(overSquaredLength(r, re), overSquaredLength(r, im)); got != "-3/10 -31/90" {
		t.Errorf("c1 has the parts %s", got)
	}
}

// The cycle has r = 2, and Lindstedt's method gives it the frequency 1 - e²/16.
func TestVanDerPolInPolarForm(t *testing.T) {
	r := verified(t, "x' = y; y' = -x + e*(1 - x^2)*y", 8, options{Unfold: []string{"e"}})
	var page strings.Builder
	if err := r.Write(t.Context(), &page, normalize.Output{}); err != nil {
		t.Fatal(err)
	}
	for _, line := range []string{"r'     = 1/2*r*mu1 - 1/8*r^3*mu1 ", "theta' = 1 - 1/8*mu1^2 + 3/16*r^2*mu1^2 "} {
		if !strings.Contains(page.String(), line) {
			t.Errorf("no %q in\n%v", line, &page)
		}
	}
	shift := new(big.Rat)
	for k := range 3 {
		c, _ := r.ComplexEquations()[0].Im.Coefficient(k+1, k, 2).Rat()
		shift.Add(shift, new(big.Rat).Mul(c, big.NewRat(1<<(2*k), 1)))
	}
	if shift.RatString() != "-1/16" {
		t.Errorf("the frequency is 1 + %v·e²", shift)
	}
}

func TestEachAvoidedResonanceIsAssumed(t *testing.T) {
	r := verified(t, "x'' = -a^2*x + y^2; y'' = -y", 3, options{})
	for _, want := range []string{"a - 1", "a - 2", "a - 3", "2*a - 1", "3*a - 1"} {
		if !slices.ContainsFunc(r.Nonzero(), func(n normalize.Number) bool { return n.String() == want }) {
			t.Errorf("%s is not among %v", want, r.Nonzero())
		}
	}
}

func TestAResonanceWithSymbolicFrequenciesIsFound(t *testing.T) {
	r := verified(t, "x'' = -a^2*x + x*y; y'' = -4*a^2*y + x^2", 2, options{})
	// With x = Re z1, the term z1²/4 of x² drives z2′ by -i/ω2 times that.
	if got := r.ComplexEquations()[1].Im.Coefficient(2).String(); got != "-1/(8*a)" {
		t.Errorf("z1^2 has the coefficient %s·i", got)
	}
}

// An axisShape is a real Jordan form on the imaginary axis.
type axisShape struct {
	blocks       []int
	oscillations [][2]int // each frequency and size
}

var axisShapes = []axisShape{
	{nil, [][2]int{{2, 1}}},
	{[]int{1}, [][2]int{{1, 1}}},
	{[]int{2}, [][2]int{{3, 1}}},
	{nil, [][2]int{{2, 1}, {1, 1}}},
	{nil, [][2]int{{1, 1}, {3, 1}}},
	{nil, [][2]int{{5, 1}, {2, 1}}},
	{nil, [][2]int{{1, 1}, {1, 1}}},
	{nil, [][2]int{{1, 2}}},
}

func (s axisShape) field() (v sl2.Field) {
	if s.blocks != nil {
		v = check.Must(sl2.New(s.blocks...)).N().Field()
	}
	for _, o := range s.oscillations {
		for j := range o[1] {
			at, omega := len(v), poly.Int(int64(o[0]))
			re, im := poly.Var(at+2).Mul(omega).Neg(), poly.Var(at+1).Mul(omega)
			if j+1 < o[1] {
				re, im = re.Add(poly.Var(at+3)), im.Add(poly.Var(at+4))
			}
			v = append(v, re, im)
		}
	}
	return v
}

// sheared returns f in the coordinates y = T·x for a random T, and the first k columns of T.
func sheared(t *rapid.T, f sl2.Field, k int) (sl2.Field, string) {
	n := len(f)
	f, images := slices.Clone(f), check.Identity(n)
	for range n + 1 {
		i, j := rapid.IntRange(0, n-1).Draw(t, "row"), rapid.IntRange(1, n-1).Draw(t, "offset")
		j = (i + j) % n
		// The new y_i is y_i + y_j.
		old := check.Identity(n)
		old[i] = old[i].Sub(old[j])
		f[i], images[i] = f[i].Add(f[j]), images[i].Add(images[j])
		for row := range f {
			f[row] = check.Must(f[row].Substitute(old...))
		}
	}
	var rows []string
	for _, image := range images {
		var entries []string
		for column := range k {
			entries = append(entries, image.Derivative(column+1).String())
		}
		rows = append(rows, strings.Join(entries, " "))
	}
	return f, strings.Join(rows, "; ")
}

func TestTheLowestTermsAtOscillationsSurviveADisguise(t *testing.T) {
	seeded.Check(t, 40, func(t *rapid.T) {
		shape := rapid.SampledFrom(axisShapes).Draw(t, "shape")
		linear := shape.field()
		k, lowest := len(linear), rapid.IntRange(2, 3).Draw(t, "lowest")
		o := options{Style: rapid.SampledFrom(styles).Draw(t, "style")}
		want := normalForm(t, linear.Add(check.Nonlinear(t, k, lowest, 0)), lowest, o)

		// The normal form gains a stable direction, and then new coordinates.
		f := append(polynomials(want.Equations()), poly.Var(k+1).Neg())
		f, o.Basis = sheared(t, check.Disguised(f, check.Nonlinear(t, k+1, 2, 0), 3), k)
		if got := normalForm(t, f, lowest, o); !slices.EqualFunc(got.Equations(), want.Equations(), normalize.Series.Equal) {
			t.Fatalf("%v\nbecame\n%v", want, got)
		}

		o.Basis = ""
		found := normalForm(t, f, lowest, o)
		var oscillations []string
		for _, o := range found.Oscillations() {
			oscillations = append(oscillations, fmt.Sprintf("[%v %d]", o.Frequency, o.Size))
		}
		for _, o := range shape.oscillations {
			if !slices.Contains(oscillations, fmt.Sprint(o)) || len(oscillations) != len(shape.oscillations) || !slices.Equal(found.Blocks(), shape.blocks) {
				t.Fatalf("got the blocks %v and the oscillations %v", found.Blocks(), oscillations)
			}
		}
	})
}

func TestAPlantedHopfCoefficientIsRecovered(t *testing.T) {
	seeded.Check(t, 20, func(t *rapid.T) {
		a, b := rapid.Int64Range(-9, 9).Draw(t, "re"), rapid.Int64Range(-9, 9).Draw(t, "im")
		text := fmt.Sprintf("-3*x2 + (x1^2 + x2^2)*((%d)*x1 - (%d)*x2), 3*x1 + (x1^2 + x2^2)*((%[2]d)*x1 + (%[1]d)*x2), x4 - x3, -x3 - x4", a, b)
		f, basis := sheared(t, check.Disguised(check.Must(poly.Names{}.ParseList(text)), check.Nonlinear(t, 4, 2, 0), 3), 2)
		if re, im := hopfCoefficient(normalForm(t, f, 3, options{Basis: basis}), 1); fmt.Sprint(re, im) != fmt.Sprint(a, b) {
			t.Fatalf("got %v and %v", re, im)
		}
	})
}

func TestUnfoldedOscillationsVerifyInEachStyle(t *testing.T) {
	seeded.Check(t, 24, func(t *rapid.T) {
		f := append(rapid.SampledFrom(axisShapes).Draw(t, "shape").field(), poly.Poly{})
		n := len(f)
		f[n-1] = poly.Var(n).Scale(big.NewRat(2, 1))
		f = f.Add(check.Nonlinear(t, n, 2, 0)).Add(check.Truncated(check.Nonlinear(t, n, 0, 0), 1).Add(check.Identity(n)).Mul(poly.Var(n + 1)))
		if !slices.ContainsFunc(f, func(p poly.Poly) bool { return p.NumVariables() > n }) {
			t.Skip("the unfolding cancelled")
		}
		normalForm(t, f, 3, options{Style: rapid.SampledFrom(styles).Draw(t, "style"), Unfold: []string{fmt.Sprint("x", n+1)}})
	})
}

func TestComplexPartsSumToTheComplexForm(t *testing.T) {
	for system, eigenvalues := range map[string]string{
		"x'' = -x + x^2 + x*x'":                            "i*w1, -i*w1",
		"w' = w^2 + x^2; x'' = -x + x*y; y'' = -4*y + x^2": "0, 1/2*i*w1, -1/2*i*w1, i*w1, -i*w1",
		"x'' = -x + y^2; y'' = -49*y + x*y":                "i*w1, -i*w1, i*w2, -i*w2",
		"x'' = -x + y^3; y'' = -y + x*y*y'":                "i*w1, -i*w1, i*w1, -i*w1",
		"x'''' = -2*x'' - x + x^3 + x*x'":                  "i*w1, -i*w1",
	} {
		ctx, r := t.Context(), verified(t, system, 3, options{})
		module, parts, err := r.ExpressComplex(ctx)
		if err != nil || module.Algebra().Eigenvalues().String() != eigenvalues {
			t.Fatalf("%s has the eigenvalues %v, %v", system, module.Algebra().Eigenvalues(), err)
		}
		sums := [2]sl2.Field{make(sl2.Field, len(r.Coordinates())), make(sl2.Field, len(r.Coordinates()))}
		for _, p := range parts {
			for side, s := range []normalize.Series{p.Re, p.Im} {
				for exponents, coefficient := range s.Terms() {
					product := p.Term.Monomial()
					for i, name := range p.Term.Ring() {
						product[name] += exponents[i]
					}
					product[p.Term.Vector()] = 1
					c, _ := coefficient.Rat()
					sums[side] = sums[side].Add(check.Must(module.Field(ctx, product)).Mul(poly.Const(c)))
				}
			}
		}
		for _, e := range r.ComplexEquations() {
			row := slices.Index(e.Re.Variables(), e.Name)
			for side, s := range []normalize.Series{e.Re, e.Im} {
				var want poly.Poly
				for exponents, coefficient := range s.Terms() {
					c, _ := coefficient.Rat()
					if monomial := check.Must(poly.FromTerms(poly.Term{Coefficient: c, Exponents: exponents})); monomial.Degree() > 1 {
						want = want.Add(monomial)
					}
				}
				if got := sums[side][row]; !got.Equal(want) {
					t.Errorf("%s: the parts of %s give %v, want %v", system, e.Name, got, want)
				}
			}
		}
		if _, _, err := r.Express(ctx); !errors.Is(err, normalize.ErrArgument) {
			t.Errorf("Express gives %v", err)
		}
	}
}
