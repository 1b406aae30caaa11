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

// scramble mixes a word so that each bit has a say in all others.
func scramble(word uint64) uint64 {
	const goldenRatio = 0x9e3779b97f4a7c15
	hi, lo := bits.Mul64(word, goldenRatio)
	return (hi ^ lo) * goldenRatio >> 32
}

// home returns the place at which the search for a monomial starts.
func (x *monomialIndex) home(m []uint64) int {
	var hash uint64
	for _, word := range m {
		hash = scramble(hash + word)
	}
	return int(hash) & (len(x.places) - 1)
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

// findWords is findProducts for monomials of one word.
func (x *monomialIndex) findWords(slots []int32, m uint64, row []uint64) {
	count, places, mask := len(x.monomials), x.places, uint64(len(x.places)-1)
	monomials := slices.Grow(x.monomials, len(row))[:count+len(row)]
	slots = slots[:len(row)]
	for j, word := range row {
		word += m
		place := scramble(word) & mask
		for places[place] != 0 && monomials[places[place]-1] != word {
			place = (place + 1) & mask
		}
		if places[place] == 0 {
			monomials[count] = word
			count++
			places[place] = int32(count)
		}
		slots[j] = places[place] - 1
	}
	x.count, x.monomials = count, monomials[:count]
}

// A sortEntry is a slot, and the word of its monomial that is being sorted by.
type sortEntry struct {
	word uint64
	slot int32
}

// sorted returns the slots by falling monomial.
func (x *monomialIndex) sorted() []sortEntry {
	for k := range x.order {
		x.order[k] = slices.Grow(x.order[k][:0], x.len())[:x.len()]
	}
	entries, spare := x.order[0], x.order[1]
	for slot := range entries {
		entries[slot].slot = int32(slot)
	}
	// This is a radix sort from the last byte to the first, without those that never differ.
	for k := x.words - 1; k >= 0; k-- {
		var differing uint64
		for i := range entries {
			entries[i].word = x.monomials[int(entries[i].slot)*x.words+k]
			differing |= entries[i].word ^ entries[0].word
		}
		for differing != 0 {
			shift := uint(bits.TrailingZeros64(differing))
			sortByByte(spare, entries, shift, uint8(differing>>shift))
			entries, spare = spare, entries
			differing &^= 0xff << shift
		}
	}
	return entries
}

// sortByByte writes the entries to sorted by the falling bits word>>shift & mask. It is stable.
func sortByByte(sorted, entries []sortEntry, shift uint, mask uint8) {
	var starts [256]int32
	for _, e := range entries {
		starts[uint8(e.word>>(shift&63))&mask]++
	}
	var start int32
	for b := int(mask); b >= 0; b-- {
		count := starts[b]
		starts[b] = start
		start += count
	}
	for _, e := range entries {
		b := uint8(e.word>>(shift&63)) & mask
		sorted[starts[b]] = e
		starts[b]++
	}
}
