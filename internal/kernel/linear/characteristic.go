package linear

import "slices"

// DiagonalBlocks returns those that A has once it is permuted to block triangular form.
// Each belongs to a largest group of indices that all reach one another through nonzero entries.
func DiagonalBlocks[S any](f Field[S], a [][]S) (blocks [][][]S) {
	reached := func(start int, isLink func(from, to int) bool) []bool {
		seen := make([]bool, len(a))
		seen[start] = true
		for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
			for to := range a {
				if !seen[to] && isLink(queue[0], to) {
					seen[to] = true
					queue = append(queue, to)
				}
			}
		}
		return seen
	}
	placed := make([]bool, len(a))
	for i := range a {
		if placed[i] {
			continue
		}
		forward := reached(i, func(from, to int) bool { return !f.IsZero(a[from][to]) })
		backward := reached(i, func(from, to int) bool { return !f.IsZero(a[to][from]) })
		var group []int
		for j := range a {
			if forward[j] && backward[j] {
				group, placed[j] = append(group, j), true
			}
		}
		block := make([][]S, len(group))
		for k, row := range group {
			for _, column := range group {
				block[k] = append(block[k], a[row][column])
			}
		}
		blocks = append(blocks, block)
	}
	return blocks
}

// A Ring is what Characteristic needs beside dot products.
type Ring[S any] interface {
	Zero() S
	One() S
	Neg(a S) S
	Err() error
}

// Characteristic returns det(λ·I - A) from its highest degree down, by Berkowitz's method,
// which does not divide. A matrix M that gains the row R, the column C and the corner
// a has its polynomial multiplied by 1 - a·t - R·C·t² - R·M·C·t³ - ….
func Characteristic[S any](r Ring[S], a [][]S, dot func(p, q []S) S) []S {
	coefficients := []S{r.One()}
	for k := 0; k < len(a) && r.Err() == nil; k++ {
		column := make([]S, k)
		for i := range column {
			column[i] = a[i][k]
		}
		series := []S{r.One(), r.Neg(a[k][k])}
		for range k {
			series = append(series, r.Neg(dot(a[k][:k], column)))
			next := make([]S, k)
			for i := range next {
				next[i] = dot(a[i][:k], column)
			}
			column = next
		}
		slices.Reverse(series)
		known := append(coefficients, r.Zero())
		coefficients = make([]S, k+2)
		for d := range coefficients {
			coefficients[d] = dot(known[:d+1], series[k+1-d:])
		}
	}
	return coefficients
}
