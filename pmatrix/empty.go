package pmatrix

// A p-matrix has a point when some strength s is reached from both sides: when
// a weight α̂·k lies in s + [u], and a weight β̂·ℓ in s + [v]. Past the sum of
// its finite ranges and a Frobenius bound, the weights that a side reaches are
// periodic, with the gcd of its unbounded weights as period. So a finite table
// decides.

import (
	"github.com/nilform/nilform/internal/kernel/bitset"
	"github.com/nilform/nilform/stanley"
)

// A side is the exponents of one input with their slack.
type side struct {
	weights []int
	columns stanley.Box
	slack   stanley.Interval
}

func (r region) sides() [2]side {
	split, at := len(r.cone.alpha), r.strengthColumn()
	return [2]side{{r.cone.alpha, r.box[:split], r.box[at+1]}, {r.cone.beta, r.box[split:at], r.box[at+2]}}
}

// extent returns the least and the greatest weight.
func (s side) extent() (e stanley.Interval) {
	for i, w := range s.weights {
		e.Low += w * s.columns[i].Low
		if w > 0 && (s.columns[i].High == stanley.Infinity || e.High == stanley.Infinity) {
			e.High = stanley.Infinity
		} else {
			e.High += w * s.columns[i].High
		}
	}
	return e
}

// strengths returns an interval that holds every strength the side allows.
func (s side) strengths() stanley.Interval {
	extent := s.extent()
	strengths := stanley.Interval{High: extent.Minus(s.slack.Low).High}
	if s.slack.High != stanley.Infinity {
		strengths.Low = extent.Low - s.slack.High
	}
	return strengths
}

// periodicity returns a weight from which on the reached ones are periodic, and
// the period.
func (s side) periodicity() (from, period int) {
	largest := 0
	for i, w := range s.weights {
		if column := s.columns[i]; column.High != stanley.Infinity {
			from += w * column.High
		} else {
			from, largest = from+w*column.Low, max(largest, w)
			for w != 0 {
				period, w = w, period%w
			}
		}
	}
	// The Frobenius number of the unbounded weights is below the square of the largest.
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
	_, _, found := p.region().leastStrength()
	return !found
}

// leastStrength returns the least strength of a point, with a weight of each side
// that allows it.
func (r region) leastStrength() (strength int, weights [2]int, found bool) {
	if r.box.IsEmpty() {
		return 0, weights, false
	}
	sides, strengths := r.sides(), r.box[r.strengthColumn()]
	var from, period [2]int
	settled := strengths.Low // from which on both sides are periodic
	for i, s := range sides {
		strengths = strengths.Intersect(s.strengths())
		from[i], period[i] = s.periodicity()
		settled = max(settled, from[i]-s.slack.Low)
	}
	strengths.High = min(strengths.High, max(settled, strengths.Low)+period[0]*period[1])
	if strengths.IsEmpty() {
		return 0, weights, false
	}
	var reached [2]bitset.Set
	for i, s := range sides {
		reached[i] = s.reached(max(from[i], strengths.High+s.slack.Low) + period[i])
	}
	// Raise the strength to the least that each side in turn allows, until both do.
	strength = strengths.Low
	agreeing := 0
	for i := 0; strength <= strengths.High; i = 1 - i {
		slack := sides[i].slack
		weights[i] = reached[i].Next(max(0, strength+slack.Low))
		if weights[i] < 0 {
			break
		}
		if weights[i]-strength > slack.High {
			strength, agreeing = weights[i]-slack.High, 0
		}
		agreeing++
		if agreeing == len(sides) {
			return strength, weights, true
		}
	}
	return 0, weights, false
}
