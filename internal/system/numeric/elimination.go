package numeric

import (
	"slices"

	"gonum.org/v1/gonum/cmplxs"
)

// An elimination is Gauss's, with pivots that its user chooses. Unlike a rotation, it
// keeps the digits of small rows beside large ones, and leaves zeros as they are.
type elimination struct {
	// entries has L below the diagonal of the first columns, U in the first rows, and
	// then the rest.
	entries       matrix
	rows, columns []int // the original place of each
	pivots        []place
	disturbance   Disturbance
}

type place struct{ row, column int }

// newElimination overwrites a square matrix.
func newElimination(a matrix, d Disturbance) *elimination {
	places := make([]int, len(a))
	for i := range places {
		places[i] = i
	}
	return &elimination{entries: a, rows: places, columns: slices.Clone(places), disturbance: d}
}

// left returns the size of the rest.
func (e *elimination) left() int { return len(e.entries) - len(e.pivots) }

func (e *elimination) isComplete() bool { return e.left() == 0 }

func (e *elimination) at(p place) complex128 { return e.entries[p.row][p.column] }

// largest finds the largest entry of the rest.
func (e *elimination) largest() (place, float64) {
	return e.largestOf(func(place) bool { return true })
}

// largestOf finds the largest entry of the rest that is allowed. The size is 0 if there is none.
func (e *elimination) largestOf(isAllowed func(place) bool) (best place, size float64) {
	done := len(e.pivots)
	for i, row := range e.entries[done:] {
		for j, entry := range row[done:] {
			if m := magnitude(entry); m > size && isAllowed(place{done + i, done + j}) {
				best, size = place{done + i, done + j}, m
			}
		}
	}
	return best, size
}

func swap[T any](s []T, i, j int) { s[i], s[j] = s[j], s[i] }

// pivot moves an entry of the rest to its corner, and clears the column below it.
func (e *elimination) pivot(p place) {
	k := len(e.pivots)
	e.pivots = append(e.pivots, p)
	swap(e.entries, k, p.row)
	swap(e.rows, k, p.row)
	swap(e.columns, k, p.column)
	for _, row := range e.entries {
		swap(row, k, p.column)
	}
	top := e.entries[k]
	for i, row := range e.entries[k+1:] {
		if row[k] != 0 {
			row[k] = e.disturbance.roundedComplex(row[k]/top[k], i)
			cmplxs.AddScaled(row[k+1:], -row[k], top[k+1:])
		}
	}
}

// replace makes v column j of the rest, as if it had been there from the start.
func (e *elimination) replace(j int, v vector) {
	column := make(vector, len(v))
	for i, row := range e.entries {
		column[i] = e.disturbance.roundedComplex(v[e.rows[i]], i) - dot(row[:min(i, len(e.pivots))], column)
		row[j] = column[i]
	}
}

// relation returns the weights of a sum of the columns that is 0 in the pivots' rows.
// Of the rest, it has only column j.
func (e *elimination) relation(j int) vector {
	weights := unit(len(e.entries), j)
	for i, row := range slices.Backward(e.entries[:len(e.pivots)]) {
		weights[i] = e.disturbance.roundedComplex(-dot(row[i+1:], weights[i+1:])/row[i], i)
	}
	return weights
}

// solveLeft returns the row whose products with the columns, in their present order,
// are those given. It overwrites them. The elimination must be complete.
func (e *elimination) solveLeft(products vector) vector {
	for i, row := range e.entries {
		if products[i] != 0 {
			products[i] /= row[i]
			cmplxs.AddScaled(products[i+1:], -products[i], row[i+1:])
		}
	}
	solution := make(vector, len(products))
	for i, row := range slices.Backward(e.entries) {
		if products[i] != 0 {
			solution[e.rows[i]] = products[i]
			cmplxs.AddScaled(products[:i], -products[i], row[:i])
		}
	}
	return solution
}
