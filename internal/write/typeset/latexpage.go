package typeset

import (
	"bufio"
	"cmp"
	"fmt"
	"strings"
	"unicode"
)

// The widths of a LaTeX page in points. The default is that of the article class.
const (
	DefaultWidth = 345
	MinWidth     = 150
	MaxWidth     = 2000
)

// CheckWidth refuses a width that [NewLaTeXPage] does not take.
func CheckWidth(width float64) error {
	if width == 0 || MinWidth <= width && width <= MaxWidth {
		return nil
	}
	return fmt.Errorf("the width is %v, and must be from %d to %d points", width, MinWidth, MaxWidth)
}

// NewLaTeXPage returns a Page of the given width in points, or with 0 of the
// default. It needs amsmath and amssymb, and assumes 10 pt Computer Modern.
func NewLaTeXPage(w *bufio.Writer, standalone bool, width float64) Page {
	width = cmp.Or(width, DefaultWidth)
	if standalone {
		writePreamble(w, width)
	} else {
		fmt.Fprintf(w, "%% Needs \\usepackage{amsmath,amssymb}, and a line of %v pt.\n", width)
	}
	p := &latexPage{w: w, standalone: standalone, width: width}
	// The stretch lets any line of text end early, rather than overrun.
	p.print("\\begingroup\\allowdisplaybreaks\\tolerance=9999 \\emergencystretch=.25\\linewidth\n")
	fmt.Fprintf(w, "\\setlength{\\arraycolsep}{%vpt}\n", p.columnGap()/2)
	return p
}

// isNarrow reports whether the page is as narrow as one of two columns.
func (p *latexPage) isNarrow() bool { return p.width < 280 }

// columnGap is the space between the columns of a matrix.
func (p *latexPage) columnGap() float64 {
	if p.isNarrow() {
		return 5
	}
	return 10
}

func writePreamble(w *bufio.Writer, width float64) {
	const letterWidth, inch = 614, 72
	w.WriteString("\\documentclass{article}\n\\usepackage{amsmath,amssymb}\n")
	paper := max(letterWidth, width+inch)
	if paper > letterWidth {
		fmt.Fprintf(w, "\\ifdefined\\pdfpagewidth\\pdfpagewidth=%.0fpt\\fi\n", paper)
	}
	if width != DefaultWidth {
		fmt.Fprintf(w, "\\setlength{\\textwidth}{%vpt}\n\\setlength{\\oddsidemargin}{%.0fpt}\n", width, (paper-width)/2-inch)
	}
	w.WriteString("\\raggedbottom\n\\begin{document}\n")
}

// A latexPage runs sentences and displays together into paragraphs. It ends each
// equation with a comma or a full stop, once it knows what follows.
type latexPage struct {
	w          *bufio.Writer
	standalone bool
	width      float64
	plain      bool // no punctuation, and no space between rows

	inParagraph bool
	run         run
	note        string // explains the run, and follows it
}

// Room leaves a margin for the errors of [Width].
func (p *latexPage) Room() float64 { return p.width*0.99 - 3 }

// Math lets a long formula break where TeX by itself would not.
func (p *latexPage) Math(formula string) string {
	if Width(formula) > p.Room()/3 {
		formula = strings.Join(Lines(formula, 0.9*p.Room()), ` \allowbreak `)
		formula = strings.ReplaceAll(formula, ", ", `,\allowbreak `)
	}
	return "$" + formula + "$"
}

func (p *latexPage) print(parts ...string) {
	for _, part := range parts {
		p.w.WriteString(part)
	}
}

// openParagraph starts a paragraph unless one is open. That also sets a heading
// which runs into its text, as those of amsart do.
func (p *latexPage) openParagraph() {
	if !p.inParagraph {
		p.print("\\noindent\n")
	}
	p.inParagraph = true
}

// endSentence ends the run of equations with a full stop.
func (p *latexPage) endSentence() {
	p.endDisplay(".")
	if p.note != "" {
		p.print(p.note, "\n")
	}
	p.note = ""
}

func (p *latexPage) endParagraph() {
	p.endSentence()
	p.print("\n")
	p.inParagraph = false
}

func (p *latexPage) Title(text string)   { p.heading(`\section*`, text) }
func (p *latexPage) Heading(text string) { p.heading(`\subsection*`, text) }

func (p *latexPage) heading(command, text string) {
	if p.isNarrow() {
		text = `\raggedright ` + text
	}
	p.endParagraph()
	p.print(command, "{", text, "}\n")
}

func (p *latexPage) Paragraph(text string) {
	if goesOn := text != "" && unicode.IsLower(rune(text[0])); goesOn {
		p.endDisplay(",")
	} else {
		p.endSentence()
	}
	p.openParagraph()
	p.print(text, "\n")
}

func (p *latexPage) Lead(text string) { p.Paragraph(text) }

func (p *latexPage) Close() {
	p.endSentence()
	p.print("\\par\\endgroup\n")
	if p.standalone {
		p.print("\\end{document}\n")
	}
}
