package normalize

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/boost"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/write/typeset"
	"github.com/nilform/nilform/sl2"
)

// A page is text or LaTeX.
type page struct {
	typeset.Page
	speller
}

// equations writes a run of them, after the words that lead to it in LaTeX.
func (p page) equations(lead string, lefts, rights []string) {
	p.relations(lead, lefts, "=", rights)
}

func (p page) relations(lead string, lefts []string, relation string, rights []string) {
	if lead != "" {
		p.Lead(lead)
	}
	p.Align(lefts...)
	for i, left := range lefts {
		p.Relation(left, relation, rights[i])
	}
}

// inWords writes formulas as "a, b and c".
func (p page) inWords(formulas []string) string {
	words := typeset.Map(formulas, p.Math)
	last := len(words) - 1
	if last == 0 {
		return words[0]
	}
	return strings.Join(words[:last], ", ") + " and " + words[last]
}

func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}

// writeInput writes the system, the parameters and the point as they were read.
func (l *linearPart) writeInput(p page, pointName string) {
	m := l.model
	p.Heading("System")
	p.equations("Consider the system", typeset.Map(m.Variables, p.derivative), typeset.Map(m.Right, p.formula))

	values := m.parameterValues()
	if len(m.symbols)+len(values) > 0 {
		p.Heading("Parameters")
	}
	if len(values) > 0 {
		slices.SortFunc(values, func(a, b formula.Assignment) int { return compareNames(a.Name, b.Name) })
		p.equations(pick(len(values) == 1, "One parameter has the value", "The parameters with values are"),
			typeset.Map(values, func(v formula.Assignment) string { return p.name(v.Name) }),
			typeset.Map(values, func(v formula.Assignment) string { return p.formula(v.Value) }))
	}
	if len(m.symbols) > 0 {
		p.Paragraph(pick(len(m.symbols) == 1, "The free parameter is ", "The free parameters are ") + p.inWords(typeset.Map(m.symbols, p.name)) + ".")
	}

	p.Heading(pointName)
	moved := slices.DeleteFunc(slices.Clone(m.Variables), func(name string) bool { return m.valueOf(name) == zero })
	if len(moved) == 0 {
		p.Paragraph("It is the origin.")
		return
	}
	p.equations("The "+strings.ToLower(pointName)+" has the coordinates", typeset.Map(moved, p.name), typeset.Map(moved, func(name string) string { return p.formula(m.valueOf(name)) }))
	if len(moved) < len(m.Variables) {
		p.Paragraph("The other variables are " + p.Math("0") + ".")
	}
}

// jordanForm names the blocks, which must not be none.
func (l *linearPart) jordanForm(p page) string {
	const manyBlocks = 12
	if len(l.blocks) > manyBlocks {
		return "Jordan blocks of the sizes " + strings.Join(typeset.Map(l.blocks, strconv.Itoa), ", ")
	}
	triad, _ := sl2.New(l.blocks...) // which has no more coordinates than a system
	return "the Jordan form " + p.Math(p.notation.Pick(triad.String(), triad.LaTeX()))
}

func (r *Result) styleName(n typeset.Notation) string {
	switch r.style {
	case boost.Inner:
		return "inner product"
	case boost.SL2:
		return n.Pick("sl2", `$\mathfrak{sl}_2$`)
	}
	return string(r.style)
}

func (r *Result) writePage(p page, transformation bool, e *expression) {
	r.writeInput(p, "Equilibrium")
	r.writeUnfolding(p)

	p.Heading(pick(r.accuracy == nil, "Normal form", "Numerical normal form") + " up to degree " + strconv.Itoa(r.degree))
	others := len(r.model.Variables) - r.triad.Size()
	linear := "The linear part has " + r.jordanForm(p)
	if others > 0 {
		linear += " on the centre manifold, and " + typeset.Count(others, "other eigenvalue")
	}
	p.Paragraph(linear + ". The style is " + pick(r.style == boost.Simplified, "simplified.", "the "+r.styleName(p.notation)+" style."))
	p.equations("The normal form is", typeset.Map(r.coordinates, p.notation.Derivative), typeset.Map(r.equations, p.series))

	if e != nil {
		e.writePage(p)
	}
	r.writeTransformation(p, transformation)
	r.writeAssumptions(p, r.conditions)
	r.writeAccuracy(p)
}

// substitutions writes old = new, or an arrow where a name has both meanings.
func (p page) substitutions(lead string, olds, news, rights []string) {
	relation := "="
	if slices.ContainsFunc(olds, func(name string) bool { return looksLike(name, news) }) {
		relation = p.notation.Pick("->", `\mapsto`)
	}
	p.relations(lead, typeset.Map(olds, p.name), relation, rights)
}

func (r *Result) writeUnfolding(p page) {
	if len(r.unfolding) == 0 {
		return
	}
	p.Heading("Unfolding")
	rights := typeset.Map(r.unfolding, func(u Unfolding) string {
		if u.Value.IsZero() {
			return p.name(u.Name)
		}
		return p.number(u.Value) + " + " + p.name(u.Name)
	})
	p.substitutions("The parameters vary as", r.model.unfolded, r.seriesVariables(), rights)
	if frozen := r.model.frozen(); len(frozen) > 0 {
		p.Paragraph(pick(len(frozen) == 1, "The value of ", "The values of ") + p.inWords(typeset.Map(frozen, p.name)) +
			pick(len(frozen) == 1, " stays", " stay") + " fixed, and " + pick(len(frozen) == 1, "does", "do") + " not follow the unfolding.")
	}
}

// writeTransformation writes all of it, or else its linear terms, which fix the
// scale of the normal form. It leaves those out if they are x = u, or are many.
func (r *Result) writeTransformation(p page, whole bool) {
	const manyVariables = 20
	rights := make([]string, len(r.transformation))
	isIdentity := len(rights) == len(r.coordinates)
	for i, s := range r.transformation {
		if whole {
			rights[i] = p.series(s)
			continue
		}
		linear := p.series(s.upTo(1))
		isIdentity = isIdentity && linear == p.name(r.coordinates[i])
		rights[i] = linear + " + " + p.notation.Pick("...", `\cdots`)
	}
	switch {
	case whole:
		p.Heading("Transformation")
	case isIdentity || len(rights) > manyVariables:
		return
	default:
		p.Heading("Coordinates")
	}
	p.substitutions("The old variables are", r.model.Variables, r.seriesVariables(), rights)
}

func (l *linearPart) writeAssumptions(p page, conditions []condition) {
	if len(l.nonzero)+len(l.positive)+len(conditions) == 0 {
		return
	}
	p.Heading("Assumptions")
	unequal := p.notation.Pick("!=", `\neq`)
	var formulas []string
	positive := l.Positive()
	for _, n := range l.Nonzero() {
		if !slices.ContainsFunc(positive, n.Equal) {
			formulas = append(formulas, p.number(n)+" "+unequal+" 0")
		}
	}
	for _, n := range positive {
		formulas = append(formulas, p.number(n)+" > 0")
	}
	if len(formulas) > 0 {
		p.Paragraph("The result holds where " + p.inWords(formulas) + ".")
	}
	for _, c := range conditions {
		sentence := "No root of " + p.Math(p.series(l.inLambda(c.factor))) + " may lie on the imaginary axis"
		if !c.sufficient.IsZero() {
			sentence += ", and none does where " + p.Math(p.number(c.sufficient)+" "+unequal+" 0")
		}
		p.Paragraph(sentence + ".")
	}
}

func (l *linearPart) writeAccuracy(p page) {
	a := l.accuracy
	if a == nil {
		return
	}
	p.Heading("Accuracy")
	p.Paragraph(fmt.Sprintf("This result is numerical, with the tolerance %s. Digits and terms within their estimated error are left out.", p.Math(p.size(a.Tolerance))))
	p.Paragraph(fmt.Sprintf("The largest right side at the point has the size %s.", p.Math(p.size(a.Equilibrium))))
	if len(a.Discarded) > 0 {
		p.Paragraph(pick(len(a.Discarded) == 1, "The singular value ", "The singular values ") + p.inWords(typeset.Map(a.Discarded, p.size)) +
			pick(len(a.Discarded) == 1, " was", " were") + " taken for " + p.Math("0") + ".")
	}
	if a.Kept > 0 {
		p.Paragraph("The smallest singular value that was kept is " + p.Math(p.size(a.Kept)) + ".")
	}
	if len(a.Residuals) == 0 {
		return
	}
	p.Paragraph("In each degree, the transformation satisfies its equation up to this residual, beside terms of this size.")
	table := typeset.Table{Header: []string{"degree", "residual", "terms"}}
	for d := 1; d < len(a.Residuals); d++ {
		table.Rows = append(table.Rows, []string{strconv.Itoa(d), p.size(a.Residuals[d]), p.size(a.Sizes[d])})
	}
	p.Table(table)
}

func (l *Linearization) writePage(p page) {
	l.writeInput(p, "Point")

	p.Heading(pick(l.accuracy == nil, "Linearization", "Numerical linearization"))
	values := typeset.Map(l.value, p.number)
	p.equations("At the point,", typeset.Map(l.model.Variables, p.derivative), values)
	if slices.ContainsFunc(values, func(value string) bool { return value != "0" }) {
		p.Paragraph("The point is an equilibrium " + pick(len(l.model.symbols) > 0, "where", "only if") + " these vanish.")
	} else {
		p.Paragraph("The point is an equilibrium.")
	}

	p.Heading("Jacobian")
	rows := make([][]string, len(l.jacobian))
	for i, row := range l.jacobian {
		rows[i] = typeset.Map(row, p.number)
	}
	name := p.name(unusedName(l.model.allNames(), "A", "J", "Df"))
	p.Lead("The Jacobian is")
	p.Align(name)
	p.Grid(name, rows)

	p.Heading("Characteristic polynomial")
	polynomial := l.inLambda(l.characteristic)
	lambda := p.name(polynomial.variables[0])
	p.equations("The characteristic polynomial is", []string{p.name(unusedName(l.model.allNames(), "chi", "P", "Q")) + "(" + lambda + ")"}, []string{p.series(polynomial)})
	general := pick(len(l.model.symbols) > 0, "For general parameters, the", "The")
	if len(l.blocks) == 0 {
		p.Paragraph(general + " Jacobian has no zero eigenvalue.")
	} else {
		p.Paragraph(general + " eigenvalue " + p.Math("0") + " has " + l.jordanForm(p) + ".")
	}
	l.writeAssumptions(p, nil)
	l.writeAccuracy(p)
}
