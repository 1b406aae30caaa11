package monomial

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
)

// A Shape is all that the Hilbert series sees of a term, with the number of
// terms that have it.
type Shape struct {
	Ring           []int // the number of ring variables in each class
	Degree, Weight int
	Terms          *big.Int
}

// Census counts the terms by shape, in no fixed order, without listing them.
// The classes are the distinct pairs of a degree and a weight.
func (d *Decomposition) Census(ctx context.Context) (classes [][2]int, shapes []Shape, err error) {
	classOf := make([]int, d.Scalars)
	for _, variable := range d.Variables[:d.Scalars] {
		classes = append(classes, [2]int{variable.Degree, variable.Weight})
	}
	slices.SortFunc(classes, func(a, b [2]int) int { return slices.Compare(a[:], b[:]) })
	classes = slices.Compact(classes)
	for v, variable := range d.Variables[:d.Scalars] {
		classOf[v] = slices.Index(classes, [2]int{variable.Degree, variable.Weight})
	}

	c := census{
		ctx: ctx, d: d, classOf: classOf, rings: [][]int{make([]int, len(classes))},
		numbers: map[string]int{}, steps: map[[2]int]int{}, below: map[int]tally{}, shapes: map[sharedList]shapeKey{},
	}
	total, err := c.flow(d.parts)
	for k, terms := range total {
		shapes = append(shapes, Shape{c.rings[k.ring], k.degree, k.weight, terms})
	}
	return classes, shapes, err
}

type shapeKey struct{ ring, degree, weight int }

// A tally counts terms by shape. Its numbers are shared, and never changed.
type tally map[shapeKey]*big.Int

// A sharedList names a list by where it is stored.
type sharedList struct {
	first  *int
	length int
}

type census struct {
	ctx     context.Context
	d       *Decomposition
	classOf []int
	below   map[int]tally           // of some nodes, in full
	shapes  map[sharedList]shapeKey // of the rings of the parts
	held    int

	// Rings are numbered, and so are the steps from one to the next.
	rings   [][]int
	numbers map[string]int
	steps   map[[2]int]int
}

func (c *census) enlarge(ring, class int) int {
	next, known := c.steps[[2]int{ring, class}]
	if !known {
		larger := slices.Clone(c.rings[ring])
		larger[class]++
		name := Grade(larger).Key()
		if next, known = c.numbers[name]; !known {
			next, c.rings, c.held = len(c.rings), append(c.rings, larger), c.held+1+len(larger)/16
		}
		c.numbers[name], c.steps[[2]int{ring, class}] = next, next
	}
	return next
}

func (c *census) times(k shapeKey, free []int, factor Monomial) shapeKey {
	for _, v := range free {
		k.ring = c.enlarge(k.ring, c.classOf[v])
	}
	degree, weight := c.d.Variables.Grade(factor)
	return shapeKey{k.ring, k.degree + degree, k.weight + weight}
}

// shapeOfRing keeps its results, since thousands of parts may share one long list.
func (c *census) shapeOfRing(ring []int) shapeKey {
	if len(ring) == 0 {
		return shapeKey{}
	}
	list := sharedList{&ring[0], len(ring)}
	if _, known := c.shapes[list]; !known {
		c.shapes[list] = c.times(shapeKey{}, ring, nil)
	}
	return c.shapes[list]
}

func (c *census) timesShape(k, other shapeKey) shapeKey {
	for class, count := range c.rings[other.ring] {
		for range count {
			k.ring = c.enlarge(k.ring, class)
		}
	}
	return shapeKey{k.ring, k.degree + other.degree, k.weight + other.weight}
}

// flow lets the counts run from the parts down to End, parents before children.
func (c *census) flow(parts []part) (_ tally, err error) {
	g, arrived, waiting := c.d.graph, map[int]tally{}, []int{}
	send := func(to int, k shapeKey, terms *big.Int) {
		if arrived[to] == nil {
			at, _ := slices.BinarySearch(waiting, to)
			arrived[to], waiting = tally{}, slices.Insert(waiting, at, to)
		}
		if sum := arrived[to][k]; sum != nil {
			terms = new(big.Int).Add(sum, terms)
		} else {
			c.held++
		}
		arrived[to][k] = terms
	}
	for _, p := range parts {
		send(p.node, c.times(c.shapeOfRing(p.Ring), nil, p.Monomial), big.NewInt(1))
	}
	for len(waiting) > 0 && waiting[len(waiting)-1] != End {
		i := waiting[len(waiting)-1]
		n := g.nodes[i]
		if waiting = waiting[:len(waiting)-1]; n.pivot == noPivot && c.below[n.with.node] == nil {
			if c.below[n.with.node], err = c.flow([]part{{node: n.with.node}}); err != nil {
				return nil, err
			}
		}
		for k, terms := range arrived[i] {
			if err := work.Subproblems.Check(c.ctx, c.held); err != nil {
				return nil, err
			}
			without := c.times(k, g.freed(n.without), nil)
			if n.pivot != noPivot {
				send(n.without.node, without, terms)
				send(n.with.node, c.times(k, g.freed(n.with), Monomial{{n.pivot, 1}}), terms)
				continue
			}
			both := c.times(without, g.freed(n.with), nil)
			for other, count := range c.below[n.with.node] {
				send(n.without.node, c.timesShape(both, other), new(big.Int).Mul(terms, count))
			}
		}
		c.held -= len(arrived[i])
		delete(arrived, i)
	}
	return arrived[End], nil
}
