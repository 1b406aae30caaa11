package multiword

import (
	"math/big"
	"math/bits"
)

// A Divisor divides its multiples from the lowest word up, where each word of the
// quotient is one product (Jebelean 1993). It uses its memory again after Set.
type Divisor struct {
	whole, odd big.Int // the divisor, and its size without the factors 2
	twos       uint
	inverse    uint // of the lowest word of odd
	rest       big.Int
}

// Set makes x ≠ 0 the divisor.
func (d *Divisor) Set(x *big.Int) {
	d.whole.Set(x)
	d.twos = x.TrailingZeroBits()
	d.odd.Abs(d.odd.Rsh(x, d.twos))
	d.inverse = uint(InverseOfOdd(uint64(d.odd.Bits()[0])))
}

// InverseOfOdd returns 1/odd modulo 2^64.
func InverseOfOdd(odd uint64) uint64 {
	// An odd number is its own inverse to 3 bits, and each of Newton's steps doubles that.
	inverse := odd
	for range 5 {
		inverse *= 2 - odd*inverse
	}
	return inverse
}

// Divide reports whether x is a multiple, and then z is the quotient.
func (d *Divisor) Divide(z, x *big.Int) bool {
	switch {
	case x.Sign() == 0:
		z.SetInt64(0)
		return true
	case len(d.odd.Bits()) > mostWords:
		z.QuoRem(x, &d.whole, &d.rest)
		return d.rest.Sign() == 0
	case x.TrailingZeroBits() < d.twos:
		return false
	}
	isNegative := x.Sign() != d.whole.Sign()
	words, odd := z.Rsh(z.Abs(x), d.twos).Bits(), d.odd.Bits()
	length := len(words) - len(odd) + 1
	if length < 1 {
		return false
	}
	var borrowed uint // from the word after those that the last step changed
	for k := range length {
		q := uint(words[k]) * d.inverse
		owed := subtractMultiple(words[k:], odd, q)
		words[k] = big.Word(q)
		if next := k + len(odd); next < len(words) {
			var difference uint
			difference, borrowed = bits.Sub(uint(words[next]), owed, borrowed)
			words[next] = big.Word(difference)
		} else if owed|borrowed != 0 {
			return false
		}
	}
	for _, word := range words[length:] {
		if word != 0 {
			return false
		}
	}
	z.SetBits(words[:length])
	if isNegative {
		z.Neg(z)
	}
	return true
}

// subtractMultiple takes factor·x from the start of z, and returns what the next word owes.
func subtractMultiple(z, x []big.Word, factor uint) (owed uint) {
	z = z[:len(x)]
	for k, word := range x {
		high, low := multiplyAdd(uint(word), factor, owed, 0)
		difference, borrow := bits.Sub(uint(z[k]), low, 0)
		z[k], owed = big.Word(difference), high+borrow
	}
	return owed
}
