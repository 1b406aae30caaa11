package exact

import (
	"slices"

	"github.com/nilform/nilform/internal/kernel/linear"
	"github.com/nilform/nilform/poly"
)

// Characteristic returns the coefficients of det(λ·I - A), from degree 0.
func (f *Field) Characteristic(a [][]Number) []Number {
	product := []Number{integer(1)}
	for _, factor := range f.characteristicFactors(a) {
		next := make([]Number, len(product)+len(factor)-1)
		for i, c := range factor {
			linear.AddMultiple(general{f}, next[i:], c, product)
		}
		product = next
	}
	return product
}

// characteristicFactors returns the characteristic polynomials of the diagonal
// blocks that A has once it is permuted to block triangular form.
func (f *Field) characteristicFactors(a matrix) (factors [][]Number) {
	for _, group := range coupledGroups(a) {
		var entries []Number
		for _, i := range group {
			for _, j := range group {
				entries = append(entries, a[i][j])
			}
		}
		denominator := f.commonDenominator(entries)
		cleared := make([]poly.Poly, len(entries))
		for i, entry := range entries {
			cleared[i] = f.Mul(entry, denominator).Numerator()
		}
		var factor []Number
		scale := integer(1)
		for _, c := range f.berkowitz(slices.Collect(slices.Chunk(cleared, len(group)))) {
			factor = append(factor, f.over(c.Fraction(), scale))
			scale = f.Mul(scale, denominator)
		}
		slices.Reverse(factor)
		factors = append(factors, factor)
	}
	return factors
}

// coupledGroups returns the largest groups of indices that all reach one another
// through nonzero entries.
func coupledGroups(a matrix) (groups [][]int) {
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
		forward := reached(i, func(from, to int) bool { return !a[from][to].IsZero() })
		backward := reached(i, func(from, to int) bool { return !a[to][from].IsZero() })
		var group []int
		for j := range a {
			if forward[j] && backward[j] {
				group, placed[j] = append(group, j), true
			}
		}
		groups = append(groups, group)
	}
	return groups
}

// berkowitz returns the characteristic polynomial from its highest degree down,
// without a division. A matrix M that gains the row R, the column C and the corner
// a has its polynomial multiplied by 1 - a·t - R·C·t² - R·M·C·t³ - ….
func (f *Field) berkowitz(a [][]poly.Poly) []poly.Poly {
	dot := func(p, q []poly.Poly) poly.Poly { return f.polynomial(poly.Dot(f.ctx, p, q)) }
	coefficients := []poly.Poly{poly.Int(1)}
	for k := 0; k < len(a) && f.Err() == nil; k++ {
		column := make([]poly.Poly, k)
		for i := range column {
			column[i] = a[i][k]
		}
		series := []poly.Poly{poly.Int(1), a[k][k].Neg()}
		for range k {
			series = append(series, dot(a[k][:k], column).Neg())
			next := make([]poly.Poly, k)
			for i := range next {
				next[i] = dot(a[i][:k], column)
			}
			column = next
		}
		slices.Reverse(series)
		known := append(coefficients, poly.Poly{})
		coefficients = make([]poly.Poly, k+2)
		for d := range coefficients {
			coefficients[d] = dot(known[:d+1], series[k+1-d:])
		}
	}
	return coefficients
}
