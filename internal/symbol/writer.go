package symbol

import (
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/poly"
)

// A Writer writes definitions.
type Writer struct {
	Notation typeset.Notation
	Names    map[*Node]string // operands without a name are written out
	Leaf     func(poly.Poly) string
}

// Definition writes what n is made of, such as (a1^2, b1)^(2).
func (w Writer) Definition(n *Node) string {
	if n == nil {
		return opaque.ZeroText
	}
	switch n.Kind {
	case Leaf:
		return w.Leaf(n.Polynomial)
	case Product:
		return w.Notation.Product(typeset.Map(n.Factors, func(f Factor) string {
			text := w.Operand(f.Node)
			isAtom := w.Names[f.Node] != "" || f.Kind == Transvectant && f.Scale == nil && f.Exp == 1
			if !isAtom && !typeset.IsName(text) {
				text = "(" + text + ")"
			}
			return w.Notation.Power(text, f.Exp)
		})...)
	}
	text := w.Notation.Transvectant(w.Operand(n.Left), w.Operand(n.Right), n.Strength)
	if n.Scale != nil {
		return w.Notation.Term(n.Scale, text)
	}
	return text
}

// Operand writes the name of n if it has one, and otherwise its definition.
func (w Writer) Operand(n *Node) string {
	if name := w.Names[n]; name != "" {
		return w.Notation.Symbol(name)
	}
	return w.Definition(n)
}
