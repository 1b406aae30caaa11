package multiword

// This is Lehmer's method, with the recurrences and the stopping test that Go's math/big
// uses. Euclid's algorithm runs on the leading words of two numbers for as long as
// its quotients must be those of the whole numbers. The steps are then applied to the
// whole numbers at once. Factors of 2 are taken out first.

import (
	"math/big"
	"math/bits"
	"slices"
)

// Past mostWords allocation no longer counts, and math/big takes over.
const mostWords = 64

// A Reducer finds greatest common divisors, and divides by them, in memory that it
// uses again. The zero value is ready. What a call returns is valid until the next.
type Reducer struct {
	a, b, quotient, rest big.Int
	common, left, right  big.Int
	divisor              Divisor
}

// GCD returns the greatest common divisor of x and y, which are not 0.
func (r *Reducer) GCD(x, y *big.Int) *big.Int {
	if min(len(x.Bits()), len(y.Bits())) > mostWords {
		return r.common.GCD(nil, nil, x, y)
	}
	twosOfX, twosOfY := x.TrailingZeroBits(), y.TrailingZeroBits()
	a := r.a.Abs(r.a.Rsh(x, twosOfX))
	b := r.b.Abs(r.b.Rsh(y, twosOfY))
	if a.Cmp(b) < 0 {
		a, b = b, a
	}
	for len(b.Bits()) > 1 {
		if steps := simulate(a.Bits(), b.Bits()); steps.v0 != 0 {
			steps.apply(a, b)
			continue
		}
		r.quotient.QuoRem(a, b, &r.rest)
		a.Set(&r.rest)
		a, b = b, a
	}
	if b.Sign() != 0 {
		last := b.Uint64()
		a.SetUint64(GCDOfWords(last, Remainder(a, last)))
	}
	return r.common.Lsh(a, min(twosOfX, twosOfY))
}

// Cancel returns x and y, which are not 0, without their common factor.
func (r *Reducer) Cancel(x, y *big.Int) (left, right *big.Int) {
	common := r.GCD(x, y)
	if common.BitLen() == 1 {
		return x, y
	}
	r.divisor.Set(common)
	r.divisor.Divide(&r.left, x)
	r.divisor.Divide(&r.right, y)
	return &r.left, &r.right
}

// euclidSteps take a and b to ±(u0·a - v0·b) and ∓(u1·a - v1·b). The upper signs
// hold after an even number of steps.
type euclidSteps struct {
	u0, v0, u1, v1 uint
	even           bool
}

// simulate takes a ≥ b of two words or more. If it finds no step, v0 is 0.
func simulate(a, b []big.Word) euclidSteps {
	top := len(a) - 1
	shift := uint(bits.LeadingZeros(uint(a[top])))
	x, y := leading(a, top, shift), leading(b, top, shift)
	// The loop runs one step ahead of those that it has shown to be right.
	s := euclidSteps{u1: 1}
	u2, v2 := uint(0), uint(1)
	for y >= v2 && x-y >= s.v1+v2 {
		q := x / y
		x, y = y, x-q*y
		s.u0, s.u1, u2 = s.u1, u2, s.u1+q*u2
		s.v0, s.v1, v2 = s.v1, v2, s.v1+q*v2
		s.even = !s.even
	}
	return s
}

// leading returns word top of x shifted left.
func leading(x []big.Word, top int, shift uint) (word uint) {
	if top < len(x) {
		word = uint(x[top]) << shift
	}
	if top-1 < len(x) {
		word |= uint(x[top-1]) >> (bits.UintSize - shift)
	}
	return word
}

func (s euclidSteps) apply(a, b *big.Int) {
	x, y := a.Bits(), b.Bits()
	for len(y) < len(x) {
		y = append(y, 0)
	}
	if s.even {
		combine(x, y, s.u0, s.v0, s.u1, s.v1)
		a.SetBits(x)
		b.SetBits(y)
		return
	}
	combine(x, y, s.u1, s.v1, s.u0, s.v0)
	a.SetBits(y)
	b.SetBits(x)
}

// combine sets x and y to p·x - q·y and s·y - r·x, which are not negative and no longer.
func combine(x, y []big.Word, p, q, r, s uint) {
	var carryP, carryQ, carryR, carryS uint
	y = y[:len(x)]
	for k := range x {
		a, b := uint(x[k]), uint(y[k])
		var plus, minus, borrow uint
		carryP, plus = multiplyAdd(a, p, carryP, 0)
		carryQ, minus = multiplyAdd(b, q, carryQ, 0)
		plus, borrow = bits.Sub(plus, minus, 0)
		x[k] = big.Word(plus)
		carryQ += borrow

		carryS, plus = multiplyAdd(b, s, carryS, 0)
		carryR, minus = multiplyAdd(a, r, carryR, 0)
		plus, borrow = bits.Sub(plus, minus, 0)
		y[k] = big.Word(plus)
		carryR += borrow
	}
}

// Remainder returns |x| mod d.
func Remainder(x *big.Int, d uint64) (rest uint64) {
	for _, word := range slices.Backward(x.Bits()) {
		_, rest = bits.Div64(rest, uint64(word), d)
	}
	return rest
}

// GCDOfWords returns the greatest common divisor, which is a if b is 0.
func GCDOfWords(a, b uint64) uint64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}

// LCM returns the least common multiple of positive numbers.
func LCM(numbers []*big.Int) *big.Int {
	multiple := big.NewInt(1)
	var reducer Reducer
	for _, n := range numbers {
		if n.BitLen() > 1 {
			_, missing := reducer.Cancel(multiple, n)
			multiple.Mul(multiple, missing)
		}
	}
	return multiple
}

// Content returns the largest rational of which all the numbers are whole multiples. It is
// 0 if they all are.
func Content(numbers []*big.Rat) *big.Rat {
	numerator, denominators := new(big.Int), make([]*big.Int, len(numbers))
	for i, x := range numbers {
		numerator.GCD(nil, nil, numerator, x.Num())
		denominators[i] = x.Denom()
	}
	return new(big.Rat).SetFrac(numerator, LCM(denominators))
}
