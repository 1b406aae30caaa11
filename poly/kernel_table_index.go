package poly

import (
	"math/bits"
	"slices"
)

// A monomialIndex numbers monomials in the order in which it meets them. It is a
// hash table with linear probing that stays at most a quarter full, so that nearly
// every search ends at its first place.
type monomialIndex struct {
	words     int
	monomials []uint64 // by slot
	places    []int32  // one more than a slot, or 0; a power of two of them
	shift     uint     // takes a hash to a place
	count     int
	product   []uint64
	order     [2][]sortEntry
}

// reset empties the index, and makes room for about count monomials of the words.
func (x *monomialIndex) reset(words, count int) {
	x.words, x.count, x.monomials = words, 0, x.monomials[:0]
	x.product = slices.Grow(x.product[:0], words)[:words]
	x.resize(count)
}

func (x *monomialIndex) resize(count int) {
	size := 4 << bits.Len(uint(count))
	x.places = slices.Grow(x.places[:0], size)[:size]
	x.shift = uint(64 - bits.TrailingZeros(uint(size)))
	clear(x.places)
	for slot := range int32(x.len()) {
		place := x.home(x.monomial(slot))
		for x.places[place] != 0 {
			place = (place + 1) & (size - 1)
		}
		x.places[place] = slot + 1
	}
}

func (x *monomialIndex) len() int { return x.count }

func (x *monomialIndex) monomial(slot int32) []uint64 {
	return x.monomials[int(slot)*x.words:][:x.words]
}

// scrambler is 2^64 over the golden ratio. Each bit of a word has a say in the high
// bits of its product with this.
const scrambler = 0x9e3779b97f4a7c15

// home returns the place at which the search for a monomial starts.
func (x *monomialIndex) home(m []uint64) int {
	var hash uint64
	for _, word := range m {
		hash = (bits.RotateLeft64(hash, 32) + word) * scrambler
	}
	return int(hash >> x.shift)
}

// findProducts sets slots[j] to the slot of m times monomial j of the row.
func (x *monomialIndex) findProducts(slots []int32, m, row []uint64) {
	if most := x.len() + len(slots); 4*most > len(x.places) {
		x.resize(most)
	}
	if x.words == 1 {
		x.findWords(slots, m[0], row)
		return
	}
	for j := range slots {
		multiplyMonomials(x.product, m, row[j*x.words:])
		slots[j] = x.find(x.product)
	}
}

// find returns the slot of m. There is room for it.
func (x *monomialIndex) find(m []uint64) int32 {
	place := x.home(m)
	for ; x.places[place] != 0; place = (place + 1) & (len(x.places) - 1) {
		if slot := x.places[place] - 1; compareMonomials(m, x.monomial(slot)) == 0 {
			return slot
		}
	}
	x.monomials = append(x.monomials, m...)
	x.count++
	x.places[place] = int32(x.count)
	return int32(x.count - 1)
}

// findWords is findProducts for monomials of one word. Its loop holds only the usual
// case, so that all it needs stays in registers.
func (x *monomialIndex) findWords(slots []int32, m uint64, row []uint64) {
	for j := 0; j < len(row); j++ {
		j += x.findAtHome(slots[j:], m, row[j:])
		if j < len(row) {
			slots[j] = x.findWord(m + row[j])
		}
	}
}

// findAtHome stops at the first product that is not at its first place, and returns
// how many it found.
//
//go:noinline
func (x *monomialIndex) findAtHome(slots []int32, m uint64, row []uint64) int {
	places, monomials, shift := x.places, x.monomials, x.shift&63
	slots = slots[:len(row)]
	for j, word := range row {
		word += m
		slot := places[word*scrambler>>shift] - 1
		if uint(slot) >= uint(len(monomials)) || monomials[slot] != word {
			return j
		}
		slots[j] = slot
	}
	return len(row)
}

func (x *monomialIndex) findWord(word uint64) int32 {
	place := int(word * scrambler >> (x.shift & 63))
	for ; x.places[place] != 0; place = (place + 1) & (len(x.places) - 1) {
		if slot := x.places[place] - 1; x.monomials[slot] == word {
			return slot
		}
	}
	x.monomials = append(x.monomials, word)
	x.count++
	x.places[place] = int32(x.count)
	return int32(x.count - 1)
}

// sorted returns the slots by falling monomial.
func (x *monomialIndex) sorted() []sortEntry { return sortedSlots(x.monomials, x.words, &x.order) }
