package limb

import (
	"math"
	"math/big"
	"slices"
)

// MaxBits is the length of the longest integer that Numbers may hold. A product
// then adds less than 2^61 to any limb of a sum.
const MaxBits = 255 * limbBits

// Numbers is a list of integers as signs and limbs, the lowest first.
type Numbers struct {
	limbs          []uint64
	signs          []int64 // 0 or -1
	length, stride int     // limbs of a number, and from one number to the next
}

// lead is the number of zeros before the first number, which windows may cover.
const lead = Lanes + passLimbs

// ResetLeft makes room for count left factors of up to the given bits. They have a
// vector of zeros between them, so that a window that slides over one shows no other.
func (n *Numbers) ResetLeft(count, bits int) { n.reset(count, bits, Lanes) }

// ResetRight makes room for count right factors of up to the given bits.
func (n *Numbers) ResetRight(count, bits int) { n.reset(count, bits, 0) }

func (n *Numbers) reset(count, bits, gap int) {
	n.length = limbsFor(bits)
	n.stride = n.length + gap
	size := lead + count*n.stride
	n.limbs = slices.Grow(n.limbs[:0], size)[:size]
	n.signs = slices.Grow(n.signs[:0], count)[:count]
	clear(n.limbs)
}

func limbsFor(bits int) int { return (bits + limbBits - 1) / limbBits }

// start returns where number i is in n.limbs.
func (n *Numbers) start(i int) int { return lead + i*n.stride }

// Set makes x number i, which has not been set before.
func (n *Numbers) Set(i int, x *big.Int) {
	n.signs[i] = int64(x.Sign()) >> 1
	limbs := n.limbs[n.start(i):][:limbsFor(x.BitLen())]
	words := x.Bits()
	var waiting uint64 // the bits of the last word that no limb has yet
	var count uint     // of those
	for k := range limbs {
		limb := waiting
		if count < limbBits && len(words) > 0 {
			limb |= uint64(words[0]) << (count & 63)
			waiting = uint64(words[0]) >> ((limbBits - count) & 63)
			count += 64 - limbBits
			words = words[1:]
		} else {
			waiting >>= limbBits
			count -= limbBits
		}
		limbs[k] = limb & limbMask
	}
	if inFloats() {
		for k, limb := range limbs {
			limbs[k] = math.Float64bits(float64(int64(limb)))
		}
	}
}

// trimmed returns the limbs of number i without leading zeros.
func (n *Numbers) trimmed(i int) []uint64 {
	limbs := n.limbs[n.start(i):][:n.length]
	for len(limbs) > 0 && limbs[len(limbs)-1] == 0 {
		limbs = limbs[:len(limbs)-1]
	}
	return limbs
}
