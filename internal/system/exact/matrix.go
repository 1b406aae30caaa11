package exact

import (
	"slices"

	"github.com/nilform/nilform/internal/system/centre"
)

// A matrix is given by its rows.
type matrix = [][]Number

func identity(n int) matrix {
	rows := make(matrix, n)
	for i := range rows {
		rows[i] = make([]Number, n)
		rows[i][i] = integer(1)
	}
	return rows
}

// addMultiple adds c·from to row.
func (f *Field) addMultiple(row []Number, c Number, from []Number) {
	if c.IsZero() {
		return
	}
	for j, entry := range from {
		row[j] = f.Add(row[j], f.Mul(c, entry))
	}
}

func (f *Field) scaled(c Number, v []Number) []Number {
	multiple := make([]Number, len(v))
	f.addMultiple(multiple, c, v)
	return multiple
}

// product takes a matrix b with at least one row.
func (f *Field) product(a, b matrix) matrix {
	rows := make(matrix, len(a))
	for i := range a {
		rows[i] = make([]Number, len(b[0]))
		for k, c := range a[i] {
			f.addMultiple(rows[i], c, b[k])
		}
	}
	return rows
}

func (f *Field) image(a matrix, v []Number) []Number {
	return centre.Transpose(f.product(a, centre.Transpose(matrix{v})))[0]
}

func isNonzero(a Number) bool { return !a.IsZero() }

func firstNonzero(v []Number) int { return slices.IndexFunc(v, isNonzero) }

func countNonzero(v []Number) (count int) {
	for _, entry := range v {
		if !entry.IsZero() {
			count++
		}
	}
	return count
}

// reduced returns the rows of the reduced echelon form that are not 0, for general
// values of the parameters.
func (f *Field) reduced(a matrix) matrix {
	rows := make(matrix, len(a))
	for i := range a {
		rows[i] = slices.Clone(a[i])
	}
	rank := 0
	for column := 0; rank < len(rows) && column < len(rows[0]) && f.Err() == nil; column++ {
		pivot := simplestPivot(rows, rank, column)
		if pivot < 0 {
			continue
		}
		rows[rank], rows[pivot] = rows[pivot], rows[rank]
		rows[rank] = f.scaled(f.over(integer(1), rows[rank][column]), rows[rank])
		for _, row := range rows[rank+1:] {
			f.addMultiple(row, row[column].Neg(), rows[rank])
		}
		rank++
	}
	// Going up from the last row keeps a sparse matrix sparse.
	for i := rank - 1; i > 0 && f.Err() == nil; i-- {
		column := firstNonzero(rows[i])
		for _, row := range rows[:i] {
			f.addMultiple(row, row[column].Neg(), rows[i])
		}
	}
	if f.Err() != nil {
		return nil
	}
	return rows[:rank]
}

// simplestPivot returns the row, from first on, with the shortest entry in the
// column that is not 0. If there is none it returns -1.
func simplestPivot(rows matrix, first, column int) int {
	length := func(a Number) int { return a.Numerator().Len() + a.Denominator().Len() + a.Numerator().Degree() }
	pivot := -1
	for i := first; i < len(rows); i++ {
		entry := rows[i][column]
		if !entry.IsZero() && (pivot < 0 || length(entry) < length(rows[pivot][column])) {
			pivot = i
		}
	}
	return pivot
}

// kernel takes a reduced echelon form with n columns. Each vector of the basis has
// a 1 in a column without a pivot.
func kernel(reduced matrix, n int) (basis matrix) {
	pivots := make([]int, len(reduced))
	for i, row := range reduced {
		pivots[i] = firstNonzero(row)
	}
	for free := range n {
		if slices.Contains(pivots, free) {
			continue
		}
		v := make([]Number, n)
		v[free] = integer(1)
		for i, row := range reduced {
			v[pivots[i]] = row[free].Neg()
		}
		basis = append(basis, v)
	}
	return basis
}

// solve returns a⁻¹·b, or nil if the square matrix a has no inverse.
func (f *Field) solve(a, b matrix) matrix {
	n := len(a)
	both := make(matrix, n)
	for i := range both {
		both[i] = slices.Concat(a[i], b[i])
	}
	rows := f.reduced(both)
	if len(rows) < n || firstNonzero(rows[n-1]) != n-1 {
		return nil
	}
	for i := range rows {
		rows[i] = rows[i][n:]
	}
	return rows
}
