package report

import (
	"slices"
	"strconv"

	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/stanley"
)

// Basis is a minimal Hilbert basis, with its counts by degree and weight.
type Basis struct {
	Generators []int
	Counts     stanley.Table
}

func (c Basis) prepare(r *report) (layouts, error) {
	return layouts{
		page: func(p typeset.Page) {
			r.introduce(p, "Minimal Hilbert basis of the invariants of")
			p.Paragraph(r.notation.Pick("", "A minimal Hilbert basis has ") + typeset.Count(len(c.Generators), "generator") + ".")
			if r.Summary {
				return
			}
			r.explainCoordinates(p)
			r.define(p, "Generators", c.Generators)
			r.expand(p, "Polynomials", c.Generators)
			p.Heading(r.notation.Pick("Generators by degree, with a column for each weight", "Generators by degree and weight"))
			p.Lead("The table counts the generators of each degree and weight.")
			p.Table(typeset.Counts(r.notation, c.Counts.Rows()))
		},
		json: func(o *object) {
			r.jsonSubject(o)
			if !r.Summary {
				o.array("generators", r.jsonGenerators(c.Generators))
				o.array("table", slices.Values(jsonByWeight(c.Counts)))
			}
			o.field("counts", record("generators", strconv.Itoa(len(c.Generators))))
		},
		script: func(s *script) {
			s.beginInCoordinates("A minimal Hilbert basis of the invariants of", nil, 0)
			s.define(c.Generators, nil)
		},
	}, nil
}
