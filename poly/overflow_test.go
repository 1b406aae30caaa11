package poly_test

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/poly"
)

// nearPowersOfTwo returns ±2^n and ±(2^n - 1) for each n from low to high.
func nearPowersOfTwo(low, high uint) (all []*big.Int) {
	for n := low; n <= high; n++ {
		power := new(big.Int).Lsh(big.NewInt(1), n)
		below := new(big.Int).Sub(power, big.NewInt(1))
		all = append(all, power, below, new(big.Int).Neg(power), new(big.Int).Neg(below))
	}
	return all
}

func multiple(n int, c *big.Int) *big.Int { return new(big.Int).Mul(big.NewInt(int64(n)), c) }

func parsef(format string, args ...any) poly.Poly {
	return poly.MustParse(fmt.Sprintf(format, args...))
}

// The coefficients here are near the most that two words hold. A term with the
// coefficient 1 keeps them out of the content.

func TestSumsCarryPastTwoWords(t *testing.T) {
	for _, c := range nearPowersOfTwo(118, 127) {
		for _, n := range []int{2, 3, 64} {
			summands := append(slices.Repeat([]poly.Poly{parsef("x1 + (%v)*x2", c)}, n), poly.Int(1))
			if got, want := poly.Sum(summands...), parsef("%d*x1 + (%v)*x2 + 1", n, multiple(n, c)); !got.Equal(want) {
				t.Errorf("got %v, want %v", got, want)
			}
		}
	}
}

func TestDerivativesCarryPastTwoWords(t *testing.T) {
	for _, c := range nearPowersOfTwo(114, 127) {
		if got, want := parsef("(%v)*x1^1000 + x1", c).Derivative(1), parsef("(%v)*x1^999 + 1", multiple(1000, c)); !got.Equal(want) {
			t.Errorf("got %v, want %v", got, want)
		}
	}
}

func TestDotsCarryPastTwoWords(t *testing.T) {
	for _, c := range nearPowersOfTwo(58, 63) {
		p := parsef("1 + (%v)*(x1 + x2 + x3 + x4 + x5 + x6 + x7)", c)
		for _, n := range []int{2, 200} {
			factors := slices.Repeat([]poly.Poly{p}, n)
			got := check.Must(poly.Dot(t.Context(), factors, factors)).Coefficient(1, 1)
			if want := multiple(2*n, new(big.Int).Mul(c, c)); got.Num().Cmp(want) != 0 {
				t.Errorf("%d squares with %v: got %v, want %v", n, c, got, want)
			}
		}
	}
}

func TestAContentIsDividedOutOfBothWords(t *testing.T) {
	for _, c := range nearPowersOfTwo(110, 110) {
		p := parsef("1 + (%v)*(x1 + x2 + x3 + x4 + x5 + x6 + x7 + x8)", c)
		for n := 2; n <= 12; n++ {
			if got := poly.Sum(slices.Repeat([]poly.Poly{p}, n)...).PrimitivePart(); !got.Equal(p.PrimitivePart()) {
				t.Errorf("%d times %v has the primitive part %v", n, p, got)
			}
		}
	}
}

func TestTheSquareOfTheLeastWordEqualsItsValue(t *testing.T) {
	least := poly.Int(math.MinInt64)
	power := new(big.Int).Lsh(big.NewInt(1), 126)
	if got := least.Mul(least); !got.Equal(poly.Const(new(big.Rat).SetInt(power))) {
		t.Errorf("got %v, want %v", got, power)
	}
}

// The first term, the last term and the value at 1 are all those of a multiple. Rounding
// each coefficient of the quotient down would leave no remainder.
func TestDivideNeverRoundsACoefficient(t *testing.T) {
	p := poly.MustParse("(2*x1 + 1)*(5*x1^3 + 5*x1^2 + 5*x1 + 1) + x1^3 + x1^2 + x1")
	if got, err := p.Divide(t.Context(), poly.MustParse("2*x1 + 1")); !errors.Is(err, poly.ErrNotDivisible) {
		t.Errorf("got %v, %v", got, err)
	}
}
