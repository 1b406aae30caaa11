package monomial

import "slices"

// A subproblem is the ideal's pairs among some variables, its members, with other
// minimal generators in those variables.
type subproblem struct {
	members []member // by rising variable
	others  []entry
	room    int // the degree that is left below the cutoff, or 0 without one

	isCounted bool   // the members have their counts
	source    source // of others in the memo, or empty
}

// A member counts how often its variable occurs in the forbidden monomials, with
// multiplicity. In splitting on the last variable the pairs are left out.
type member struct{ variable, count int }

// newSubproblem returns an empty subproblem with space for so many members and others.
func (s *splitter) newSubproblem(members, others, room int) *subproblem {
	var p *subproblem
	if last := len(s.spare) - 1; last >= 0 {
		p, s.spare = s.spare[last], s.spare[:last]
	} else {
		p = new(subproblem)
	}
	*p = subproblem{members: slices.Grow(p.members[:0], members), others: slices.Grow(p.others[:0], others), room: room}
	return p
}

// release keeps the memory of p for a later subproblem.
func (s *splitter) release(p *subproblem) { s.spare = append(s.spare, p) }

// drop leaves the part of p without v.
func (s *splitter) drop(p *subproblem, v int) {
	others := p.others[:0]
	for _, e := range p.others {
		if s.has(e, v) {
			s.countFactors(e)
		} else {
			others = append(others, e)
		}
	}
	p.others = others

	partners := s.ideal.pairs[v]
	if s.onLast {
		partners = nil
	} else if s.isCutOff() && partners != nil {
		copy(s.partners, partners)
		s.byDegree.Restrict(s.partners, p.room-s.problem.Variables[v].Degree)
		partners = s.partners
	}
	members, counts := p.members[:0], s.counts
	for _, m := range p.members {
		m.count -= counts[m.variable]
		counts[m.variable] = 0
		if partners != nil {
			m.count -= int(partners[m.variable>>6] >> (m.variable & 63) & 1)
		}
		if m.variable != v {
			members = append(members, m)
		}
	}
	p.members = members
}

// countFactors adds the exponents of a monomial to s.counts.
func (s *splitter) countFactors(e entry) {
	for _, power := range s.monomials[e] {
		s.counts[power.Var] += power.Exp
	}
}
