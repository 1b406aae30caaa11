package sl2

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/jordan"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/poly"
)

// maxMatrixSize is the most rows that a matrix given by its entries can have.
const maxMatrixSize = 500

// A Matrix is a square matrix with rational entries. The zero value has no rows.
type Matrix struct{ rows jordan.Map }

// NewMatrix returns the matrix with the given rows, at most 500 of them.
func NewMatrix(rows [][]*big.Rat) (Matrix, error) {
	if len(rows) == 0 || len(rows) > maxMatrixSize {
		return Matrix{}, fmt.Errorf("%w: it has %d rows, and must have from 1 to %d", ErrMatrix, len(rows), maxMatrixSize)
	}
	for i, row := range rows {
		if len(row) != len(rows) {
			return Matrix{}, fmt.Errorf("%w: it is not square: it has %s, and row %d has length %d",
				ErrMatrix, typeset.Count(len(rows), "row"), i+1, len(row))
		}
		if j := slices.Index(row, nil); j >= 0 {
			return Matrix{}, fmt.Errorf("%w: entry %d of row %d is missing", ErrMatrix, j+1, i+1)
		}
	}
	return Matrix{jordan.FromRows(rows)}, nil
}

// Size returns the number of rows.
func (a Matrix) Size() int { return len(a.rows) }

// Rows returns copies of the entries.
func (a Matrix) Rows() [][]*big.Rat { return a.rows.Rows() }

// Field returns the linear vector field A·x.
func (a Matrix) Field() Field { return Field(slices.Clone(a.rows)) }

// Derivative returns D_A f = f′(x)·A·x, (2.1). Variables beyond the matrix
// count as constants, as in Remark 6.1.
func (a Matrix) Derivative(f poly.Poly) poly.Poly { return f.DerivativeAlong(a.rows) }

// Lie returns L_A v = v′(x)·A·x - A·v, (2.2).
func (a Matrix) Lie(v Field) (Field, error) {
	if len(v) != a.Size() {
		return nil, fmt.Errorf("%w: the vector field has %s, and needs %d", ErrArgument, typeset.Count(len(v), "component"), a.Size())
	}
	image := a.rows.Times(v)
	for i, f := range v {
		image[i] = a.Derivative(f).Sub(image[i])
	}
	return image, nil
}

// Equal reports whether a and b have the same entries.
func (a Matrix) Equal(b Matrix) bool { return a.rows.Equal(b.rows) }

// String writes the matrix as [0 1; 0 0], which ParseMatrix reads.
func (a Matrix) String() string { return "[" + a.write(typeset.Text, " ", "; ") + "]" }

// LaTeX writes the matrix for math mode.
func (a Matrix) LaTeX() string {
	return `\left[\begin{array}{` + strings.Repeat("c", a.Size()) + "} " + a.write(typeset.LaTeX, " & ", ` \\ `) + ` \end{array}\right]`
}

func (a Matrix) write(n typeset.Notation, betweenEntries, betweenRows string) string {
	return strings.Join(typeset.Map(a.Rows(), func(row []*big.Rat) string {
		return strings.Join(typeset.Map(row, n.Number), betweenEntries)
	}), betweenRows)
}
