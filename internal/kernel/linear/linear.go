// Package linear is exact linear algebra over any field: products, elimination and
// Jordan chains.
//
// A matrix is given by its rows. Results share elements with the arguments, so a field
// must never change an element. Once the field has an error, results mean nothing and
// may be empty: check Err before using one.
package linear

import "slices"

// A Field computes with elements of type S. Only IsZero decides what is 0, so an
// element may have many representations. Add and Mul should be quick with Zero, of
// which matrices are full.
type Field[S any] interface {
	Zero() S
	One() S
	Add(a, b S) S
	Neg(a S) S
	Mul(a, b S) S
	// Inverse is only asked of an element that is not 0.
	Inverse(a S) S
	IsZero(a S) bool
	// Cost ranks the candidates for a pivot. The first of the cheapest is taken.
	Cost(a S) int
	// Err returns why the work must stop, or nil.
	Err() error
}

// Zeros returns the zero vector with n entries.
func Zeros[S any](f Field[S], n int) []S { return slices.Repeat([]S{f.Zero()}, n) }

// Identity returns the n×n unit matrix.
func Identity[S any](f Field[S], n int) [][]S {
	rows := make([][]S, n)
	for i := range rows {
		rows[i] = Zeros(f, n)
		rows[i][i] = f.One()
	}
	return rows
}

// FirstNonzero returns the index of the first entry that is not 0, or -1.
func FirstNonzero[S any](f Field[S], v []S) int {
	return slices.IndexFunc(v, func(entry S) bool { return !f.IsZero(entry) })
}

// AddMultiple adds c·from to the start of row.
func AddMultiple[S any](f Field[S], row []S, c S, from []S) {
	if f.IsZero(c) {
		return
	}
	for j, entry := range from {
		row[j] = f.Add(row[j], f.Mul(c, entry))
	}
}

// Scaled returns c·v.
func Scaled[S any](f Field[S], c S, v []S) []S {
	multiple := make([]S, len(v))
	for j, entry := range v {
		multiple[j] = f.Mul(c, entry)
	}
	return multiple
}

// Image returns A·v.
func Image[S any](f Field[S], a [][]S, v []S) []S {
	image := Zeros(f, len(a))
	for j, c := range v {
		if f.IsZero(c) {
			continue
		}
		for i, row := range a {
			image[i] = f.Add(image[i], f.Mul(row[j], c))
		}
	}
	return image
}

// Product returns A·B, for a matrix B with at least one row.
func Product[S any](f Field[S], a, b [][]S) [][]S {
	rows := make([][]S, len(a))
	for i := range a {
		rows[i] = Zeros(f, len(b[0]))
		if f.Err() != nil {
			continue
		}
		for k, c := range a[i] {
			AddMultiple(f, rows[i], c, b[k])
		}
	}
	return rows
}
