package boxproduct_test

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/internal/kernel/modp"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

func parseGenerators(list string) []poly.Poly { return check.Must(poly.Names{}.ParseList(list)) }

func expandGenerators(a *boxproduct.Algebra) (generators []poly.Poly) {
	for _, g := range a.Generators() {
		generators = append(generators, check.Must(g.Polynomial(ctx)))
	}
	return generators
}

// Each of these sets has the right Hilbert series, and is a basis in the degrees of its generators.
func TestNewAlgebraFindsDependencesAboveItsGenerators(t *testing.T) {
	for _, c := range []struct {
		sizes      []int
		generators string
		forbidden  []stanley.Monomial
		degree     int
	}{
		// The one relation, in degree 3, does not have the forbidden monomial.
		{[]int{2, 2, 2}, "x1, x3, x5, x1 x4 - x2 x3, x1 x6 - x2 x5, x3 x6 - x4 x5", []stanley.Monomial{{"a1": 1, "a4": 1}}, 3},
		// Rewriting a1^2·a2 goes round in a circle.
		{[]int{1, 1}, "x1, x2, x1^2 + x1 x2, x2^2 + x1 x2", []stanley.Monomial{{"a1": 2}, {"a2": 2}}, 3},
	} {
		_, err := boxproduct.NewAlgebra(ctx, check.Must(sl2.New(c.sizes...)), parseGenerators(c.generators), c.forbidden...)
		if !errors.Is(err, boxproduct.ErrVerification) || !strings.Contains(err.Error(), fmt.Sprintf("in degree %d,", c.degree)) ||
			!strings.Contains(err.Error(), "very likely depends") {
			t.Errorf("%s: got %v", c.generators, err)
		}
	}
}

func TestNewAlgebraGoesUpToCommonMultiplesWithinTheLimits(t *testing.T) {
	// The common multiple of highest degree is a1^4·a2^5.
	triad, generators := check.Must(sl2.New(1, 1, 1)), parseGenerators("x1, x2, x3, x1^4, x2^5")
	lastDegree := func(limits boxproduct.Limits) (last int) {
		ctx := boxproduct.WithProgress(boxproduct.WithLimits(ctx, limits), func(p boxproduct.Progress) {
			if strings.Contains(p.Stage, "the basis") {
				last = p.Done
			}
		})
		check.Must(boxproduct.NewAlgebra(ctx, triad, generators, stanley.Monomial{"a1": 4}, stanley.Monomial{"a2": 5}))
		return last
	}
	if all, limited := lastDegree(boxproduct.Limits{}), lastDegree(boxproduct.Limits{SliceDimension: 40}); all != 9 || limited != 7 {
		t.Errorf("it went to degree %d, and with a low limit to degree %d", all, limited)
	}
}

func TestABasisThatIsDependentModuloTheLargestPrimes(t *testing.T) {
	triad, product := check.Must(sl2.New(2, 2)), big.NewInt(1)
	for f, primes := modp.First, 1; primes <= 10; f, primes = f.Next(), primes+1 {
		product.Mul(product, f.Modulus())
		generators := parseGenerators(fmt.Sprintf("x1, x1 + %v x3, x1 x4 - x2 x3", product))
		a, err := boxproduct.NewAlgebra(ctx, triad, generators)
		if err != nil {
			t.Fatalf("with %d primes: %v", primes, err)
		}
		basis, basisErr := a.MinimalBasis(ctx)
		found, findErr := boxproduct.FindAlgebra(ctx, triad, generators)
		x3, expressErr := a.Express(ctx, poly.Var(3))
		if err := errors.Join(basisErr, findErr, expressErr, a.Verify(ctx, 4)); err != nil {
			t.Fatalf("with %d primes: %v", primes, err)
		}
		if len(basis.Generators()) != 3 || !found.Equal(a) || !strings.Contains(x3.String(), "1/"+product.String()) {
			t.Errorf("with %d primes: got %v, %v and %v", primes, basis, found, x3)
		}
	}
}

func TestFindAlgebraAgreesWithSingleBlocks(t *testing.T) {
	for size := 1; size <= 6; size++ {
		want := invariants(size)
		if got := check.Must(boxproduct.FindAlgebra(ctx, want.Triad(), expandGenerators(want))); !got.Preferred().Equal(want.Preferred()) {
			t.Errorf("block %d: got %v, want %v", size, got.Preferred(), want.Preferred())
		}
	}
}

func TestFindAlgebraGivesABasisForAnyGenerators(t *testing.T) {
	seeded.Check(t, 40, func(t *rapid.T) {
		sizes := rapid.SampledFrom([][]int{{1, 1}, {4}, {5}, {2, 2}, {1, 3}, {2, 3}, {2, 4}, {3, 3}, {2, 2, 2}}).Draw(t, "sizes")
		triad := check.Triad(t, sizes)
		generators := expandGenerators(check.Must(boxproduct.InvariantsOf(ctx, triad)))
		lowest := slices.DeleteFunc(slices.Clone(generators), func(f poly.Poly) bool { return f.Degree() > 2 })
		for range rapid.IntRange(0, 2).Draw(t, "redundant") {
			product := rapid.SampledFrom(lowest).Draw(t, "f").Mul(rapid.SampledFrom(lowest).Draw(t, "g"))
			if !slices.ContainsFunc(generators, product.Equal) {
				generators = append(generators, product)
			}
		}
		generators = rapid.Permutation(generators).Draw(t, "generators")
		a, err := boxproduct.FindAlgebra(ctx, triad, generators)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := boxproduct.NewAlgebra(ctx, triad, generators, slices.Collect(a.Preferred().Forbidden())...); err != nil {
			t.Fatal(err)
		}
	})
}

func TestFindAlgebraMendsTheCircularExample(t *testing.T) {
	a := check.Must(boxproduct.FindAlgebra(ctx, check.Must(sl2.New(1, 1)), parseGenerators("x1, x2, x1^2 + x1 x2, x2^2 + x1 x2")))
	if err := a.Verify(ctx, 12); err != nil {
		t.Error(err)
	}
}

func TestFindAlgebraNamesWhatIsWrong(t *testing.T) {
	quintic := expandGenerators(invariants(6))
	for _, c := range []struct {
		sizes      []int
		generators []poly.Poly
		kind       error
		cause      string
	}{
		{[]int{2}, nil, boxproduct.ErrArgument, "no generator"},
		{[]int{2}, parseGenerators("x1, x2"), boxproduct.ErrArgument, "a2 is not a weight invariant"},
		{[]int{2}, parseGenerators("x1, 5"), boxproduct.ErrArgument, "a2 is not homogeneous"},
		{[]int{2}, parseGenerators("x1^2"), boxproduct.ErrVerification, "missing: in degree 1 and weight 1"},
		{[]int{2}, parseGenerators("x1, x1^2, 3 x1^2"), boxproduct.ErrVerification, "very likely is a linear combination"},
		{[]int{2, 2}, parseGenerators("x1 x4 - x2 x3, x1, x3, x1 + x3"), boxproduct.ErrVerification, "a4 very likely is a linear combination"},
		{[]int{2, 2}, parseGenerators("x1, x3"), boxproduct.ErrVerification, "missing: in degree 2 and weight 0"},
		{[]int{6}, quintic[:len(quintic)-1], boxproduct.ErrVerification, "missing: in degree 18 and weight 0"},
		{[]int{30}, parseGenerators("x1"), boxproduct.ErrVerification, "missing: in degree 2"},
	} {
		_, err := boxproduct.FindAlgebra(ctx, check.Must(sl2.New(c.sizes...)), c.generators)
		if !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.cause) {
			t.Errorf("%v: got %v, want %q", c.sizes, err, c.cause)
		}
	}
}

func ExampleFindAlgebra() {
	generators := must(poly.Names{}.ParseList("x1, x3, x5, x1*x4 - x2*x3, x1*x6 - x2*x5, x3*x6 - x4*x5"))
	a := must(boxproduct.FindAlgebra(context.Background(), must(sl2.New(2, 2, 2)), generators))
	for m := range a.Preferred().Forbidden() {
		fmt.Println("forbidden:", m)
	}
	// Output:
	// forbidden: a3*a4
}
