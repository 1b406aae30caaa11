package boxproduct_test

import (
	"slices"
	"testing"

	"github.com/nilform/nilform/boxproduct"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/stanley"
)

func TestAProductIsCutOffAtTheLowerDegreeOfItsInputs(t *testing.T) {
	want := upTo(2, 3, 4)
	for _, degrees := range [][2]int{{2, 4}, {4, 2}} {
		got := check.Must(boxproduct.Compute(upTo(degrees[0], 3), upTo(degrees[1], 4), nil))
		if !got.Equal(want) {
			t.Errorf("inputs up to %v give %v, want %v", degrees, got, want)
		}
	}
}

// Only a basis that is not minimal can forbid a product of linear generators.
func TestAForbiddenMonomialMayHaveAsManyFactorsAsTheCutoff(t *testing.T) {
	cube := stanley.Monomial{"a1": 3}
	own := check.Must(boxproduct.NewAlgebra(ctx, check.Must(sl2.New(2)), parseGenerators("x1, x1^3"), cube))
	product := check.Must(boxproduct.Compute(own, upTo(3, 2), nil))
	if forbidden := slices.Collect(product.Preferred().Forbidden()); !slices.ContainsFunc(forbidden, cube.Equal) {
		t.Errorf("only %v are forbidden", forbidden)
	}
}
