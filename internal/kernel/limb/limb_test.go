package limb

import (
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// onEachKernel runs the test with each kind of vector loop that the processor has, and with none.
func onEachKernel(t *testing.T, test func(*testing.T, *rand.Rand)) {
	defer func() { Vectorized, mayUseFloats = hasVectors, hasFloatVectors }()
	for _, kernel := range slices.Compact([][2]bool{{hasVectors, hasFloatVectors}, {false, hasFloatVectors}, {false, false}}) {
		Vectorized, mayUseFloats = kernel[0], kernel[1]
		t.Run(fmt.Sprint("vectorized=", Vectorized, ",floats=", inFloats()), func(t *testing.T) { test(t, rand.New(rand.NewPCG(1, 2))) })
	}
}

// draw returns a number of up to the given bits. Half of them have all those set.
func draw(random *rand.Rand, bits int, signed bool) *big.Int {
	n := new(big.Int).Lsh(big.NewInt(1), uint(bits))
	n.Sub(n, big.NewInt(1))
	if random.IntN(2) == 0 {
		for k := range n.Bits() {
			n.Bits()[k] &= big.Word(random.Uint64())
		}
		n.Rsh(n.SetBits(n.Bits()), random.UintN(uint(bits)))
	}
	if signed && random.IntN(2) == 0 {
		n.Neg(n)
	}
	return n
}

func TestSumsAgreeWithBig(t *testing.T) {
	lengths := []int{1, 52, 53, 64, 208, 209, 364, 416, 417, 832, 833, 2000, MaxBits}
	onEachKernel(t, func(t *testing.T, random *rand.Rand) {
		var sums Sums
		var left, right Numbers
		for k, leftBits := range lengths {
			for _, rightBits := range lengths {
				// There are enough rows to overflow a limb that is never carried.
				const count = 3
				rows, signed := 4+10_000/limbsFor(max(leftBits, rightBits)), k%2 == 1
				left.ResetLeft(count, leftBits)
				right.ResetRight(count, rightBits)
				var a, b [count]*big.Int
				for i := range count {
					a[i], b[i] = draw(random, leftBits, signed), draw(random, rightBits, signed)
					left.Set(i, a[i])
					right.Set(i, b[i])
				}
				sums.Reset(leftBits + rightBits + 14)
				sums.Grow(count)
				var total, got big.Int
				slots := []int32{2, 0}
				for row := range rows {
					sums.AddRow(slots, &left, row%count, &right, 1)
					total.Add(&total, a[row%count])
				}
				for j, slot := range slots {
					sums.Take(slot, &got)
					if want := new(big.Int).Mul(&total, b[1+j]); got.Cmp(want) != 0 {
						t.Fatalf("%d by %d bits: got %v, want %v", leftBits, rightBits, &got, want)
					}
				}
			}
		}
	})
}

func TestTileSumsAgreeWithBig(t *testing.T) {
	onEachKernel(t, func(t *testing.T, random *rand.Rand) {
		var sums TileSums
		for trial := range 300 {
			factor := func() (terms []Term) {
				for e := random.IntN(40); e >= 0; e -= 1 + random.IntN(1+trial%20) {
					terms = append(terms, Term{e, draw(random, TileBits, trial > 3).Int64()})
				}
				return terms
			}
			f, g, repeats := factor(), factor(), 1
			if trial < 8 {
				repeats = 100 // which comes close to TileSumBits
			}
			count := f[0].Exponent + g[0].Exponent + 1
			want := make([]big.Int, count)
			sums.Grow(count)
			for range repeats {
				for _, w := range Windows(f) {
					sums.Add(&w, Tiles(g))
				}
				for _, a := range f {
					for _, b := range g {
						c := &want[a.Exponent+b.Exponent]
						c.Add(c, new(big.Int).Mul(big.NewInt(a.Coefficient), big.NewInt(b.Coefficient)))
					}
				}
			}
			sums.Drain(count, func(e int, lo uint64, hi int64) {
				want[e].Sub(&want[e], new(big.Int).Lsh(big.NewInt(hi), 64))
				want[e].Sub(&want[e], new(big.Int).SetUint64(lo))
			})
			for e := range want {
				if want[e].Sign() != 0 {
					t.Fatalf("%v times %v is off by %v at %d", f, g, &want[e], e)
				}
			}
		}
	})
}
