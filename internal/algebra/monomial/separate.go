package monomial

import (
	"math/bits"

	"github.com/nilform/nilform/internal/kernel/bitset"
)

// A flood spreads from one variable along the forbidden monomials.
type flood struct {
	unreached bitset.Set // valid in the words that are in use
	frontier  bitset.Set // reached, with partners that may not be; the same
	open      []int      // the words of unreached that may not be 0
}

// separate takes out of the active subproblem p the variables that no chain of generators
// links to v, and returns them. It returns nil if there are none.
func (s *splitter) separate(p *subproblem, v int) *subproblem {
	if s.isCutOff() || s.isLinked(p, v) {
		return nil
	}
	unreached := s.flood.unreached
	rest := s.newSubproblem(0, 0, p.room)
	rest.isCounted, rest.source = true, p.source
	members, others := p.members[:0], p.others[:0]
	for _, m := range p.members {
		if unreached.Has(m.variable) {
			rest.members = append(rest.members, m)
		} else {
			members = append(members, m)
		}
	}
	for _, e := range p.others {
		if unreached.Has(s.monomials[e][0].Var) {
			rest.others = append(rest.others, e)
		} else {
			others = append(others, e)
		}
	}
	p.members, p.others = members, others
	return rest
}

// isLinked reports whether a flood from v reaches all of the active subproblem p.
func (s *splitter) isLinked(p *subproblem, v int) bool {
	f := &s.flood
	f.open = append(f.open[:0], s.used...)
	for _, k := range s.used {
		f.unreached[k], f.frontier[k] = s.active[k], 0
	}
	f.reach(v)
	for {
		s.spreadByPairs()
		if len(f.open) == 0 {
			return true
		}
		if !s.spreadByOthers(p) {
			return false
		}
	}
}

func (f *flood) reach(v int) {
	f.unreached.Remove(v)
	f.frontier.Add(v)
}

// spreadByPairs goes on from the least variable of the frontier, until that is empty or
// all is reached.
func (s *splitter) spreadByPairs() {
	unreached, frontier, open := s.flood.unreached, s.flood.frontier, s.flood.open
	visited := 0
	for i := 0; i < len(s.used) && len(open) > 0; {
		k := s.used[i]
		if frontier[k] == 0 {
			i++
			continue
		}
		row := s.ideal.pairs[k<<6+bits.TrailingZeros64(frontier[k])]
		frontier[k] &= frontier[k] - 1
		visited++
		stillOpen := 0
		for _, j := range open {
			if row != nil && unreached[j]&row[j] != 0 {
				frontier[j] |= unreached[j] & row[j]
				unreached[j] &^= row[j]
				if j < k {
					i = 0
				}
			}
			if unreached[j] != 0 {
				open[stillOpen] = j
				stillOpen++
			}
		}
		open = open[:stillOpen]
	}
	s.flood.open = open
	s.breadth += 2 * visited * len(frontier)
}

// spreadByOthers goes once through the other monomials, and reports whether that reached more.
func (s *splitter) spreadByOthers(p *subproblem) (more bool) {
	f := &s.flood
	var ofUnreached signature
	for _, k := range f.open {
		ofUnreached |= signature(f.unreached[k])
	}
	for _, e := range p.others {
		if s.signatures[e]&ofUnreached == 0 {
			continue
		}
		m, unreached := s.monomials[e], 0
		for _, power := range m {
			if f.unreached.Has(power.Var) {
				unreached++
			}
		}
		if unreached == 0 || unreached == len(m) {
			continue
		}
		more = true
		for _, power := range m {
			if f.unreached.Has(power.Var) {
				f.reach(power.Var)
			}
		}
	}
	return more
}
