package transvectant

import (
	"context"
	"fmt"

	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/poly"
	"github.com/nilform/nilform/sl2"
)

// A Symbol is a weight invariant written with products and transvectants. It
// knows its degree and weight without being expanded.
type Symbol struct{ sealedSymbol }

type sealedSymbol = opaque.Value[*symbol.Node]

func (f Symbol) node() *symbol.Node { return opaque.Open(f.sealedSymbol) }

// NewSymbol returns the symbol of a weight invariant. For any other f the error
// is that of [sl2.Triad.InvariantWeight].
func NewSymbol(t sl2.Triad, f poly.Poly) (Symbol, error) {
	weight, err := t.InvariantWeight(f)
	if err != nil {
		return Symbol{}, err
	}
	return opaque.Seal[Symbol](symbol.NewLeaf(t, f, weight)), nil
}

// Triad returns the triad of which f is an invariant.
func (f Symbol) Triad() sl2.Triad { return f.node().Form }

// Degree returns the degree by Theorem 5.3, even if the expansion is 0.
func (f Symbol) Degree() int { return f.node().Degree }

// Weight returns the weight by Theorem 5.3, even if the expansion is 0.
func (f Symbol) Weight() int { return f.node().Weight }

// Mul returns the product of two symbols of one triad.
func (f Symbol) Mul(g Symbol) (Symbol, error) {
	if _, err := f.Internal(g, 0); err != nil {
		return Symbol{}, err
	}
	factors := []symbol.Factor{{Node: f.node(), Exp: 1}, {Node: g.node(), Exp: 1}}
	if f.node() == g.node() {
		factors = []symbol.Factor{{Node: f.node(), Exp: 2}}
	}
	return opaque.Seal[Symbol](symbol.NewProduct(f.node().Form, factors...)), nil
}

// Internal returns (f, g)^(s) for two symbols of one triad, (5.2).
func (f Symbol) Internal(g Symbol, s int) (Symbol, error) {
	if !f.Triad().Equal(g.Triad()) {
		return Symbol{}, fmt.Errorf("%w: the symbols belong to different triads, %v and %v", ErrArgument, f.Triad(), g.Triad())
	}
	return combine(f.Triad(), f.node(), g.node(), s)
}

// External returns (f, g)^(s) on the direct sum of the two triads, (7.1).
func (f Symbol) External(g Symbol, s int) (Symbol, error) {
	sum := sl2.DirectSum(f.Triad(), g.Triad())
	return combine(sum, f.node(), symbol.Shifter(sum, f.Triad().Size())(g.node()), s)
}

func combine(t sl2.Triad, f, g *symbol.Node, s int) (Symbol, error) {
	if err := checkStrength(s, f.Weight, g.Weight); err != nil {
		return Symbol{}, err
	}
	if max(f.Degree+g.Degree, f.Weight+g.Weight) > poly.MaxDegree {
		return Symbol{}, fmt.Errorf("%w: the degree or the weight would pass poly.MaxDegree", ErrLimit)
	}
	return opaque.Seal[Symbol](symbol.NewTransvectant(t, f, g, s)), nil
}

// Polynomial expands the symbol. The expansions of the operands are cached, so
// symbols that share them expand faster.
func (f Symbol) Polynomial(ctx context.Context) (poly.Poly, error) { return f.node().Expand(ctx) }

// Equal reports whether f and g are written alike, on the same triad. Different
// symbols may expand to the same polynomial.
func (f Symbol) Equal(g Symbol) bool {
	if f.node() == nil || g.node() == nil {
		return f.node() == g.node()
	}
	return f.Triad().Equal(g.Triad()) && f.String() == g.String()
}

// String writes the symbol as (x1^2, x3)^(2).
func (f Symbol) String() string {
	return symbol.Writer{Notation: typeset.Text, Leaf: poly.Poly.String}.Definition(f.node())
}

// LaTeX writes the symbol for math mode.
func (f Symbol) LaTeX() string {
	return symbol.Writer{Notation: typeset.LaTeX, Leaf: poly.Poly.LaTeX}.Definition(f.node())
}
