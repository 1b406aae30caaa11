package sl2_test

import (
	"errors"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/dev/seeded"
	"github.com/nilform/nilform/sl2"
)

func TestJordanCoordinatesAndTheAdjoint(t *testing.T) {
	ctx := t.Context()
	seeded.Check(t, 40, func(t *rapid.T) {
		triad := check.Triad(t, check.Sizes(t, 2, 4))
		f := check.Polynomial(t, triad.Size())
		inJordan := check.Must(triad.ToJordan(ctx, f))
		if got := check.Must(triad.FromJordan(ctx, triad.Jordan().Y(inJordan))); !got.Equal(triad.Y(f)) {
			t.Errorf("Y through Jordan coordinates gives %v", got)
		}
		n := check.Must(triad.FieldToJordan(ctx, triad.N().Field()))
		if !n.Equal(triad.Jordan().N().Field()) || !check.Must(triad.FieldFromJordan(ctx, n)).Equal(triad.N().Field()) {
			t.Errorf("in Jordan coordinates N·x is %v", n)
		}
		for i, coordinate := range triad.InverseBasis().Field() {
			if got := check.Must(triad.Weight(coordinate)); got != triad.Weights()[i] {
				t.Errorf("Jordan coordinate %d has weight %d", i+1, got)
			}
		}
		if adjoint := triad.Adjoint(); !adjoint.NStar().Equal(triad.M()) || !adjoint.MStar().Equal(triad.N()) {
			t.Errorf("the adjoint of %v is %v", triad, adjoint)
		}
		if _, err := triad.FieldToJordan(ctx, append(n, f)); !errors.Is(err, sl2.ErrArgument) {
			t.Errorf("a field that is too long gives %v", err)
		}
	})
}
