package sl2

import (
	"fmt"
	"io"

	"github.com/nilform/nilform/internal/read/grammar"
	"github.com/nilform/nilform/internal/read/pasted"
)

const maxMatrixBytes = 16 << 20

// ReadMatrix reads a matrix in any form of [ParseMatrix] from a file of up to
// 16 MiB, in UTF-8, UTF-16 or a one-byte code page.
func ReadMatrix(r io.Reader) (Matrix, error) {
	data, err := io.ReadAll(io.LimitReader(r, maxMatrixBytes+1))
	if err != nil {
		return Matrix{}, fmt.Errorf("reading the matrix: %w", err)
	}
	if len(data) > maxMatrixBytes {
		return Matrix{}, fmt.Errorf("%w: the input is longer than 16 MiB", ErrMatrix)
	}
	return ParseMatrix(string(data))
}

// ParseMatrix reads a square matrix written as
//
//   - rows of numbers, on lines or between semicolons: 0 1; 0 0;
//   - CSV with commas, semicolons or tabs, quoted or not, with or without labels;
//   - JSON, Mathematica or MATLAB: [[0, 1], [0, 0]], {{0, 1}, {0, 0}}, [0 1; 0 0];
//   - a LaTeX matrix or array, or a Matrix Market file;
//   - what NumPy, pandas, SymPy, Sage, R, Julia, Octave, Maple, Maxima, PARI, Magma
//     and Macaulay2 print, with their prompts and constructors.
//
// Entries are constants as [poly.Parse] reads them, all taken exactly. A decimal
// comma is read only where semicolons or tabs separate the entries, and not
// where it could separate thousands. Byte-order marks, UTF-16, any line ends,
// blank rows, comments, title lines and a leading "N =" change nothing. A factor,
// a sign or a transpose outside the brackets is an error, and so is a declared size
// that the entries do not have.
//
// The matrix remembers which entries were decimals, so that [FromMatrix] can refuse
// it if their rounding may have changed its Jordan blocks.
func ParseMatrix(text string) (Matrix, error) {
	text, err := pasted.Decode([]byte(text))
	if err != nil {
		return Matrix{}, fmt.Errorf("%w: %w", ErrMatrix, err)
	}
	read, err := grammar.ParseNumberMatrix(text)
	if err != nil {
		return Matrix{}, fmt.Errorf("%w: %w", ErrMatrix, err)
	}
	m, err := NewMatrix(read.Rows)
	if err != nil {
		return Matrix{}, read.Explain(err)
	}
	if read.HasDecimals() {
		m.decimals = &read
	}
	return m, nil
}
