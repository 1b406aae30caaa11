package store

import (
	"math/bits"
	"slices"
)

// An Index numbers items from 0, and finds them by their hashes. The items themselves are
// its owner's. It is a table with linear probing that stays at most a quarter full, so
// that nearly every search ends at its first place. The zero value is ready.
type Index struct {
	hashes []uint32 // the high halves, by item
	places []int32  // an item plus 1, or 0; a power of two of them
	shift  uint     // takes a hash to its first place
}

// MaxItems is more than an Index can hold.
const MaxItems = 1 << 31

// Golden is 2^64 over the golden ratio. Each bit of a word has a say in the high bits of
// its product with this.
const Golden = 0x9e3779b97f4a7c15

// Mix returns a hash that depends on one more word. An Index uses its high half.
func Mix(hash, word uint64) uint64 { return (hash>>32 ^ hash ^ word) * Golden }

// Len returns the number of items.
func (x *Index) Len() int { return len(x.hashes) }

// Reset empties the index, and makes room for so many items.
func (x *Index) Reset(items int) {
	x.hashes = x.hashes[:0]
	x.resize(items)
}

func (x *Index) resize(items int) {
	size := 4 << bits.Len(uint(items))
	x.places = slices.Grow(x.places[:0], size)[:size]
	x.hashes = slices.Grow(x.hashes, size/4-len(x.hashes))
	x.shift = uint(64 - bits.TrailingZeros(uint(size)))
	clear(x.places)
	for item, hash := range x.hashes {
		x.put(item, hash)
	}
}

func (x *Index) first(hash uint32) int { return int(uint64(hash) << 32 >> (x.shift & 63)) }
func (x *Index) next(place int) int    { return (place + 1) & (len(x.places) - 1) }

func (x *Index) put(item int, hash uint32) {
	place := x.first(hash)
	for x.places[place] != 0 {
		place = x.next(place)
	}
	x.places[place] = int32(item + 1)
}

// Find returns the item with that hash that matches, or -1.
func (x *Index) Find(hash uint64, matches func(item int) bool) int {
	if x.Len() == 0 {
		return -1
	}
	high := uint32(hash >> 32)
	for place := x.first(high); x.places[place] != 0; place = x.next(place) {
		item := int(x.places[place] - 1)
		if x.hashes[item] == high && matches(item) {
			return item
		}
	}
	return -1
}

// Add gives a new item the next number, and returns that.
func (x *Index) Add(hash uint64) int {
	item, high := x.Len(), uint32(hash>>32)
	if 4*item >= len(x.places) {
		x.resize(item)
	}
	x.hashes = append(x.hashes, high)
	x.put(item, high)
	return item
}

// Places lets a tuned loop look at first places itself, until the next Add or Reset. The
// first candidate for a hash is the item places[hash>>shift] - 1.
func (x *Index) Places() (places []int32, shift uint) { return x.places, x.shift }
