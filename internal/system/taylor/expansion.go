package taylor

import (
	"context"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/work"
)

// Forms is an arithmetic of homogeneous polynomials F, whose zero value is 0.
// It may be used from several goroutines, and reports errors as a Field does.
type Forms[F any] interface {
	// Dot returns Σ p[i]·q[i]. The products that are not 0 have one degree.
	Dot(p, q []F) F
	Scale(f F, c *big.Rat) F
	IsZero(f F) bool
	Err() error
}

// An Expansion is the series of a graph's nodes, known up to some degree.
type Expansion[F any] struct {
	forms    Forms[F]
	nodes    []node[F]
	inputs   []int
	outputs  []multiple[F]
	isFactor []bool // whether a convolution depends on the node

	parts        [][]F // of each node, by degree; degree 0 is not used
	convolutions []F   // of each node, in the current degree
}

// Expand starts an expansion in degree 0. It needs each number as a form.
func Expand[S, F any](g *Graph[S], forms Forms[F], constant func(S) F) *Expansion[F] {
	e := &Expansion[F]{forms: forms, inputs: g.inputs, convolutions: make([]F, len(g.nodes))}
	for _, n := range g.nodes {
		lifted := node[F]{operands: n.operands, convolution: n.convolution, left: n.left, right: n.right}
		for _, partial := range n.partials {
			lifted.partials = append(lifted.partials, constant(partial))
		}
		if n.convolution != noConvolution {
			lifted.weight = constant(n.weight)
		}
		e.nodes = append(e.nodes, lifted)
		e.parts = append(e.parts, make([]F, 1))
	}
	for _, output := range g.outputs {
		e.outputs = append(e.outputs, multiple[F]{constant(output.factor), output.node})
	}
	e.isFactor = make([]bool, len(g.nodes))
	for _, n := range g.nodes {
		if n.convolution != noConvolution {
			e.isFactor[n.left], e.isFactor[n.right] = true, true
		}
	}
	for i, n := range slices.Backward(g.nodes) {
		for _, operand := range n.operands {
			e.isFactor[operand] = e.isFactor[operand] || e.isFactor[i]
		}
	}
	return e
}

// Advance goes on to the next degree. The last call of Settle or Outputs fixed the one before.
func (e *Expansion[F]) Advance(ctx context.Context) error {
	var zero F
	for i := range e.parts {
		e.parts[i] = append(e.parts[i], zero)
	}
	return work.Parallel(ctx, len(e.nodes), func(i int) error {
		e.convolutions[i] = e.convolve(e.nodes[i])
		return e.forms.Err()
	})
}

func (e *Expansion[F]) degree() int { return len(e.parts[one]) - 1 }

func (e *Expansion[F]) convolve(n node[F]) (sum F) {
	if n.convolution == noConvolution {
		return sum
	}
	d := e.degree()
	isSquare := n.convolution == plain && n.left == n.right
	lefts, rights := make([]F, 0, d), make([]F, 0, d)
	for k := 1; k < d; k++ {
		left := e.parts[n.left][k]
		switch {
		case n.convolution == integrated:
			left = e.forms.Scale(left, big.NewRat(int64(k), int64(d)))
		case isSquare && 2*k < d:
			left = e.forms.Scale(left, big.NewRat(2, 1))
		case isSquare && 2*k > d:
			continue
		}
		lefts = append(lefts, left)
		rights = append(rights, e.parts[n.right][d-k])
	}
	return e.forms.Dot(lefts, rights)
}

// Settle fixes the parts of the inputs in the current degree. It computes only what
// higher degrees need.
func (e *Expansion[F]) Settle(inputs []F) {
	e.evaluate(inputs, func(i int) bool { return e.isFactor[i] })
}

func (e *Expansion[F]) evaluate(inputs []F, isWanted func(node int) bool) {
	d := e.degree()
	for i, input := range e.inputs {
		e.parts[input][d] = inputs[i]
	}
	for i, n := range e.nodes {
		if len(n.operands) == 0 || !isWanted(i) {
			continue
		}
		factors := append([]F{n.weight}, n.partials...)
		parts := []F{e.convolutions[i]}
		for _, operand := range n.operands {
			parts = append(parts, e.parts[operand][d])
		}
		e.parts[i][d] = e.forms.Dot(factors, parts)
	}
}

// Outputs is Settle that also returns the parts of the outputs. Neither takes products
// of series, and either may be called again with other inputs.
func (e *Expansion[F]) Outputs(inputs []F) []F {
	d := e.degree()
	e.evaluate(inputs, func(int) bool { return true })
	outputs := make([]F, len(e.outputs))
	for i, output := range e.outputs {
		outputs[i] = e.forms.Dot([]F{output.factor}, []F{e.parts[output.node][d]})
	}
	return outputs
}
