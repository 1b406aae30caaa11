package poly

import (
	"math/big"
	"math/bits"
	"slices"
)

// sorted returns the sum of terms that may be 0, may repeat and have any order.
func (t *terms) sorted() *terms {
	if t.isSorted() {
		return t
	}
	order := sortedSlots(t.monomials, t.layout.words, new([2][]sortEntry))
	sum := newTerms(t.variables, t.degree, t.len())
	sum.large = make([]*big.Int, 0, len(t.large))
	for len(order) > 0 {
		first := int(order[0].slot)
		c := t.coefficient(first)
		order = order[1:]
		for len(order) > 0 && slices.Equal(t.monomial(int(order[0].slot)), t.monomial(first)) {
			c = c.add(t.coefficient(int(order[0].slot)))
			order = order[1:]
		}
		if !c.isZero() {
			sum.push(t.monomial(first), c)
		}
	}
	return sum
}

// isSorted reports whether the monomials fall, and no coefficient is 0.
func (t *terms) isSorted() bool {
	for i := 1; i < t.len(); i++ {
		if compareMonomials(t.monomial(i-1), t.monomial(i)) <= 0 {
			return false
		}
	}
	return !slices.Contains(t.words, int128{})
}

// A sortEntry is a slot, and the word of its monomial that is being sorted by.
type sortEntry struct {
	word uint64
	slot int32
}

// sortedSlots numbers monomials of so many words from 0, and returns those slots by
// falling monomial. The result lies in the room, which may be used again.
func sortedSlots(monomials []uint64, words int, room *[2][]sortEntry) []sortEntry {
	count := len(monomials) / words
	for k := range room {
		room[k] = slices.Grow(room[k][:0], count)[:count]
	}
	entries, spare := room[0], room[1]
	for slot := range entries {
		entries[slot].slot = int32(slot)
	}
	// This is a radix sort from the last byte to the first, without those that never differ.
	for k := words - 1; k >= 0; k-- {
		var differing uint64
		for i := range entries {
			entries[i].word = monomials[int(entries[i].slot)*words+k]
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
