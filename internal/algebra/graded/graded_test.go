package graded

import (
	"errors"
	"math/big"
	"slices"
	"testing"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
	"github.com/nilform/nilform/transvectant"
)

// cubic returns the invariants (4.10), for which a3^2 = a2^3 + a1^2*a4, with no algebra.
func cubic() *Space {
	t := check.Must(sl2.New(4))
	var symbols []transvectant.Symbol
	for _, text := range []string{
		"x1", "x2^2 - 2 x1 x3", "x2^3 - 3 x1 x2 x3 + 3 x1^2 x4",
		"9 x1^2 x4^2 - 3 x2^2 x3^2 - 18 x1 x2 x3 x4 + 8 x1 x3^3 + 6 x2^3 x4",
	} {
		symbols = append(symbols, check.Must(transvectant.NewSymbol(t, poly.MustParse(text))))
	}
	return New(t, symbols, Vector{Operand: symbols[0], Strength: 2})
}

var (
	names            = monomial.Variables{{Name: "a1"}, {Name: "a2"}, {Name: "a3"}, {Name: "a4"}, {Name: "v1"}}
	square           = monomial.Of(2, 2)
	cube, withSquare = monomial.Of(1, 1, 1), monomial.Of(0, 0, 3)
)

func TestASpanFindsTheSyzygy(t *testing.T) {
	sample := check.Must(cubic().Sample(t.Context()))
	if !check.Must(sample.Spans(t.Context(), []monomial.Monomial{cube, withSquare}, square)) {
		t.Error("a3^2 is independent of a2^3 and a1^2*a4")
	}
	if check.Must(sample.Spans(t.Context(), []monomial.Monomial{cube}, square)) {
		t.Error("a3^2 is a multiple of a2^3")
	}
}

func TestTheSolverIsExactWithLongCoefficients(t *testing.T) {
	s := cubic()
	long := poly.MustParse("123456789012345678901234567890123456789/1000000007")
	f := check.Must(check.Must(s.Product(square)).Polynomial(t.Context()))
	f = f.Add(long.Mul(check.Must(check.Must(s.Product(cube)).Polynomial(t.Context()))))
	sum := check.Must(s.Express(t.Context(), s.Standard(monomial.NewIdeal(4, square)), f))
	if got, want := names.WriteSum(typeset.Text, sum), "a1^2*a4 + "+long.Add(poly.Int(1)).String()+"*a2^3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTheSolverRefusesWhatIsNoBasis(t *testing.T) {
	solver := check.Must(cubic().Solver(t.Context()))
	for _, basis := range [][]monomial.Monomial{{cube}, {cube, withSquare, square}} {
		if _, err := solver.Rewrite(t.Context(), basis, square); !errors.Is(err, work.ErrVerification) {
			t.Errorf("%v: got %v", basis, err)
		}
	}
}

func TestAVectorStandsForItsBottomComponent(t *testing.T) {
	s := cubic()
	field := check.Must(s.Invariants()[0].Vector(t.Context(), 4, 2))
	values := check.Must(s.Values(t.Context(), []*big.Int{big.NewInt(2), big.NewInt(3), big.NewInt(5), big.NewInt(7)}))
	want := check.Must(field[3].Evaluate(big.NewRat(2, 1), big.NewRat(3, 1), big.NewRat(5, 1), big.NewRat(7, 1)))
	if values[4].Cmp(want) != 0 {
		t.Errorf("got %v, want %v", values[4], want)
	}
}

func TestOnlyAMixedGeneratorJoinsBlocks(t *testing.T) {
	triad := check.Must(sl2.New(2, 2))
	for second, shared := range map[string]bool{"x3": false, "x1 + x3": true} {
		s := New(triad, []transvectant.Symbol{
			check.Must(transvectant.NewSymbol(triad, poly.Var(1))), check.Must(transvectant.NewSymbol(triad, poly.MustParse(second))),
		})
		if slices.Equal(s.Grade(monomial.Of(0)), s.Grade(monomial.Of(1))) != shared {
			t.Errorf("x1 and %s have the grades %v and %v", second, s.Grade(monomial.Of(0)), s.Grade(monomial.Of(1)))
		}
	}
}

// Modulo the first prime, this polynomial is a3^2.
func TestTheSolverConfirmsWhatOnePrimeSuggests(t *testing.T) {
	s := cubic()
	prime := poly.Const(new(big.Rat).SetInt(check.Must(s.Solver(t.Context())).field.Modulus()))
	f := check.Must(check.Must(s.Product(square)).Polynomial(t.Context()))
	f = f.Add(prime.Mul(check.Must(check.Must(s.Product(cube)).Polynomial(t.Context()))))
	sum := check.Must(s.Express(t.Context(), s.Standard(monomial.NewIdeal(4, square)), f))
	if got, want := names.WriteSum(typeset.Text, sum), "a1^2*a4 + "+prime.Add(poly.Int(1)).String()+"*a2^3"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
