package monomial

import (
	"context"
	"fmt"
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

	// Rings are numbered, and so are the steps from one to the next.
	rings := [][]int{make([]int, len(classes))}
	numbers, steps := map[string]int{}, map[[2]int]int{}
	enlarge := func(ring, class int) int {
		next, known := steps[[2]int{ring, class}]
		if !known {
			larger := slices.Clone(rings[ring])
			larger[class]++
			name := fmt.Sprint(larger)
			if next, known = numbers[name]; !known {
				next, rings = len(rings), append(rings, larger)
			}
			numbers[name], steps[[2]int{ring, class}] = next, next
		}
		return next
	}

	// Counts flow from the parts down to End, which is at index 0.
	type key struct{ ring, degree, weight int }
	arrived, held := make([]map[key]*big.Int, len(d.graph.nodes)+1), 0
	send := func(to int, k key, terms *big.Int, free []int, factor Monomial) {
		for _, v := range free {
			k.ring = enlarge(k.ring, classOf[v])
		}
		degree, weight := d.Variables.Grade(factor)
		k.degree, k.weight = k.degree+degree, k.weight+weight
		if arrived[to+1] == nil {
			arrived[to+1] = map[key]*big.Int{}
		}
		if sum := arrived[to+1][k]; sum != nil {
			terms = new(big.Int).Add(sum, terms)
		} else {
			held++
		}
		arrived[to+1][k] = terms
	}
	for _, p := range d.parts {
		send(p.node, key{}, big.NewInt(1), p.Ring, p.Monomial)
	}
	for i, n := range slices.Backward(d.graph.nodes) {
		if err := work.Subproblems.Check(ctx, held+len(rings)*(1+len(classes)/16)); err != nil {
			return nil, nil, err
		}
		for k, terms := range arrived[i+1] {
			send(n.without.node, k, terms, d.graph.freed(n.without), nil)
			send(n.with.node, k, terms, d.graph.freed(n.with), Monomial{{n.pivot, 1}})
		}
		held, arrived[i+1] = held-len(arrived[i+1]), nil
	}
	for k, terms := range arrived[0] {
		shapes = append(shapes, Shape{rings[k.ring], k.degree, k.weight, terms})
	}
	return classes, shapes, nil
}
