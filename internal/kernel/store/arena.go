// Package store holds millions of small items at little cost to the allocator and the
// garbage collector: an arena for short lists, and a hash index.
package store

// An Arena cuts many short slices from a few blocks. The zero value is ready.
type Arena[T any] struct {
	block []T // as far as it is taken
	taken int // of all blocks

	kept   [][]T // the blocks that a Place may point into
	isKept bool  // block is the last of those
}

// Take returns n zeros that share no memory with any others.
func (a *Arena[T]) Take(n int) []T {
	if len(a.block)+n > cap(a.block) {
		// Blocks grow with the use, so that little of the last one is wasted.
		const usualBlock, fewestLists = 1 << 11, 16
		size := min(a.taken/2, max(usualBlock, fewestLists*n))
		a.block, a.isKept = make([]T, 0, max(n, size)), false
	}
	start := len(a.block)
	a.block = a.block[:start+n]
	a.taken += n
	return a.block[start : start+n : start+n]
}

// Concat returns a copy of first, followed by second.
func (a *Arena[T]) Concat(first, second []T) []T {
	both := a.Take(len(first) + len(second))
	copy(both, first)
	copy(both[len(first):], second)
	return both
}

// Clone returns a copy of a list.
func (a *Arena[T]) Clone(list []T) []T { return a.Concat(list, nil) }

// A Place is where a list starts in an Arena. It is a third the size of a slice, and
// holds no pointer.
type Place struct{ block, offset uint32 }

// Keep stores a copy of a list for as long as the arena lives.
func (a *Arena[T]) Keep(list []T) Place {
	a.Clone(list)
	if !a.isKept {
		a.kept, a.isKept = append(a.kept, a.block[:cap(a.block)]), true
	}
	return Place{uint32(len(a.kept) - 1), uint32(len(a.block) - len(list))}
}

// From returns the list at a place, and whatever follows it in its block.
func (a *Arena[T]) From(start Place) []T { return a.kept[start.block][start.offset:] }

// Reset ends the use of all slices and places, so that the last block can serve again.
func (a *Arena[T]) Reset() {
	clear(a.block)
	clear(a.kept)
	a.block, a.kept, a.isKept = a.block[:0], a.kept[:0], false
}

// Lengthened returns the list with at least that length. New entries are zero.
func Lengthened[T any](list []T, length int) []T {
	if length <= len(list) {
		return list
	}
	return append(list, make([]T, max(length, 2*len(list))-len(list))...)
}
