package stanley

import (
	"slices"

	"github.com/nilform/nilform/internal/box"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/typeset"
)

// Infinity is the upper end of an unbounded [Interval].
const Infinity = box.Infinity

// An Interval is the integers from Low to High, (3.2). It is empty if High < Low.
type Interval struct{ Low, High int }

// Equal reports whether i and j hold the same integers.
func (i Interval) Equal(j Interval) bool { return i == j || i.High < i.Low && j.High < j.Low }

// String writes the interval as [0, inf].
func (i Interval) String() string { return i.write(typeset.Text) }

// LaTeX writes the interval for math mode.
func (i Interval) LaTeX() string { return i.write(typeset.LaTeX) }

func (i Interval) write(n typeset.Notation) string {
	column := box.Interval(i).Column(n)
	return "[" + column.Bottom + ", " + column.Top + "]"
}

// A Block is the product of intervals that a b-matrix denotes, (3.3): a set of
// exponent vectors.
type Block struct{ sealedBlock }

type sealedBlock = opaque.Value[box.Box]

func (b Block) inside() box.Box { return opaque.Open(b.sealedBlock) }

// NewBlock returns the block with the given columns. A negative lower end
// counts as 0 (Remark 3.5).
func NewBlock(columns ...Interval) Block {
	b := make(box.Box, len(columns))
	for k, column := range columns {
		b[k] = box.Interval{Low: max(0, column.Low), High: column.High}
	}
	return opaque.Seal[Block](b)
}

// Columns returns the intervals.
func (b Block) Columns() []Interval {
	columns := make([]Interval, len(b.inside()))
	for k, column := range b.inside() {
		columns[k] = Interval(column)
	}
	return columns
}

// IsEmpty reports whether the block has no point.
func (b Block) IsEmpty() bool { return b.inside().IsEmpty() }

// Contains reports whether the exponent vector lies in the block.
func (b Block) Contains(exponents ...int) bool { return b.inside().Has(exponents) }

// Equal reports whether b and c are the same set.
func (b Block) Equal(c Block) bool {
	return b.IsEmpty() && c.IsEmpty() || slices.Equal(b.inside(), c.inside())
}

// String writes the b-matrix, upper ends above lower ones. Where the two are
// equal they stand once, on a middle line.
func (b Block) String() string { return b.inside().Matrix(typeset.Text).Text() }

// LaTeX writes the b-matrix for math mode.
func (b Block) LaTeX() string { return b.inside().Matrix(typeset.LaTeX).LaTeX() }
