package monomial

// For a variable t, a standard set is its part without t together with t times
// its quotient by t. Splitting both again until nothing is forbidden leaves
// Stanley terms. Equal subproblems are shared, and one whose forbidden monomials
// fall into two unrelated groups is the product of two. So the result is a graph,
// often far smaller than its list of terms.
//
// With a cutoff, each subproblem knows how much degree is left below the pivots above it. It
// drops the variables and the forbidden monomials that no longer fit, so every term
// has a monomial within the cutoff. Two groups share that degree, and are not separated.

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/nilform/nilform/internal/bitset"
	"github.com/nilform/nilform/internal/work"
)

const (
	// maxSplitDepth keeps the recursion far from the limit of the stack.
	maxSplitDepth = 200_000
	// A large subproblem counts for several: one more for so many bytes of keys and
	// lists, or for so many words and generators looked at. That bounds the memory
	// and the time before a refusal.
	subproblemBytes   = 200
	subproblemWords   = 1000
	wordsPerGenerator = 40
)

var errMixedDimensions = errors.New("the rings differ in dimension")

func newSplitter(ctx context.Context, problem *Splitting, onLast bool) *splitter {
	n := problem.Ideal.n
	s := &splitter{
		ctx: ctx, problem: problem, ideal: problem.Ideal, onLast: onLast, graph: &graph{},
		known: map[string]int{}, counts: make([]int, n),
		unreached: bitset.New(n), frontier: bitset.New(n),
	}
	if s.isCutOff() {
		s.byDegree, s.partners = problem.Cutoff.ByDegree(problem.Variables[:n]), bitset.New(n)
	}
	return s
}

func (s *splitter) isCutOff() bool { return s.problem.Cutoff != Whole }

func (s *splitter) split() (*Decomposition, error) {
	d := &Decomposition{Variables: s.problem.Variables, Scalars: s.ideal.n, Cutoff: s.problem.Cutoff, graph: s.graph}
	for _, summand := range s.problem.Summands {
		if err := s.check(0); err != nil {
			return nil, err
		}
		top, err := s.solve(s.start(summand), 0)
		if err != nil {
			return nil, err
		}
		d.parts = append(d.parts, part{Term{s.freed(top), summand.Prefix}, top.node})
	}
	return d, nil
}

func (s *splitter) start(summand Summand) subproblem {
	all := subproblem{s.ideal.alive, slices.Concat(summand.Also, s.ideal.higher), s.problem.Cutoff.Degree()}
	return s.quotient(all, summand.By, len(summand.Also))
}

type splitter struct {
	*graph
	ctx                 context.Context
	problem             *Splitting
	ideal               *Ideal
	onLast              bool
	known               map[string]int
	dimensions          []int    // of the rings below each node, if onLast
	begun               int      // subproblems
	stored              int      // bytes
	scanned             int      // words
	counts              []int    // zero between uses
	used                []int    // the words of the active set that are not 0
	usedWords           []uint64 // their values
	key                 []byte
	unreached, frontier bitset.Set

	// With a cutoff only:
	byDegree ByDegree
	partners bitset.Set
}

// solve takes over p.
func (s *splitter) solve(p subproblem, depth int) (edge, error) {
	e := edge{node: End, freeStart: len(s.free)}
	pivot := s.choosePivot(&p)
	e.freeEnd = len(s.free)
	if pivot < 0 {
		return e, nil
	}
	s.encode(p)
	if n, ok := s.known[string(s.key)]; ok {
		e.node = n
		return e, nil
	}
	key := string(s.key)
	s.stored += len(key)
	if s.begun%16 == 0 {
		if err := s.check(depth); err != nil {
			return e, err
		}
	}
	s.begun++

	n := node{pivot: pivot}
	with, apart := s.separate(&p, pivot)
	if apart {
		n.pivot = noPivot
	} else {
		with = s.quotient(p, Monomial{{pivot, 1}}, 0)
		p.drop(pivot)
	}
	var err error
	if n.with, err = s.solve(with, depth+1); err != nil {
		return e, err
	}
	if n.without, err = s.solve(p, depth+1); err != nil {
		return e, err
	}
	if s.onLast {
		dimension := s.dimension(n.with)
		if apart {
			dimension += s.dimension(n.without)
		} else if dimension != s.dimension(n.without) {
			return e, errMixedDimensions
		}
		s.dimensions = append(s.dimensions, dimension)
	}
	e.node = len(s.nodes)
	s.nodes = append(s.nodes, n)
	s.known[key] = e.node
	return e, nil
}

func (s *splitter) check(depth int) error {
	if depth > maxSplitDepth {
		return fmt.Errorf("%w: a forbidden power is too high to split (more than %d steps deep)", work.ErrLimit, maxSplitDepth)
	}
	if s.begun%(1<<14) == 0 && s.begun > 0 {
		work.Report(s.ctx, "splitting into Stanley terms", s.begun, 0)
	}
	return work.Subproblems.Check(s.ctx, max(s.begun+(s.stored+8*len(s.free))/subproblemBytes, s.scanned/subproblemWords))
}

func (s *splitter) dimension(e edge) int {
	if e.node == End {
		return e.freeEnd - e.freeStart
	}
	return e.freeEnd - e.freeStart + s.dimensions[e.node]
}

// choosePivot moves the variables that occur in no generator from p to s.free,
// and returns the one to split on, or -1 if none is left.
func (s *splitter) choosePivot(p *subproblem) int {
	if s.isCutOff() {
		s.cutOff(p)
	}
	for _, m := range p.others {
		for _, power := range m {
			s.counts[power.Var] += power.Exp
		}
	}
	// Deep in the graph few words of a set are in use.
	active := p.active
	s.used, s.usedWords = s.used[:0], s.usedWords[:0]
	for k, word := range active {
		if word != 0 {
			s.used = append(s.used, k)
			s.usedWords = append(s.usedWords, word)
		}
	}
	s.scanned += 8*len(active) + wordsPerGenerator*len(p.others)
	pivot, most := -1, 0
	for v := range active.All() {
		row, count := s.ideal.pairs[v], s.counts[v]
		s.counts[v] = 0
		if s.isCutOff() && row != nil {
			row = s.partnersWithin(v, p.room)
		}
		count += s.countPairs(row, active, count > 0)
		if row.Has(v) {
			count++
		}
		if count == 0 {
			active.Remove(v)
			s.free = append(s.free, v)
		} else if count >= most || s.onLast {
			pivot, most = v, count
		}
	}
	return pivot
}

// countPairs counts the active partners in a row. In splitting on the last variable it only
// matters whether a variable occurs, so there it stops as soon as that is known.
func (s *splitter) countPairs(row, active bitset.Set, occurs bool) int {
	if row == nil || occurs && s.onLast {
		return 0
	}
	if s.onLast {
		for _, k := range s.used {
			s.scanned++
			if active[k]&row[k] != 0 {
				return 1
			}
		}
		return 0
	}
	s.scanned += len(s.used)
	return countCommon(row, s.used, s.usedWords)
}

// countCommon counts the bits that words have in common with those of a row at the indices.
func countCommon(row bitset.Set, indices []int, words []uint64) (count int) {
	words = words[:len(indices)]
	i := 0
	for ; i+1 < len(indices); i += 2 { // two at a time, since this is half of all the work
		count += bits.OnesCount64(words[i]&row[indices[i]]) + bits.OnesCount64(words[i+1]&row[indices[i+1]])
	}
	if i < len(indices) {
		count += bits.OnesCount64(words[i] & row[indices[i]])
	}
	return count
}

func (s *splitter) encode(p subproblem) {
	s.key = s.key[:0]
	if s.isCutOff() {
		s.key = binary.AppendUvarint(s.key, uint64(p.room))
	}
	previous := -1
	for v := range p.active.All() {
		s.key, previous = binary.AppendUvarint(s.key, uint64(v-previous)), v
	}
	for _, m := range p.others {
		s.key = append(s.key, 0)
		for _, power := range m {
			s.key = binary.AppendUvarint(binary.AppendUvarint(s.key, uint64(power.Var+1)), uint64(power.Exp))
		}
	}
}
