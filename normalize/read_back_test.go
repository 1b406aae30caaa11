package normalize_test

import (
	"math/big"
	"slices"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/normalize"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

func TestPrintedSystemsReadBack(t *testing.T) {
	field := sl2.Field{poly.MustParse("x2*x3 - x1^2"), poly.MustParse("x1*x3^2 + 2*x3")}
	systems := []normalize.System{
		check.Must(normalize.ParseSystem("x‴ + x_t*x' = pi", "pi")),
		check.Must(normalize.ReadODE(strings.NewReader("par k_1=1, k1=2\nx_1'=k_1*x1\nx1'=k1*x_1"))),
		check.Must(normalize.NewSystem(sl2.Field{poly.Const(new(big.Rat).SetFloat64(0.1))}, poly.Names{})),
	}
	for _, name := range strings.Fields("t xy ax sin Pi nan Inf xdot dxdt e O") {
		for _, names := range [][]string{{"x", "y", name}, {"x", name, "a"}} {
			systems = append(systems, check.Must(normalize.NewSystem(field, check.Must(poly.NewNames(names...)))))
		}
	}
	for _, s := range systems {
		back, err := normalize.ReadSystem(strings.NewReader(s.String()))
		if err != nil || !back.Equal(s) || !slices.Equal(slices.Sorted(slices.Values(back.Parameters())), slices.Sorted(slices.Values(s.Parameters()))) {
			t.Errorf("%v\nreads back as\n%v, %v", s, back, err)
		}
	}
	if s := check.Must(normalize.ParseSystem("x' = gNa*x_t")); s.String() != "x' = gNa*x_t" {
		t.Errorf("names are declared without need: %v", s)
	}
}
