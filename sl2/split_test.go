package sl2_test

import (
	"context"
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// randomTerms has terms up to degree 4, in the coordinates and one constant.
func randomTerms(random *rand.Rand, size int) sl2.Field {
	v := make(sl2.Field, size)
	for range 12 {
		term := poly.Const(big.NewRat(random.Int64N(19)-9, 1+random.Int64N(4)))
		for range random.IntN(5) {
			term = term.Mul(poly.Var(1 + random.IntN(size+1)))
		}
		row := random.IntN(size)
		v[row] = v[row].Add(term)
	}
	return v
}

func TestSplitSolvesTheHomologicalEquationInEachStyle(t *testing.T) {
	ctx, random := context.Background(), rand.New(rand.NewPCG(1, 2))
	triads := []sl2.Triad{check.Must(sl2.FromMatrix(ctx, check.Must(sl2.ParseMatrix("2 -1 0; 4 -2 0; 1 3 0"))))}
	for _, sizes := range [][]int{{1}, {2}, {3}, {5}, {8}, {1, 1}, {2, 1}, {2, 2}, {2, 3}, {3, 1, 2}} {
		triads = append(triads, check.Must(sl2.New(sizes...)))
	}
	for _, triad := range triads {
		for range 3 {
			v := randomTerms(random, triad.Size())
			bySL2, inner, simplified := check.Must(triad.Split(ctx, v)), check.Must(triad.SplitInner(ctx, v)), check.Must(triad.SplitSimplified(ctx, v))
			for _, s := range []sl2.Splitting{bySL2, inner, simplified} {
				if !s.Normal.Add(check.Must(triad.N().Lie(s.Generator))).Equal(v) {
					t.Errorf("%v: %v is not %v + L_N %v", triad, v, s.Normal, s.Generator)
				}
				// The image of L_M is where the generator is found again from its own image.
				again := check.Must(triad.Split(ctx, check.Must(triad.N().Lie(s.Generator))))
				if !again.Normal.IsZero() || !again.Generator.Equal(s.Generator) {
					t.Errorf("%v: the generator %v is not the one of its image", triad, s.Generator)
				}
			}
			if !check.Must(triad.M().Lie(bySL2.Normal)).IsZero() {
				t.Errorf("%v: %v is not in ker L_M", triad, bySL2.Normal)
			}
			if !check.Must(triad.LieX(inner.Normal)).IsZero() {
				t.Errorf("%v: %v is not in ker L_N*", triad, inner.Normal)
			}
			if triad.Equal(check.Must(sl2.New(triad.Sizes()...))) && !isSimplified(triad, simplified.Normal) {
				t.Errorf("%v: %v is not in the simplified style", triad, simplified.Normal)
			}
		}
	}
}

func isSimplified(triad sl2.Triad, v sl2.Field) bool {
	for _, size := range triad.Sizes() {
		bottom := v[size-1]
		for range size {
			bottom = triad.X(bottom)
		}
		if !bottom.IsZero() || !v[:size-1].IsZero() {
			return false
		}
		v = v[size:]
	}
	return true
}

func TestTheGeneratorLiesInTheImageOfLM(t *testing.T) {
	ctx, random := context.Background(), rand.New(rand.NewPCG(3, 4))
	triad := check.Must(sl2.New(3, 2))
	h := check.Must(triad.M().Lie(randomTerms(random, 5)))
	if s := check.Must(triad.SplitSimplified(ctx, check.Must(triad.N().Lie(h)))); !s.Generator.Equal(h) {
		t.Errorf("got the generator %v, want %v", s.Generator, h)
	}
}

func TestSplitRefusesWhatDoesNotFit(t *testing.T) {
	ctx, triad := context.Background(), check.Must(sl2.New(2))
	if _, err := triad.Split(ctx, sl2.Field{poly.Var(1)}); !errors.Is(err, sl2.ErrArgument) {
		t.Errorf("a short field gave %v", err)
	}
	for _, text := range []string{"x1^1000000000", "x1^100000*x2^100000"} {
		if _, err := triad.Split(ctx, sl2.Field{poly.MustParse(text), {}}); !errors.Is(err, sl2.ErrLimit) {
			t.Errorf("%s gave %v", text, err)
		}
	}
}
