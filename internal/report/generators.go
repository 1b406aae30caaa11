package report

import (
	"iter"
	"runtime"
	"slices"
	"strconv"

	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/poly"
)

// Basis is a minimal Hilbert basis, with its counts by degree and weight.
type Basis struct {
	Generators []space.Generator
	Counts     monomial.Table
}

func (c Basis) prepare(r *report) (layouts, error) {
	return layouts{
		page: func(p typeset.Page) {
			r.introduce(p, "Minimal Hilbert basis of the invariants of")
			p.Paragraph(typeset.Count(len(c.Generators), "generator") + ".")
			if r.Summary {
				return
			}
			r.explainCoordinates(p)
			r.define(p, "Generators", c.Generators)
			r.expand(p, "Polynomials", c.Generators)
			p.Heading("Generators by degree, with a column for each weight")
			p.Table(c.Counts.Layout(r.notation))
		},
		json: func(o *object) {
			if r.jsonSubject(o); !r.Summary {
				o.array("generators", r.jsonGenerators(c.Generators))
				o.array("table", slices.Values(jsonByWeight(c.Counts)))
			}
			o.field("counts", record("generators", strconv.Itoa(len(c.Generators))))
		},
		script: func(s *script) {
			s.beginInCoordinates("A minimal Hilbert basis of the invariants of", nil)
			s.define(c.Generators, nil)
		},
	}, nil
}

func (r *report) generators() []space.Generator { return r.Generators(0, len(r.Nodes)) }

func (r *report) vectors() []space.Generator { return r.Generators(len(r.Nodes), len(r.Variables)) }

func (r *report) symbol(g space.Generator) string { return r.notation.Symbol(g.Variable().Name) }

func (r *report) isVector(g space.Generator) bool { return g.Index >= len(r.Nodes) }

// define writes the table of definitions.
func (r *report) define(p typeset.Page, heading string, generators []space.Generator) {
	if len(generators) == 0 || !r.ok() {
		return
	}
	t := typeset.Table{Header: []string{"name", "degree", "weight", "definition"}, Prose: true}
	for _, g := range generators {
		v := g.Variable()
		t.Rows = append(t.Rows, []string{r.symbol(g), strconv.Itoa(v.Degree), strconv.Itoa(v.Weight), g.Definition(r.notation, r.Coordinates)})
	}
	p.Heading(heading)
	p.Table(t)
}

// expand writes the polynomials or the components, if they were asked for.
func (r *report) expand(p typeset.Page, heading string, generators []space.Generator) {
	if !r.Expand || len(generators) == 0 || !r.ok() {
		return
	}
	p.Heading(heading)
	lefts := typeset.Map(generators, r.symbol)
	if last := len(lefts) - 1; r.isVector(generators[last]) && r.notation == typeset.LaTeX {
		lefts = append(lefts, typeset.Component(lefts[last], r.Form.Size()))
	}
	p.Align(lefts...)
	for g, components := range r.expansions(generators) {
		if r.isVector(g) {
			p.Column(r.symbol(g), components)
		} else {
			p.Equation(r.symbol(g), components[0])
		}
	}
}

// expansions yields the written polynomial or components of each generator. It
// expands a few at a time on all cores, and holds no more than those.
func (r *report) expansions(generators []space.Generator) iter.Seq2[space.Generator, []string] {
	return func(yield func(space.Generator, []string) bool) {
		done := 0
		for batch := range slices.Chunk(generators, 4*runtime.GOMAXPROCS(0)) {
			work.Report(r.ctx, "expanding", done, len(generators))
			written := make([][]string, len(batch))
			err := work.Parallel(r.ctx, len(batch), func(i int) error {
				components, err := r.Space.Expand(r.ctx, monomial.Of(batch[i].Index))
				written[i] = typeset.Map(components, r.polynomial)
				return err
			})
			for i, g := range batch {
				if done++; r.fail(err) || !r.ok() || !yield(g, written[i]) {
					return
				}
			}
		}
	}
}

func (r *report) polynomial(f poly.Poly) string {
	return space.WritePolynomial(r.notation, r.Coordinates, f)
}

func (r *report) jsonGenerators(generators []space.Generator) iter.Seq[string] {
	describe := func(g space.Generator, more ...string) string {
		v := g.Variable()
		return record(append([]string{
			"name", quote(v.Name), "definition", quote(g.Definition(typeset.Text, r.Coordinates)),
			"degree", strconv.Itoa(v.Degree), "weight", strconv.Itoa(v.Weight),
		}, more...)...)
	}
	if !r.Expand {
		return mapped(slices.Values(generators), func(g space.Generator) string { return describe(g) })
	}
	return func(yield func(string) bool) {
		r.expansions(generators)(func(g space.Generator, components []string) bool {
			if r.isVector(g) {
				return yield(describe(g, "components", list(components, quote)))
			}
			return yield(describe(g, "polynomial", quote(components[0])))
		})
	}
}
