package transvectant_test

import (
	"math"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

func TestModuloReducesThePointFirst(t *testing.T) {
	const prime, entry = 101, math.MaxUint64
	triad := check.Must(sl2.New(1))
	square := check.Must(transvectant.NewSymbol(triad, poly.MustParse("x1^2")))
	values := check.Must(check.Must(transvectant.Compile(t.Context(), triad, transvectant.Link{Symbol: square})).Modulo(prime))
	if got, want := values([]uint64{entry})[0], uint64(entry*entry%prime); got != want {
		t.Errorf("got %d, want %d", got, want)
	}
}
