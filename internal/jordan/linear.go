package jordan

import (
	"math/big"
	"slices"

	"github.com/nilform/nilform/poly"
)

// A Map is a square matrix A, held as the linear forms that make up A·x.
type Map []poly.Poly

// Identity returns the unit matrix.
func Identity(n int) Map {
	m := make(Map, n)
	for i := range m {
		m[i] = poly.Var(i + 1)
	}
	return m
}

// FromRows returns the matrix with the given entries.
func FromRows(rows [][]*big.Rat) Map {
	m, x := make(Map, len(rows)), Identity(len(rows))
	for i, row := range rows {
		terms := make([]poly.Poly, len(row))
		for j, c := range row {
			terms[j] = x[j].Scale(c)
		}
		m[i] = poly.Sum(terms...)
	}
	return m
}

// Row returns new copies of the entries of row i, counted from 0.
func (m Map) Row(i int) []*big.Rat {
	row := zeros(len(m))
	for term := range m[i].Terms() {
		row[slices.Index(term.Exponents, 1)] = term.Coefficient
	}
	return row
}

// Rows returns new copies of the entries.
func (m Map) Rows() [][]*big.Rat {
	rows := make([][]*big.Rat, len(m))
	for i := range rows {
		rows[i] = m.Row(i)
	}
	return rows
}

// Times returns the matrix times a column of polynomials. If that column is a
// Map, so is the result: the matrix product.
func (m Map) Times(column []poly.Poly) []poly.Poly {
	product := make([]poly.Poly, len(m))
	for i, row := range m {
		var terms []poly.Poly
		for term := range row.Terms() {
			terms = append(terms, column[slices.Index(term.Exponents, 1)].Scale(term.Coefficient))
		}
		product[i] = poly.Sum(terms...)
	}
	return product
}

// Equal reports whether the matrices are the same.
func (m Map) Equal(n Map) bool { return slices.EqualFunc(m, n, poly.Poly.Equal) }

func zeros(n int) []*big.Rat {
	row := make([]*big.Rat, n)
	for j := range row {
		row[j] = new(big.Rat)
	}
	return row
}

func firstNonzero(row []*big.Rat) int {
	return slices.IndexFunc(row, func(c *big.Rat) bool { return c.Sign() != 0 })
}

// A span is rows in reduced echelon form, at the index of their pivots.
type span [][]*big.Rat

// add puts a copy of the row in, and reports whether the span grew.
func (s span) add(row []*big.Rat) bool {
	subtract := func(from, other []*big.Rat, pivot int) {
		if from[pivot].Sign() == 0 {
			return
		}
		c := from[pivot]
		for j := range from {
			if other[j].Sign() != 0 {
				product := new(big.Rat).Mul(c, other[j])
				from[j] = product.Sub(from[j], product)
			}
		}
	}
	row = slices.Clone(row)
	for pivot, other := range s {
		if other != nil {
			subtract(row, other, pivot)
		}
	}
	pivot := firstNonzero(row)
	if pivot < 0 {
		return false
	}
	for j, c := 0, row[pivot]; j < len(row); j++ {
		row[j] = new(big.Rat).Quo(row[j], c)
	}
	for _, other := range s {
		if other != nil {
			subtract(other, row, pivot)
		}
	}
	s[pivot] = row
	return true
}

// kernel returns a basis of the vectors that the rows take to 0, made of unit
// vectors wherever the rows allow.
func (s span) kernel() (basis [][]*big.Rat) {
	for free := range s {
		if s[free] != nil {
			continue
		}
		v := zeros(len(s))
		v[free].SetInt64(1)
		for pivot, row := range s {
			if row != nil {
				v[pivot].Neg(row[free])
			}
		}
		basis = append(basis, v)
	}
	return basis
}

func times(rows [][]*big.Rat, v []*big.Rat) []*big.Rat {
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

func nonzeros(row []*big.Rat) (count int) {
	for _, c := range row {
		count += c.Sign() * c.Sign()
	}
	return count
}
