package poly

import "math/bits"

// An int128 is a two's complement integer.
type int128 struct {
	lo uint64
	hi int64
}

func (a int128) add(b int128) int128 {
	lo, carry := bits.Add64(a.lo, b.lo, 0)
	hi, _ := bits.Add64(uint64(a.hi), uint64(b.hi), carry)
	return int128{lo, int64(hi)}
}

// isShort reports whether a is so far below wordBits that two such add within it.
func (a int128) isShort() bool { return -1<<60 <= a.hi && a.hi < 1<<60 }

// isTiny reports whether a is at most 2^62 in size.
func (a int128) isTiny() bool { return a.hi == int64(a.lo)>>63 && a.hi == int64(a.lo)>>62 }

// mul is exact when the product fits; callers bound it first.
func (a int128) mul(b int128) int128 {
	hi, lo := bits.Mul64(a.lo, b.lo)
	return int128{lo, int64(hi) + a.hi*int64(b.lo) + int64(a.lo)*b.hi}
}

func (a int128) sub(b int128) int128 {
	lo, borrow := bits.Sub64(a.lo, b.lo, 0)
	hi, _ := bits.Sub64(uint64(a.hi), uint64(b.hi), borrow)
	return int128{lo, int64(hi)}
}

func (a int128) neg() int128 { return int128{}.sub(a) }

// timesBit takes a bit that is 0 or 1.
func (a int128) timesBit(bit int) int128 { return int128{a.lo & -uint64(bit), a.hi & -int64(bit)} }

// signBit is 1 for a negative number, and otherwise 0.
func (a int128) signBit() uint64 { return uint64(a.hi) >> 63 }

// abs takes no branch, since signs cannot be predicted.
func (a int128) abs() int128 {
	sign := a.hi >> 63
	lo, borrow := bits.Sub64(a.lo^uint64(sign), uint64(sign), 0)
	return int128{lo, (a.hi ^ sign) - sign - int64(borrow)}
}

func (a int128) bitLen() int {
	a = a.abs()
	if a.hi != 0 {
		return 64 + bits.Len64(uint64(a.hi))
	}
	return bits.Len64(a.lo)
}

// divWord returns |a| / d and |a| mod d.
func (a int128) divWord(d uint64) (int128, uint64) {
	a = a.abs()
	if a.hi == 0 {
		return int128{lo: a.lo / d}, a.lo % d
	}
	lo, rem := bits.Div64(uint64(a.hi)%d, a.lo, d)
	return int128{lo, int64(uint64(a.hi) / d)}, rem
}

// An exactDivisor divides its multiples by a shift and a product: an odd number has
// an inverse modulo 2^128.
type exactDivisor struct {
	twos    uint
	inverse int128
}

// newExactDivisor takes d ≠ 0 with |d| below 2^64.
func newExactDivisor(d int128) exactDivisor {
	twos := uint(bits.TrailingZeros64(d.lo))
	odd := d.shiftedRight(twos)
	// An odd number is its own inverse to 3 bits, and each of Newton's steps doubles that.
	inverse := odd
	for range 6 {
		inverse = inverse.mul(int128{lo: 2}.sub(odd.mul(inverse)))
	}
	return exactDivisor{twos, inverse}
}

func (d exactDivisor) divide(a int128) int128 { return a.shiftedRight(d.twos).mul(d.inverse) }

// shiftedRight takes n below 64.
func (a int128) shiftedRight(n uint) int128 {
	n &= 63
	return int128{a.lo>>n | uint64(a.hi)<<1<<(63-n), a.hi >> n}
}
