package stanley

import "slices"

// A Box is a product of intervals of integers. A [Block] is one with no negative
// entry, and a p-matrix is one in other coordinates. The library never changes a Box.
// The methods that take two boxes panic if their lengths differ.
type Box []Interval

// IsEmpty reports whether some interval is empty.
func (b Box) IsEmpty() bool { return slices.ContainsFunc(b, Interval.IsEmpty) }

// Contains reports whether the point lies in b.
func (b Box) Contains(point ...int) bool { return slices.EqualFunc(b, point, Interval.Contains) }

// Meets reports whether b and c have a point in common.
func (b Box) Meets(c Box) bool {
	b.mustMatch(c)
	for k := range b {
		if b[k].Intersect(c[k]).IsEmpty() {
			return false
		}
	}
	return true
}

// Intersect returns b ∩ c.
func (b Box) Intersect(c Box) Box {
	b.mustMatch(c)
	common := make(Box, len(b))
	for k := range b {
		common[k] = b[k].Intersect(c[k])
	}
	return common
}

// Subtract returns disjoint nonempty boxes that make up b ∖ c, by (14.10). The
// columns become active from the index first on, and then from 0.
func (b Box) Subtract(c Box, first int) []Box {
	if b.IsEmpty() {
		return nil
	}
	if !b.Meets(c) {
		return []Box{slices.Clone(b)}
	}
	var pieces []Box
	common, rest := b.Intersect(c), slices.Clone(b)
	for step := range b {
		k := (first + step) % len(b)
		if b[k].Low < common[k].Low {
			pieces = append(pieces, rest.with(k, Interval{b[k].Low, common[k].Low - 1}))
		}
		if common[k].High < b[k].High {
			pieces = append(pieces, rest.with(k, Interval{common[k].High + 1, b[k].High}))
		}
		rest[k] = common[k]
	}
	return pieces
}

// with returns b with another interval in column k.
func (b Box) with(k int, i Interval) Box {
	c := slices.Clone(b)
	c[k] = i
	return c
}

func (b Box) mustMatch(c Box) {
	if len(b) != len(c) {
		panic("stanley: boxes of different lengths")
	}
}
