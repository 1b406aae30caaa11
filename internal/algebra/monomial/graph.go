package monomial

import (
	"math"
	"math/big"
	"slices"
)

const (
	// End is the node at which nothing is forbidden any more.
	End = -1
	// noPivot marks a node that is the product of its two children.
	noPivot = -1
)

// An edge passes variables that no longer occur in a forbidden monomial, and
// so belong to the ring of every term below.
type edge struct {
	node               int
	freeStart, freeEnd int // in graph.free
}

// A node is without ⊕ pivot·with, or with noPivot it is without × with.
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

// pending is a list of nodes whose product is still to be walked.
type pending struct {
	node int
	next *pending
}

func (p *pending) after(node int) *pending {
	if node == End {
		return p
	}
	return &pending{node, p}
}

// product returns one node for the list, and adds to g what that takes.
func (g *graph) product(p *pending) int {
	if p == nil {
		return End
	}
	rest := g.product(p.next)
	if rest == End {
		return p.node
	}
	g.nodes = append(g.nodes, node{noPivot, edge{node: p.node}, edge{node: rest}})
	return len(g.nodes) - 1
}

// A visitor sees a term that multiplies all those of the pending nodes. The term is
// valid during the call, and is not sorted.
type visitor func(Term, *pending) (descend, more bool)

func (g *graph) walk(t Term, rest *pending, enter visitor) bool {
	for {
		if descend, more := enter(t, rest); !descend || !more || rest == nil {
			return more
		}
		n, below := g.nodes[rest.node], rest.next
		if n.pivot == noPivot {
			t.Ring, below = append(t.Ring, g.freed(n.without)...), below.after(n.with.node)
			t.Ring, rest = append(t.Ring, g.freed(n.with)...), below.after(n.without.node)
			continue
		}
		if !g.walk(Term{append(t.Ring, g.freed(n.without)...), t.Monomial}, below.after(n.without.node), enter) {
			return false
		}
		t, rest = Term{append(t.Ring, g.freed(n.with)...), append(t.Monomial, Power{n.pivot, 1})}, below.after(n.with.node)
	}
}

func (d *Decomposition) walkAll(enter visitor) {
	const room = 64 // so that most appends in walk share one array
	var scratch Term
	for _, p := range d.parts {
		scratch.Ring = slices.Grow(append(scratch.Ring[:0], p.Ring...), room)
		scratch.Monomial = slices.Grow(append(scratch.Monomial[:0], p.Monomial...), room)
		if !d.graph.walk(scratch, (*pending)(nil).after(p.node), enter) {
			return
		}
	}
}

// A Valuation gives each term the product of the values of its ring's variables and
// of its factors. A nil Ring or Factor gives One.
type Valuation[T any] struct {
	Zero, One T
	Add, Mul  func(a, b T) T
	Ring      func(v int) T
	Factor    func(Power) T
}

// Sum adds up the values of the terms without listing them.
func (val Valuation[T]) Sum(d *Decomposition) T {
	values := make([]T, len(d.graph.nodes))
	below := func(n int, ring []int, factors ...Power) T {
		value := val.One
		if n != End {
			value = values[n]
		}
		for i := 0; i < len(ring) && val.Ring != nil; i++ {
			value = val.Mul(value, val.Ring(ring[i]))
		}
		for i := 0; i < len(factors) && val.Factor != nil; i++ {
			value = val.Mul(value, val.Factor(factors[i]))
		}
		return value
	}
	for i, n := range d.graph.nodes {
		if without := below(n.without.node, d.graph.freed(n.without)); n.pivot == noPivot {
			values[i] = val.Mul(without, below(n.with.node, d.graph.freed(n.with)))
		} else {
			values[i] = val.Add(without, below(n.with.node, d.graph.freed(n.with), Power{n.pivot, 1}))
		}
	}
	sum := val.Zero
	for _, p := range d.parts {
		sum = val.Add(sum, below(p.node, p.Ring, p.Monomial...))
	}
	return sum
}

// Len returns the number of terms, or math.MaxInt if there are more.
func (d *Decomposition) Len() int {
	return Valuation[int]{
		One: 1,
		Add: func(a, b int) int { return min(a, math.MaxInt-b) + b },
		Mul: func(a, b int) int {
			if a > math.MaxInt/b {
				return math.MaxInt
			}
			return a * b
		},
	}.Sum(d)
}

// Count returns the number of terms.
func (d *Decomposition) Count() *big.Int {
	if n := d.Len(); n < math.MaxInt {
		return big.NewInt(int64(n))
	}
	return Valuation[*big.Int]{
		Zero: new(big.Int), One: big.NewInt(1),
		Add: func(a, b *big.Int) *big.Int { return new(big.Int).Add(a, b) },
		Mul: func(a, b *big.Int) *big.Int { return new(big.Int).Mul(a, b) },
	}.Sum(d)
}

// Nulls returns those of the variables that have weight 0 and lie in every ring. They can
// be moved into the coefficients (Remark 12.3).
func (d *Decomposition) Nulls(among []int) (nulls []int) {
	for _, v := range among {
		if d.Variables[v].Weight == 0 && d.inEveryRing(v) {
			nulls = append(nulls, v)
		}
	}
	return nulls
}

func (d *Decomposition) inEveryRing(v int) bool {
	return Valuation[bool]{
		Zero: true,
		Add:  func(a, b bool) bool { return a && b },
		Mul:  func(a, b bool) bool { return a || b },
		Ring: func(w int) bool { return w == v },
	}.Sum(d)
}

// Nodes returns the size of the graph, a measure of the work that it took.
func (d *Decomposition) Nodes() int { return len(d.graph.nodes) + len(d.parts) }
