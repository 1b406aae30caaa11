package transvectant

import "math/big"

// A Kind says what a symbol is made of.
type Kind int

const (
	// Leaf is a polynomial, which [Symbol.Polynomial] returns.
	Leaf Kind = iota
	// Product is [Symbol.Scale] times the [Symbol.Factors].
	Product
	// Transvectant is [Symbol.Scale] times the transvectant of the two [Symbol.Operands],
	// of strength [Symbol.Strength].
	Transvectant
)

// Kind returns what f is made of.
func (f Symbol) Kind() Kind { return f.node.kind }

// Operands returns the two arguments of a transvectant, the symbols that a product
// multiplies, or nothing for a leaf. All are on the triad of f, even if f is external.
func (f Symbol) Operands() []Symbol {
	if f.Kind() == Transvectant {
		return []Symbol{f.at(f.node.left), f.at(f.node.right)}
	}
	var operands []Symbol
	for _, factor := range f.node.factors {
		operands = append(operands, f.at(factor.node))
	}
	return operands
}

// Factors returns the operands of a product with their powers. Any other symbol is its
// own one factor.
func (f Symbol) Factors() []Factor {
	if f.Kind() != Product {
		return []Factor{{f, 1}}
	}
	factors := make([]Factor, len(f.node.factors))
	for i, factor := range f.node.factors {
		factors[i] = Factor{f.at(factor.node), factor.power}
	}
	return factors
}

// Strength returns the strength of a transvectant, and 0 for any other symbol.
func (f Symbol) Strength() int { return f.node.strength }

// Scale returns the number before a product or a transvectant. It is 1 unless
// [Symbol.Scaled] changed it, and always 1 for a leaf.
func (f Symbol) Scale() *big.Rat {
	if f.node.scale == nil {
		return big.NewRat(1, 1)
	}
	return new(big.Rat).Set(f.node.scale)
}
