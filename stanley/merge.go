package stanley

// Boxes that agree outside column k have equal hashes without that column. So the box
// that starts where another ends is found by one look-up.

import "slices"

// Merge returns the same disjoint union in fewer boxes where it can. It joins two that
// touch in one column and agree in all others, until no two do, as in (16.3). An upper
// box is joined only if it starts above 0. Empty boxes are left out.
func Merge(union ...Box) []Box {
	m := merger{boxes: slices.DeleteFunc(slices.Clone(union), Box.IsEmpty), starts: map[face]int{}}
	if len(m.boxes) == 0 || len(m.boxes[0]) == 0 {
		return m.boxes
	}
	m.hashes = make([]uint64, len(m.boxes))
	for n, b := range m.boxes {
		b.mustMatch(m.boxes[0])
		for k, i := range b {
			m.hashes[n] += hashColumn(k, i)
		}
	}
	columns := len(m.boxes[0])
	settled := 0 // how many columns in a row have nothing more to join
	for k := 0; settled < columns; k = (k + 1) % columns {
		if m.joinAlong(k) {
			settled = 0
		}
		settled++
	}
	return slices.DeleteFunc(m.boxes, func(b Box) bool { return b == nil })
}

type merger struct {
	boxes  []Box // nil once joined to another
	hashes []uint64
	starts map[face]int
}

// A face is where a box starts in one column, with the hash of its other columns.
type face struct {
	low    int
	others uint64
}

func hashColumn(k int, i Interval) uint64 {
	h := (uint64(i.Low)*0x9E3779B97F4A7C15 + uint64(i.High) + uint64(k)<<32) * 0xBF58476D1CE4E5B9
	return (h ^ h>>31) * 0x94D049BB133111EB
}

func (m *merger) hashWithout(n, k int) uint64 { return m.hashes[n] - hashColumn(k, m.boxes[n][k]) }

// joinAlong joins the boxes that touch in column k, and reports whether any did.
func (m *merger) joinAlong(k int) (joined bool) {
	clear(m.starts)
	for n, b := range m.boxes {
		if b != nil && b[k].Low > 0 {
			m.starts[face{b[k].Low, m.hashWithout(n, k)}] = n
		}
	}
	if len(m.starts) == 0 {
		return false
	}
	for n := range m.boxes {
		for m.joinAbove(n, k) {
			joined = true
		}
	}
	return joined
}

// joinAbove extends box n by the one just above it in column k, if there is one.
func (m *merger) joinAbove(n, k int) bool {
	lower := m.boxes[n]
	if lower == nil || lower[k].High == Infinity {
		return false
	}
	others := m.hashWithout(n, k)
	above, found := m.starts[face{lower[k].High + 1, others}]
	upper := m.boxes[above]
	if !found || upper == nil || !slices.Equal(lower.with(k, upper[k]), upper) {
		return false
	}
	both := Interval{lower[k].Low, upper[k].High}
	m.boxes[n], m.boxes[above] = lower.with(k, both), nil
	m.hashes[n] = others + hashColumn(k, both)
	return true
}
