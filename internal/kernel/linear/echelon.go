package linear

import "slices"

// An Echelon is a basis of a space of rows. Row i starts with a 1 in column Pivots[i],
// where all later rows are 0.
type Echelon[S any] struct {
	Rows   [][]S
	Pivots []int
}

// Reduced returns the reduced echelon form of A, without its rows of zeros.
func Reduced[S any](f Field[S], a [][]S) Echelon[S] {
	e := triangular(f, a)
	// Going up from the last row keeps a sparse matrix sparse.
	for i := len(e.Rows) - 1; i > 0 && f.Err() == nil; i-- {
		ClearColumn(f, e.Rows[:i], e.Pivots[i], e.Rows[i])
	}
	if f.Err() != nil {
		return Echelon[S]{}
	}
	return e
}

// triangular returns an echelon form of A whose pivots go from left to right.
func triangular[S any](f Field[S], a [][]S) (e Echelon[S]) {
	rest := make([][]S, len(a))
	for i := range a {
		rest[i] = slices.Clone(a[i])
	}
	for column := 0; len(rest) > 0 && column < len(rest[0]) && f.Err() == nil; column++ {
		i := CheapestPivot(f, rest, column)
		if i < 0 {
			continue
		}
		rest[0], rest[i] = rest[i], rest[0]
		row := e.appendRow(f, rest[0], column)
		rest = rest[1:]
		ClearColumn(f, rest, column, row)
	}
	return e
}

// CheapestPivot returns the row with the cheapest entry in the column that is not 0,
// or -1.
func CheapestPivot[S any](f Field[S], rows [][]S, column int) int {
	best, least := -1, 0
	for i, row := range rows {
		if f.IsZero(row[column]) {
			continue
		}
		if cost := f.Cost(row[column]); best < 0 || cost < least {
			best, least = i, cost
		}
	}
	return best
}

// ClearColumn makes the rows 0 in a column, by multiples of a row that starts with a 1
// there.
func ClearColumn[S any](f Field[S], rows [][]S, column int, by []S) {
	for _, row := range rows {
		AddMultiple(f, row[column+1:], f.Neg(row[column]), by[column+1:])
		row[column] = f.Zero()
	}
}

// appendRow divides a row by its first entry that is not 0, appends it and returns it.
func (e *Echelon[S]) appendRow(f Field[S], row []S, pivot int) []S {
	tail := Scaled(f, f.Inverse(row[pivot]), row[pivot+1:])
	row = slices.Concat(Zeros(f, pivot), []S{f.One()}, tail)
	e.Rows = append(e.Rows, row)
	e.Pivots = append(e.Pivots, pivot)
	return row
}

// Extend adds v to the space, and reports whether that grew. The form need not stay
// reduced.
func (e *Echelon[S]) Extend(f Field[S], v []S) bool {
	v = slices.Clone(v)
	for i, row := range e.Rows {
		ClearColumn(f, [][]S{v}, e.Pivots[i], row)
	}
	pivot := FirstNonzero(f, v)
	if pivot < 0 || f.Err() != nil {
		return false
	}
	e.appendRow(f, v, pivot)
	return true
}

// Kernel returns a basis of the kernel of a reduced form with n columns. Each vector has
// a 1 in one column without a pivot, and 0 in the other such columns.
func Kernel[S any](f Field[S], reduced Echelon[S], n int) (basis [][]S) {
	for free := range n {
		if slices.Contains(reduced.Pivots, free) {
			continue
		}
		v := Zeros(f, n)
		v[free] = f.One()
		for i, row := range reduced.Rows {
			v[reduced.Pivots[i]] = f.Neg(row[free])
		}
		basis = append(basis, v)
	}
	return basis
}

// Solve returns A⁻¹·B, or nil if the square matrix A has no inverse.
func Solve[S any](f Field[S], a, b [][]S) (solution [][]S) {
	n := len(a)
	both := make([][]S, n)
	for i := range both {
		both[i] = slices.Concat(a[i], b[i])
	}
	reduced := Reduced(f, both)
	if n == 0 || len(reduced.Rows) < n || reduced.Pivots[n-1] != n-1 {
		return nil
	}
	for _, row := range reduced.Rows {
		solution = append(solution, row[n:])
	}
	return solution
}
