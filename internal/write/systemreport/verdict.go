package systemreport

import (
	"bufio"
	"context"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/equations"
	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/system/normalform"
	"github.com/nilform/nilform/internal/system/series"
	"github.com/nilform/nilform/internal/system/verdict"
	"github.com/nilform/nilform/internal/write/spell"
	"github.com/nilform/nilform/internal/write/typeset"
)

// A verdictPage writes what kind of point an equilibrium is.
type verdictPage struct {
	page
	v *verdict.Verdict
}

// prose returns a page for single sentences.
func prose(v *verdict.Verdict, n typeset.Notation) verdictPage {
	nowhere := bufio.NewWriter(io.Discard)
	p := page{typeset.NewTextPage(nowhere), spell.New(v.Symbols, n)}
	if n == typeset.LaTeX {
		p = page{typeset.NewLaTeXPage(nowhere, false, 0), p.TellingApart(v.Model.AllNames())}
	}
	return verdictPage{p, v}
}

// Sentence returns the verdict in one.
func Sentence(v *verdict.Verdict, n typeset.Notation) string { return prose(v, n).sentence() }

// Conditions returns a region as Options.Where takes it, with one text for each of its parts.
func Conditions(v *verdict.Verdict, r verdict.Region) []string {
	p := prose(v, typeset.Text)
	return typeset.Map(r, func(all []series.Number) string { return strings.Join(typeset.Map(all, p.inequality), ", ") })
}

// Degenerations returns the equations that would make the point more degenerate, as Options.Where takes them.
func Degenerations(v *verdict.Verdict) []string { return prose(v, typeset.Text).degenerations() }

// WriteVerdict writes a verdict. A script has the normal form on which it rests, with its check.
func WriteVerdict(ctx context.Context, w io.Writer, out Output, v *verdict.Verdict) (err error) {
	with := layouts{
		page: func(p page) { verdictPage{p, v}.write() },
		json: func(o *object) { o.verdict(v) },
		script: func(s *script) {
			s.begin(v.Point, v.InLambda(nil).Variables, nil)
			s.verdict(v)
		},
	}
	if v.Form != nil {
		if with.script, err = scriptOf(ctx, out, v.Form, func(s *script) { s.verdict(v) }); err != nil {
			return err
		}
	}
	return write(ctx, w, out, v.Point, with)
}

func (p verdictPage) write() {
	v := p.v
	p.Heading("Verdict")
	p.Paragraph(p.sentence())
	p.cases()
	p.grounds()
	p.warnings(v.Point)
	p.coefficients()
	p.stability()
	p.versality()
	p.bifurcation()
	p.curves()

	p.input(v.Point, "Equilibrium")
	p.laws(v.Point)
	var shown []series.Number
	for _, c := range v.Coefficients {
		shown = append(shown, c.Value)
	}
	var conditions []normalform.Condition
	if r := v.Form; r != nil {
		p.unfolding(r)
		p.transformation(r, false)
		conditions = r.Conditions
	}
	p.constants(v.Point, shown)
	p.assumptions(v.Point, conditions)
	p.accuracy(v.Point)
}

func (p verdictPage) takens() string { return p.Notation.Pick("Bogdanov-Takens", "Bogdanov--Takens") }

// article puts a or an before a type.
func article(noun string) string {
	return pick(strings.ContainsAny(noun[:1], "aeiou"), "an ", "a ") + noun
}

func (p verdictPage) sentence() string {
	v := p.v
	codimension := pick(v.Codimension == verdict.Unknown, "", " of codimension "+strconv.Itoa(v.Codimension))
	kind := v.Type()
	var point string
	switch v.Kind {
	case verdict.Hyperbolic:
		point = pick(kind == "", "hyperbolic", "a hyperbolic "+kind)
	case verdict.Fold:
		point = p.fold(codimension)
	case verdict.Hopf:
		point = "a " + strings.TrimSpace(kind+" Hopf point") + codimension + ", with the frequency " + p.Math(p.Number(v.Oscillations[0].Frequency))
	case verdict.BogdanovTakens:
		point = "a " + p.takens() + " point" + codimension + pick(kind == "", "", ", of "+kind+" type")
	case verdict.ZeroHopf:
		point = "a zero-Hopf point" + codimension + ", with the frequency " + p.Math(p.Number(v.Oscillations[0].Frequency))
	case verdict.DoubleHopf:
		point = "a double Hopf point" + codimension + ", with the frequencies " + p.inWords(typeset.Map(v.Frequencies(), p.Number))
	default:
		return "The equilibrium has a linear part with " + p.linearPart(v.Point) + p.resonance(", in the resonance ") + "."
	}
	if v.IsOpen {
		point += ", whose deciding coefficients all vanish up to degree " + strconv.Itoa(v.Form.Degree)
	}
	opening := "The equilibrium is "
	if len(v.Model.Ties) > 0 {
		opening = "On its level set, the equilibrium is "
	}
	if len(v.Degenerate) > 0 {
		opening = "For general parameters, " + strings.ToLower(opening[:1]) + opening[1:]
	}
	return opening + point + "."
}

func (p verdictPage) resonance(lead string) string {
	if p.v.Resonance == nil {
		return ""
	}
	return lead + strconv.Itoa(p.v.Resonance[0]) + ":" + strconv.Itoa(p.v.Resonance[1])
}

func (p verdictPage) fold(codimension string) string {
	v, kind := p.v, p.v.Type()
	switch b := v.Bifurcation; {
	case kind == "":
		return "a point with a simple zero eigenvalue" + codimension
	case kind == "transcritical" || kind == "pitchfork":
		return "the point of " + article(strings.TrimSpace(b.Direction()+" "+kind)) + " bifurcation in " + p.Math(p.Name(v.Model.Unfolded[0]))
	case strings.HasPrefix(kind, "multiplicity"):
		return "a fold of " + kind + ", and" + codimension
	}
	return article(kind) + " point" + codimension
}

func (p verdictPage) inequality(positive series.Number) string {
	if text := p.Number(positive); !strings.HasPrefix(text, "-") {
		return text + " > 0"
	}
	return p.Number(positive.Neg()) + " < 0"
}

// where writes " where …", or nothing for a region that holds all parameters.
func (p verdictPage) where(r verdict.Region) string {
	if r.IsEverywhere() {
		return ""
	}
	parts := typeset.Map(r, func(all []series.Number) string { return p.inWords(typeset.Map(all, p.inequality)) })
	return " where " + strings.Join(parts, ", or where ")
}

func (p verdictPage) cases() {
	v := p.v
	if v.Type() != "" {
		return
	}
	for i, c := range v.Cases {
		name := pick(v.Kind == verdict.Hopf || c.Type == "transcritical", c.Type, pick(v.Kind == verdict.BogdanovTakens, "of "+c.Type+" type", article(c.Type)))
		p.Paragraph("It is " + name + pick(i > 0 && c.Where.IsEverywhere(), " elsewhere", p.where(c.Where)) + ".")
	}
}

// grounds says what the verdict rests on, and what it leaves open.
func (p verdictPage) grounds() {
	v := p.v
	switch {
	case v.Kind == verdict.Other:
		p.Paragraph("There is no verdict for such a point. " + p.code("normalize") + " gives its normal form to any degree, and with " +
			p.code("--simplest") + " or " + p.code("--orbital") + " the coefficients that no change removes.")
	case v.IsOpen:
		mayBeCentre := v.Kind == verdict.Hopf || slices.ContainsFunc(v.Cases, func(c verdict.Case) bool { return c.Type == verdict.FocusOrCentre })
		p.Paragraph("Nothing is known beyond that degree" + pick(mayBeCentre, ", so this does not show a centre", "") + ". " + p.code("--max-degree") + " looks further.")
	case v.Codimension == verdict.Unknown:
		p.Paragraph("It is too degenerate for its codimension to be told, since " + p.inWords(typeset.Map(v.Vanishing, p.quantity)) + pick(len(v.Vanishing) == 1, " vanishes.", " vanish."))
	}
	if v.Kind == verdict.DoubleHopf && v.Resonance != nil {
		p.Paragraph(p.resonance("The frequencies are in the resonance ") + ", which adds terms of degree 4.")
	}
	if v.Accuracy != nil && len(v.Vanishing) > 0 {
		p.Paragraph("The verdict rests on taking " + p.inWords(typeset.Map(v.Vanishing, p.quantity)) + " for " + p.Math("0") + ", as " +
			pick(len(v.Vanishing) == 1, "it is within its", "they are within their") + " uncertainty.")
	}
}

func (p page) code(text string) string {
	return p.Notation.Pick(text, `\texttt{`+strings.ReplaceAll(text, "--", "-{}-")+"}")
}

// quantity writes a coefficient's name, or a formula in such names.
func (p verdictPage) quantity(text string) string {
	if typeset.IsName(text) {
		return p.Notation.Name(text)
	}
	if p.Notation == typeset.LaTeX {
		if e, err := equations.ParseValue(new(formula.System), text); err == nil {
			return e.LaTeX(nil, nil)
		}
	}
	return text
}

// meanings says what the coefficients of each kind belong to, in text and in LaTeX.
var meanings = map[verdict.Kind][2]string{
	verdict.Fold:           {"u1' = a2*u1^2 + a3*u1^3 + ...", `\dot u_1 = a_2 u_1^2 + a_3 u_1^3 + \cdots`},
	verdict.Hopf:           {"r' = l1*r^3 + l2*r^5 + ...", `\dot r = l_1 r^3 + l_2 r^5 + \cdots`},
	verdict.BogdanovTakens: {"u1'' = a2*u1^2 + a3*u1^3 + ... + (b2*u1 + b3*u1^2 + ...)*u1'", `\ddot u_1 = a_2 u_1^2 + a_3 u_1^3 + \cdots + (b_2 u_1 + b_3 u_1^2 + \cdots) \dot u_1`},
}

func (p verdictPage) valueOf(c verdict.Coefficient) string {
	if c.IsSign {
		return p.Notation.Pick("sign(", `\operatorname{sgn}(`) + p.Number(c.Value) + ")"
	}
	return p.Number(c.Value)
}

func (p verdictPage) coefficients() {
	v := p.v
	if len(v.Coefficients) > 0 {
		p.Heading("Deciding coefficients")
		if meaning, ok := meanings[v.Kind]; ok {
			p.Paragraph("They are those of " + p.Math(p.Notation.Pick(meaning[0], meaning[1])) +
				pick(v.Kind == verdict.Fold && v.Bifurcation != nil, " with the term "+p.Math(p.Notation.Pick("b*u1*mu1", `b u_1 \mu_1`)), "") +
				", after changes of coordinates" + pick(v.Kind == verdict.BogdanovTakens, " and time.", "."))
		}
		if v.Kind == verdict.DoubleHopf {
			p.Paragraph("The index " + p.Math("1") + " belongs to the frequency " + p.Math(p.Number(v.Oscillations[v.Faster].Frequency)) + ".")
		}
		names := typeset.Map(v.Coefficients, func(c verdict.Coefficient) string { return p.quantity(c.Name) })
		p.equations("They are", names, typeset.Map(v.Coefficients, func(c verdict.Coefficient) string {
			_, isRational := c.Value.Rat()
			if decimal, ok := inDecimals(c.Value); ok && !isRational {
				return p.valueOf(c) + p.Notation.Pick(" = ", ` \approx `) + p.Number(decimal)
			}
			return p.valueOf(c)
		}))
		p.scale(v.Form)
		if len(v.Oscillations) > 0 {
			p.eigenvectorScale(v.Form)
		}
	}
	if len(v.Degenerate) > 0 {
		p.Heading("More degenerate")
		p.Paragraph("The verdict changes under " + pick(len(v.Degenerate) == 1, "this condition", "any one of these conditions") + ", which " + p.code("--where") + " takes:")
		for _, equation := range p.degenerations() {
			p.Paragraph(p.Math(equation))
		}
	}
}

func (p verdictPage) degenerations() []string {
	return typeset.Map(p.v.Degenerate, func(n series.Number) string { return p.Polynomial(n.Value.Numerator()) + " = 0" })
}

// isStable completes "… is", or returns "" if that is not decided.
func (p verdictPage) isStable(s verdict.Stability) string {
	switch {
	case !s.IsDecided:
		return ""
	case s.IsUnstable():
		return "unstable"
	}
	text := "asymptotically stable" + p.where(s.Where)
	for _, factor := range s.Provided {
		text += ", if all roots of " + p.Math(p.Series(p.v.InLambda(factor))) + " have negative real parts"
	}
	return text + pick(s.IsStable(), "", ", and otherwise unstable")
}

func (p verdictPage) stability() {
	v := p.v
	p.Heading("Stability")
	if text := p.isStable(v.Stability); text != "" {
		p.Paragraph("The equilibrium is " + text + pick(len(v.Model.Ties) > 0, ", within its level set.", "."))
	} else {
		p.Paragraph(pick(len(p.v.Coefficients) > 0, "These coefficients do", "The linear part does") + " not decide whether the equilibrium is stable.")
	}
	var counts []string
	for i, count := range []int{v.Others.Stable, v.Others.Unstable, v.Others.Unsigned} {
		if count > 0 {
			counts = append(counts, strconv.Itoa(count)+[]string{" with a negative real part", " with a positive real part", " whose side depends on the parameters"}[i])
		}
	}
	if len(counts) > 0 {
		p.Paragraph("Eigenvalues off the imaginary axis: " + strings.Join(counts, ", ") + ".")
	}
}

func (s *script) verdict(v *verdict.Verdict) {
	s.Comment(Sentence(v, typeset.Text))
	s.Define("string", "kind", quote(string(v.Kind)))
	if v.Codimension != verdict.Unknown {
		s.Define("int", "codimension", strconv.Itoa(v.Codimension))
	}
	s.Comment("The coefficients: " + strings.Join(typeset.Map(v.Coefficients, func(c verdict.Coefficient) string {
		return pick(c.IsSign, "a number with the sign ", "") + c.Name
	}), ", "))
	s.List("coefficients", typeset.Map(v.Coefficients, func(c verdict.Coefficient) string { return s.Number(c.Value) }))
}
