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
}

// quotient returns p : by, for a standard monomial by. The first few of
// p.others are new, and may divide the rest.
func (s *splitter) quotient(p subproblem, by Monomial, few int) subproblem {
	q := subproblem{active: slices.Clone(p.active)}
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
	rest.active = slices.Clone(unreached)
	p.active.Subtract(unreached)
	p.others = slices.DeleteFunc(p.others, func(m Monomial) bool {
		if isUnreached(m[0]) {
			rest.others = append(rest.others, m)
		}
		return isUnreached(m[0])
	})
	return rest, true
}
