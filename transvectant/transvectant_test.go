package transvectant_test

import (
	"errors"
	"math/big"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

// drawInvariant draws a homogeneous weight invariant that is not 0.
func drawInvariant(t *rapid.T, triad sl2.Triad) (f poly.Poly, weight int) {
	// X is nilpotent, so the last image that is not 0 is invariant.
	f = poly.Var(rapid.IntRange(1, triad.Size()).Draw(t, "variable"))
	for !triad.X(f).IsZero() {
		f = triad.X(f)
	}
	if _, err := triad.Weight(f); err != nil {
		t.Skip("the coordinate mixes weights")
	}
	s := rapid.IntRange(0, check.Must(triad.Weight(f))).Draw(t, "inner strength")
	if square := check.Must(transvectant.Internal(triad, f, f, s)); !square.IsZero() {
		f = square
	}
	return f, check.Must(triad.Weight(f))
}

func TestTheorem53(t *testing.T) {
	seeded.Check(t, 100, func(t *rapid.T) {
		triad := check.Triad(t, check.Sizes(t, 2, 5))
		f, m := drawInvariant(t, triad)
		g, n := drawInvariant(t, triad)
		s := rapid.IntRange(0, min(m, n)).Draw(t, "strength")
		h := check.Must(transvectant.Internal(triad, f, g, s))
		if !h.IsZero() && (check.Must(triad.InvariantWeight(h)) != m+n-2*s || h.Degree() != f.Degree()+g.Degree()) {
			t.Fatalf("(%v, %v)^(%d) = %v", f, g, s, h)
		}
		size := triad.Sizes()[0]
		s = min(s, size-1)
		v := check.Must(transvectant.Vector(triad, f, size, s))
		if triad.CheckEquivariant(v) != nil || check.Must(triad.FieldWeight(v)) != m+size-1-2*s {
			t.Fatalf("(%v, e%d)^(%d) = %v", f, size, s, v)
		}
	})
}

func TestLemma73(t *testing.T) {
	seeded.Check(t, 100, func(t *rapid.T) {
		left, right := check.Triad(t, check.Sizes(t, 2, 4)), check.Triad(t, check.Sizes(t, 1, 5))
		f, m := drawInvariant(t, left)
		g, n := drawInvariant(t, right)
		s := rapid.IntRange(0, min(m, n)).Draw(t, "strength")
		h := check.Must(transvectant.External(left, right, f, g, s))
		if check.Must(sl2.DirectSum(left, right).InvariantWeight(h)) != m+n-2*s {
			t.Fatalf("%v has the wrong weight", h)
		}
		for range s {
			h = left.X(h)
		}
		if h.IsZero() || check.Rank([]sl2.Field{{h}, {f.Mul(g.Shift(left.Size()))}}) != 1 || !left.X(h).IsZero() {
			t.Fatalf("X^%d gives %v", s, h)
		}
	})
}

func TestVectorsOfBlock3(t *testing.T) {
	for s, want := range []string{"(0, 0, x1)", "(0, -4*x1, -4*x2)", "(8*x1, 8*x2, 8*x3)"} {
		if got := check.Must(transvectant.Vector(check.Must(sl2.New(3)), poly.Var(1), 3, s)); got.String() != want {
			t.Errorf("strength %d: got %v, want %s", s, got, want)
		}
	}
}

func TestErrorsSayWhich(t *testing.T) {
	triad := check.Must(sl2.New(2, 3))
	for _, c := range []struct {
		f, g string
		s    int
		want string
	}{
		{"x2", "x1", 0, "first argument is not a weight invariant: not an invariant"},
		{"x1", "x1+x3", 0, "second argument is not a weight invariant: no single weight"},
		{"x1", "x3", 2, "weight 1 of the first"}, {"x3", "x1", 2, "weight 1 of the second"}, {"x1", "x1", -1, "negative"},
	} {
		_, err := transvectant.Internal(triad, poly.MustParse(c.f), poly.MustParse(c.g), c.s)
		if err == nil || !strings.Contains(err.Error(), c.want) || errors.Is(err, transvectant.ErrStrength) != (c.s != 0) {
			t.Errorf("(%s, %s)^(%d): %v; want %q", c.f, c.g, c.s, err, c.want)
		}
	}
	if _, err := transvectant.Vector(triad, poly.Var(1), 3, 0); !errors.Is(err, transvectant.ErrArgument) {
		t.Errorf("a top row gave %v", err)
	}
}

func form(coefficients ...int64) transvectant.Form {
	var list []poly.Poly
	for _, c := range coefficients {
		list = append(list, poly.Int(c))
	}
	return transvectant.NewForm(list...)
}

// The values are those in SageMath's documentation of binary forms.
func TestPublishedClassicalValues(t *testing.T) {
	classical := func(f, g transvectant.Form, k int) transvectant.Form {
		return check.Must(transvectant.Classical(f, g, k))
	}
	quintic, sextic := form(1, 5, 0, 0, 5, 1), form(1, 1, 1, 0, 1, 0, 2)
	i := classical(sextic, sextic, 4)
	for want, got := range map[string]transvectant.Form{
		"2*x^2 - 4*x*y + 2*y^2": classical(quintic, quintic, 4),
		"62/15":                 classical(sextic, sextic, 6),
		"15434/5625":            classical(i, i, 4),
		"-236951/140625":        classical(i, classical(i, i, 2), 4),
	} {
		if got.String() != want {
			t.Errorf("got %v, want %s", got, want)
		}
	}
	triad := check.Must(sl2.New(6))
	source := check.Must(transvectant.Internal(triad, poly.Var(1), poly.Var(1), 4)).Scale(big.NewRat(1, 120*120))
	one, zero := big.NewRat(1, 1), new(big.Rat)
	if got := check.Must(check.Must(transvectant.Covariant(triad, source)).Evaluate(one, one, zero, zero, one, one)); !got.Equal(form(2, -4, 2)) {
		t.Errorf("the covariant of (x1, x1)^(4) gives %v", got)
	}
}

func TestCovariantsCarryTransvectants(t *testing.T) {
	seeded.Check(t, 60, func(t *rapid.T) {
		triad := check.Must(sl2.New(check.Sizes(t, 2, 5)...))
		f, m := drawInvariant(t, triad)
		g, n := drawInvariant(t, triad)
		k := rapid.IntRange(0, min(m, n)).Draw(t, "strength")
		classical := check.Must(transvectant.Classical(check.Must(transvectant.Covariant(triad, f)), check.Must(transvectant.Covariant(triad, g)), k))
		scale := new(big.Int).MulRange(int64(m-k+1), int64(m))
		scale.Mul(scale, new(big.Int).MulRange(int64(n-k+1), int64(n)))
		if !check.Must(classical.Source(triad)).Scale(new(big.Rat).SetInt(scale)).Equal(check.Must(transvectant.Internal(triad, f, g, k))) {
			t.Fatalf("the two transvectants of %v and %v differ", f, g)
		}
	})
	if _, err := transvectant.NewForm(poly.Var(1), poly.Var(1)).Source(check.Must(sl2.New(2))); !errors.Is(err, transvectant.ErrArgument) {
		t.Errorf("a form that is no covariant gave %v", err)
	}
}
