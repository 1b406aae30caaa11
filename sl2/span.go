package sl2

import (
	"math/big"
	"slices"
)

// A vector is a row or a column of numbers. Vectors share their numbers, so a
// number in one is replaced and never changed.
type vector = []*big.Rat

func zeros(n int) vector {
	v := make(vector, n)
	for j := range v {
		v[j] = new(big.Rat)
	}
	return v
}

func unitVector(n, i int) vector {
	v := zeros(n)
	v[i].SetInt64(1)
	return v
}

// firstNonzero returns -1 for the zero vector.
func firstNonzero(v vector) int {
	return slices.IndexFunc(v, func(c *big.Rat) bool { return c.Sign() != 0 })
}

func countNonzero(v vector) (count int) {
	for _, c := range v {
		if c.Sign() != 0 {
			count++
		}
	}
	return count
}

// times returns the matrix with the given rows times v.
func times(rows []vector, v vector) vector {
	product := zeros(len(v))
	for i, row := range rows {
		for j, c := range row {
			if c.Sign() != 0 && v[j].Sign() != 0 {
				product[i].Add(product[i], new(big.Rat).Mul(c, v[j]))
			}
		}
	}
	return product
}

// A span is rows in reduced echelon form, each at the index of its pivot.
type span []vector

// add puts a copy of the row in, and reports whether the span grew.
func (s span) add(row vector) bool {
	row = slices.Clone(row)
	for pivot, other := range s {
		if other != nil {
			clearPivot(row, other, pivot)
		}
	}
	pivot := firstNonzero(row)
	if pivot < 0 {
		return false
	}
	leading := row[pivot]
	for j := range row {
		row[j] = new(big.Rat).Quo(row[j], leading)
	}
	for _, other := range s {
		if other != nil {
			clearPivot(other, row, pivot)
		}
	}
	s[pivot] = row
	return true
}

// clearPivot clears row[pivot] by a multiple of another row, which has 1 there.
func clearPivot(row, by vector, pivot int) {
	multiple := row[pivot]
	if multiple.Sign() == 0 {
		return
	}
	for j := range row {
		if by[j].Sign() != 0 {
			product := new(big.Rat).Mul(multiple, by[j])
			row[j] = product.Sub(row[j], product)
		}
	}
}

// kernel returns a basis of the vectors that the rows take to 0, made of unit
// vectors wherever the rows allow.
func (s span) kernel() (basis []vector) {
	for free := range s {
		if s[free] != nil {
			continue
		}
		v := unitVector(len(s), free)
		for pivot, row := range s {
			if row != nil {
				v[pivot].Neg(row[free])
			}
		}
		basis = append(basis, v)
	}
	return basis
}
