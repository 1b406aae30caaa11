package boxproduct_test

import (
	"errors"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

func TestGeneratorsAreSymbolsInTheirOwnCoordinates(t *testing.T) {
	seeded.Check(t, 20, func(t *rapid.T) {
		a := check.Must(boxproduct.InvariantsOf(ctx, check.Triad(t, check.Sizes(t, 2, 4))))
		g := rapid.SampledFrom(a.Generators()).Draw(t, "generator")
		var point []*big.Rat
		for i := range a.Triad().Size() {
			point = append(point, big.NewRat(int64(i*i-3), 2))
		}
		f := check.Must(g.Symbol().Polynomial(ctx))
		if !g.Symbol().Triad().Equal(a.Triad()) || a.Triad().CheckInvariant(f) != nil || a.Names().Format(g.Symbol()) != g.Definition() {
			t.Errorf("%v has the symbol %v", g, g.Symbol())
		}
		if got, want := check.Must(g.Evaluate(ctx, point...)), check.Must(f.Evaluate(point...)); got.Cmp(want) != 0 {
			t.Errorf("%v is %v, want %v", g, got, want)
		}
	})
}

// The flow of X leaves an invariant as it is. The last generator here has 546,732 terms.
func TestValuesNeedNoExpansion(t *testing.T) {
	generators := check.Must(boxproduct.Invariants(4, 6)).Generators()
	g := generators[len(generators)-1]
	var point, moved []*big.Rat
	for _, block := range [][]int64{{2, -1, 3, 5}, {1, 4, -2, 7, 3, -5}} {
		for i, x := range block {
			sum := new(big.Rat) // row i of exp(N*)·x
			for j := range i + 1 {
				sum.Add(sum, new(big.Rat).SetFrac(big.NewInt(block[i-j]), new(big.Int).MulRange(1, int64(j))))
			}
			point, moved = append(point, big.NewRat(x, 1)), append(moved, sum)
		}
	}
	tight := boxproduct.TightenLimits(ctx, boxproduct.Limits{PolynomialSize: 50_000})
	here, there := check.Must(g.Evaluate(tight, point...)), check.Must(g.Evaluate(tight, moved...))
	if here.Sign() == 0 || here.Cmp(there) != 0 {
		t.Errorf("%s is %v and %v on one orbit", g.Name(), here, there)
	}
}

func TestAProductKnowsItsInputs(t *testing.T) {
	left, right, ok := check.Must(boxproduct.Invariants(2, 2, 3)).Inputs()
	if !ok || !left.Equal(check.Must(boxproduct.Invariants(2, 2))) || !right.Equal(check.Must(boxproduct.Invariants(3))) {
		t.Fatalf("got %v and %v", left, right)
	}
	if _, _, ok := right.Inputs(); ok {
		t.Error("a single block has inputs")
	}
	if _, err := left.WithTriad(ctx, check.Must(sl2.New(2, 2, 1))); !errors.Is(err, boxproduct.ErrArgument) {
		t.Errorf("other blocks give %v", err)
	}
}

// A long chain drops its early products, and must give them all the same.
func TestALongChainKnowsEveryInput(t *testing.T) {
	sizes := append([]int{2, 3}, slices.Repeat([]int{1}, 17)...)
	whole := check.Must(boxproduct.Invariants(sizes...))
	cut := check.Must(whole.UpTo(ctx, 2))
	for n := len(sizes) - 1; n > 0; n-- {
		whole, _, _ = whole.Inputs()
		cut, _, _ = cut.Inputs()
		if want := check.Must(boxproduct.Invariants(sizes[:n]...)); !whole.Equal(want) || !cut.Equal(check.Must(want.UpTo(ctx, 2))) {
			t.Fatalf("the input with %d blocks is %v, and cut off %v", n, whole, cut)
		}
	}
}

func TestOwnNamesForOneGeneratorOrField(t *testing.T) {
	a, names := check.Must(boxproduct.Invariants(3)), check.Must(poly.NewNames("x", "y", "theta"))
	g, v := a.Generators()[1], a.Triad().N().Field()
	if got := g.Format(names) + "; " + v.Format(names); got != "a2 = -2*x*theta + y^2; (y, theta, 0)" {
		t.Errorf("got %s", got)
	}
	if got := g.FormatLaTeX(names) + v.FormatLaTeX(names); strings.Count(got, `\theta`) != 2 {
		t.Errorf("got %s", got)
	}
}

// Block 6 has four generators of weight 0, and the square of the last is forbidden.
func TestOnlyNullsInEveryRingAreSuppressed(t *testing.T) {
	a := check.Must(boxproduct.Invariants(6))
	var nulls []string
	for _, g := range a.Generators() {
		if g.Weight() == 0 {
			nulls = append(nulls, g.Name())
		}
	}
	want := slices.Clone(nulls)
	for term := range check.Must(a.Decomposition(ctx)).Terms() {
		want = slices.DeleteFunc(want, func(name string) bool { return !slices.Contains(term.Ring(), name) })
	}
	var text strings.Builder
	if err := a.Write(ctx, &text, boxproduct.Output{SuppressNulls: true}); err != nil {
		t.Fatal(err)
	}
	if len(want) == len(nulls) || !strings.Contains(text.String(), "S = R[["+strings.Join(want, ", ")+"]]") {
		t.Errorf("of %v, only %v should be suppressed in\n%s", nulls, want, &text)
	}
}
