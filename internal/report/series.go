package report

import (
	"math/big"
	"slices"
	"strconv"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/stanley"
)

// Series is the Hilbert series, with the dimensions up to Degree.
type Series struct{ Degree int }

func (c Series) prepare(r *report) (layouts, error) {
	d, err := r.Decomposition(r.ctx)
	if err != nil {
		return layouts{}, err
	}
	series, err := opaque.Seal[stanley.Decomposition](d).Series(r.ctx)
	if err != nil {
		return layouts{}, err
	}
	dimensions, err := series.Dimensions(r.ctx, c.Degree)
	top, bottom := opaque.Open(series).Write(r.notation)
	return layouts{
		page: func(p typeset.Page) {
			const name, beside = "H(t, z)", 60
			r.introduce(p, "Hilbert series of the "+r.kind()+" for")
			p.Heading("Series, with " + p.Math("t") + " for the degree and " + p.Math("z") + " for the weight")
			p.Align(name)
			if max(typeset.Width(top), typeset.Width(bottom)) < p.Room()-beside {
				p.Equation(name, r.notation.Pick(series.String(), series.LaTeX()))
			} else {
				p.Equation(name, "F/G,")
				p.Equation("F", top+",")
				p.Equation("G", bottom)
			}
			p.Heading("Dimensions, with a column for each weight")
			p.Table(opaque.Open(dimensions).Layout(r.notation))
		},
		json: func(o *object) {
			r.jsonSubject(o)
			o.field("series", quote(series.String()))
			o.field("numerator", quote(top))
			o.field("denominator", list(series.Denominator(), func(f stanley.Factor) string {
				return record("degree", strconv.Itoa(f.Degree), "weight", strconv.Itoa(f.Weight), "power", strconv.Itoa(f.Power))
			}))
			o.array("dimensions", slices.Values(jsonByWeight(opaque.Open(dimensions))))
		},
		script: func(s *script) {
			s.begin("The Hilbert series top/bottom of the "+r.kind()+" for", []string{"t", "z"})
			s.polynomial("top", top)
			s.polynomial("bottom", bottom)
		},
	}, err
}

func (r *report) kind() string {
	if r.MinDegree > 0 {
		return "equivariants from degree " + strconv.Itoa(r.MinDegree)
	}
	if r.IsModule() {
		return "equivariants"
	}
	return "invariants"
}

func jsonByWeight(counts monomial.Table) (rows []string) {
	for degree, row := range counts {
		rows = append(rows, record("degree", strconv.Itoa(degree), "total", counts.Total(degree).String(), "by_weight", list(row, (*big.Int).String)))
	}
	return rows
}
