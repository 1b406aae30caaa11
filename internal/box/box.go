// Package box works with products of integer intervals, which underlie both
// b-matrices and p-matrices.
package box

import (
	"math"
	"slices"
	"strconv"

	"github.com/nilform/nilform/internal/typeset"
)

// Infinity is the upper end of an unbounded interval.
const Infinity = math.MaxInt

// An Interval mirrors stanley.Interval.
type Interval struct{ Low, High int }

// Has reports whether n lies in the interval.
func (i Interval) Has(n int) bool { return i.Low <= n && n <= i.High }

// Minus returns the interval moved down by n.
func (i Interval) Minus(n int) Interval {
	if i.Low -= n; i.High != Infinity {
		i.High -= n
	}
	return i
}

// Column writes the interval as the top and bottom entries of a matrix column.
func (i Interval) Column(n typeset.Notation) typeset.Column {
	top := strconv.Itoa(i.High)
	if i.High == Infinity {
		top = n.Pick("inf", `\infty`)
	}
	return typeset.Column{Top: top, Bottom: strconv.Itoa(i.Low)}
}

// A Box is a product of intervals. Functions here never change one.
type Box []Interval

// IsEmpty reports whether some interval is empty.
func (b Box) IsEmpty() bool {
	return slices.ContainsFunc(b, func(i Interval) bool { return i.Low > i.High })
}

// Has reports whether the point lies in b.
func (b Box) Has(point []int) bool { return slices.EqualFunc(b, point, Interval.Has) }

// Meets reports whether b and c have a point in common.
func (b Box) Meets(c Box) bool {
	return slices.EqualFunc(b, c, func(i, j Interval) bool { return max(i.Low, j.Low) <= min(i.High, j.High) })
}

// Intersect returns b ∩ c.
func (b Box) Intersect(c Box) Box {
	common := make(Box, len(b))
	for k := range b {
		common[k] = Interval{max(b[k].Low, c[k].Low), min(b[k].High, c[k].High)}
	}
	return common
}

// With returns b with another interval in column k.
func (b Box) With(k int, i Interval) Box {
	c := slices.Clone(b)
	c[k] = i
	return c
}

// Subtract returns disjoint nonempty boxes that make up b ∖ c, by (14.10). The
// columns become active from first on, and then from 0.
func (b Box) Subtract(c Box, first int) []Box {
	if b.IsEmpty() {
		return nil
	}
	if !b.Meets(c) {
		return []Box{b}
	}
	var pieces []Box
	c, rest := b.Intersect(c), slices.Clone(b)
	for step := range b {
		k := (first + step) % len(b)
		if b[k].Low < c[k].Low {
			pieces = append(pieces, rest.With(k, Interval{b[k].Low, c[k].Low - 1}))
		}
		if c[k].High < b[k].High {
			pieces = append(pieces, rest.With(k, Interval{c[k].High + 1, b[k].High}))
		}
		rest[k] = c[k]
	}
	return pieces
}

// Merge joins disjoint boxes that touch in one column and agree in all others,
// until no two do.
func Merge(boxes []Box) []Box {
	// Boxes that agree outside column k have equal hashes without it.
	mix := func(k int, i Interval) uint64 {
		h := (uint64(i.Low)*0x9E3779B97F4A7C15 + uint64(i.High) + uint64(k)<<32) * 0xBF58476D1CE4E5B9
		return (h ^ h>>31) * 0x94D049BB133111EB
	}
	boxes, hashes := slices.Clone(boxes), make([]uint64, len(boxes))
	columns := 0
	for n, b := range boxes {
		columns = len(b)
		for k, i := range b {
			hashes[n] += mix(k, i)
		}
	}
	type face struct {
		others uint64
		low    int
	}
	starts := map[face]int{}
	for k, quiet := 0, 0; quiet < columns; k, quiet = (k+1)%columns, quiet+1 {
		clear(starts)
		for n, b := range boxes {
			if b != nil && b[k].Low > 0 {
				starts[face{hashes[n] - mix(k, b[k]), b[k].Low}] = n
			}
		}
		for n := 0; n < len(boxes) && len(starts) > 0; n++ {
			for boxes[n] != nil && boxes[n][k].High != Infinity {
				others := hashes[n] - mix(k, boxes[n][k])
				above, found := starts[face{others, boxes[n][k].High + 1}]
				if !found || boxes[above] == nil || !slices.Equal(boxes[n].With(k, boxes[above][k]), boxes[above]) {
					break
				}
				boxes[n] = boxes[n].With(k, Interval{boxes[n][k].Low, boxes[above][k].High})
				boxes[above], hashes[n], quiet = nil, others+mix(k, boxes[n][k]), 0
			}
		}
	}
	return slices.DeleteFunc(boxes, func(b Box) bool { return b == nil })
}
