package multiword

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// draw returns a number of up to so many words. Half of them are ones at which carries go wrong.
func draw(random *rand.Rand, words int) *big.Int {
	edges := []big.Word{0, 1, 1 << 63, 1<<63 - 1, ^big.Word(0), ^big.Word(1)}
	digits := make([]big.Word, random.IntN(words+1))
	atEdges := random.IntN(2) == 0
	for k := range digits {
		digits[k] = big.Word(random.Uint64())
		if atEdges {
			digits[k] = edges[random.IntN(len(edges))]
		}
	}
	x := new(big.Int).SetBits(digits)
	if !atEdges {
		x.Rsh(x, random.UintN(64))
	}
	if random.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func TestCancelAgreesWithMathBig(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var r Reducer
	for i := range 50_000 {
		common := draw(random, 4)
		if i%100 == 0 {
			common = draw(random, 2*mostWords)
		}
		x, y := draw(random, 6), draw(random, 6)
		if x.Mul(x, common).Sign() == 0 || y.Mul(y, common).Sign() == 0 {
			continue
		}
		common.GCD(nil, nil, x, y)
		if got := r.GCD(x, y); got.Cmp(common) != 0 {
			t.Fatalf("gcd(%v, %v) = %v, want %v", x, y, got, common)
		}
		left, right := r.Cancel(x, y)
		if left.Cmp(new(big.Int).Quo(x, common)) != 0 || right.Cmp(new(big.Int).Quo(y, common)) != 0 {
			t.Fatalf("%v/%v became %v/%v", x, y, left, right)
		}
	}
}

func TestDivideAgreesWithMathBig(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var divisor Divisor
	for range 50_000 {
		d := draw(random, 4)
		if d.Sign() == 0 {
			continue
		}
		// Near misses differ from a multiple in one bit, which may lie above its end.
		x := new(big.Int).Mul(d, draw(random, 4))
		if random.IntN(2) == 0 {
			bit := random.IntN(x.BitLen() + 70)
			x.SetBit(x, bit, 1-x.Bit(bit))
		}
		want, rest := new(big.Int).QuoRem(x, d, new(big.Int))
		got := new(big.Int)
		divisor.Set(d)
		if divides := divisor.Divide(got, x); divides != (rest.Sign() == 0) || divides && got.Cmp(want) != 0 {
			t.Fatalf("%v / %v gave %v, %v", x, d, got, divides)
		}
	}
}

func TestDecimalsAgreeWithMathBig(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for i := range 5_000 {
		x := draw(random, 30)
		if i < 1000 { // powers of 10, and the numbers before them
			x.Exp(big.NewInt(10), big.NewInt(int64(i/2)), nil).Sub(x, big.NewInt(int64(i%2)))
		}
		if got := string(AppendDecimal([]byte("x"), x)); got != "x"+x.String() {
			t.Fatalf("%v is written %s", x, got)
		}
	}
}

func TestMatricesAgreeWithMathBig(t *testing.T) {
	const rows, columns = 2, 2
	random := rand.New(rand.NewPCG(3, 4))
	drawEntries := func() (entries []*big.Int) {
		for words := random.IntN(4); len(entries) < rows*columns; {
			entries = append(entries, draw(random, words))
		}
		return entries
	}
	for range 10_000 {
		a, b := drawEntries(), drawEntries()
		c := draw(random, 3)
		c.Abs(c).Add(c, big.NewInt(1))
		var operator []Entry
		for range 4 {
			factor := []int64{-1, 1, 1<<61 - 1, 1 - 1<<61, random.Int64N(1 << 40)}[random.IntN(5)]
			operator = append(operator, Entry{random.IntN(rows), random.IntN(rows), factor})
		}
		got := NewMatrix(rows, columns, a).TimesMinus(c, NewMatrix(rows, columns, b).Mapped(operator, rows))

		isZero := true
		for i := range a {
			row, column := i/columns, i%columns
			want := new(big.Int).Mul(c, a[i])
			for _, e := range operator {
				if e.To == row {
					want.Sub(want, new(big.Int).Mul(big.NewInt(e.Factor), b[e.From*columns+column]))
				}
			}
			if entry := got.At(row, column, new(big.Int)); entry.Cmp(want) != 0 {
				t.Fatalf("entry %d of %v·%v - %v·%v is %v, want %v", i, c, a, operator, b, entry, want)
			}
			isZero = isZero && want.Sign() == 0
		}
		if got.IsZero() != isZero {
			t.Fatalf("IsZero is %v for %v·%v - %v·%v", got.IsZero(), c, a, operator, b)
		}
	}
}

func BenchmarkCancel(b *testing.B) {
	x, _ := new(big.Int).SetString("9182736450918273645091827364509182736450192837465019283746501928374651", 10)
	y := new(big.Int).MulRange(1, 55)
	x.Mul(x, new(big.Int).MulRange(1, 25))
	var r Reducer
	for b.Loop() {
		r.Cancel(x, y)
	}
}
