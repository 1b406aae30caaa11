package transvectant_test

import (
	"math/big"
	"testing"

	"github.com/nilform/nilform/internal/dev/check"
	"github.com/nilform/nilform/transvectant"
)

// The coefficients pass one machine word at another strength for each pair of weights.
func TestCoefficientsAreThoseOfTheDefinition(t *testing.T) {
	weights := []int64{3, 14, 31, 60, 127, 1000, 1<<20 - 100, 1<<30 - 1, 1 << 40}
	for _, m := range weights {
		for _, n := range weights {
			for s := range min(m, n, 16) + 1 {
				got := check.Must(transvectant.Coefficients(t.Context(), int(m), int(n), int(s)))
				for j := range s + 1 {
					want := new(big.Int).Binomial(s, j)
					want.Mul(want, new(big.Int).MulRange(m-s+1, m-j))
					want.Mul(want, new(big.Int).MulRange(n-s+1, n-s+j))
					if j%2 == 1 {
						want.Neg(want)
					}
					if got[j].Cmp(want) != 0 {
						t.Fatalf("weights %d and %d, strength %d: coefficient %d is %v, want %v", m, n, s, j, got[j], want)
					}
				}
			}
		}
	}
}
