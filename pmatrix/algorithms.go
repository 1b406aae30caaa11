package pmatrix

import (
	"fmt"
	"slices"

	"github.com/nilform/nilform/stanley"
)

// Divisible is Algorithm A (Theorem 14.1). It returns P(ϑ), the transvectants
// in p that the well-defined transvectant theta divides.
func (p PMatrix) Divisible(theta Point) (PMatrix, error) {
	r := p.region()
	entries, err := r.cone.wellDefined(theta)
	if err != nil {
		return PMatrix{}, err
	}
	b := slices.Clone(r.box)
	for c, entry := range entries {
		b[c].Low = max(b[c].Low, entry)
	}
	return r.checked(b)
}

func (c Cone) wellDefined(theta Point) ([]int, error) {
	entries, err := c.withSlacks(theta)
	if err == nil && slices.Min(entries) < 0 {
		err = fmt.Errorf("%w: the weights of %v cannot support its strength", ErrArgument, theta)
	}
	return entries, err
}

// Minus is Algorithm B (Theorem 14.2). It returns disjoint p-matrices, none
// empty, that make up p ∖ q; q need not lie in p. The columns become active
// from the slacks on or from the strength on, whichever gives fewer pieces
// (Remark 14.3).
func (p PMatrix) Minus(q PMatrix) ([]PMatrix, error) {
	common, err := p.Intersect(q)
	if err != nil {
		return nil, err
	}
	if common.IsEmpty() {
		return slices.DeleteFunc([]PMatrix{p}, PMatrix.IsEmpty), nil
	}
	r := p.region()
	startingAt := func(column int) (rest []PMatrix) {
		for _, piece := range r.box.Subtract(common.region().box, column) {
			rest = append(rest, r.with(piece))
		}
		return slices.DeleteFunc(rest, PMatrix.IsEmpty)
	}
	slacksFirst, strengthFirst := startingAt(r.strengthColumn()+1), startingAt(r.strengthColumn())
	if len(strengthFirst) < len(slacksFirst) {
		return strengthFirst, nil
	}
	return slacksFirst, nil
}

// Translate is Algorithm C (Theorem 14.4). It returns P[j]: p moved by -j·pi,
// without the points that get a negative entry. Those that remain need not be
// well defined (Remark 14.5).
func (p PMatrix) Translate(pi Point, j int) (PMatrix, error) {
	r := p.region()
	entries, err := r.cone.withSlacks(pi)
	if err != nil {
		return PMatrix{}, err
	}
	if j < 0 || j > maxEntry || slices.Max(entries) > maxEntry {
		return PMatrix{}, fmt.Errorf("%w: the multiple %d and the entries and slacks of %v must be from 0 to %d", ErrArgument, j, pi, maxEntry)
	}
	return r.checked(r.translated(entries, j))
}

func (r region) translated(entries []int, j int) stanley.Box {
	b := make(stanley.Box, len(r.box))
	for c, entry := range entries {
		b[c] = r.box[c].Minus(j * entry)
	}
	return b
}

// Intersect is Algorithm D (Theorem 14.6). It returns p ∩ q.
func (p PMatrix) Intersect(q PMatrix) (PMatrix, error) {
	if !p.Cone().Equal(q.Cone()) {
		return PMatrix{}, errDifferentCones
	}
	return p.region().with(p.region().box.Intersect(q.region().box)), nil
}

var errDifferentCones = fmt.Errorf("%w: the p-matrices have different weights", ErrArgument)

// A Quotient is a set R and an interval J_R of (15.5): for each j in Powers,
// P[j] ∩ Q is Set.
type Quotient struct {
	Powers stanley.Interval
	Set    PMatrix
}

// String writes the interval of powers above the set.
func (q Quotient) String() string { return "powers " + q.Powers.String() + " times\n" + q.Set.String() }

// Quotients returns the finitely many nonempty values of P[j] ∩ Q as j runs
// from 0 to infinity (Theorem 15.3). Each is the set of ε in q for which
// theta^j·ε is equivalent to a transvectant in p.
func (p PMatrix) Quotients(q PMatrix, theta Point) ([]Quotient, error) {
	r, target := p.region(), q.region().box
	entries, err := r.cone.wellDefined(theta)
	if err != nil {
		return nil, err
	}
	if !r.cone.Equal(q.Cone()) {
		return nil, errDifferentCones
	}
	if slices.Max(entries) > maxEntry {
		return nil, fmt.Errorf("%w: the entries and slacks of %v must be at most %d", ErrArgument, theta, maxEntry)
	}
	// After last, some column of P[j] has passed Q for good. From settled on, no
	// lower bound of P[j] matters.
	last, settled := stanley.Infinity, 0
	for c, entry := range entries {
		if entry == 0 {
			if r.box[c].Intersect(target[c]).IsEmpty() {
				return nil, nil
			}
			continue
		}
		if r.box[c].High != stanley.Infinity {
			last = min(last, (r.box[c].High-target[c].Low)/entry)
		}
		settled = max(settled, (r.box[c].Low-target[c].Low+entry-1)/entry)
	}
	var quotients []Quotient
	for j := 0; j <= last; j++ {
		powers := stanley.Interval{Low: j, High: j}
		if last == stanley.Infinity && j == settled {
			powers.High, last = stanley.Infinity, j
		}
		set := r.with(r.translated(entries, j).Intersect(target))
		switch n := len(quotients); {
		case set.IsEmpty():
		case n > 0 && quotients[n-1].Powers.High == j-1 && quotients[n-1].Set.Equal(set):
			quotients[n-1].Powers.High = powers.High
		default:
			quotients = append(quotients, Quotient{powers, set})
		}
	}
	return quotients, nil
}

// Merge returns the same disjoint union with fewer p-matrices where it can: two
// that touch in one column and agree in all others are combined, as in (16.3).
func Merge(union ...PMatrix) ([]PMatrix, error) {
	boxes := make([]stanley.Box, len(union))
	for i, p := range union {
		if !p.Cone().Equal(union[0].Cone()) {
			return nil, errDifferentCones
		}
		boxes[i] = p.region().box
	}
	var merged []PMatrix
	for _, b := range stanley.Merge(boxes...) {
		merged = append(merged, union[0].region().with(b))
	}
	return merged, nil
}
