package linear

import (
	"iter"
	"slices"
)

// KernelsOfPowers yields bases of ker A⁰, ker A¹, … for as long as they grow.
func KernelsOfPowers[S any](f Field[S], a [][]S) iter.Seq[[][]S] {
	return func(yield func([][]S) bool) {
		var kernel [][]S
		rows := a // they span the rows of the next power
		for yield(kernel) {
			reduced := Reduced(f, rows)
			if f.Err() != nil || len(a)-len(reduced.Rows) == len(kernel) {
				return
			}
			kernel = Kernel(f, reduced, len(a))
			rows = Product(f, reduced.Rows, a)
		}
	}
}

// Chains returns Jordan chains of A for the eigenvalue 0, each from its eigenvector on.
// It takes all that KernelsOfPowers yields.
//
// The longest are found first. One of size k ends in a vector of the basis of ker Aᵏ that
// is independent of ker Aᵏ⁻¹ and of the longer chains, and the sparsest are tried first.
// The chains are then ordered by the first nonzero entry of their eigenvectors. Users'
// coordinates depend on this choice, so it must not change.
func Chains[S any](f Field[S], a [][]S, kernels [][][]S) (chains [][][]S) {
	for size := len(kernels) - 1; size > 0; size-- {
		if len(kernels[size])-len(kernels[size-1]) == len(chains) {
			continue // the longer chains fill this level
		}
		known := slices.Clone(kernels[size-1])
		for _, chain := range chains {
			known = append(known, chain[size-1])
		}
		taken := triangular(f, known)
		for _, last := range sparsestFirst(f, kernels[size]) {
			if !taken.Extend(f, last) {
				continue
			}
			chain := [][]S{last}
			for len(chain) < size && f.Err() == nil {
				chain = slices.Insert(chain, 0, Image(f, a, chain[0]))
			}
			chains = append(chains, chain)
		}
		if f.Err() != nil {
			return nil
		}
	}
	slices.SortStableFunc(chains, func(c, d [][]S) int { return FirstNonzero(f, c[0]) - FirstNonzero(f, d[0]) })
	return chains
}

func sparsestFirst[S any](f Field[S], vectors [][]S) [][]S {
	nonzeros := func(v []S) (count int) {
		for _, entry := range v {
			if !f.IsZero(entry) {
				count++
			}
		}
		return count
	}
	return slices.SortedStableFunc(slices.Values(vectors), func(v, w []S) int { return nonzeros(v) - nonzeros(w) })
}
