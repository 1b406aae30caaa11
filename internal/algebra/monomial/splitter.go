package monomial

import (
	"context"
	"slices"
	"sync"

	"github.com/nilform/nilform/internal/kernel/bitset"
)

// A splitter is one run of a splitting, with the space that it works in.
type splitter struct {
	*graph
	catalog
	ctx     context.Context
	problem *Splitting
	ideal   *Ideal
	onLast  bool

	whole      subproblem // of which each summand is a quotient
	byHeaviest chains     // its others, by their variable of highest weight
	memo       memo
	dimensions []int // of the rings below each node, if onLast

	begun, size, breadth int // of all subproblems so far

	active    bitset.Set // the members of the subproblem at hand
	used      []int      // its words that may not be 0; deep in the graph they are few
	counts    []int      // by variable, and zero between uses
	witnesses []int      // for each variable, 1 plus a partner, or 0
	spare     []*subproblem
	division  division
	flood     flood

	// With a cutoff only:
	byDegree ByDegree
	partners bitset.Set
}

// closed has small splitters whose memory can serve again. A search for a good order splits
// thousands of small ideals, and would otherwise spend a third of its time on allocation.
var closed = sync.Pool{New: func() any { return new(splitter) }}

func newSplitter(ctx context.Context, problem *Splitting, onLast bool) *splitter {
	n, words := problem.Ideal.n, bitset.Words(problem.Ideal.n)
	s := closed.Get().(*splitter)
	s.ctx, s.problem, s.ideal = ctx, problem, problem.Ideal
	s.onLast, s.graph = onLast, new(graph)
	s.begun, s.size, s.breadth = 0, 0, 0
	s.catalog.reset()
	s.memo.reset()
	s.dimensions, s.used = s.dimensions[:0], s.used[:0]
	s.counts = zeros(s.counts, n)
	s.division.byFirst.reset(n)
	s.witnesses = zeros(s.witnesses, n)
	for _, set := range []*bitset.Set{&s.active, &s.partners, &s.division.allowed, &s.flood.unreached, &s.flood.frontier} {
		*set = zeros(*set, words)
	}
	s.byDegree = problem.Cutoff.ByDegree(problem.Variables[:n])

	room, _ := problem.Cutoff.Get()
	s.whole = subproblem{members: slices.Grow(s.whole.members[:0], n), others: s.whole.others[:0], room: room}
	s.division.room = 0
	for v := range s.ideal.alive.All() {
		s.whole.members = append(s.whole.members, member{variable: v})
	}
	s.byHeaviest.reset(n)
	byWeight := func(p, q Power) int { return problem.Variables[p.Var].Weight - problem.Variables[q.Var].Weight }
	for _, m := range s.ideal.higher {
		s.byHeaviest.add(slices.MaxFunc(m, byWeight).Var)
		s.whole.others = extend(s.whole.others, s.enter(m, shared))
	}
	return s
}

// close ends the use of s, but not of its graph.
func (s *splitter) close() {
	const mostItems = 1 << 12
	if s.begun+len(s.monomials) <= mostItems {
		s.ctx, s.problem, s.ideal, s.graph = nil, nil, nil, nil
		closed.Put(s)
	}
}

func (s *splitter) isCutOff() bool { return s.problem.Cutoff != Whole }
