package boxproduct_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/pmatrix"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

func upTo(degree int, sizes ...int) *boxproduct.Algebra {
	return check.Must(boxproduct.InvariantsUpTo(ctx, check.Must(sl2.New(sizes...)), degree))
}

func degreeOf(a *boxproduct.Algebra, m stanley.Monomial) (degree int) {
	for name, power := range m {
		g, _ := a.Generator(name)
		degree += power * g.Degree()
	}
	return degree
}

// agree checks that cut is the part of whole up to its degree, names included.
func agree(t *rapid.T, cut, whole *boxproduct.Algebra, degree int) {
	if got, isCutOff := cut.MaxDegree(); got != degree || !isCutOff {
		t.Fatalf("the degree is %d, %v", got, isCutOff)
	}
	low := slices.DeleteFunc(whole.Generators(), func(g boxproduct.Generator) bool { return g.Degree() > degree })
	if !slices.EqualFunc(cut.Generators(), low, boxproduct.Generator.Equal) {
		t.Fatalf("got %v, want %v", cut.Generators(), low)
	}
	for i, g := range cut.Generators() {
		if check.Must(g.HasForbiddenPower()) != check.Must(low[i].HasForbiddenPower()) {
			t.Fatalf("the powers of %v differ", g)
		}
	}
	forbidden := slices.DeleteFunc(slices.Collect(whole.Preferred().Forbidden()), func(m stanley.Monomial) bool { return degreeOf(whole, m) > degree })
	if got := slices.Collect(cut.Preferred().Forbidden()); !slices.EqualFunc(got, forbidden, stanley.Monomial.Equal) {
		t.Fatalf("forbidden are %v, want %v", got, forbidden)
	}
	if err := cut.Verify(ctx, degree); err != nil {
		t.Fatal(err)
	}
	for term := range check.Must(cut.Decomposition(ctx)).Terms() {
		if degreeOf(whole, term.Monomial()) > degree || !whole.Preferred().Contains(term.Monomial()) {
			t.Fatalf("%v is a term", term)
		}
	}
}

func TestACutOffAlgebraAgreesWithTheWhole(t *testing.T) {
	seeded.Check(t, 120, func(t *rapid.T) {
		degree := rapid.IntRange(1, 5).Draw(t, "degree")
		triad := check.Triad(t, check.Sizes(t, 2, 4))
		cut, whole := check.Must(boxproduct.InvariantsUpTo(ctx, triad, degree)), check.Must(boxproduct.InvariantsOf(ctx, triad))
		// Each round reorders both, and then takes their products with one more block.
		for round := range rapid.IntRange(1, 3).Draw(t, "rounds") {
			if round > 0 {
				next := check.Must(boxproduct.Invariants(rapid.IntRange(1, 4-round).Draw(t, "size")))
				if rapid.Bool().Draw(t, "on the left") {
					cut, whole = check.Must(boxproduct.Compute(next, cut, nil)), check.Must(boxproduct.Compute(next, whole, nil))
				} else {
					cut, whole = check.Must(boxproduct.Compute(cut, next, nil)), check.Must(boxproduct.Compute(whole, next, nil))
				}
				agree(t, cut, whole, degree)
			}
			order := rapid.Permutation(cut.Order()).Draw(t, "order")
			order = order[:rapid.IntRange(0, len(order)).Draw(t, "listed")]
			cut, whole = check.Must(cut.Reorder(ctx, order)), check.Must(whole.Reorder(ctx, order))
			agree(t, cut, whole, degree)
			if len(whole.Order()) > 40 {
				break
			}
		}
		if found, ok, err := cut.Whole(ctx); !ok || err != nil || !found.Equal(whole) {
			t.Fatalf("the whole is %v, %v", found, err)
		}
	})
}

func TestUpToCutsAnyAlgebra(t *testing.T) {
	seeded.Check(t, 40, func(t *rapid.T) {
		whole := check.Must(boxproduct.Invariants(check.Sizes(t, 2, 4)...))
		whole = check.Must(whole.Reorder(ctx, rapid.Permutation(whole.Order()).Draw(t, "order")))
		degree := rapid.IntRange(1, 4).Draw(t, "degree")
		cut := check.Must(check.Must(whole.UpTo(ctx, degree+1)).UpTo(ctx, degree))
		agree(t, cut, whole, degree)
		agree(t, check.Must(cut.Reorder(ctx, nil)), check.Must(whole.Reorder(ctx, nil)), degree)
		two := check.Must(boxproduct.Invariants(2))
		agree(t, check.Must(boxproduct.Compute(cut, two, nil)), check.Must(boxproduct.Compute(whole, two, nil)), degree)
	})
}

func TestCutOffLargeBlocksAreBases(t *testing.T) {
	for _, c := range []struct {
		degree int
		sizes  []int
	}{{6, []int{8}}, {4, []int{11}}, {3, []int{20}}, {4, []int{6, 6}}, {3, []int{5, 5, 5, 5}}, {4, []int{2, 9, 1}}, {1, []int{300, 40}}} {
		a := upTo(c.degree, c.sizes...)
		if err := a.Verify(ctx, c.degree); err != nil {
			t.Errorf("%v: %v", c.sizes, err)
		}
	}
	// The generators of the octic by degree, which are classical.
	counts := check.Must(upTo(5, 9).MinimalBasis(ctx)).Counts()
	for degree, want := range []int64{0, 1, 4, 8, 10, 11} {
		if counts.Total(degree).Int64() != want {
			t.Errorf("block 9 has %v generators of degree %d", counts.Total(degree), degree)
		}
	}
}

func TestNamesAfterALargeBlockGoOnFromTheLastKnown(t *testing.T) {
	for size, want := range map[int]string{7: "a1,a27,b1", 8: "a1,a2,b1", 9: "a1,a2,b1", 10: "a1,a2,b1"} {
		if got := upTo(1, size, 1, 1).Order().String(); got != want {
			t.Errorf("block %d: got %s, want %s", size, got, want)
		}
	}
}

func TestCutOffRelationsAndExpressionsAreTrue(t *testing.T) {
	a := upTo(4, 8, 2)
	value := func(e boxproduct.Expression) (sum poly.Poly) {
		for m, c := range e.Terms() {
			sum = sum.Add(check.Must(a.Polynomial(ctx, m)).Scale(c))
		}
		return sum
	}
	relations := check.Must(a.Relations(ctx))
	if len(relations) == 0 {
		t.Fatal("there is no relation")
	}
	for _, r := range relations {
		f := check.Must(a.Polynomial(ctx, r.Forbidden()))
		if !value(r.Preferred()).Equal(f) || !check.Must(a.Express(ctx, f)).Equal(r.Preferred()) {
			t.Errorf("%v is false", r)
		}
	}
}

func panicOf(f func()) (err error) {
	defer func() { err, _ = recover().(error) }()
	f()
	return nil
}

func TestAHigherDegreeIsAnError(t *testing.T) {
	a, high := upTo(2, 2, 3), stanley.Monomial{"a1": 3}
	d := check.Must(a.Decomposition(ctx))
	blocks := check.Must(d.Blocks(ctx))
	for name, err := range map[string]error{
		"Express":           errorOf(a.Express(ctx, poly.MustParse("x1 + x1^3"))),
		"Polynomial":        errorOf(a.Polynomial(ctx, stanley.Monomial{"b2": math.MaxInt})),
		"Verify":            a.Verify(ctx, 3),
		"WriteSeries":       a.WriteSeries(ctx, io.Discard, 3, boxproduct.Output{}),
		"Factor":            errorOf(a.Factor(pmatrix.Point{K: []int{2}, L: []int{1, 0}, S: 2})),
		"Derive":            errorOf(a.Derive(ctx)),
		"PreBox":            errorOf(boxproduct.PreBox(ctx, check.Must(boxproduct.Invariants(2)), a)),
		"Series":            errorOf(d.Series(ctx)),
		"Series of blocks":  errorOf(check.Must(blocks.Stanley(ctx)).Series(ctx)),
		"Set":               errorOf(d.Set(ctx)),
		"FromDegree":        errorOf(d.FromDegree(ctx, 3)),
		"StandardPairCount": errorOf(a.Preferred().StandardPairCount(ctx)),
		"HasForbiddenPower": errorOf(upTo(2, 10).Generators()[1].HasForbiddenPower()),
		"Set.Contains":      panicOf(func() { a.Preferred().Contains(high) }),
		"Contains":          panicOf(func() { d.Contains(high) }),
		"blocks' Contains":  panicOf(func() { blocks.Contains(high) }),
		"Monomials":         panicOf(func() { d.Monomials(3) }),
		"MonomialsOfWeight": panicOf(func() { d.MonomialsOfWeight(3, 3) }),
	} {
		if !errors.Is(err, boxproduct.ErrCutOff) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	if _, err := a.UpTo(ctx, 0); !errors.Is(err, boxproduct.ErrArgument) {
		t.Errorf("degree 0 gives %v", err)
	}
}

func TestCutOffValuesSaySo(t *testing.T) {
	a, whole := upTo(9, 2, 3), check.Must(boxproduct.Invariants(2, 3))
	d := check.Must(a.Decomposition(ctx))
	if a.Equal(whole) || d.Equal(check.Must(whole.Decomposition(ctx))) || a.String() != whole.String()+" (up to degree 9)" {
		t.Errorf("%v against %v", a, whole)
	}
	for _, v := range []interface {
		fmt.Stringer
		LaTeX() string
	}{a, a.Preferred(), d, check.Must(d.Blocks(ctx)), check.Must(a.MinimalBasis(ctx))} {
		data := string(check.Must(json.Marshal(v)))
		if !strings.Contains(v.String(), "degree 9") || !strings.Contains(v.LaTeX(), "degree 9") || !strings.Contains(data, `"max_degree":9`) {
			t.Errorf("%T gives %v and %s", v, v, data)
		}
	}
}

func TestCuttingOffKeepsTheFactoringOrder(t *testing.T) {
	whole := check.Must(boxproduct.Invariants(2, 3))
	order := whole.Order()
	slices.Reverse(order)
	whole = check.Must(whole.Reorder(ctx, order))
	cut := check.Must(whole.UpTo(ctx, 2))
	var want []pmatrix.Point
	for i, g := range whole.Generators() {
		if g.Degree() > 2 {
			continue
		}
		prime := whole.Primes()[i]
		want = append(want, prime)
		if got := check.Must(cut.Factor(prime)); got.String() != g.Name() {
			t.Errorf("%v is %s, and factors as %v", prime, g.Name(), got)
		}
	}
	if got := cut.Primes(); len(want) != 4 || !slices.EqualFunc(got, want, pmatrix.Point.Equal) {
		t.Errorf("the primes are %v, want %v", got, want)
	}
}
