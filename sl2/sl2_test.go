package sl2_test

import (
	"errors"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

func TestMatricesOfSection2(t *testing.T) {
	triad := check.Must(sl2.New(4))
	for want, got := range map[string]sl2.Matrix{
		"[0 1 0 0; 0 0 1 0; 0 0 0 1; 0 0 0 0]":   triad.N(),
		"[0 0 0 0; 3 0 0 0; 0 4 0 0; 0 0 3 0]":   triad.M(),
		"[3 0 0 0; 0 1 0 0; 0 0 -1 0; 0 0 0 -3]": triad.H(),
		"[0 3 0 0; 0 0 4 0; 0 0 0 3; 0 0 0 0]":   triad.MStar(),
		"[0 0 0 0; 1 0 0 0; 0 1 0 0; 0 0 1 0]":   triad.NStar(),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
}

func TestCommutationRelations(t *testing.T) {
	seeded.Check(t, 60, func(t *rapid.T) {
		triad := sl2.DirectSum(check.Triad(t, check.Sizes(t, 2, 4)), check.Triad(t, check.Sizes(t, 1, 3)))
		v := make(sl2.Field, triad.Size())
		for i := range v {
			v[i] = check.Polynomial(t, triad.Size())
		}
		scalar := func(op func(poly.Poly) poly.Poly) func(sl2.Field) (sl2.Field, error) {
			return func(v sl2.Field) (sl2.Field, error) { return sl2.Field{op(v[0])}, nil }
		}
		for _, ops := range [][3]func(sl2.Field) (sl2.Field, error){
			{scalar(triad.X), scalar(triad.Y), scalar(triad.Z)},
			{triad.LieX, triad.LieY, triad.LieZ},
			{triad.M().Lie, triad.N().Lie, triad.H().Lie},
		} {
			const x, y, z = 0, 1, 2
			for _, r := range [][4]int{{x, y, 1, z}, {z, x, 2, x}, {z, y, -2, y}} {
				apply := func(op int, v sl2.Field) sl2.Field { return check.Must(ops[op](v)) }
				if !apply(r[0], apply(r[1], v)).Equal(apply(r[1], apply(r[0], v)).Add(apply(r[3], v).Mul(poly.Int(int64(r[2]))))) {
					t.Fatalf("relation %v fails on %v", r, v)
				}
			}
		}
	})
}

func TestJordanBasis(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 100, func(t *rapid.T) {
		sizes := check.Sizes(t, 4, 4)
		standard := check.Must(sl2.New(sizes...))
		if !check.Must(sl2.FromMatrix(ctx, standard.N())).Equal(standard) {
			t.Fatalf("%v did not keep its basis", standard)
		}
		n := check.Conjugate(t, standard.N())
		triad := check.Must(sl2.FromMatrix(ctx, n))
		if !slices.Equal(slices.Sorted(slices.Values(triad.Sizes())), slices.Sorted(slices.Values(sizes))) || !triad.N().Equal(n) {
			t.Fatalf("%v gave %v", n, triad)
		}
	})
}

func TestChainsStartFromUnitVectors(t *testing.T) {
	triad := check.Must(sl2.FromMatrix(t.Context(), check.Must(sl2.ParseMatrix("1 1 0; -1 -1 0; 1 1 0"))))
	if got := triad.Basis().String(); got != "[1 1 0; -1 0 0; 1 0 1]" {
		t.Errorf("got the basis %s", got)
	}
}

func TestWeightsAndChains(t *testing.T) {
	triad := check.Must(sl2.New(4))
	chain := slices.Collect(check.Must(triad.Chain(poly.Var(1))))
	if got := sl2.Field(chain).String(); got != "(x1, 3*x2, 12*x3, 36*x4)" {
		t.Errorf("the chain of x1 is %s", got)
	}
	if got := check.Must(triad.Weight(poly.MustParse("x3*x4/7"))); got != -4 {
		t.Errorf("got weight %d, want -4", got)
	}
	if got := check.Must(triad.FieldWeight(sl2.Field{{}, {}, {}, poly.Var(1)})); got != 6 {
		t.Errorf("got weight %d, want 6", got)
	}
	for text, want := range map[string]error{"x1+x1^2": sl2.ErrNoWeight, "0": sl2.ErrNoWeight, "x5": sl2.ErrArgument} {
		if _, err := triad.InvariantWeight(poly.MustParse(text)); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
	huge := check.Must(poly.Var(1).Pow(poly.MaxDegree))
	if _, err := triad.Weight(huge); !errors.Is(err, poly.ErrLimit) {
		t.Errorf("a weight beyond int gave %v", err)
	}
	var witness *sl2.NotInvariantError
	if _, err := triad.Chain(poly.Var(2)); !errors.As(err, &witness) || witness.Image.String() != "x1" {
		t.Errorf("got %v", err)
	}
}

func TestDimensionsMatchOEIS(t *testing.T) {
	for size, want := range map[int][]int{
		6: {1, 1, 3, 6, 12, 20, 32, 49, 73},  // A001975
		7: {1, 1, 4, 8, 18, 32, 58, 94, 151}, // A001977
	} {
		table := check.Must(check.Must(sl2.New(size)).InvariantDimensions(t.Context(), 8))
		for d := range want {
			if table.Total(d).Int64() != int64(want[d]) {
				t.Errorf("block %d, degree %d: got %v, want %d", size, d, table.Total(d), want[d])
			}
		}
	}
}

func TestDimensionsAreThoseOfTheKernels(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 25, func(t *rapid.T) {
		triad, degree := check.Must(sl2.New(check.Sizes(t, 2, 4)...)), rapid.IntRange(0, 3).Draw(t, "degree")
		var images, fieldImages []sl2.Field
		for _, m := range check.Monomials(triad.Size(), degree) {
			images = append(images, sl2.Field{triad.X(m)})
		}
		for _, v := range check.Fields(triad.Size(), degree) {
			fieldImages = append(fieldImages, check.Must(triad.LieX(v)))
		}
		if int(check.Must(triad.InvariantDimensions(ctx, degree)).Total(degree).Int64()) != len(images)-check.Rank(images) ||
			int(check.Must(triad.EquivariantDimensions(ctx, degree)).Total(degree).Int64()) != len(fieldImages)-check.Rank(fieldImages) {
			t.Fatalf("wrong dimension for %v in degree %d", triad, degree)
		}
	})
}

func TestBadInput(t *testing.T) {
	for _, sizes := range [][]int{nil, {0}, {2, -1}, {1 << 62, 1 << 62}} {
		if _, err := sl2.New(sizes...); !errors.Is(err, sl2.ErrSizes) {
			t.Errorf("New(%v) gave %v", sizes, err)
		}
	}
	for _, text := range []string{"1", "0 1; 1 0", "0 1 0; 0 0 0; 0 0 1/2"} {
		if _, err := sl2.FromMatrix(t.Context(), check.Must(sl2.ParseMatrix(text))); !errors.Is(err, sl2.ErrNotNilpotent) {
			t.Errorf("%s gave %v", text, err)
		}
	}
	if _, err := check.Must(sl2.New(3)).InvariantDimensions(t.Context(), 1<<40); !errors.Is(err, poly.ErrLimit) {
		t.Errorf("a huge table gave %v", err)
	}
}
