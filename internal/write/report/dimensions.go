package report

import (
	"context"
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/stanley"
)

// WriteDimensions writes the start of a Hilbert series, which it finds by counting.
func WriteDimensions[Format ~string](ctx context.Context, w io.Writer, o Options[Format], subject Subject, degree int) error {
	table, err := subject.dimensions(ctx, degree)
	if err != nil {
		return err
	}
	return Write(ctx, w, o, subject, counted{table})
}

// counted is the start of a Hilbert series whose closed form is not known.
type counted struct{ Table stanley.Table }

func (c counted) prepare(r *report) (layouts, error) {
	degree := c.Table.MaxDegree()
	r.cutOff = fmt.Sprintf("The closed form was not computed, so the series is cut off at degree %d.", degree)
	r.maxDegree = degree
	return layouts{
		isSeries: true,
		page: func(p typeset.Page) {
			r.introduce(p, "Hilbert series of the "+r.words.kind+" for")
			r.dimensions(p, c.Table)
		},
		json: func(o *object) {
			r.jsonSubject(o)
			o.array("dimensions", slices.Values(jsonByWeight(c.Table)))
		},
		script: func(s *script) {
			n, exponent := typeset.Text, degree
			var terms []string
			for d, row := range c.Table.Rows() {
				for weight, count := range row {
					if count.Sign() != 0 {
						terms = append(terms, n.Term(new(big.Rat).SetInt(count), n.Product(n.Power("t", d), n.Power("z", weight))))
						exponent = max(exponent, weight)
					}
				}
			}
			s.begin("The first terms of the Hilbert series of the "+r.words.kind+" for", []string{"t", "z"}, exponent)
			s.Poly("dimensions", typeset.Sum(terms))
		},
	}, nil
}

func (r *report) dimensions(p typeset.Page, table stanley.Table) {
	p.Heading(r.notation.Pick("Dimensions, with a column for each weight", "Dimensions"))
	p.Lead("The table gives the dimension in each degree and weight.")
	p.Table(typeset.Counts(r.notation, table.Rows()))
}
