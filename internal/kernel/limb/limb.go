// Package limb has the inner loops of polynomial products. They work in limbs of
// 52 bits, which the IFMA instructions of AVX-512 multiply eight at a time. A limb
// lies in a word of 64 bits, so thousands of them add up before a carry is due.
//
// [Sums] adds up products of long integers, and [TileSums] those of dense
// polynomials with short coefficients. Each loop has a portable version, and
// results do not depend on which one runs.
package limb

import "math/bits"

const (
	limbBits = 52
	limbMask = 1<<limbBits - 1

	// Lanes is the number of limbs in a vector.
	Lanes = 8
)

// Vectorized says whether the vector loops run. Only tests change it, to false.
var Vectorized = hasVectors

// inFloats says whether Numbers hold their limbs as floats, which AVX2 multiplies four
// at a time. That serves where the vector loops do not run.
func inFloats() bool { return mayUseFloats && !Vectorized }

var mayUseFloats = hasFloatVectors // only tests change it

type vector [Lanes]int64

// grown returns s with at least the length, where new entries are zero. Its capacity
// is a power of two, for which the allocator aligns vectors with cache lines.
func grown[T any](s []T, length int) []T {
	if length <= len(s) {
		return s
	}
	longer := make([]T, 1<<bits.Len(uint(length-1)))
	copy(longer, s)
	return longer
}
