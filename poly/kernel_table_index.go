package poly

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/store"
)

// A monomialIndex gives monomials their slots, in the order in which it meets them.
type monomialIndex struct {
	store.Index
	words     int
	monomials []uint64 // by slot
	product   []uint64
	order     [2][]sortEntry
}

// reset empties the index, and makes room for about count monomials of the words.
func (x *monomialIndex) reset(words, count int) {
	x.words, x.monomials = words, x.monomials[:0]
	x.product = slices.Grow(x.product[:0], words)[:words]
	x.Reset(count)
}

func (x *monomialIndex) monomial(slot int32) []uint64 {
	return x.monomials[int(slot)*x.words:][:x.words]
}

// findProducts sets slots[j] to the slot of m times monomial j of the row.
func (x *monomialIndex) findProducts(slots []int32, m, row []uint64) {
	if x.words == 1 {
		x.findWords(slots, m[0], row)
		return
	}
	for j := range slots {
		multiplyMonomials(x.product, m, row[j*x.words:])
		slots[j] = x.find(x.product)
	}
}

// find returns the slot of m, which it adds if it is new.
func (x *monomialIndex) find(m []uint64) int32 {
	var hash uint64
	for _, word := range m {
		hash = store.Mix(hash, word)
	}
	slot := x.Find(hash, func(slot int) bool { return slices.Equal(m, x.monomial(int32(slot))) })
	if slot < 0 {
		x.monomials = append(x.monomials, m...)
		slot = x.Add(hash)
	}
	return int32(slot)
}

// findWords is findProducts for monomials of one word.
func (x *monomialIndex) findWords(slots []int32, m uint64, row []uint64) {
	for j := 0; j < len(row); j++ {
		j += x.findAtFirstPlace(slots[j:], m, row[j:])
		if j < len(row) {
			x.product[0] = m + row[j]
			slots[j] = x.find(x.product)
		}
	}
}

// findAtFirstPlace stops at the first product that is not at its first place, and returns
// how many it found. Its loop holds only that usual case, so that all it needs stays in
// registers.
//
//go:noinline
func (x *monomialIndex) findAtFirstPlace(slots []int32, m uint64, row []uint64) int {
	places, shift := x.Places()
	monomials := x.monomials
	slots = slots[:len(row)]
	for j, word := range row {
		word += m
		slot := places[store.Mix(0, word)>>(shift&63)] - 1
		if uint(slot) >= uint(len(monomials)) || monomials[slot] != word {
			return j
		}
		slots[j] = slot
	}
	return len(row)
}

// sorted returns the slots by falling monomial.
func (x *monomialIndex) sorted() []sortEntry { return sortedSlots(x.monomials, x.words, &x.order) }
