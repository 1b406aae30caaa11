package monomial

// For a variable t, a standard set is its part without t together with t times
// its quotient by t. Splitting both again until nothing is forbidden leaves
// Stanley terms. Equal subproblems are shared, so the result is a graph, often
// far smaller than its list of terms.

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/nilform/nilform/internal/bitset"
	"github.com/nilform/nilform/internal/work"
)

// End is the node at which nothing is forbidden any more.
const End = -1

// An edge passes variables that no longer occur in a forbidden monomial, and
// so belong to the ring of every term below.
type edge struct {
	node               int
	freeStart, freeEnd int // in graph.free
}

type node struct {
	pivot         int
	without, with edge
}

// A graph lists children before their parents.
type graph struct {
	nodes []node
	free  []int
}

func (g *graph) freed(e edge) []int { return g.free[e.freeStart:e.freeEnd:e.freeEnd] }

// A Summand is Prefix times the standard monomials of (ideal + Also) : By. Also
// holds standard monomials that do not divide one another or By.
type Summand struct {
	Prefix, By Monomial
	Also       []Monomial
}

const (
	// maxSplitDepth keeps the recursion far from the limit of the stack.
	maxSplitDepth = 200_000
	// subproblemBytes of keys and lists count as one more stored subproblem.
	subproblemBytes = 200
)

var errMixedDimensions = errors.New("the rings differ in dimension")

// Split returns a Stanley decomposition of the direct sum of the summands.
//
// It first splits on the last variable. If the rings of each summand then all
// have one dimension, the terms number its multiplicity, and no decomposition
// has fewer. Otherwise it splits on the variable that occurs most often in the
// forbidden monomials, with multiplicity, and on the later one in a tie.
func Split(ctx context.Context, ideal *Ideal, vars Variables, summands ...Summand) (*Decomposition, error) {
	d, err := split(ctx, ideal, summands, true)
	if errors.Is(err, errMixedDimensions) {
		d, err = split(ctx, ideal, summands, false)
	}
	if err != nil {
		return nil, err
	}
	d.Variables, d.Scalars = vars, ideal.n
	return d, nil
}

func split(ctx context.Context, ideal *Ideal, summands []Summand, onLast bool) (*Decomposition, error) {
	s := splitter{
		ctx: ctx, ideal: ideal, onLast: onLast, graph: &graph{},
		known: map[string]int{}, counts: make([]int, ideal.n),
	}
	d := &Decomposition{graph: s.graph}
	for _, summand := range summands {
		if err := s.check(0); err != nil {
			return nil, err
		}
		whole := subproblem{ideal.alive, slices.Concat(summand.Also, ideal.higher)}
		top, err := s.solve(s.quotient(whole, summand.By, len(summand.Also)), 0)
		if err != nil {
			return nil, err
		}
		d.parts = append(d.parts, part{Term{s.freed(top), summand.Prefix}, top.node})
	}
	return d, nil
}

// A subproblem is the ideal's pairs among the active variables, with other
// minimal generators in those variables.
type subproblem struct {
	active bitset.Set
	others []Monomial
}

type splitter struct {
	*graph
	ctx        context.Context
	ideal      *Ideal
	onLast     bool
	known      map[string]int
	dimensions []int // of the rings below each node, if onLast
	begun      int   // subproblems
	stored     int   // bytes
	counts     []int // zero between uses
	key        []byte
}

// solve takes over p.
func (s *splitter) solve(p subproblem, depth int) (edge, error) {
	e := edge{node: End, freeStart: len(s.free)}
	pivot := s.choosePivot(p)
	if e.freeEnd = len(s.free); pivot < 0 {
		return e, nil
	}
	s.encode(p)
	if n, ok := s.known[string(s.key)]; ok {
		e.node = n
		return e, nil
	}
	key := string(s.key)
	if s.stored += len(key); s.begun%16 == 0 {
		if err := s.check(depth); err != nil {
			return e, err
		}
	}
	s.begun++

	with, err := s.solve(s.quotient(p, Monomial{{pivot, 1}}, 0), depth+1)
	if err != nil {
		return e, err
	}
	p.active.Remove(pivot)
	p.others = slices.DeleteFunc(p.others, func(m Monomial) bool { return m.Exponent(pivot) > 0 })
	without, err := s.solve(p, depth+1)
	if err != nil {
		return e, err
	}
	if s.onLast {
		if s.dimension(with) != s.dimension(without) {
			return e, errMixedDimensions
		}
		s.dimensions = append(s.dimensions, s.dimension(with))
	}
	e.node = len(s.nodes)
	s.nodes, s.known[key] = append(s.nodes, node{pivot, without, with}), e.node
	return e, nil
}

func (s *splitter) check(depth int) error {
	if depth > maxSplitDepth {
		return fmt.Errorf("%w: a forbidden power is too high to split (more than %d steps deep)", work.ErrLimit, maxSplitDepth)
	}
	if s.begun%(1<<14) == 0 && s.begun > 0 {
		work.Report(s.ctx, "splitting into Stanley terms", s.begun, 0)
	}
	return work.Subproblems.Check(s.ctx, s.begun+(s.stored+8*len(s.free))/subproblemBytes)
}

func (s *splitter) dimension(e edge) int {
	if e.node == End {
		return e.freeEnd - e.freeStart
	}
	return e.freeEnd - e.freeStart + s.dimensions[e.node]
}

// choosePivot moves the variables that occur in no generator from p to s.free,
// and returns the one to split on, or -1 if none is left.
func (s *splitter) choosePivot(p subproblem) int {
	for _, m := range p.others {
		for _, power := range m {
			s.counts[power.Var] += power.Exp
		}
	}
	pivot, most := -1, 0
	for v := range p.active.All() {
		row := s.ideal.pairs[v]
		count := s.counts[v] + p.active.CountCommon(row)
		s.counts[v] = 0
		if row.Has(v) {
			count++
		}
		if count == 0 {
			p.active.Remove(v)
			s.free = append(s.free, v)
		} else if count >= most || s.onLast {
			pivot, most = v, count
		}
	}
	return pivot
}

func (s *splitter) encode(p subproblem) {
	s.key = s.key[:0]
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
