package normalize_test

import (
	"context"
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

// linearPart draws a matrix with the blocks and up to two other eigenvalues, in a random basis.
func linearPart(t *rapid.T, sizes []int) sl2.Matrix {
	k := check.Must(sl2.New(sizes...)).Size()
	others := rapid.SampledFrom([][][]int64{{}, {{-1}}, {{2}}, {{-1, 2}, {-1, -1}}, {{-2, 1}, {0, -2}}}).Draw(t, "others")
	rows := check.Must(sl2.New(slices.Concat(sizes, slices.Repeat([]int{1}, len(others)))...)).N().Rows()
	for i, row := range others {
		for j, entry := range row {
			rows[k+i][k+j].SetInt64(entry)
		}
	}
	return check.Conjugate(t, check.Must(sl2.NewMatrix(rows)))
}

func smallSizes(t *rapid.T) []int {
	return rapid.SampledFrom([][]int{{1}, {2}, {3}, {4}, {1, 1}, {2, 1}, {1, 2}, {2, 2}, {3, 1}}).Draw(t, "sizes")
}

func normalForm(t *rapid.T, f sl2.Field, degree int, o options) *normalize.Result {
	system := check.Must(normalize.NewSystem(f, poly.Names{}))
	r, err := normalize.Compute(context.Background(), system, degree, o)
	if err == nil {
		err = r.Verify(context.Background())
	}
	if err != nil {
		t.Fatalf("%v\nwith %+v: %v", system, o, err)
	}
	return r
}

func polynomials(components []normalize.Series) (v sl2.Field) {
	for _, s := range components {
		v = append(v, check.Must(s.Polynomial()))
	}
	return v
}

func TestRandomSystemsVerifyInEachStyle(t *testing.T) {
	seeded.Check(t, 40, func(t *rapid.T) {
		sizes := smallSizes(t)
		a := linearPart(t, sizes)
		n := a.Size()
		// The last parameter unfolds, with a constant and a linear term in each row.
		f := a.Field().Add(check.Nonlinear(t, n, 2, 1)).Add(check.Truncated(check.Nonlinear(t, n, 0, 0), 1).Mul(poly.Var(n + 2)))
		o := options{Style: rapid.SampledFrom(styles).Draw(t, "style")}
		if slices.ContainsFunc(f, func(p poly.Poly) bool { return p.NumVariables() == n+2 }) {
			o.Unfold = []string{fmt.Sprint("x", n+2)}
		}
		r := normalForm(t, f, 3, o)
		if got := r.Blocks(); !slices.Equal(slices.Sorted(slices.Values(got)), slices.Sorted(slices.Values(sizes))) {
			t.Fatalf("got the blocks %v", got)
		}
	})
}

func TestTheChainsOfANilpotentMatrixAreThoseOfItsTriad(t *testing.T) {
	seeded.Check(t, 30, func(t *rapid.T) {
		n := check.Conjugate(t, check.Must(sl2.New(check.Sizes(t, 3, 3)...)).N())
		want := check.Must(sl2.FromMatrix(context.Background(), n)).Basis().Field()
		if got := polynomials(normalForm(t, n.Field(), 1, options{}).Transformation()); !got.Equal(want) {
			t.Fatalf("got %v, want %v", got, want)
		}
	})
}

func TestANormalFormComesBackUnchanged(t *testing.T) {
	seeded.Check(t, 25, func(t *rapid.T) {
		triad := check.Must(sl2.New(smallSizes(t)...))
		o := options{Style: rapid.SampledFrom(styles).Draw(t, "style")}
		g := polynomials(normalForm(t, triad.N().Field().Add(check.Nonlinear(t, triad.Size(), 2, 0)), 4, o).Equations())
		again := normalForm(t, g, 4, o)
		if !polynomials(again.Equations()).Equal(g) || !polynomials(again.Transformation()).Equal(check.Identity(len(g))) {
			t.Fatalf("%v became %v", g, again)
		}
	})
}

func TestTheLowestTermsSurviveAChangeOfCoordinates(t *testing.T) {
	seeded.Check(t, 25, func(t *rapid.T) {
		triad := check.Must(sl2.New(smallSizes(t)...))
		n, lowest := triad.Size(), rapid.IntRange(2, 3).Draw(t, "lowest")
		o := options{Style: rapid.SampledFrom(styles).Draw(t, "style")}
		f := triad.N().Field().Add(check.Nonlinear(t, n, lowest, 0))
		// With x = y + φ(y), the new field solves v = f(y + φ) - φ′·v.
		phi := check.Nonlinear(t, n, 2, 0)
		v := make(sl2.Field, n)
		for range 3 {
			next := make(sl2.Field, n)
			for i := range next {
				next[i] = check.Must(f[i].Substitute(check.Identity(n).Add(phi)...)).Sub(phi[i].DerivativeAlong(v))
			}
			v = check.Truncated(next, 3)
		}
		before, after := normalForm(t, f, lowest, o), normalForm(t, v, lowest, o)
		if !slices.EqualFunc(before.Equations(), after.Equations(), normalize.Series.Equal) {
			t.Fatalf("%v\nbecame\n%v", before, after)
		}
	})
}

func TestValuesMayBeGivenBeforeOrAfter(t *testing.T) {
	seeded.Check(t, 25, func(t *rapid.T) {
		a := linearPart(t, smallSizes(t))
		n := a.Size()
		// A parameter in the Jacobian: the first variable is stretched by it, and time runs faster.
		var lines []string
		for i, f := range a.Field().Add(check.Nonlinear(t, n, 2, 0)) {
			right := strings.ReplaceAll(f.String(), "x1", "(p*x1)")
			lines = append(lines, fmt.Sprintf("x%d' = (q + 1)*(%s)/%s", i+1, right, map[bool]string{true: "p", false: "(1 + q*x1)"}[i == 0]))
		}
		text, o := strings.Join(lines, "\n"), options{Style: rapid.SampledFrom(styles).Draw(t, "style")}
		general := verified(t, text, 3, o)
		point := []*big.Rat{big.NewRat(7, 3), big.NewRat(5, 11)}
		at := func(c normalize.Number) *big.Rat { return check.Must(c.Fraction().Evaluate(point...)) }

		o.Set = "p = 7/3, q = 5/11"
		for _, h := range general.Transformation() {
			for j := range general.Coordinates() {
				o.Basis += " " + at(h.Coefficient(append(make([]int, j), 1)...)).RatString()
			}
			o.Basis += "\n"
		}
		special := verified(t, text, 3, o)
		want := polynomials(slices.Concat(special.Equations(), special.Transformation()))
		for i, s := range slices.Concat(general.Equations(), general.Transformation()) {
			var terms []poly.Term
			for exponents, c := range s.Terms() {
				terms = append(terms, poly.Term{Coefficient: at(c), Exponents: exponents})
			}
			if got := check.Must(poly.FromTerms(terms...)); !got.Equal(want[i]) {
				t.Fatalf("%s\ncomponent %d is %v, want %v", text, i+1, got, want[i])
			}
		}
	})
}

func TestTheBlocksDifferOnlyWhereSomethingAssumedNonzeroVanishes(t *testing.T) {
	entries := []string{"0", "0", "0", "1", "a", "b", "(a - 1)", "(a + b)"}
	seeded.Check(t, 60, func(t *rapid.T) {
		var lines []string
		for i := range 3 {
			line := fmt.Sprintf("x%d' = 0*a*b", i+1)
			for j := 1; j < 3; j++ {
				line += fmt.Sprintf(" + %s*x%d", rapid.SampledFrom(entries).Draw(t, "entry"), j+1)
			}
			lines = append(lines, line)
		}
		system := check.Must(normalize.ParseSystem(strings.Join(lines, "\n")))
		blocks := func(l *normalize.Linearization) []int { return slices.Sorted(slices.Values(l.Blocks())) }
		general := check.Must(normalize.Linearize(context.Background(), system, options{}))
		for i := range int64(9) {
			a, b := big.NewRat(i/3-1, 1), big.NewRat(i%3-1, 1)
			isExcluded := slices.ContainsFunc(general.Nonzero(), func(p normalize.Number) bool { return check.Must(p.Fraction().Evaluate(a, b)).Sign() == 0 })
			special := check.Must(normalize.Linearize(context.Background(), system, options{Set: fmt.Sprintf("a = %v, b = %v", a, b)}))
			if !isExcluded && !slices.Equal(blocks(special), blocks(general)) {
				t.Fatalf("%v\nhas the blocks %v at %v, %v", general, special.Blocks(), a, b)
			}
		}
	})
}

func TestThePartsAddUpToTheNormalForm(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 15, func(t *rapid.T) {
		triad := check.Must(sl2.New(rapid.SampledFrom([][]int{{2}, {3}, {4}, {2, 1}, {2, 3}, {8}}).Draw(t, "sizes")...))
		n := triad.Size()
		f := triad.N().Field().Add(check.Nonlinear(t, n, 2, 1))
		f[n-1] = f[n-1].Add(poly.Var(n + 2).Mul(poly.Var(n + 1).Add(poly.Var(1))))
		r := normalForm(t, f, 3, options{Style: rapid.SampledFrom(styles).Draw(t, "style"), Unfold: []string{fmt.Sprint("x", n+2)}})
		module, parts, err := r.Express(ctx)
		if err != nil {
			t.Fatal(err)
		}
		sum := r.Triad().N().Field()
		for _, part := range parts {
			var images []poly.Poly
			for _, name := range part.Term.Ring() {
				for _, g := range module.Generators() {
					if g.Name() == name {
						images = append(images, check.Must(g.Polynomial(ctx)))
					}
				}
			}
			function := check.Must(check.Must(part.Function.Polynomial()).Substitute(append(images, poly.Var(n+1), poly.Var(n+2))...))
			monomial := part.Term.Monomial()
			monomial[part.Term.Vector()] = 1
			sum = sum.Add(check.Must(module.Field(ctx, monomial)).Mul(function))
		}
		if want := polynomials(r.Equations()); !sum.Equal(want) {
			t.Fatalf("the parts add up to %v, want %v", sum, want)
		}
	})
}
