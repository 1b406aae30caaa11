package monomial

import (
	"math/bits"

	"github.com/nilform/nilform/internal/kernel/bitset"
)

// activate makes s.active the members of p.
func (s *splitter) activate(p *subproblem) {
	for _, k := range s.used {
		s.active[k] = 0
	}
	used := s.used[:0]
	for i := 0; i < len(p.members); {
		k, word := p.members[i].variable>>6, uint64(0)
		for ; i < len(p.members) && p.members[i].variable>>6 == k; i++ {
			word |= 1 << (p.members[i].variable & 63)
		}
		s.active[k] = word
		used = append(used, k)
	}
	s.used = used
}

// choosePivot moves the variables that occur in no generator from p to s.free, and
// returns the one to split on, or -1 if none is left. It leaves p active.
func (s *splitter) choosePivot(p *subproblem) int {
	s.activate(p)
	if !p.isCounted {
		s.count(p)
	}
	s.breadth += breadthOfWord*len(s.active) + breadthOfGenerator*len(p.others)
	pivot, most := -1, 0
	members, rows := p.members[:0], 0
	for _, m := range p.members {
		if s.ideal.pairs[m.variable] != nil {
			rows++
		}
		occurs := m.count > 0 || s.onLast && s.hasPartner(m.variable, p.room)
		if !occurs {
			s.active.Remove(m.variable)
			s.free = extend(s.free, m.variable)
			continue
		}
		members = append(members, m)
		if m.count >= most || s.onLast {
			pivot, most = m.variable, m.count
		}
	}
	p.members = members
	if !s.onLast {
		s.breadth += rows * len(s.used)
	}
	return pivot
}

// count gives the members of the active subproblem their counts.
func (s *splitter) count(p *subproblem) {
	for _, e := range p.others {
		s.countFactors(e)
	}
	for i := range p.members {
		m := &p.members[i]
		m.count = s.counts[m.variable]
		s.counts[m.variable] = 0
		if !s.onLast {
			m.count += s.countPairs(m.variable, p.room)
		}
	}
	p.isCounted = true
}

// countPairs counts v in the active pairs. Its square counts twice.
func (s *splitter) countPairs(v, room int) (count int) {
	row, active := s.partnersWithin(v, room), s.active
	if row == nil {
		return 0
	}
	for _, k := range s.used {
		count += bits.OnesCount64(active[k] & row[k])
	}
	if row.Has(v) {
		count++
	}
	return count
}

// hasPartner reports whether v occurs in an active pair. The partner that it found last time
// is the least, and mostly still there, since the last variables go first.
func (s *splitter) hasPartner(v, room int) bool {
	if w := s.witnesses[v] - 1; w >= 0 && s.active.Has(w) && !s.isCutOff() {
		s.breadth++
		return true
	}
	row := s.partnersWithin(v, room)
	if row == nil {
		return false
	}
	for i, k := range s.used {
		if common := s.active[k] & row[k]; common != 0 {
			s.witnesses[v] = 1 + k<<6 + bits.TrailingZeros64(common)
			s.breadth += i + 1
			return true
		}
	}
	s.breadth += len(s.used)
	return false
}

// partnersWithin returns the w for which v·w is forbidden and fits into the room. The
// result is valid in the words that are in use, until the next call.
func (s *splitter) partnersWithin(v, room int) bitset.Set {
	if !s.isCutOff() {
		return s.ideal.pairs[v]
	}
	return s.cutPartners(v, room)
}

func (s *splitter) cutPartners(v, room int) bitset.Set {
	row, fitting := s.ideal.pairs[v], s.byDegree.fitting(room-s.problem.Variables[v].Degree)
	if row == nil || fitting == nil {
		return nil
	}
	for _, k := range s.used {
		s.partners[k] = row[k] & fitting[k]
	}
	return s.partners
}
