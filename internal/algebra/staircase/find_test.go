package staircase_test

import (
	"context"
	"errors"
	"slices"
	"testing"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/algebra/staircase"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

func find(generators string, sizes ...int) ([]monomial.Monomial, error) {
	triad := check.Must(sl2.New(sizes...))
	var symbols []transvectant.Symbol
	for _, f := range check.Must(poly.Names{}.ParseList(generators)) {
		symbols = append(symbols, check.Must(transvectant.NewSymbol(triad, f)))
	}
	return staircase.Find(context.Background(), triad, symbols)
}

// The syzygy a3^2 = a2^3 + a1^2*a4 lies two degrees above the last generator.
func TestFindGoesOnToTheSyzygyOfTheCubic(t *testing.T) {
	got, err := find("x1, x2^2 - 2 x1 x3, x2^3 - 3 x1 x2 x3 + 3 x1^2 x4, "+
		"9 x1^2 x4^2 - 3 x2^2 x3^2 - 18 x1 x2 x3 x4 + 8 x1 x3^3 + 6 x2^3 x4", 4)
	if err != nil || len(got) != 1 || !slices.Equal(got[0], monomial.Of(2, 2)) {
		t.Errorf("got %v, %v", got, err)
	}
}

func TestFindRefusesDependentGeneratorsWithTheRightCounts(t *testing.T) {
	if got, err := find("x1, 2 x1, x1 x4 - x2 x3", 2, 2); !errors.Is(err, work.ErrVerification) {
		t.Errorf("got %v, %v", got, err)
	}
}
