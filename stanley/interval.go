package stanley

import (
	"math"

	"github.com/nilform/nilform/internal/write/typeset"
)

// Infinity is the upper end of an unbounded [Interval].
const Infinity = math.MaxInt

// An Interval is the integers from Low to High, (3.2). It is empty if High < Low.
type Interval struct{ Low, High int }

// IsEmpty reports whether i holds no integer.
func (i Interval) IsEmpty() bool { return i.High < i.Low }

// Contains reports whether n lies in i.
func (i Interval) Contains(n int) bool { return i.Low <= n && n <= i.High }

// Intersect returns i ∩ j.
func (i Interval) Intersect(j Interval) Interval {
	return Interval{max(i.Low, j.Low), min(i.High, j.High)}
}

// Minus returns i moved down by n. Infinity stays where it is. It panics if a finite
// end would leave the range of an int.
func (i Interval) Minus(n int) Interval {
	lower := func(end int) int {
		if moved := end - n; (moved < end) == (n > 0) {
			return moved
		}
		panic("stanley: the end of an interval overflows")
	}
	if i.High == Infinity {
		return Interval{lower(i.Low), Infinity}
	}
	return Interval{lower(i.Low), lower(i.High)}
}

// Equal reports whether i and j hold the same integers.
func (i Interval) Equal(j Interval) bool { return i == j || i.IsEmpty() && j.IsEmpty() }

// String writes the interval as [0, inf].
func (i Interval) String() string { return i.write(typeset.Text) }

// LaTeX writes the interval for math mode.
func (i Interval) LaTeX() string { return i.write(typeset.LaTeX) }

func (i Interval) write(n typeset.Notation) string {
	column := typeset.IntervalColumn(n, i)
	return "[" + column.Bottom + ", " + column.Top + "]"
}
