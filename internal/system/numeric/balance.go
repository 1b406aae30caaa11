package numeric

import (
	"math"
	"slices"
)

// balance takes a matrix B without negative entries. It returns powers of 2 for which
// D⁻¹·B·D has no entry much larger than it must have, and that size.
//
// A full balance would go further, and shrink a column whose row is nearly 0. That
// takes entries near to 0 that are not. So it serves only to find the size.
func balance(b [][]float64) (scales []float64, size float64) {
	_, size = parlettReinsch(b, 0)
	scales, _ = parlettReinsch(b, size)
	return scales, size
}

// parlettReinsch makes the sums of each row and column alike, with shift added to
// both. It also returns the largest entry that is left.
func parlettReinsch(matrix [][]float64, shift float64) (scales []float64, largest float64) {
	const maxSweeps, worthwhile = 50, 0.95
	b := make([][]float64, len(matrix))
	for i, row := range matrix {
		b[i] = slices.Clone(row)
	}
	scales = slices.Repeat([]float64{1}, len(b))
	for sweep, changed := 0, true; changed && sweep < maxSweeps; sweep++ {
		changed = false
		for i := range b {
			row, column := shift, shift
			for j := range b {
				row += b[i][j]
				column += b[j][i]
			}
			if row == 0 || column == 0 {
				continue
			}
			factor := math.Exp2(math.Round((math.Log2(row) - math.Log2(column)) / 2))
			if column*factor+row/factor >= worthwhile*(column+row) {
				continue
			}
			for j := range b {
				b[i][j] /= factor
				b[j][i] *= factor
			}
			scales[i] *= factor
			changed = true
		}
	}
	return scales, slices.Max(slices.Concat(b...))
}
