package report

import (
	"slices"

	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/symbol"
	"github.com/nilform/nilform/internal/typeset"
)

// Expression is an invariant or an equivariant in its unique form.
type Expression struct{ *space.Expression }

// used returns the generators and vectors that the expression or their own
// definitions name.
func (c Expression) used(r *report) (generators, vectors []space.Generator) {
	named, occurs := map[*symbol.Node]bool{}, map[int]bool{}
	var mark func(*symbol.Node)
	mark = func(n *symbol.Node) {
		if n != nil && !named[n] {
			named[n] = true
			mark(n.Left)
			mark(n.Right)
			for _, f := range n.Factors {
				mark(f.Node)
			}
		}
	}
	for _, summand := range c.Summands {
		for _, p := range summand.Monomial {
			if occurs[p.Var] = true; p.Var < len(r.Nodes) {
				mark(r.Nodes[p.Var])
			} else {
				mark(r.Vectors[p.Var-len(r.Nodes)].Operand)
			}
		}
	}
	return slices.DeleteFunc(r.generators(), func(g space.Generator) bool { return !named[r.Nodes[g.Index]] }),
		slices.DeleteFunc(r.vectors(), func(g space.Generator) bool { return !occurs[g.Index] })
}

func (c Expression) prepare(r *report) (layouts, error) {
	generators, vectors := c.used(r)
	flat := r.WriteSum(typeset.Text, c.Summands)
	return layouts{
		page: func(p typeset.Page) {
			name := "f"
			if r.IsModule() {
				name = r.notation.Pick("v", `\mathbf{v}`)
			}
			p.Align(name)
			p.Equation(name, c.Write(r.notation))
			r.explainCoordinates(p)
			r.define(p, "Generators", generators)
			r.expand(p, "Polynomials", generators)
			r.define(p, "Prime vectors", vectors)
			if len(vectors) > 0 {
				r.explainVectors(p)
			}
			r.expand(p, "Components", vectors)
		},
		json: func(o *object) {
			o.field("expression", quote(flat))
			o.array("parts", mapped(slices.Values(c.Parts), func(part space.Part) string {
				return record(append(r.jsonTerm(part.Term), "function", quote(r.WriteSum(typeset.Text, part.Summands)))...)
			}))
			r.jsonSubject(o)
			o.array("generators", r.jsonGenerators(generators))
			if r.IsModule() {
				o.array("vectors", r.jsonGenerators(vectors))
			}
		},
		script: func(s *script) {
			s.beginInCoordinates("An element of the "+r.kind()+" of", nil)
			switch s.define(generators, vectors); {
			case !r.ok():
			case r.IsModule() && len(vectors) == 0:
				s.vector("expression", slices.Repeat([]string{"0"}, r.Form.Size()))
			case r.IsModule():
				s.combination("expression", r.WriteTerms(typeset.Text, c.Summands))
			default:
				s.polynomial("expression", flat)
			}
		},
	}, nil
}
