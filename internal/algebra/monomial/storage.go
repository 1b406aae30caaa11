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
