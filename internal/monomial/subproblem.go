package monomial

import (
	"slices"

	"github.com/nilform/nilform/internal/bitset"
)

// A subproblem is the ideal's pairs among the active variables, with other
// minimal generators in those variables.
type subproblem struct {
	active bitset.Set
	others []Monomial
	room   int // the degree that is left below the cutoff
}

// drop leaves the part of p without v.
func (p *subproblem) drop(v int) {
	p.active.Remove(v)
	p.others = slices.DeleteFunc(p.others, func(m Monomial) bool { return m.Exponent(v) > 0 })
}

// cutOff drops what does not fit into the room of p.
func (s *splitter) cutOff(p *subproblem) {
	s.byDegree.Restrict(p.active, p.room)
	p.others = slices.DeleteFunc(p.others, func(m Monomial) bool { return s.problem.Variables.Degree(m) > p.room })
}

// partnersWithin returns the w for which v·w is forbidden and fits into the room. The
// result is valid until the next call.
func (s *splitter) partnersWithin(v, room int) bitset.Set {
	copy(s.partners, s.ideal.pairs[v])
	s.byDegree.Restrict(s.partners, room-s.problem.Variables[v].Degree)
	return s.partners
}

// quotient returns p : by, for a standard monomial by. The first few of
// p.others are new, and may divide the rest.
func (s *splitter) quotient(p subproblem, by Monomial, few int) subproblem {
	q := subproblem{active: slices.Clone(p.active), room: p.room - s.problem.Variables.Degree(by)}
	for _, power := range by {
		q.active.Subtract(s.ideal.pairs[power.Var])
	}
	isGone := func(m Monomial) bool {
		return slices.ContainsFunc(m, func(power Power) bool { return !q.active.Has(power.Var) })
	}
	var divisors []Monomial
	for i, m := range p.others {
		switch m, changed := m.Over(by); {
		case isGone(m):
		case m.Factors() == 1:
			q.active.Remove(m[0].Var)
		case changed || i < few:
			divisors = append(divisors, m)
		default:
			q.others = append(q.others, m)
		}
	}
	slices.SortFunc(divisors, CompareGraded)
	minimal := divisors[:0]
	isRedundant := func(m Monomial) bool {
		return isGone(m) || slices.ContainsFunc(minimal, func(d Monomial) bool { return d.Divides(m) })
	}
	for _, m := range divisors {
		if !isRedundant(m) {
			minimal = append(minimal, m)
		}
	}
	q.others = append(slices.DeleteFunc(q.others, isRedundant), minimal...)
	return q
}

// separate takes out of p the variables that no chain of generators links to v, if
// there are any.
func (s *splitter) separate(p *subproblem, v int) (rest subproblem, apart bool) {
	if s.isCutOff() {
		return subproblem{}, false
	}
	unreached, frontier := s.unreached, s.frontier
	copy(unreached, p.active)
	clear(frontier)
	reach := func(v int) {
		unreached.Remove(v)
		frontier.Add(v)
	}
	isUnreached := func(power Power) bool { return unreached.Has(power.Var) }
	for reach(v); frontier.Next(0) >= 0; {
		for v := frontier.Next(0); v >= 0; v = frontier.Next(0) {
			frontier.Remove(v)
			s.scanned += 2 * len(frontier)
			for w := range unreached.Common(s.ideal.pairs[v]) {
				reach(w)
			}
			if unreached.Next(0) < 0 {
				return subproblem{}, false
			}
		}
		for _, m := range p.others {
			if slices.ContainsFunc(m, func(power Power) bool { return !isUnreached(power) }) {
				for _, power := range m {
					if isUnreached(power) {
						reach(power.Var)
					}
				}
			}
		}
	}
	rest = subproblem{active: slices.Clone(unreached), room: p.room}
	p.active.Subtract(unreached)
	p.others = slices.DeleteFunc(p.others, func(m Monomial) bool {
		if isUnreached(m[0]) {
			rest.others = append(rest.others, m)
		}
		return isUnreached(m[0])
	})
	return rest, true
}
