package report

import (
	"slices"
	"strconv"

	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/sl2"
)

// System is ẋ = N·x + c1·Fields[0] + …, with the degrees from Lowest to Degree.
type System struct {
	Fields         []sl2.Field
	Lowest, Degree int
	Bare           bool // the equations and nothing else
}

// rightSide writes one equation. With brackets, each coefficient stands once.
func (c System) rightSide(r *report, linear sl2.Field, row int, brackets bool) string {
	n := r.notation
	var terms []string
	if !linear[row].IsZero() {
		terms = append(terms, r.polynomial(linear[row]))
	}
	for k, field := range c.Fields {
		if field[row].IsZero() {
			continue
		}
		name := n.Name("c" + strconv.Itoa(k+1))
		if field[row].Len() > 1 && brackets {
			terms = append(terms, n.Product(name, "("+r.polynomial(field[row])+")"))
			continue
		}
		for term := range field[row].Terms() {
			factors := []string{name}
			for i, e := range term.Exponents {
				factors = append(factors, n.Power(n.Name(r.Coordinates.Name(i+1)), e))
			}
			terms = append(terms, n.Term(term.Coefficient, n.Product(factors...)))
		}
	}
	return typeset.Sum(terms)
}

func (c System) flat(r *report) (equations []string) {
	linear := r.triad.N().Field()
	for row := 0; row < len(linear) && r.ok(); row++ {
		equations = append(equations, c.rightSide(r, linear, row, false))
	}
	return equations
}

func (c System) prepare(r *report) (layouts, error) {
	r.cutOff = "" // a system is complete up to its own degree, whatever its module
	coefficients := typeset.Numbered("c", len(c.Fields))
	return layouts{
		names: coefficients,
		page: func(p typeset.Page) {
			if !c.Bare {
				r.introduce(p, "Normal form up to degree "+strconv.Itoa(c.Degree)+" for")
				p.Paragraph(r.notation.Pick("", "It has ") + typeset.Count(len(c.Fields), "free coefficient") + ", from degree " + strconv.Itoa(c.Lowest) + ".")
				if r.ShowOrder {
					r.subject.writeOrders(p, r.notation)
				}
				if r.Summary {
					return
				}
				r.explainCoordinates(p)
				p.Heading("System")
				p.Lead("Up to degree " + strconv.Itoa(c.Degree) + ", the normal form is")
			}
			lefts := typeset.Map(r.coordinateNames(), r.notation.Derivative)
			p.Align(lefts...)
			linear := r.triad.N().Field()
			for row := 0; row < len(lefts) && r.ok(); row++ {
				p.Equation(lefts[row], c.rightSide(r, linear, row, true))
			}
		},
		json: func(o *object) {
			r.jsonSubject(o)
			if r.ShowOrder {
				r.subject.jsonOrders(o)
			}
			o.field("degrees", list([]int{c.Lowest, c.Degree}, strconv.Itoa))
			if !r.Summary {
				o.field("coefficients", list(coefficients, quote))
				o.array("equations", mapped(slices.Values(c.flat(r)), quote))
			}
			o.field("counts", record("coefficients", strconv.Itoa(len(coefficients))))
		},
		script: func(s *script) {
			s.beginInCoordinates("The normal form up to degree "+strconv.Itoa(c.Degree)+" for", coefficients, c.Degree)
			if equations := c.flat(r); r.ok() {
				s.Vector("field", equations)
			}
		},
	}, nil
}
