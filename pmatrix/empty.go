package pmatrix

// A p-matrix has a point when some strength s is reached from both sides: when
// a weight α̂·k lies in s + [u], and a weight β̂·ℓ in s + [v]. Past the sum of
// its finite ranges and a Frobenius bound, the weights that a side reaches are
// periodic, with the gcd of its unbounded weights as period. So a finite table
// decides.

import (
	"github.com/nilform/nilform/internal/bitset"
	"github.com/nilform/nilform/internal/box"
)

// A side is the exponents of one input with their slack.
type side struct {
	weights []int
	columns box.Box
	slack   box.Interval
}

func (r region) sides() [2]side {
	split, at := len(r.cone.alpha), r.strengthColumn()
	return [2]side{{r.cone.alpha, r.box[:split], r.box[at+1]}, {r.cone.beta, r.box[split:at], r.box[at+2]}}
}

// extent returns the least and the greatest weight.
func (s side) extent() (e box.Interval) {
	for i, w := range s.weights {
		e.Low += w * s.columns[i].Low
		if w > 0 && (s.columns[i].High == box.Infinity || e.High == box.Infinity) {
			e.High = box.Infinity
		} else {
			e.High += w * s.columns[i].High
		}
	}
	return e
}

// strengths returns an interval that holds every strength the side allows.
func (s side) strengths() box.Interval {
	extent := s.extent()
	strengths := box.Interval{High: extent.Minus(s.slack.Low).High}
	if s.slack.High != box.Infinity {
		strengths.Low = extent.Low - s.slack.High
	}
	return strengths
}

// periodicity returns a weight from which on the reached ones are periodic, and
// the period.
func (s side) periodicity() (from, period int) {
	largest := 0
	for i, w := range s.weights {
		if column := s.columns[i]; column.High != box.Infinity {
			from += w * column.High
		} else {
			from, largest = from+w*column.Low, max(largest, w)
			for w != 0 {
				period, w = w, period%w
			}
		}
	}
	return from + largest*largest + 1, max(1, period)
}

// reached returns the weights of the side up to at least top.
func (s side) reached(top int) bitset.Set {
	reached := bitset.New(top + 1)
	reached.Add(s.extent().Low)
	for i, w := range s.weights {
		if w == 0 {
			continue
		}
		room := min(s.columns[i].High-s.columns[i].Low, (top+64)/w)
		for step := 1; room > 0; room, step = room-step, 2*step {
			step = min(step, room)
			reached.UniteShifted(reached, step*w)
		}
	}
	return reached
}

// IsEmpty reports whether p has no point. The test is exact.
func (p PMatrix) IsEmpty() bool {
	r := p.region()
	if r.box.IsEmpty() {
		return true
	}
	sides, strengths := r.sides(), r.box[r.strengthColumn()]
	var from, period [2]int
	settled := strengths.Low
	for i, s := range sides {
		allowed := s.strengths()
		strengths = box.Interval{Low: max(strengths.Low, allowed.Low), High: min(strengths.High, allowed.High)}
		from[i], period[i] = s.periodicity()
		settled = max(settled, from[i]-s.slack.Low)
	}
	strengths.High = min(strengths.High, max(settled, strengths.Low)+period[0]*period[1])
	if strengths.Low > strengths.High {
		return true
	}
	var reached [2]bitset.Set
	for i, s := range sides {
		reached[i] = s.reached(max(from[i], strengths.High+s.slack.Low) + period[i])
	}
	// Raise s to the least strength that each side in turn allows, until both do.
	for s, agreed, i := strengths.Low, 0, 0; s <= strengths.High; i = 1 - i {
		switch weight := reached[i].Next(max(0, s+sides[i].slack.Low)); {
		case weight < 0:
			return true
		case weight-s > sides[i].slack.High:
			s, agreed = weight-sides[i].slack.High, 1
		case agreed == 1:
			return false
		default:
			agreed = 1
		}
	}
	return true
}
