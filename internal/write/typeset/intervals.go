package typeset

import (
	"math"
	"strconv"
)

// An Interval is a stanley.Interval, which this package cannot name. A High of
// math.MaxInt is infinity.
type Interval interface{ ~struct{ Low, High int } }

// IntervalColumn writes an interval as the top and bottom entries of a column.
func IntervalColumn[I Interval](n Notation, interval I) Column {
	ends := struct{ Low, High int }(interval)
	top := strconv.Itoa(ends.High)
	if ends.High == math.MaxInt {
		top = n.Pick("inf", `\infty`)
	}
	return Column{Top: top, Bottom: strconv.Itoa(ends.Low)}
}

// IntervalPair returns an interval as JSON has it: its ends, with nil for infinity.
func IntervalPair[I Interval](interval I) [2]*int {
	ends := struct{ Low, High int }(interval)
	if ends.High == math.MaxInt {
		return [2]*int{&ends.Low, nil}
	}
	return [2]*int{&ends.Low, &ends.High}
}

// BMatrix writes intervals as a plain b-matrix.
func BMatrix[I Interval](n Notation, intervals []I) Matrix {
	m := Matrix{Columns: make([]Column, len(intervals))}
	for k, interval := range intervals {
		m.Columns[k] = IntervalColumn(n, interval)
	}
	return m
}
