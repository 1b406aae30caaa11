package boxproduct_test

import (
	"io"
	"runtime"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

func ones(count int) []int { return slices.Repeat([]int{1}, count) }

func TestRunsOfOnesAreTheirProductsOneByOne(t *testing.T) {
	seeded.Check(t, 25, func(t *rapid.T) {
		run := func() []int { return ones(rapid.IntRange(0, 7).Draw(t, "ones")) }
		block := func() []int { return []int{rapid.IntRange(1, 4).Draw(t, "size")} }
		sizes := slices.Concat(run(), block(), run(), block(), run())
		degree := rapid.IntRange(1, 4).Draw(t, "degree")
		want := []*boxproduct.Algebra{invariants(sizes[0])}
		for i, size := range sizes[1:] {
			want = append(want, check.Must(boxproduct.Compute(want[i], invariants(size), nil)))
		}
		whole, cut := invariants(sizes...), upTo(degree, sizes...)
		for _, product := range slices.Backward(want) {
			if !whole.Equal(product) {
				t.Fatalf("got %v, want %v", whole, product)
			}
			agree(t, cut, product, degree)
			if found, ok, err := cut.Whole(ctx); !ok || err != nil || !found.Equal(product) {
				t.Fatalf("the whole is %v, %v", found, err)
			}
			whole, _, _ = whole.Inputs()
			cut, _, _ = cut.Inputs()
		}
	})
}

func TestOnesOnlyJoinAMinimalBasis(t *testing.T) {
	const of34 = 15
	basis := check.Must(invariants(1, 1, 3, 1, 4, 1).MinimalBasis(ctx))
	if len(basis.Generators()) != of34+4 || basis.Counts().Total(1).Int64() != 6 {
		t.Errorf("got %v", basis)
	}
	// Here x3 is a factor of another generator, which is therefore not needed.
	var generators []poly.Poly
	for _, text := range []string{"x1", "x3", "x1*x3"} {
		generators = append(generators, poly.MustParse(text))
	}
	own := check.Must(boxproduct.FindAlgebra(ctx, check.Must(sl2.New(2, 1)), generators))
	if got := check.Must(own.MinimalBasis(ctx)); len(got.Generators()) != 2 {
		t.Errorf("got %v", got)
	}
}

// allocations counts those of a function.
func allocations(f func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	f()
	runtime.ReadMemStats(&after)
	return after.Mallocs - before.Mallocs
}

func TestOnesTakeLinearWork(t *testing.T) {
	summary := boxproduct.Output{Summary: true}
	work := func(run int) func() {
		sizes := slices.Concat(ones(run), []int{2}, ones(run), []int{3}, ones(run))
		return func() {
			for _, a := range []*boxproduct.Algebra{invariants(sizes...), upTo(4, sizes...)} {
				m := check.Must(boost.Compute(a, nil))
				basis := check.Must(a.MinimalBasis(ctx))
				if len(basis.Generators()) != 3*run+5 || terms(a) != 2 {
					t.Errorf("%d generators and %d terms", len(basis.Generators()), terms(a))
				}
				for _, err := range []error{a.Write(ctx, io.Discard, boxproduct.Output{}), m.Write(ctx, io.Discard, summary), m.WriteSeries(ctx, io.Discard, 3, summary)} {
					if err != nil {
						t.Error(err)
					}
				}
			}
		}
	}
	if few, many := allocations(work(60)), allocations(work(600)); many > 12*few {
		t.Errorf("ten times the blocks take %d allocations in place of %d", many, few)
	}
}
