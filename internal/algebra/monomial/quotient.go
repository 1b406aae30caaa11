package monomial

import (
	"math/bits"
	"slices"

	"github.com/nilform/nilform/internal/kernel/bitset"
)

// A division is the space in which a quotient is formed.
type division struct {
	by       Monomial
	room     int        // that is left beside by
	allowed  bitset.Set // the variables of the quotient; empty between uses
	divisors []Monomial // the monomials that are new in it, and may divide others
	powers   []Power    // of those
	minimal  []divisor
	byFirst  chains // minimal, by first variable; empty between uses
}

// A divisor is a new minimal generator.
type divisor struct {
	Monomial
	signature signature
}

// start returns the subproblem of a summand. There may be many thousands of those, so it
// looks only at the ideal's monomials that have a factor of By, or whose heaviest variable
// remains. For a prime vector the heavy ones tend to go.
func (s *splitter) start(q *Quotient) *subproblem {
	d := &s.division
	s.activate(&s.whole)
	s.beginQuotient(q.By, s.whole.room-q.Degree)
	for _, m := range q.Also {
		d.divide(m)
	}
	for _, power := range q.By {
		for _, h := range s.ideal.higherOf[power.Var] {
			if d.mayRemain(int(h.second)) && d.mayRemain(int(h.third)) {
				d.divide(s.ideal.higher[h.index])
			}
		}
	}
	remaining := bitset.New(len(s.ideal.higher))
	for v := range d.allowed.All() {
		for i := s.byHeaviest.latest(v); i >= 0; i = s.byHeaviest.before(i) {
			remaining.Add(i)
		}
	}
	unchanged := make([]entry, 0, remaining.Count())
	for i := range remaining.All() {
		unchanged = append(unchanged, s.whole.others[i])
	}
	return s.endQuotient(unchanged)
}

// quotient returns p : v for the active subproblem p.
func (s *splitter) quotient(p *subproblem, v int) *subproblem {
	s.beginQuotient(Monomial{{v, 1}}, p.room)
	for _, e := range p.others {
		if s.has(e, v) {
			s.division.divide(s.monomials[e])
		}
	}
	return s.endQuotient(p.others)
}

// beginQuotient allows the active variables that form no pair with a factor of the standard
// monomial by, and fit into the room beside it.
func (s *splitter) beginQuotient(by Monomial, room int) {
	d, fitting := &s.division, s.active
	d.by = append(d.by[:0], by...)
	d.divisors, d.powers = d.divisors[:0], d.powers[:0]
	if s.isCutOff() {
		d.room = room - s.problem.Variables.Degree(by)
		fitting = s.byDegree.fitting(d.room)
	}
	if fitting == nil {
		return
	}
	for _, k := range s.used {
		d.allowed[k] = s.active[k] & fitting[k]
	}
	for _, power := range by {
		if row := s.ideal.pairs[power.Var]; row != nil {
			for _, k := range s.used {
				d.allowed[k] &^= row[k]
			}
		}
	}
}

// endQuotient returns the quotient, once all monomials that change are divided. Its others
// are first the given ones that still matter, then the new ones in the order of CompareGraded.
func (s *splitter) endQuotient(others []entry) *subproblem {
	d := &s.division
	fits := func(m Monomial) bool {
		return d.allows(m) && (!s.isCutOff() || s.problem.Variables.Degree(m) <= d.room)
	}
	d.divisors = slices.DeleteFunc(d.divisors, func(m Monomial) bool { return !fits(m) })
	d.minimize()

	members, ofAllowed := 0, signature(0)
	for _, k := range s.used {
		members += bits.OnesCount64(d.allowed[k])
		ofAllowed |= signature(d.allowed[k])
	}
	q := s.newSubproblem(members, len(d.minimal), d.room)
	for _, e := range others {
		// One that has changed is a multiple of what it became.
		mayFit := s.signatures[e].within(ofAllowed)
		if mayFit && fits(s.monomials[e]) && !d.isMultiple(s.monomials[e], s.signatures[e]) {
			q.others = append(q.others, e)
		}
	}
	for _, m := range d.minimal {
		q.others = append(q.others, s.enter(m.Monomial, slices.Clone))
		d.byFirst.last[m.Monomial[0].Var] = 0
	}
	for _, k := range s.used {
		for word := d.allowed[k]; word != 0; word &= word - 1 {
			q.members = append(q.members, member{variable: k<<6 + bits.TrailingZeros64(word)})
		}
		d.allowed[k] = 0
	}
	return q
}

// mayRemain reports whether a monomial with the factor v can matter in the quotient.
func (d *division) mayRemain(v int) bool { return d.allowed.Has(v) || d.by.Exponent(v) > 0 }

// divide forbids m : d.by.
func (d *division) divide(m Monomial) {
	start := len(d.powers)
	for _, power := range m {
		power.Exp -= d.by.Exponent(power.Var)
		if power.Exp <= 0 {
			continue
		}
		if !d.allowed.Has(power.Var) {
			d.powers = d.powers[:start]
			return
		}
		d.powers = append(d.powers, power)
	}
	if rest := Monomial(d.powers[start:]); rest.Factors() == 1 {
		d.allowed.Remove(rest[0].Var)
	} else {
		d.divisors = append(d.divisors, rest)
	}
}

func (d *division) allows(m Monomial) bool {
	for _, power := range m {
		if !d.allowed.Has(power.Var) {
			return false
		}
	}
	return true
}

// minimize finds the divisors that are no multiples of others.
func (d *division) minimize() {
	slices.SortFunc(d.divisors, CompareGraded)
	d.minimal, d.byFirst.previous = d.minimal[:0], d.byFirst.previous[:0]
	for _, m := range d.divisors {
		if of := signatureOf(m); !d.isMultiple(m, of) {
			d.minimal = append(d.minimal, divisor{m, of})
			d.byFirst.add(m[0].Var)
		}
	}
}

// isMultiple reports whether one of d.minimal divides m, which has that signature.
func (d *division) isMultiple(m Monomial, of signature) bool {
	for _, power := range m {
		for i := d.byFirst.latest(power.Var); i >= 0; i = d.byFirst.before(i) {
			if other := &d.minimal[i]; other.signature.within(of) && other.Divides(m) {
				return true
			}
		}
	}
	return false
}
