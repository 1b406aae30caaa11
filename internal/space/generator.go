package space

import (
	"context"
	"math"
	"strconv"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// A Generator is a variable of a space.
type Generator struct {
	Space *Space
	Index int
	Names map[*symbol.Node]string // if not nil, the only generators that its definition may name
}

// Variable returns the name, degree and weight.
func (g Generator) Variable() monomial.Variable { return g.Space.Variables[g.Index] }

// Definition writes what the generator is made of.
func (g Generator) Definition(n typeset.Notation, coordinates poly.Names) string {
	s := g.Space
	w := symbol.Writer{Notation: n, Names: g.Names, Leaf: func(f poly.Poly) string {
		// The size of each leaf was checked when its algebra was made.
		f, _ = s.Form.FromJordan(work.WithLimits(context.Background(), work.Limits{PolynomialSize: math.MaxInt}), f)
		return WritePolynomial(n, coordinates, f)
	}}
	if w.Names == nil {
		w.Names = s.names()
	}
	if g.Index < len(s.Nodes) {
		return w.Definition(s.Nodes[g.Index])
	}
	vector := s.Vectors[g.Index-len(s.Nodes)]
	bottom := n.Symbol("e" + strconv.Itoa(s.Form.Bottoms()[vector.Block]))
	if vector.Strength == 0 {
		return bottom
	}
	return n.Transvectant(w.Operand(vector.Operand), bottom, vector.Strength)
}

// WritePolynomial writes f in the given coordinates.
func WritePolynomial(n typeset.Notation, coordinates poly.Names, f poly.Poly) string {
	if n == typeset.LaTeX {
		return coordinates.FormatLaTeX(f)
	}
	return coordinates.Format(f)
}

// Equation writes the name and the definition.
func (g Generator) Equation(n typeset.Notation) string {
	if g.Space == nil {
		return opaque.ZeroText
	}
	return n.Symbol(g.Variable().Name) + " = " + g.Definition(n, poly.Names{})
}

// Equal reports whether g and h have the same name and definition, on the same triad
// and with the same rows.
func (g Generator) Equal(h Generator) bool {
	if g.Space == nil || h.Space == nil {
		return g.Space == h.Space
	}
	sameRows := g.Index < len(g.Space.Nodes) || g.Space.BottomRows == h.Space.BottomRows
	return sameRows && g.Space.Form.Equal(h.Space.Form) && g.Variable() == h.Variable() && g.Equation(typeset.Text) == h.Equation(typeset.Text)
}

// Generators returns the variables from start up to end.
func (s *Space) Generators(start, end int) []Generator {
	generators := make([]Generator, end-start)
	for i := range generators {
		generators[i] = Generator{Space: s, Index: start + i}
	}
	return generators
}
