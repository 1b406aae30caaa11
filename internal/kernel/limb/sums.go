package limb

import (
	"math/big"
	"math/bits"
	"slices"
	"unsafe"
)

// A limb of a sum is signed, and at most 2^crowdedBits in size between calls.
const crowdedBits = 61

// passLimbs is the most limbs of the right factors that one pass multiplies.
const passLimbs = 16

// Sums is a list of integers of one length, to which products are added.
type Sums struct {
	vectors []vector
	width   int // vectors of one sum
}

// Reset sets the length for sums of up to the given bits. All sums must be 0.
func (s *Sums) Reset(bits int) {
	// The limbs of two factors may be one more than those of their product.
	s.width = (limbsFor(bits) + Lanes) / Lanes
}

// Grow makes room for count sums. New ones are 0.
func (s *Sums) Grow(count int) { s.vectors = grown(s.vectors, count*s.width) }

func (s *Sums) limbs(slot int32) []int64 {
	sum := s.vectors[int(slot)*s.width:][:s.width]
	return unsafe.Slice(&sum[0][0], s.width*Lanes)
}

// AddRow adds left[i]·right[start+j] to sum slots[j], for each j. The slots are
// distinct, and there is room for them.
func (s *Sums) AddRow(slots []int32, left *Numbers, i int, right *Numbers, start int) {
	var crowded bool
	if Vectorized {
		crowded = s.addRowInVectors(slots, left, i, right, start)
	} else {
		crowded = s.addRowByProducts(slots, left, i, right, start)
	}
	if crowded {
		for _, slot := range slots {
			carry(s.limbs(slot))
		}
	}
}

// addRowByProducts reports whether a limb has reached 2^crowdedBits.
func (s *Sums) addRowByProducts(slots []int32, left *Numbers, i int, right *Numbers, start int) bool {
	a, add := left.trimmed(i), addProduct
	if inFloats() {
		add = addProductInFloats
	}
	var sizes int64
	for j, slot := range slots {
		sign := left.signs[i] ^ right.signs[start+j]
		sizes |= add(s.limbs(slot), a, right.trimmed(start+j), sign)
	}
	return sizes>>crowdedBits != 0
}

// addProduct adds a·b, or subtracts it if sign is -1, one column at a time. It returns
// the union of the bits of the sizes of the limbs that it changed.
func addProduct(sum []int64, a, b []uint64, sign int64) (sizes int64) {
	var low uint64 // with high, the column and what was carried into it
	for k := range len(a) + len(b) {
		var high uint64
		for i := max(0, k-len(b)+1); i < len(a) && i <= k; i++ {
			hi, lo := bits.Mul64(a[i], b[k-i])
			var c uint64
			low, c = bits.Add64(low, lo, 0)
			high, _ = bits.Add64(high, hi, c)
		}
		limb := sum[k] + ((int64(low&limbMask) ^ sign) - sign)
		sum[k] = limb
		sizes |= limb ^ (limb >> 63)
		low = low>>limbBits | high<<(64-limbBits)
	}
	return sizes
}

// A pass adds to one vector of each sum in a row what some limbs of the right
// factors bring to it. Limb k of a right factor meets the window of the left factor
// that starts k limbs lower, and for the high halves of the products k+1 limbs lower.
type pass struct {
	sums        *vector // that vector in sum 0
	sumBytes    int
	slots       []int32
	window      *uint64 // for the first of the limbs
	sign        int64
	right       *uint64 // the first of the limbs in the first right factor
	rightSigns  *int64
	rightBytes  int
	rightLength int // from 1 to passLimbs
}

// addRowInVectors reports whether a limb has reached 2^crowdedBits.
func (s *Sums) addRowInVectors(slots []int32, left *Numbers, i int, right *Numbers, start int) (crowded bool) {
	p := pass{
		sumBytes: s.width * Lanes * 8, slots: slots, sign: left.signs[i],
		rightSigns: &right.signs[start], rightBytes: right.stride * 8,
	}
	length := len(left.trimmed(i))
	for lowest := 0; lowest < length+right.length; lowest += Lanes {
		p.sums = &s.vectors[lowest/Lanes]
		end := min(right.length, lowest+Lanes)
		for k := max(0, lowest-length); k < end; k += passLimbs {
			p.window = &left.limbs[left.start(i)+lowest-k]
			p.right = &right.limbs[right.start(start)+k]
			p.rightLength = min(passLimbs, end-k)
			if addPass(&p) {
				crowded = true
			}
		}
	}
	return crowded
}

// carry leaves every limb but the last in its 52 bits. The last has the sign.
func carry(limbs []int64) {
	last := len(limbs) - 1
	var carried int64
	for k, limb := range limbs[:last] {
		limb += carried
		limbs[k], carried = limb&limbMask, limb>>limbBits
	}
	limbs[last] += carried
}

// Take sets z to a sum, and the sum to 0.
func (s *Sums) Take(slot int32, z *big.Int) {
	limbs := s.limbs(slot)
	carry(limbs)
	negative := limbs[len(limbs)-1] < 0
	if negative {
		for k, limb := range limbs {
			limbs[k] = -limb
		}
		carry(limbs)
	}
	count := len(limbs)*limbBits/64 + 2
	words := slices.Grow(z.Bits()[:0], count)[:count]
	clear(words)
	for k, limb := range limbs {
		at, shift := uint(k*limbBits)/64, uint(k*limbBits)%64
		words[at] |= big.Word(limb) << shift
		words[at+1] = big.Word(limb) >> 1 >> (63 - shift)
	}
	clear(limbs)
	z.SetBits(words)
	if negative {
		z.Neg(z)
	}
}
