package modp

import (
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"github.com/nilform/nilform/internal/dev/seeded"
)

func TestFieldAgreesWithBig(t *testing.T) {
	for n := uint64(First); n < 1<<62; n++ {
		if Field(n).Modulus().ProbablyPrime(0) != (Field(n) == First) {
			t.Fatalf("First is not the last prime below 2^62, by %d", n)
		}
	}
	seeded.Check(t, 3000, func(t *rapid.T) {
		f := rapid.SampledFrom([]Field{First, First.Next()}).Draw(t, "field")
		element := rapid.OneOf(rapid.Uint64Range(0, uint64(f)-1), rapid.Uint64Range(uint64(f)-3, uint64(f)-1))
		a, b, c := element.Draw(t, "a"), element.Draw(t, "b"), element.Draw(t, "c")
		want := new(big.Int).Mul(big.NewInt(int64(b)), big.NewInt(int64(c)))
		want.Add(want, big.NewInt(int64(a)))
		row := []uint64{a}
		f.AddMultiple(row, b, []uint64{c})
		if row[0] != f.Reduce(want) || f.Add(a, f.Mul(b, c)) != row[0] || f.Sub(a, b) != f.Reduce(big.NewInt(int64(a)-int64(b))) ||
			a != 0 && f.Mul(f.Pow(a, 5), f.Pow(a, -5)) != 1 {
			t.Fatalf("wrong arithmetic on %d, %d, %d", a, b, c)
		}
	})
}

func TestLiftRecoversFractions(t *testing.T) {
	seeded.Check(t, 200, func(t *rapid.T) {
		want := make([]*big.Rat, 3)
		for i := range want {
			want[i] = big.NewRat(rapid.Int64().Draw(t, "num"), rapid.Int64Min(1).Draw(t, "den"))
		}
		var lift Lift
		for f, primes := First, 0; primes < 7; f, primes = f.Next(), primes+1 {
			residues := make([]uint64, len(want))
			for i, c := range want {
				residues[i] = f.Mul(f.Reduce(c.Num()), f.Inv(f.Reduce(c.Denom())))
			}
			lift.Add(f, residues)
		}
		numerators, denominator := lift.Guess()
		for i := range want {
			if denominator == nil || new(big.Rat).SetFrac(numerators[i], denominator).Cmp(want[i]) != 0 {
				t.Fatalf("got %v over %v, want %v", numerators, denominator, want)
			}
		}
	})
}
