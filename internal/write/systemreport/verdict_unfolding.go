package systemreport

import (
	"strings"

	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/system/verdict"
	"github.com/nilform/nilform/internal/write/typeset"
)

// direction writes a term that an unfolding could add, with its equation.
func (p verdictPage) direction(d verdict.Direction) string {
	r := p.v.Form
	variables := r.ComplexVariables()
	exponents := make([]int, len(variables))
	copy(exponents, d.Exponents)
	monomial := p.Notation.Product(p.powers(variables, exponents)...)
	if len(r.Oscillations) > 0 {
		monomial = p.complexMonomial(variables, r.Shape().Pairs(), exponents)
	}
	return p.Math(monomial) + " in " + p.Math(p.Notation.Derivative(variables[d.Row]))
}

// listed joins phrases as "a, b and c".
func listed(phrases []string) string {
	if last := len(phrases) - 1; last > 0 {
		return strings.Join(phrases[:last], ", ") + " and " + phrases[last]
	}
	return strings.Join(phrases, "")
}

func (p verdictPage) versality() {
	u := p.v.Versality
	if u == nil {
		return
	}
	p.Heading("Transversality")
	names := p.inWords(typeset.Map(p.v.Model.Unfolded, p.Name))
	terms := func(directions []verdict.Direction) string {
		return pick(len(directions) == 1, "the term ", "the terms ") + listed(typeset.Map(directions, p.direction))
	}
	if len(u.Missing) == 0 {
		p.Paragraph("The unfolding by " + names + " is versal: it controls " + terms(u.Directions) + ".")
	} else {
		p.Paragraph("The unfolding by " + names + " is not versal. A versal one controls " + terms(u.Directions) + ", and this one misses " +
			pick(len(u.Missing) == len(u.Directions), pick(len(u.Missing) == 1, "it", "them"), terms(u.Missing)) + ".")
	}
	if len(u.Parameters) > 0 {
		p.Paragraph("The determinant of the rates by " + p.inWords(typeset.Map(u.Parameters, p.Name)) + " is " + p.Math(p.Number(u.Determinant)) + ".")
	}
}

// side writes for which values of the parameter rate·μ is positive.
func (p verdictPage) side(rate series.Number) string {
	u := p.v.Form.Unfolding[0]
	than := func(relation string) string { return p.Math(p.Name(u.Parameter) + relation + p.Number(u.Value)) }
	if sign := rate.Sign().Side; sign != 0 {
		return "for " + than(pick(sign > 0, " > ", " < "))
	}
	return "for " + than(" > ") + " if " + p.Math(p.inequality(rate)) + ", and otherwise for " + than(" < ")
}

// thatIs writes a sentence on stability, if that is decided.
func (p verdictPage) thatIs(subject string, s verdict.Stability) {
	if text := p.isStable(s); text != "" {
		p.Paragraph(subject + " " + text + ".")
	}
}

func (p verdictPage) bifurcation() {
	b := p.v.Bifurcation
	if b == nil {
		return
	}
	p.Heading("Bifurcation")
	switch b.Diagram {
	case verdict.Turning:
		p.Paragraph("Two equilibria exist " + p.side(b.Side) + ". On the other side there is none.")
		p.thatIs("One of them is unstable, and the other is", b.Attractor)
		return
	case verdict.Passing:
		p.Paragraph("There is one equilibrium on each side.")
		p.thatIs("It is", b.Branch)
		return
	case verdict.Crossing:
		if !b.Crosses.IsNowhere() {
			p.Paragraph("Two branches of equilibria cross and exchange their stability" + p.where(b.Crosses) + ".")
		}
		if !b.Crosses.IsEverywhere() {
			p.Paragraph(pick(b.Crosses.IsNowhere(), "The", "Elsewhere the") + " equilibrium is isolated, with none on either side.")
		}
		return
	case verdict.Unresolved:
		p.Paragraph("The parameter does not move the critical eigenvalue to first order, so these terms do not show the bifurcation.")
		return
	}
	p.Paragraph("The equilibrium persists. Within the centre manifold it attracts " + p.side(b.Rate.Neg()) + ".")
	p.thatIs("There it is", b.Attractor)
	switch b.Diagram {
	case verdict.Cycle:
		p.Paragraph("A cycle surrounds it " + p.side(b.Side) + ".")
		p.thatIs("The cycle is", b.Branch)
	case verdict.Pitchfork:
		p.Paragraph("Two more equilibria exist " + p.side(b.Side) + ".")
		p.thatIs("They are", b.Branch)
	default:
		positive := pick(b.Witness == "", p.v.Form.Coordinates[0], b.Witness)
		p.Paragraph("Another branch crosses it. The half on which " + p.Math(p.Name(positive)) + " grows lies " + p.side(b.Side) + ".")
		p.thatIs("That half is", b.Branch)
	}
	if b.Direction() == "" && !b.Forward.IsNowhere() {
		p.Paragraph("The bifurcation is forward" + p.where(b.Forward) + ", and backward" + p.where(b.Backward) + ".")
	}
}

func (p verdictPage) curves() {
	v := p.v
	if len(v.Curves) == 0 {
		return
	}
	p.Heading("Bifurcation curves")
	arc := p.Name(v.Arc)
	for _, c := range v.Curves {
		title := map[string]string{"fold": "Fold", "hopf": "Hopf", "homoclinic": "Homoclinic"}[c.Name]
		p.Paragraph(title + ", for small " + p.Math(arc+pick(c.IsHalf, " > 0", "")) + pick(c.IsHalf, ":", " of either sign:"))
		p.equations("", typeset.Map(v.Versality.Parameters, p.Name), typeset.Map(c.Parameters[:], func(s series.Series) string {
			return p.Series(s) + " + " + p.Notation.Pick("...", `\cdots`)
		}))
	}
	within := pick(v.Others.Len() > 0, " within the centre manifold", "")
	attracts := func(subject, plural string) {
		switch where := v.Enclosed.Where; {
		case where.IsEverywhere(), where.IsNowhere():
			p.Paragraph(subject + pick(where.IsNowhere(), " repel", " attract") + plural + within + ".")
		default:
			p.Paragraph(subject + " attract" + plural + within + p.where(where) + ", and otherwise repel" + plural + ".")
		}
	}
	if v.Kind == verdict.Fold {
		p.Paragraph("Between the folds there are three equilibria, and outside there is one.")
		attracts("The outer two of the three, and the single one,", "")
		return
	}
	p.Paragraph("On one side of the fold curve there is no equilibrium. On the other, where the Hopf curve lies, there are a saddle and a focus or node.")
	p.Paragraph("Between the Hopf and the homoclinic curve a cycle surrounds the focus. It is born at the first, and meets the saddle at the second.")
	attracts("The cycle", "s")
	p.Paragraph("The focus has the cycle's stability between the fold and the Hopf curve, and the opposite one beyond.")
}

// StabilityOf returns stable, unstable, conditional or undecided.
func StabilityOf(s verdict.Stability) string {
	switch {
	case !s.IsDecided:
		return "undecided"
	case s.IsStable():
		return "stable"
	case s.IsUnstable():
		return "unstable"
	}
	return "conditional"
}

func (o *object) verdict(v *verdict.Verdict) {
	p := prose(v, typeset.Text)
	o.field("kind", quote(string(v.Kind)))
	o.field("codimension", pick(v.Codimension == verdict.Unknown, "null", encoded(v.Codimension)))
	o.field("type", quote(v.Type()))
	var coefficients []string
	for _, c := range v.Coefficients {
		coefficients = append(coefficients, c.Name, quote(pick(c.IsSign, "sign("+o.Number(c.Value)+")", o.Number(c.Value))))
	}
	o.field("coefficients", record(coefficients...))
	o.field("verdict", quote(p.sentence()))
	o.array("cases", typeset.Map(v.Cases, func(c verdict.Case) string {
		return record("type", quote(c.Type), "where", quotedList(Conditions(v, c.Where)))
	}))
	o.field("vanishing", quotedList(v.Vanishing))
	o.field("degenerate", quotedList(p.degenerations()))
	o.field("stability", quote(StabilityOf(v.Stability)))
	if u := v.Versality; u != nil {
		o.field("versal", pick(len(u.Missing) == 0, "true", "false"))
		o.field("missing", quotedList(typeset.Map(u.Missing, p.direction)))
		if len(u.Parameters) > 0 {
			o.field("transversality", quote(o.Number(u.Determinant)))
		}
	}
	if b := v.Bifurcation; b.HasBranch() {
		o.field("branch", record("side", quote(o.Number(b.Side)), "stability", quote(StabilityOf(b.Branch)), "direction", quote(b.Direction())))
	}
	if len(v.Curves) > 0 {
		o.field("arc", quote(v.Arc))
	}
	o.array("curves", typeset.Map(v.Curves, func(c verdict.Curve) string {
		names := v.Versality.Parameters
		return record("name", quote(c.Name), "parameters", record(names[0], quote(o.Series(c.Parameters[0])), names[1], quote(o.Series(c.Parameters[1]))))
	}))
	o.input(v.Point)
	if v.Form != nil {
		o.field("degree", encoded(v.Form.Degree))
		o.unfolding(v.Form)
	}
	o.assumptions(v.Point)
}
