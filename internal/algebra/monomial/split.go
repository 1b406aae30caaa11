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
	"errors"
	"fmt"

	"github.com/nilform/nilform/internal/kernel/store"
	"github.com/nilform/nilform/internal/work"
)

// maxSplitDepth keeps the recursion far from the limit of the stack.
const maxSplitDepth = 200_000

// A large subproblem counts for several, which bounds the memory and the time before a
// refusal. Its size is about the bytes that it takes to write down. Its breadth is the words
// in the rows of pairs that bear on it, and more for each word of a set and each other generator.
const (
	sizeOfSubproblem = 200
	sizeOfFree       = 8

	breadthOfSubproblem = 1000
	breadthOfWord       = 8
	breadthOfGenerator  = 40
)

var errMixedDimensions = errors.New("the rings differ in dimension")

// split returns the decomposition, and closes s.
func (s *splitter) split() (*Decomposition, error) {
	defer s.close()
	d := &Decomposition{Variables: s.problem.Variables, Scalars: s.ideal.n, Cutoff: s.problem.Cutoff, graph: s.graph}
	tops := map[*Quotient]edge{}
	for _, summand := range s.problem.Summands {
		if _, known := tops[summand.Quotient]; known {
			continue
		}
		if err := s.check(0); err != nil {
			return nil, err
		}
		top, err := s.solve(s.start(summand.Quotient), 0)
		if err != nil {
			return nil, err
		}
		tops[summand.Quotient] = top
	}
	d.parts = make([]part, len(s.problem.Summands))
	for i, summand := range s.problem.Summands {
		top := tops[summand.Quotient]
		d.parts[i] = part{Term{s.freed(top), summand.Prefix}, top.node}
	}
	return d, nil
}

// solve takes over p.
func (s *splitter) solve(p *subproblem, depth int) (edge, error) {
	e := edge{node: End, freeStart: len(s.free)}
	pivot := s.choosePivot(p)
	e.freeEnd = len(s.free)
	if pivot < 0 {
		s.release(p)
		return e, nil
	}
	if known := s.memo.find(p, s.active, s.used); known >= 0 {
		e.node = known
		s.release(p)
		return e, nil
	}
	s.size += len(p.members)
	for _, other := range p.others {
		s.size += 1 + 2*len(s.monomials[other])
	}
	if s.begun%16 == 0 {
		if err := s.check(depth); err != nil {
			return e, err
		}
	}
	s.begun++
	record, hash := s.memo.begin(p)

	n := node{pivot: noPivot}
	with := s.separate(p, pivot)
	if with == nil {
		n.pivot = pivot
		with = s.quotient(p, pivot)
		s.drop(p, pivot)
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
		if n.pivot == noPivot {
			dimension += s.dimension(n.without)
		} else if dimension != s.dimension(n.without) {
			return e, errMixedDimensions
		}
		s.dimensions = extend(s.dimensions, dimension)
	}
	s.nodes = extend(s.nodes, n)
	e.node = s.memo.finish(record, hash)
	return e, nil
}

func (s *splitter) check(depth int) error {
	if depth > maxSplitDepth {
		return fmt.Errorf("%w: a forbidden power is too high to split (more than %d steps deep)", work.ErrLimit, maxSplitDepth)
	}
	if max(s.begun, len(s.monomials)) > store.MaxItems/2 {
		return fmt.Errorf("%w: the decomposition has more than %d subproblems", work.ErrLimit, store.MaxItems/2)
	}
	if s.begun%(1<<14) == 0 && s.begun > 0 {
		work.Report(s.ctx, "splitting into Stanley terms", s.begun, 0)
	}
	bySize := s.begun + (s.size+sizeOfFree*len(s.free))/sizeOfSubproblem
	return work.Subproblems.Check(s.ctx, max(bySize, s.breadth/breadthOfSubproblem))
}

func (s *splitter) dimension(e edge) int {
	if e.node == End {
		return e.freeEnd - e.freeStart
	}
	return e.freeEnd - e.freeStart + s.dimensions[e.node]
}
