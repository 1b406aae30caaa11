package report

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/box"
	"github.com/nilform/nilform/internal/monomial"
	"github.com/nilform/nilform/internal/opaque"
	"github.com/nilform/nilform/internal/space"
	"github.com/nilform/nilform/internal/typeset"
	"github.com/nilform/nilform/internal/work"
	"github.com/nilform/nilform/stanley"
)

// Decomposition is the generators, the vectors and the Stanley decomposition.
type Decomposition struct{}

type decompositionReport struct {
	*report
	d             *monomial.Decomposition
	relations     []space.Relation
	blocks        stanley.BlockDecomposition
	standardPairs int
}

func (Decomposition) prepare(base *report) (_ layouts, err error) {
	r := &decompositionReport{report: base}
	if !r.isScript() {
		if r.d, err = r.Space.Decomposition(r.ctx); err != nil {
			return layouts{}, err
		}
		if !r.Summary {
			err = work.Terms.Check(r.ctx, r.d.Len())
		}
		if r.BMatrices && err == nil {
			r.blocks, err = opaque.Seal[stanley.Decomposition](r.d).Blocks(r.ctx)
		}
		if r.LowerBound && !r.IsModule() && err == nil {
			r.standardPairs, err = r.Set.StandardPairCount(r.ctx)
		}
	}
	if r.Options.Relations && err == nil {
		r.relations, err = space.New(space.Description{Form: r.Form, Set: r.Set, Nodes: r.Nodes}).Relations(r.ctx)
	}
	return layouts{page: r.page, json: r.json, script: r.script}, err
}

func (r *decompositionReport) page(p typeset.Page) {
	what, counts := "Invariants of", []string{
		typeset.Count(len(r.Nodes), "generator"), typeset.Count(r.Set.Ideal.Count(), "forbidden monomial"),
	}
	if r.IsModule() {
		what, counts = "Normal forms for", append(counts, typeset.Count(len(r.Vectors), "prime vector"))
	}
	r.introduce(p, what)
	from := ""
	if r.MinDegree > 0 {
		from = " from degree " + strconv.Itoa(r.MinDegree)
	}
	p.Paragraph(strings.Join(append(counts, typeset.Count(r.d.Count(), "term")), ", ") + from + ".")
	if r.standardPairs > 0 {
		p.Paragraph("No decomposition of this preferred set has fewer than " + typeset.Count(r.standardPairs, "term") + ".")
	}
	if r.ShowOrder {
		r.orders(p)
	}
	if r.Summary {
		return
	}
	r.explainCoordinates(p)
	r.define(p, "Generators", r.generators())
	r.expand(p, "Polynomials", r.generators())
	r.define(p, "Prime vectors", r.vectors())
	r.explainVectors(p)
	r.expand(p, "Components", r.vectors())
	if r.Options.Relations {
		r.listRelations(p)
	}
	if r.BMatrices && r.ok() {
		p.Heading("Block decomposition")
		r.bMatrices(p, "A", r.blocks)
	}
	r.stanley(p, r.d)
}

// explainVectors says how the style departs from the definitions as they read.
func (r *report) explainVectors(p typeset.Page) {
	switch style, _ := r.style(); {
	case !r.IsModule():
	case style == "simplified":
		p.Paragraph("Each vector keeps only the bottom row of its block.")
	case style == "sl2":
		p.Paragraph("Transvectants are those of the triad " + p.Math("(N, M, H)") + ", and the bottom vector of a block of size " +
			p.Math("k") + " is scaled by " + p.Math(r.notation.Pick("(k-1)!^2", "(k-1)!^{2}")) + ".")
	}
}

func (r *decompositionReport) listRelations(p typeset.Page) {
	if !r.ok() {
		return
	}
	p.Heading("Relations")
	if len(r.relations) == 0 {
		p.Paragraph("There is none.")
		return
	}
	lefts := typeset.Map(r.relations, func(relation space.Relation) string { return r.Variables.Write(r.notation, relation.Forbidden) })
	p.Align(lefts...)
	for i := 0; i < len(lefts) && r.ok(); i++ {
		p.Equation(lefts[i], r.relations[i].Preferred.Write(r.notation))
	}
}

func (r *report) bMatrices(p typeset.Page, name string, d stanley.BlockDecomposition) {
	var boxes []box.Box
	for _, block := range d.Blocks() {
		boxes = append(boxes, opaque.Open(block))
	}
	p.Align(name)
	relation := "="
	for _, m := range box.Matrices(r.notation, r.Variables, boxes) {
		if !r.ok() {
			return
		}
		p.Matrix(name, relation, m)
		name, relation = "", r.notation.Pick("u", `\quad {}\sqcup`)
	}
}

// nullInputs returns the generators of weight 0 that came with the inputs and lie
// in every ring. In a module all generators are inputs.
func (r *report) nullInputs(d *monomial.Decomposition) (nulls []int) {
	for v, variable := range r.Variables[:len(r.Nodes)] {
		if variable.Weight == 0 && (r.IsModule() || variable.Name[0] != 'g') && d.InEveryRing(v) {
			nulls = append(nulls, v)
		}
	}
	return nulls
}

func (r *report) stanley(p typeset.Page, d *monomial.Decomposition) {
	if !r.ok() {
		return
	}
	n := r.notation
	p.Heading("Stanley decomposition" + n.Pick(" (each + is a direct sum)", ""))
	name, base := n.Pick("I", `\mathcal{I}`), monomial.Reals(n)
	if r.IsModule() {
		name = n.Pick("E", `\mathcal{E}`)
	}
	p.Align(name)
	var nulls []int
	if r.SuppressNulls {
		nulls = r.nullInputs(d)
	}
	if len(nulls) > 0 {
		p.Equation(n.Pick("S", `\mathcal{R}`), r.Variables.WriteRing(n, base, nulls))
		base = n.Pick("S", `\mathcal{R}`)
	}
	listed, total := 0, d.Len()
	for group := range d.Groups() {
		if !r.ok() {
			return
		}
		group.Ring = slices.DeleteFunc(group.Ring, func(v int) bool { return slices.Contains(nulls, v) })
		if text := r.Variables.WriteGroup(n, base, group); listed == 0 {
			p.Equation(name, text)
		} else {
			p.Continue(n.Pick("+", `\oplus`), text)
		}
		listed += len(group.Monomials)
		work.Report(r.ctx, "listing terms", listed, total)
	}
}

func (r *decompositionReport) json(o *object) {
	r.jsonSubject(o)
	if r.ShowOrder || !r.Summary {
		r.jsonOrders(o)
	}
	if !r.Summary {
		o.array("generators", r.jsonGenerators(r.generators()))
		o.array("forbidden", mapped(r.Set.Ideal.Generators(), r.jsonMonomial))
		if r.Options.Relations {
			o.array("relations", mapped(slices.Values(r.relations), func(relation space.Relation) string { return quote(r.difference(relation)) }))
		}
		if r.IsModule() {
			o.array("vectors", r.jsonGenerators(r.vectors()))
		}
		if r.BMatrices {
			o.array("b_matrices", mapped(slices.Values(r.blocks.Blocks()), jsonBlock))
		}
		r.jsonTerms(o, r.d)
	}
	o.field("counts", record(r.jsonCounts(r.d, r.standardPairs)...))
}

func (r *report) jsonTerms(o *object, d *monomial.Decomposition) {
	listed, total := 0, d.Len()
	o.array("terms", mapped(d.Terms(), func(term monomial.Term) string {
		if listed++; listed%monomial.GatherWindow == 0 {
			work.Report(r.ctx, "listing terms", listed, total)
		}
		return record(r.jsonTerm(term)...)
	}))
}

func (r *report) jsonCounts(d *monomial.Decomposition, standardPairs int) []string {
	counts := []string{"generators", strconv.Itoa(len(r.Nodes)), "forbidden", strconv.Itoa(r.Set.Ideal.Count())}
	if r.IsModule() {
		counts = append(counts, "vectors", strconv.Itoa(len(r.Vectors)))
	}
	if counts = append(counts, "terms", d.Count().String()); standardPairs > 0 {
		counts = append(counts, "standard_pairs", strconv.Itoa(standardPairs))
	}
	return counts
}

func (r *report) difference(relation space.Relation) string {
	return r.WriteSum(typeset.Text, relation.Difference())
}

func (r *decompositionReport) script(s *script) {
	s.beginInCoordinates("The "+r.kind()+" of", nil)
	s.define(r.generators(), r.vectors())
	if r.Options.Relations && r.ok() {
		s.comment("Each of these is 0.")
		s.collection("ideal", "relations", typeset.Map(r.relations, r.difference), ",\n    ")
	}
}
