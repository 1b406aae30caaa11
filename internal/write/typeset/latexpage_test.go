package typeset

import (
	"bufio"
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/nilform/nilform/internal/dev/tool"
)

func fragment(width float64, write func(Page)) string {
	var b strings.Builder
	w := bufio.NewWriter(&b)
	p := NewLaTeXPage(w, false, width)
	write(p)
	p.Close()
	w.Flush()
	return b.String()
}

// formulas draws formulas of the kinds that models and their normal forms have.
type formulas struct{ *rand.Rand }

func (f formulas) digits(most int) string {
	text := strconv.Itoa(1 + f.IntN(9))
	for range f.IntN(most) {
		text += strconv.Itoa(f.IntN(10))
	}
	return text
}

func (f formulas) monomial() string {
	names := strings.Fields("u1 u2 mu1 K g_Na Iapp varepsilon Omega f m W varpi12 tau_m")
	var factors []string
	for range 1 + f.IntN(4) {
		factors = append(factors, LaTeX.Power(LaTeX.Name(names[f.IntN(len(names))]), 1+f.IntN(12)))
	}
	return LaTeX.Product(factors...)
}

func (f formulas) sum(depth int) string {
	terms := make([]string, 1+f.IntN(6))
	for i := range terms {
		terms[i] = []string{"", "-"}[f.IntN(2)] + LaTeX.Product(f.coefficient(depth), f.monomial())
	}
	return Sum(terms)
}

func (f formulas) coefficient(depth int) string {
	if depth == 0 || f.IntN(3) == 0 {
		size := 4
		if f.IntN(20) == 0 {
			size = 90
		}
		return []string{"1", f.digits(size), `\frac{` + f.digits(size) + "}{" + f.digits(size) + "}", "1." + f.digits(12) + ` \times 10^{-12}`}[f.IntN(4)]
	}
	forms := []string{`(#)`, `\left(#\right)`, `\frac{#}{#}`, `\frac{#}{K + 1}`, `\sqrt{#}`, `\sqrt[3]{#}`, `e^{#}`, `\tanh\left(#\right)`, `\left\lvert #\right\rvert`, `(#)^{2} (#)`}
	form := forms[f.IntN(len(forms))]
	for strings.Contains(form, "#") {
		form = strings.Replace(form, "#", f.sum(depth-1), 1)
	}
	return form
}

func (f formulas) page(p Page) {
	p.Title("Formulas")
	for i := range 12 {
		p.Heading("Part " + strconv.Itoa(i))
		p.Align("x")
		p.Equation(LaTeX.Derivative("theta1"), f.sum(2))
		p.Equation(f.sum(0), f.sum(1))
		p.Equation("z", strings.Repeat(`\left(`, 3*i)+f.sum(0)+strings.Repeat(`\right)^{2}`, 3*i))
		p.Column("v", []string{f.sum(0), "0", f.coefficient(0)})
		p.Grid("J", [][]string{{f.sum(0), "0", "1"}, {f.coefficient(0), "-1", f.monomial()}})
		p.Paragraph("where " + p.Math(f.sum(1)+` \ne 0`) + " and " + p.Math("("+f.monomial()+", "+f.sum(0)+")") + ".")
		t := Table{Header: []string{"name", "value"}, Prose: true}
		for range 1 + 3*i {
			t.Rows = append(t.Rows, []string{"a", f.sum(0)})
		}
		p.Heading("Values")
		p.Table(t)
	}
}

func TestRandomFormulasFitEachLayout(t *testing.T) {
	for i, layout := range tool.Layouts() {
		t.Run(layout.Name, func(t *testing.T) {
			layout.Compile(t, fragment(layout.Width, formulas{rand.New(rand.NewPCG(1, uint64(i)))}.page))
		})
	}
}

func TestLinesRewriteWhatNoLineCanHold(t *testing.T) {
	const long = "a + b + c + d + f"
	for formula, want := range map[string]string{
		`x + \frac{a}{b} y + (a + b) z`:         `x + \frac{a}{b} y|+ (a + b) z`,
		`-\frac{` + long + `}{s + 1} u`:         `-\frac{1}{s + 1} \bigl(a + b|+ c + d + f\bigr) u`,
		`\frac{2 s}{` + long + `} u`:            `2 s \bigl(a + b + c + d|+ f\bigr)^{-1} u`,
		`\sqrt[3]{` + long + `}`:                `\operatorname{cbrt}\bigl(a + b + c|+ d + f\bigr)`,
		`\frac{2(` + long + `)}{y}`:             `\frac{1}{y} \cdot 2(a + b + c|+ d + f)`,
		`\sqrt{` + long + `}`:                   `\bigl(a + b + c + d|+ f\bigr)^{1/2}`,
		`e^{` + long + ` + g}`:                  `\exp\bigl(a + b + c|+ d + f + g\bigr)`,
		`\left(a + b + c\right) \left(a\right)`: `\bigl(a + b + c\bigr) \left(a\right)`,
		`(a + b + c) (a + b + d)`:               `(a + b + c)|\cdot (a + b + d)`,
		`1234567890123456789 x^{12}`:            `123456789012345\backslash|6789 x^{12}`,
	} {
		if got := strings.Join(Lines(formula, 80), "|"); got != want {
			t.Errorf("%s is broken as %s, want %s", formula, got, want)
		}
	}
}

func TestDisplaysArePunctuatedAndSpaced(t *testing.T) {
	got := fragment(150, func(p Page) {
		p.Lead("We have")
		p.Align("x")
		p.Equation("x", "1")
		p.Equation("y", `\frac{1}{2}`)
		p.Equation("z", "a + b + c + d + f + g + h + k")
		p.Paragraph("where")
		p.Equation("a", "2")
		p.Paragraph("Next.")
	})
	const want = `We have
\begin{align*}
x &= 1, \\[.5ex]
y &= \frac{1}{2}, \\[1.2ex]
z &= a + b + c + d + f + g \\
 &\quad {}+ h + k,
\end{align*}
where
\begin{align*}
a &= 2.
\end{align*}
Next.
`
	if !strings.Contains(got, want) {
		t.Error(got)
	}
}

// TeX measures each formula, and none may be wider than its estimate.
func TestWidthErrsOnTheWideSide(t *testing.T) {
	f := formulas{rand.New(rand.NewPCG(2, 3))}
	var document strings.Builder
	var samples []string
	for i := range 300 {
		samples = append(samples, f.sum(i%2))
		fmt.Fprintf(&document, "\\settowidth{\\dimen0}{$\\displaystyle %s$}\\typeout{WIDTH \\the\\dimen0}\n", samples[i])
	}
	log := tool.RunOn(t, "widths.tex", `\documentclass{amsart}\usepackage{amssymb}\begin{document}`+document.String()+`\end{document}`,
		tool.Find(t, []string{"pdflatex", "--version"}), "-interaction=nonstopmode")
	found := regexp.MustCompile(`WIDTH ([\d.]+)pt`).FindAllStringSubmatch(log, -1)
	for i, sample := range samples {
		if width, _ := strconv.ParseFloat(found[i][1], 64); width > 1.01*Width(sample) {
			t.Errorf("%s is %v pt wide, and not %v", sample, width, Width(sample))
		}
	}
}
