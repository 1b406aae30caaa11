package monomial

import (
	"encoding/binary"
	"iter"
	"slices"
)

// GatherWindow is the number of consecutive terms among which equal rings are
// gathered. It bounds the memory that a listing takes.
const GatherWindow = 10_000

// A Group is the terms that share a ring, as in (16.14).
type Group struct {
	Ring      []int
	Monomials []Monomial
}

// Groups yields the terms with equal rings gathered.
func (d *Decomposition) Groups() iter.Seq[Group] {
	return func(yield func(Group) bool) {
		var groups []Group
		var key []byte
		index, held := map[string]int{}, 0
		flush := func() bool {
			for _, group := range groups {
				slices.SortFunc(group.Monomials, d.CompareForReading)
				if !yield(group) {
					return false
				}
			}
			groups, held = groups[:0], 0
			clear(index)
			return true
		}
		for term := range d.Terms() {
			key = key[:0]
			for _, v := range term.Ring {
				key = binary.AppendUvarint(key, uint64(v))
			}
			i, known := index[string(key)]
			if !known {
				i, groups = len(groups), append(groups, Group{Ring: term.Ring})
				index[string(key)] = i
			}
			groups[i].Monomials = append(groups[i].Monomials, term.Monomial)
			if held++; held == GatherWindow && !flush() {
				return
			}
		}
		flush()
	}
}

// CompareForReading orders monomials by vector, and then by CompareGraded.
func (d *Decomposition) CompareForReading(m, n Monomial) int {
	m, v := d.SplitVector(m)
	n, w := d.SplitVector(n)
	if v != w {
		return v - w
	}
	return CompareGraded(m, n)
}
