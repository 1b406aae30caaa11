package report

import (
	"context"
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/stanley"
)

// Series is the Hilbert series of a decomposition, with the dimensions up to Degree.
type Series struct {
	Terms  func(context.Context) (stanley.Decomposition, error)
	Degree int
}

func (c Series) prepare(r *report) (layouts, error) {
	d, err := c.Terms(r.ctx)
	if err != nil {
		return layouts{}, err
	}
	series, err := d.Series(r.ctx)
	if err != nil {
		return layouts{}, err
	}
	dimensions, err := series.Dimensions(r.ctx, c.Degree)
	top, bottom := series.Fraction()
	if r.notation == typeset.LaTeX {
		top, bottom = series.FractionLaTeX()
	}
	return layouts{
		isSeries: true,
		page: func(p typeset.Page) {
			const name, beside = "H(t, z)", 64
			r.introduce(p, "Hilbert series of the "+r.words.kind+" for")
			p.Heading(r.notation.Pick("Series, with t for the degree and z for the weight", "Series"))
			p.Lead("With " + p.Math("t") + " for the degree and " + p.Math("z") + " for the weight, the series is")
			p.Align(name)
			if max(typeset.Width(top), typeset.Width(bottom)) < p.Room()-beside {
				p.Equation(name, r.notation.Pick(series.String(), series.LaTeX()))
			} else {
				p.Equation(name, `\frac{F}{G}`)
				p.Lead("where")
				p.Align("F", "G")
				p.Equation("F", top)
				p.Equation("G", bottom)
			}
			r.dimensions(p, dimensions)
		},
		json: func(o *object) {
			r.jsonSubject(o)
			o.field("series", quote(series.String()))
			o.field("numerator", quote(top))
			o.field("denominator", list(series.Denominator(), func(f stanley.Factor) string {
				return record("degree", strconv.Itoa(f.Degree), "weight", strconv.Itoa(f.Weight), "power", strconv.Itoa(f.Power))
			}))
			o.array("dimensions", slices.Values(jsonByWeight(dimensions)))
		},
		script: func(s *script) {
			s.begin("The Hilbert series top/bottom of the "+r.words.kind+" for", []string{"t", "z"}, max(highestExponent(top), highestExponent(bottom)))
			s.Poly("top", top)
			s.Poly("bottom", bottom)
		},
	}, err
}

// highestExponent returns the largest number after a ^ in a formula.
func highestExponent(text string) (highest int) {
	for _, after := range strings.Split(text, "^")[1:] {
		var exponent int
		fmt.Sscanf(after, "%d", &exponent)
		highest = max(highest, exponent)
	}
	return highest
}

func jsonByWeight(counts stanley.Table) (rows []string) {
	for degree, row := range counts.Rows() {
		rows = append(rows, record("degree", strconv.Itoa(degree), "total", counts.Total(degree).String(), "by_weight", list(row, (*big.Int).String)))
	}
	return rows
}
