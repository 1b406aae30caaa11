package stanley

import (
	"slices"

	"github.com/nilform/nilform/internal/write/typeset"
)

// A Block is the product of intervals that a b-matrix denotes, (3.3): a set of
// exponent vectors.
type Block struct{ box Box }

// NewBlock returns the block with the given columns. A negative lower end
// counts as 0 (Remark 3.5).
func NewBlock(columns ...Interval) Block {
	b := make(Box, len(columns))
	for k, column := range columns {
		b[k] = Interval{Low: max(0, column.Low), High: column.High}
	}
	return Block{b}
}

// Columns returns the intervals.
func (b Block) Columns() []Interval { return slices.Clone(b.box) }

// IsEmpty reports whether the block has no point.
func (b Block) IsEmpty() bool { return b.box.IsEmpty() }

// Contains reports whether the exponent vector lies in the block.
func (b Block) Contains(exponents ...int) bool { return b.box.Contains(exponents...) }

// Equal reports whether b and c are the same set.
func (b Block) Equal(c Block) bool { return b.IsEmpty() && c.IsEmpty() || slices.Equal(b.box, c.box) }

// String writes the b-matrix, upper ends above lower ones. Where the two are
// equal they stand once, on a middle line.
func (b Block) String() string { return typeset.BMatrix(typeset.Text, b.box).Text() }

// LaTeX writes the b-matrix for math mode.
func (b Block) LaTeX() string { return typeset.BMatrix(typeset.LaTeX, b.box).LaTeX() }
