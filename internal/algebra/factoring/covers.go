package factoring

import (
	"cmp"
	"context"
	"slices"

	"github.com/nilform/nilform/internal/algebra/monomial"
	"github.com/nilform/nilform/internal/kernel/bitset"
	"github.com/nilform/nilform/internal/work"
)

// coversOfSize returns the covers with the given number of factors that the ideal
// does not hold, and the targets that may have larger ones.
func (index *coverIndex) coversOfSize(ctx context.Context, ideal *monomial.Ideal, targets []target, factors int) (covers []monomial.Monomial, open []target, err error) {
	const roundLimit = 4096 // targets between two looks at the limit
	completions := monomial.NewCompletions(ideal)
	var found monomial.Distinct
	for round := range slices.Chunk(targets, roundLimit) {
		batch := index.batchSize(len(round))
		searches := make([]*coverSearch, (len(round)+batch-1)/batch)
		err := work.Parallel(ctx, len(searches), func(i int) error {
			searches[i] = newCoverSearch(ctx, index, ideal, completions, factors)
			for _, t := range round[i*batch : min(len(round), (i+1)*batch)] {
				searches[i].cover(t)
			}
			return cmp.Or(searches[i].refusal, searches[i].poller.Err())
		})
		if err != nil {
			return nil, nil, err
		}
		for _, s := range searches {
			found.Add(s.covers...)
			open = append(open, s.open...)
		}
		if err := work.Subproblems.Check(ctx, len(ideal.Higher())+found.Len()); err != nil {
			return nil, nil, err
		}
	}
	return found.Sorted(), open, nil
}

// batchSize returns how many of the targets repay handing a task to a core. Among many primes
// a single one may take long.
func (index *coverIndex) batchSize(targets int) int {
	const usual, manyPrimes, fewestTasks = 128, 1000, 32
	if len(index.primes) < manyPrimes {
		return usual
	}
	return min(usual, (targets+fewestTasks-1)/fewestTasks)
}

// A coverSearch builds preferred monomials factor by factor until they cover a
// target. Each factor must bring something of an entry that is still short.
type coverSearch struct {
	*coverIndex
	ideal       *monomial.Ideal
	completions *monomial.Completions
	ctx         context.Context
	poller      *work.Poller
	refusal     error
	covers      []monomial.Monomial
	open        []target

	entries   monomial.Monomial // of the target
	isOpen    bool
	chosen    []int
	exponents []int
	levels    []coverLevel // by the number of factors chosen
}

type coverLevel struct {
	allowed bitset.Set // the primes that may come next
	short   []int      // of each entry of the target
	room    int        // the degree that is left below the cutoff
}

func newCoverSearch(ctx context.Context, index *coverIndex, ideal *monomial.Ideal, completions *monomial.Completions, factors int) *coverSearch {
	s := &coverSearch{
		coverIndex: index, ideal: ideal, completions: completions, ctx: ctx, poller: work.NewPoller(ctx),
		exponents: make([]int, ideal.Len()), levels: make([]coverLevel, factors),
	}
	for i := range s.levels {
		s.levels[i].allowed = ideal.Alive()
	}
	return s
}

func (s *coverSearch) cover(t target) {
	top := &s.levels[0]
	s.ideal.CopyAlive(top.allowed)
	top.short = top.short[:0]
	top.allowed.RemoveBelow(t.first)
	top.room = s.maxDegree
	for _, entry := range t.entries {
		top.short = append(top.short, entry.Exp)
	}
	s.entries, s.isOpen = t.entries, false
	s.extend()
	if s.isOpen {
		s.open = append(s.open, t)
	}
}

func (s *coverSearch) extend() {
	level := &s.levels[len(s.chosen)]
	stillToCome := len(s.levels) - len(s.chosen) - 1 // factors after the next, each of degree 1 or more
	s.byDegree.Restrict(level.allowed, level.room-stillToCome)
	rarest := s.rarestShortEntry(level)
	if rarest == nil || s.isStopped() {
		return
	}
	if len(s.chosen) == len(s.levels)-1 {
		s.finish(level)
		return
	}
	next := &s.levels[len(s.chosen)+1]
	for j := range level.allowed.Common(rarest) {
		next.short = next.short[:0]
		for i, entry := range s.entries {
			next.short = append(next.short, level.short[i]-s.primes[j].Exponent(entry.Var))
		}
		s.chosen = append(s.chosen, j)
		s.exponents[j]++
		if !s.hasSpareFactor(next.short) {
			copy(next.allowed, level.allowed)
			next.room = level.room - s.vars[j].Degree
			s.completions.Narrow(next.allowed, s.exponents, s.chosen)
			s.extend()
		}
		s.exponents[j]--
		s.chosen = s.chosen[:len(s.chosen)-1]
		level.allowed.Remove(j) // all covers with j have been seen
	}
}

// isStopped counts a step, and reports whether the search must end.
func (s *coverSearch) isStopped() bool {
	const stepsPerSubproblem = 64
	if s.isMetered && s.refusal == nil {
		// A step looks at each factor so far, and at a set of primes.
		steps := s.steps.Add(int64(1 + len(s.chosen) + bitset.Words(len(s.primes))))
		s.refusal = work.Subproblems.Check(s.ctx, int(steps/stepsPerSubproblem))
	}
	return s.refusal != nil || s.poller.Stopped()
}

// hasSpareFactor reports whether the others bring all that an earlier factor does.
func (s *coverSearch) hasSpareFactor(short []int) bool {
	return slices.ContainsFunc(s.chosen[:len(s.chosen)-1], func(j int) bool {
		for i, entry := range s.entries {
			if brought := s.primes[j].Exponent(entry.Var); brought > 0 && short[i]+brought > 0 {
				return false
			}
		}
		return true
	})
}

// rarestShortEntry returns the primes that have the short entry which the fewest
// allowed ones have, or nil if none has it.
func (s *coverSearch) rarestShortEntry(level *coverLevel) (rarest bitset.Set) {
	fewest := len(s.primes) + 1
	for i, entry := range s.entries {
		if level.short[i] <= 0 {
			continue
		}
		having := s.having(entry.Var, 1)
		if count := level.allowed.CountCommon(having); count == 0 {
			return nil
		} else if count < fewest {
			rarest, fewest = having, count
		}
	}
	return rarest
}

// finish records each last factor that brings all that is short.
func (s *coverSearch) finish(level *coverLevel) {
	s.isOpen = true
	for i, entry := range s.entries {
		if level.short[i] > 0 {
			level.allowed.Intersect(s.having(entry.Var, level.short[i]))
		}
	}
	for j := range level.allowed.All() {
		s.covers = append(s.covers, monomial.Of(append(s.chosen, j)...))
	}
}
