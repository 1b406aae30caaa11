package monomial

import (
	"context"
	"iter"
	"math"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
)

// A Term is the Stanley space R[[Ring]]·Monomial. The ring is in rising order.
type Term struct {
	Ring     []int
	Monomial Monomial
}

// Contains reports whether m lies in the term.
func (t Term) Contains(m Monomial) bool {
	rest, _ := m.Over(t.Monomial)
	return t.Monomial.Divides(m) && !slices.ContainsFunc(rest, func(p Power) bool { return !slices.Contains(t.Ring, p.Var) })
}

// A part is a term multiplied into every term below a node.
type part struct {
	Term
	node int
}

// A Decomposition is an immutable direct sum of terms. The variables from
// Scalars on are vectors: the monomial of each term then has exactly one of
// them, and no ring has any.
type Decomposition struct {
	Variables Variables
	Scalars   int
	graph     *graph
	parts     []part
}

// FromTerms returns the decomposition with the given terms.
func FromTerms(vars Variables, scalars int, terms []Term) *Decomposition {
	d := &Decomposition{vars, scalars, &graph{}, make([]part, len(terms))}
	for i, term := range terms {
		d.parts[i] = part{term, End}
	}
	return d
}

// SplitVector separates the vector of a monomial, which is -1 if it has none.
func (d *Decomposition) SplitVector(m Monomial) (scalar Monomial, vector int) {
	if n := len(m); n > 0 && m[n-1].Var >= d.Scalars {
		return m[:n-1], m[n-1].Var
	}
	return m, -1
}

// Fold sums a value over the terms without listing them. The value of a term
// is one, passed through ring for its ring and through times for its factors.
func Fold[T any](d *Decomposition, zero, one T, add func(a, b T) T, ring func(T, []int) T, times func(T, Power) T) T {
	values := make([]T, len(d.graph.nodes))
	below := func(n int, free []int) T {
		if n == End {
			return ring(one, free)
		}
		return ring(values[n], free)
	}
	for i, n := range d.graph.nodes {
		with := times(below(n.with.node, d.graph.freed(n.with)), Power{n.pivot, 1})
		values[i] = add(below(n.without.node, d.graph.freed(n.without)), with)
	}
	sum := zero
	for _, p := range d.parts {
		value := below(p.node, p.Ring)
		for _, power := range p.Monomial {
			value = times(value, power)
		}
		sum = add(sum, value)
	}
	return sum
}

func count[T any](d *Decomposition, zero, one T, add func(a, b T) T) T {
	return Fold(d, zero, one, add, func(n T, _ []int) T { return n }, func(n T, _ Power) T { return n })
}

// Len returns the number of terms, or math.MaxInt if there are more.
func (d *Decomposition) Len() int {
	return count(d, 0, 1, func(a, b int) int { return min(a, math.MaxInt-b) + b })
}

// Count returns the number of terms.
func (d *Decomposition) Count() *big.Int {
	if n := d.Len(); n < math.MaxInt {
		return big.NewInt(int64(n))
	}
	return count(d, new(big.Int), big.NewInt(1), func(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) })
}

// walk visits the parts below p in order, and descends only while enter allows.
// The part that it passes is valid during the call, and not sorted.
func (d *Decomposition) walk(p part, enter func(part) (descend, more bool)) bool {
	for {
		if descend, more := enter(p); !descend || !more || p.node == End {
			return more
		}
		n := d.graph.nodes[p.node]
		if !d.walk(part{Term{append(p.Ring, d.graph.freed(n.without)...), p.Monomial}, n.without.node}, enter) {
			return false
		}
		p = part{Term{append(p.Ring, d.graph.freed(n.with)...), append(p.Monomial, Power{n.pivot, 1})}, n.with.node}
	}
}

func (d *Decomposition) walkAll(enter func(part) (descend, more bool)) {
	const room = 64 // so that most appends in walk share one array
	var scratch Term
	for _, p := range d.parts {
		scratch.Ring = slices.Grow(append(scratch.Ring[:0], p.Ring...), room)
		scratch.Monomial = slices.Grow(append(scratch.Monomial[:0], p.Monomial...), room)
		if !d.walk(part{scratch, p.node}, enter) {
			return
		}
	}
}

func (t Term) sorted() Term {
	ring := slices.Clone(t.Ring)
	slices.Sort(ring)
	return Term{ring, Collect(t.Monomial...)}
}

// Terms yields the terms.
func (d *Decomposition) Terms() iter.Seq[Term] {
	return d.termsWhere(func(Monomial) bool { return true })
}

// termsWhere yields the terms whose monomials pass a test that the divisors of
// a passing monomial pass too. The test may see a variable more than once.
func (d *Decomposition) termsWhere(passes func(Monomial) bool) iter.Seq[Term] {
	return func(yield func(Term) bool) {
		d.walkAll(func(p part) (descend, more bool) {
			if !passes(p.Monomial) {
				return false, true
			}
			return true, p.node != End || yield(p.sorted())
		})
	}
}

// Locate returns the term that holds m.
func (d *Decomposition) Locate(m Monomial) (Term, bool) {
	for term := range d.termsWhere(func(prefix Monomial) bool { return Collect(prefix...).Divides(m) }) {
		if term.Contains(m) {
			return term, true
		}
	}
	return Term{}, false
}

// Monomials yields the monomials of the target grade until the poller stops.
func (d *Decomposition) Monomials(grading Grading, target Grade, poller *work.Poller) iter.Seq[Monomial] {
	return func(yield func(Monomial) bool) {
		search := Search{Grading: grading, Poller: poller}
		fits := func(m Monomial) bool {
			for c, room := range target {
				for _, p := range m {
					room -= p.Exp * grading[p.Var][c]
				}
				if room < 0 {
					return false
				}
			}
			return !poller.Stopped()
		}
		for term := range d.termsWhere(fits) {
			// Low degrees last, since those have the high powers.
			slices.SortStableFunc(term.Ring, func(v, w int) int { return d.Variables[w].Degree - d.Variables[v].Degree })
			if !search.Each(term.Monomial, term.Ring, target, yield) {
				return
			}
		}
	}
}

// OfDegree yields the monomials of one degree until the poller stops.
func (d *Decomposition) OfDegree(degree int, poller *work.Poller) iter.Seq[Monomial] {
	grading := make(Grading, len(d.Variables))
	for v, variable := range d.Variables {
		grading[v] = Grade{variable.Degree}
	}
	return d.Monomials(grading, Grade{degree}, poller)
}

// FromDegree returns the decomposition of the monomials of at least the degree.
func (d *Decomposition) FromDegree(ctx context.Context, degree int) (*Decomposition, error) {
	restricted := &Decomposition{Variables: d.Variables, Scalars: d.Scalars, graph: d.graph}
	var err error
	steps := 0
	// keep adds the monomials of p that reach the degree. R[[S]]·m is
	// R[[S]]·t·m ⊕ R[[S∖t]]·m, and a t of high degree gets there soonest.
	var keep func(p part)
	keep = func(p part) {
		for err == nil {
			steps++
			err = work.Subproblems.Check(ctx, steps)
			have, _ := d.Variables.Grade(p.Monomial)
			if have >= degree {
				restricted.parts = append(restricted.parts, p)
			}
			if have >= degree || len(p.Ring) == 0 {
				return
			}
			t := slices.MaxFunc(p.Ring, func(v, w int) int { return d.Variables[v].Degree - d.Variables[w].Degree })
			power := Power{t, 1}
			if len(p.Ring) == 1 {
				power.Exp = (degree-have-1)/d.Variables[t].Degree + 1
			}
			keep(part{Term{slices.DeleteFunc(slices.Clone(p.Ring), func(v int) bool { return v == t }), p.Monomial}, End})
			p.Monomial = p.Monomial.Times(Monomial{power})
		}
	}
	d.walkAll(func(p part) (descend, more bool) {
		if have, _ := d.Variables.Grade(p.Monomial); have < degree && p.node != End {
			return true, true
		}
		keep(part{p.sorted(), p.node})
		return false, err == nil
	})
	return restricted, err
}

// Nodes returns the size of the graph, a measure of the work that it took.
func (d *Decomposition) Nodes() int { return len(d.graph.nodes) + len(d.parts) }

// InEveryRing reports whether v lies in the ring of every term.
func (d *Decomposition) InEveryRing(v int) bool {
	ring := func(has bool, free []int) bool { return has || slices.Contains(free, v) }
	return Fold(d, true, false, func(a, b bool) bool { return a && b }, ring, func(has bool, _ Power) bool { return has })
}
