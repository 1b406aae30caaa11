package ordering

import "slices"

// Indices returns 0, 1, …, n-1.
func Indices(n int) []int {
	indices := make([]int, n)
	for i := range indices {
		indices[i] = i
	}
	return indices
}

// SortedIndices returns Indices(n), sorted stably.
func SortedIndices(n int, compare func(i, j int) int) []int {
	indices := Indices(n)
	slices.SortStableFunc(indices, compare)
	return indices
}

// Inverse returns the place of each index in a permutation.
func Inverse(permutation []int) []int {
	places := make([]int, len(permutation))
	for place, index := range permutation {
		places[index] = place
	}
	return places
}

// Pick returns the values at the indices.
func Pick[T any](values []T, indices []int) []T {
	picked := make([]T, len(indices))
	for i, index := range indices {
		picked[i] = values[index]
	}
	return picked
}
