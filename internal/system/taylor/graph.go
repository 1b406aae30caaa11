package taylor

import (
	"math/big"
	"slices"
)

// A Graph is some formulas at a point. Its inputs are the quantities that vary.
type Graph[S any] struct {
	field   Field[S]
	nodes   []node[S]
	inputs  []int // nodes
	outputs []multiple[S]

	names    map[string]multiple[S]
	compiled memory[S]
	products map[[2]int]int
}

// A node is one operation. The part of degree d ≥ 1 of its series w is
//
//	w_d = Σ partials[i]·operands[i]_d + weight·(a convolution of lower parts).
//
// Its operands come before it. The factors of the convolution may come anywhere.
type node[S any] struct {
	value    S
	operands []int
	partials []S

	convolution convolution
	left, right int
	weight      S
}

// A convolution is a sum over k from 1 to d-1.
type convolution uint8

const (
	noConvolution convolution = iota
	plain                     // of left_k·right_(d-k)
	integrated                // of (k/d)·left_k·right_(d-k), from w′ = right·left′
)

// A multiple is a constant times a node.
type multiple[S any] struct {
	factor S
	node   int
}

// one is the node of the constant 1, so that a constant is a multiple of it.
const one = 0

// NewGraph returns a graph with no names and no formulas.
func NewGraph[S any](field Field[S]) *Graph[S] {
	g := &Graph[S]{field: field, names: map[string]multiple[S]{}, compiled: newMemory[S](), products: map[[2]int]int{}}
	g.add(node[S]{value: g.rational(1, 1)})
	return g
}

// Fix makes a name stand for a constant.
func (g *Graph[S]) Fix(name string, value S) { g.names[name] = multiple[S]{value, one} }

// Vary makes a name the next input, which has the value at the point.
func (g *Graph[S]) Vary(name string, value S) {
	input := g.add(node[S]{value: value})
	g.inputs = append(g.inputs, input.node)
	g.names[name] = input
}

// Tie makes a name stand for its value, plus multiples of how far the first inputs move.
func (g *Graph[S]) Tie(name string, value S, slopes []S) {
	n := node[S]{value: value}
	for i, slope := range slopes {
		if !g.field.IsZero(slope) {
			n.operands, n.partials = append(n.operands, g.inputs[i]), append(n.partials, slope)
		}
	}
	g.names[name] = g.add(n)
}

// Values returns the outputs at the point.
func (g *Graph[S]) Values() []S {
	values := make([]S, len(g.outputs))
	for i, output := range g.outputs {
		values[i] = g.value(output)
	}
	return values
}

// Jacobian returns the derivatives of the outputs by the first n inputs.
func (g *Graph[S]) Jacobian(n int) [][]S {
	zero := g.rational(0, 1)
	rows := make([][]S, len(g.outputs))
	for i, output := range g.outputs {
		// The chain rule, from the output back to the inputs.
		derivatives := slices.Repeat([]S{zero}, len(g.nodes))
		derivatives[output.node] = output.factor
		for at := output.node; at > one; at-- {
			if g.field.IsZero(derivatives[at]) {
				continue
			}
			for k, operand := range g.nodes[at].operands {
				step := g.field.Mul(derivatives[at], g.nodes[at].partials[k])
				derivatives[operand] = g.field.Add(derivatives[operand], step)
			}
		}
		for _, input := range g.inputs[:n] {
			rows[i] = append(rows[i], derivatives[input])
		}
	}
	return rows
}

// Scalars returns every number that an expansion multiplies by.
func (g *Graph[S]) Scalars() (scalars []S) {
	for _, n := range g.nodes {
		scalars = append(scalars, n.partials...)
		if n.convolution != noConvolution {
			scalars = append(scalars, n.weight)
		}
	}
	for _, output := range g.outputs {
		scalars = append(scalars, output.factor)
	}
	return scalars
}

// Err returns that of the graph's field.
func (g *Graph[S]) Err() error { return g.field.Err() }

// Size returns the number of operations.
func (g *Graph[S]) Size() int { return len(g.nodes) }

func (g *Graph[S]) add(n node[S]) multiple[S] {
	g.nodes = append(g.nodes, n)
	return multiple[S]{g.rational(1, 1), len(g.nodes) - 1}
}

func (g *Graph[S]) rational(numerator, denominator int64) S {
	return g.field.Rational(big.NewRat(numerator, denominator))
}

func (g *Graph[S]) constant(numerator, denominator int64) multiple[S] {
	return multiple[S]{g.rational(numerator, denominator), one}
}

func (g *Graph[S]) value(a multiple[S]) S { return g.field.Mul(a.factor, g.nodes[a.node].value) }

func (g *Graph[S]) scaled(c S, a multiple[S]) multiple[S] {
	a.factor = g.field.Mul(c, a.factor)
	if g.field.IsZero(a.factor) {
		a.node = one
	}
	return a
}

func (g *Graph[S]) negated(a multiple[S]) multiple[S] { return g.scaled(g.rational(-1, 1), a) }

func (g *Graph[S]) sum(terms ...multiple[S]) multiple[S] {
	n := node[S]{value: g.rational(0, 1)}
	for _, term := range terms {
		n.value = g.field.Add(n.value, g.value(term))
		if term.node != one {
			n.operands = append(n.operands, term.node)
			n.partials = append(n.partials, term.factor)
		}
	}
	if len(n.operands) == 0 {
		return multiple[S]{n.value, one}
	}
	return g.add(n)
}

// product multiplies in the order of the nodes, so that equal products are found once.
func (g *Graph[S]) product(factors ...multiple[S]) multiple[S] {
	slices.SortStableFunc(factors, func(a, b multiple[S]) int { return a.node - b.node })
	constant, product := g.rational(1, 1), one
	for _, f := range factors {
		constant = g.field.Mul(constant, f.factor)
		product = g.productOfNodes(product, f.node)
	}
	return g.scaled(constant, multiple[S]{g.rational(1, 1), product})
}

func (g *Graph[S]) productOfNodes(a, b int) int {
	if a == one {
		return b
	}
	pair := [2]int{min(a, b), max(a, b)}
	if _, known := g.products[pair]; !known {
		valueA, valueB := g.nodes[a].value, g.nodes[b].value
		g.products[pair] = g.add(node[S]{
			value:    g.field.Mul(valueA, valueB),
			operands: []int{a, b}, partials: []S{valueB, valueA},
			convolution: plain, left: a, right: b, weight: g.rational(1, 1),
		}).node
	}
	return g.products[pair]
}

// quotient solves b·w = a for the next part of w.
func (g *Graph[S]) quotient(a, b multiple[S]) (multiple[S], error) {
	if g.field.IsZero(g.value(b)) {
		return a, ErrPole
	}
	inverse, err := g.field.Power(g.value(b), g.rational(-1, 1))
	if err != nil || b.node == one {
		return g.scaled(inverse, a), err
	}
	value := g.field.Mul(g.value(a), inverse)
	weight := g.field.Mul(g.negated(b).factor, inverse)
	return g.add(node[S]{
		value:    value,
		operands: []int{a.node, b.node}, partials: []S{g.field.Mul(a.factor, inverse), g.field.Mul(value, weight)},
		convolution: plain, left: b.node, right: len(g.nodes), weight: weight,
	}), nil
}
