package monomial

import "slices"

// The lists of a large splitting have hundreds of megabytes, and touching fresh memory is
// much of its time. Append would grow them by a quarter, and so copy each five times over.

// extend is append that doubles the room.
func extend[T any](list []T, item T) []T {
	const least = 16
	if len(list) == cap(list) {
		list = append(make([]T, 0, max(least, 2*len(list))), list...)
	}
	return append(list, item)
}

// zeros returns n zeros, in the memory of list if that is enough.
func zeros[L ~[]T, T any](list L, n int) L {
	list = slices.Grow(list[:0], n)[:n]
	clear(list)
	return list
}

// An arena keeps many short lists in pages, and never moves them.
type arena[T any] struct{ pages [][]T }

// A place is where a list starts in an arena.
type place struct{ page, offset uint32 }

// keep stores a copy of a list.
func (a *arena[T]) keep(list []T) place {
	const smallest, largest = 1 << 8, 1 << 20
	last := len(a.pages) - 1
	if last < 0 || len(a.pages[last])+len(list) > cap(a.pages[last]) {
		room := smallest
		if last >= 0 {
			room = min(2*cap(a.pages[last]), largest)
		}
		last++
		a.pages = append(a.pages, make([]T, 0, max(len(list), room)))
	}
	start := place{uint32(last), uint32(len(a.pages[last]))}
	a.pages[last] = append(a.pages[last], list...)
	return start
}

// reset empties the arena. It keeps the last page, which is the largest.
func (a *arena[T]) reset() {
	if last := len(a.pages) - 1; last >= 0 {
		a.pages = slices.Delete(a.pages, 0, last)
		a.pages[0] = a.pages[0][:0]
	}
}

// from returns the list at a place, with those that follow it on its page.
func (a *arena[T]) from(start place) []T { return a.pages[start.page][start.offset:] }
