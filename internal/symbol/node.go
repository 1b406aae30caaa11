// Package symbol is the engine under package transvectant: weight invariants
// as trees of products and transvectants, which know their degree and weight
// and expand to polynomials on demand.
package symbol

import (
	"context"
	"math/big"

	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// A Kind says which fields of a Node define it.
type Kind int

// The kinds.
const (
	Leaf         Kind = iota // Polynomial
	Product                  // Factors
	Transvectant             // Scale·(Left, Right)^(Strength)
)

// A Factor is a node to a positive power.
type Factor struct {
	*Node
	Exp int
}

// A Definition is all of a Node but what it has computed.
type Definition struct {
	Kind           Kind
	Form           sl2.Triad // covers the variables of the node
	Degree, Weight int

	Polynomial  poly.Poly
	Factors     []Factor
	Left, Right *Node
	Strength    int
	Scale       *big.Rat // nil is 1
}

// A Node is immutable, and safe to share between goroutines.
type Node struct {
	Definition
	cache cache
}

// NewLeaf returns the node of an invariant of the given weight.
func NewLeaf(form sl2.Triad, f poly.Poly, weight int) *Node {
	return &Node{Definition: Definition{Kind: Leaf, Form: form, Degree: f.Degree(), Weight: weight, Polynomial: f}}
}

// NewProduct returns the product of the factors.
func NewProduct(form sl2.Triad, factors ...Factor) *Node {
	if len(factors) == 1 && factors[0].Exp == 1 {
		return factors[0].Node
	}
	n := &Node{Definition: Definition{Kind: Product, Form: form, Factors: factors}}
	for _, f := range factors {
		n.Degree, n.Weight = n.Degree+f.Exp*f.Degree, n.Weight+f.Exp*f.Weight
	}
	return n
}

// NewTransvectant returns (f, g)^(s) for a strength that both weights support.
// Its degree and weight are those of Theorem 5.3.
func NewTransvectant(form sl2.Triad, f, g *Node, s int) *Node {
	return &Node{Definition: Definition{
		Kind: Transvectant, Form: form, Degree: f.Degree + g.Degree, Weight: f.Weight + g.Weight - 2*s,
		Left: f, Right: g, Strength: s,
	}}
}

// Scaled returns a transvectant with the given scale.
func (n *Node) Scaled(scale *big.Rat) *Node {
	scaled := &Node{Definition: n.Definition}
	scaled.Scale = scale
	return scaled
}

// Shifter returns a function that moves nodes to the last coordinates of form,
// offset places on, and keeps shared nodes shared.
func Shifter(form sl2.Triad, offset int) func(*Node) *Node {
	moved := map[*Node]*Node{nil: nil}
	var shift func(n *Node) *Node
	shift = func(n *Node) *Node {
		if m, known := moved[n]; known {
			return m
		}
		m := &Node{Definition: n.Definition}
		m.Form, m.Polynomial, m.Factors = form, n.Polynomial.Shift(offset), nil
		m.Left, m.Right = shift(n.Left), shift(n.Right)
		for _, f := range n.Factors {
			m.Factors = append(m.Factors, Factor{shift(f.Node), f.Exp})
		}
		moved[n] = m
		return m
	}
	return shift
}

// Expand returns the polynomial. It caches those of the operands, which other
// nodes share, but not the result.
func (n *Node) Expand(ctx context.Context) (poly.Poly, error) {
	switch n.Kind {
	case Leaf:
		return n.Polynomial, nil
	case Transvectant:
		value, err := transvectant(ctx, n.Left, n.Right, n.Strength)
		if n.Scale != nil {
			value = value.Scale(n.Scale)
		}
		return value, err
	}
	if len(n.Factors) == 0 {
		return poly.Int(1), nil
	}
	var product poly.Poly
	for i, f := range n.Factors {
		chain, err := f.Chain(ctx, 0)
		if err != nil {
			return poly.Poly{}, err
		}
		power, err := chain[0].PowContext(ctx, f.Exp)
		if err != nil {
			return poly.Poly{}, err
		}
		if i == 0 {
			product = power
		} else if product, err = product.MulContext(ctx, power); err != nil {
			return poly.Poly{}, err
		}
	}
	return product, nil
}

// Operands returns the factors of both arguments of a transvectant.
func (n *Node) Operands() (operands []*Node) {
	if n.Kind != Transvectant {
		return nil
	}
	for _, argument := range []*Node{n.Left, n.Right} {
		if argument.Kind != Product {
			operands = append(operands, argument)
		}
		for _, f := range argument.Factors {
			operands = append(operands, f.Node)
		}
	}
	return operands
}
