package typeset

import (
	"bufio"
	"fmt"
	"slices"
	"strings"
)

const (
	relationWidth = 14
	indentWidth   = 11
	// rowsPerDisplay keeps one display, which TeX reads whole, within its memory.
	rowsPerDisplay = 300
	// Longer tables may break across pages, and taller columns are written by component.
	shortTable, shortColumn = 20, 16
)

// NewLaTeXPage returns a Page that fits the text width of the article class. It
// needs amsmath, amssymb and longtable.
func NewLaTeXPage(w *bufio.Writer, standalone bool) Page {
	if standalone {
		w.WriteString("\\documentclass{article}\n\\usepackage{amsmath,amssymb,longtable}\n\\raggedbottom\n\\begin{document}\n")
	} else {
		w.WriteString("% Needs \\usepackage{amsmath,amssymb,longtable}.\n")
	}
	return &latexPage{w: w, standalone: standalone}
}

// Display returns one equation as a display, broken into lines.
func Display(left, right string) string {
	var b strings.Builder
	p := &latexPage{w: bufio.NewWriter(&b)}
	p.Align(left)
	p.Equation(left, right)
	p.Close()
	p.w.Flush()
	return b.String()
}

type latexPage struct {
	w          *bufio.Writer
	standalone bool
	room       float64 // right of the relation
	rows       int     // in the open display
	lineEnd    string  // follows the \\ that ends the last row
	afterHead  bool    // nothing stands between the last heading and here
}

func (p *latexPage) Math(formula string) string { return "$" + formula + "$" }

func (p *latexPage) print(parts ...string) {
	p.endDisplay()
	p.w.WriteString(strings.Join(parts, ""))
}

func (p *latexPage) Title(text string) { p.print("\\section*{\\raggedright\\boldmath ", text, "}\n") }

func (p *latexPage) Heading(text string) {
	p.print("\n\\subsection*{\\raggedright\\boldmath ", text, "}\n")
	p.afterHead = true
}

func (p *latexPage) Paragraph(text string) {
	p.print("\n{\\sloppy\\noindent ", text, "\\par}\n")
	p.afterHead = true
}

func (p *latexPage) row(left, right string) {
	if p.rows >= rowsPerDisplay && p.lineEnd != "*" {
		p.endDisplay()
	}
	if p.rows > 0 {
		p.w.WriteString(` \\` + p.lineEnd + "\n")
	} else {
		p.w.WriteString("\\begingroup\\allowdisplaybreaks\n")
		if p.afterHead { // a display that starts a paragraph has an empty line above it
			p.w.WriteString("\\nopagebreak\\vspace{-\\baselineskip}\n")
		}
		p.w.WriteString("\\begin{align*}\n")
	}
	p.w.WriteString(left + " &" + right)
	p.rows, p.afterHead, p.lineEnd = p.rows+1, false, ""
	switch {
	case strings.HasSuffix(right, `\right.`): // the rest of the matrix stays on the page
		p.lineEnd = "*"
	case strings.Contains(right, `\end{`):
		p.lineEnd = "[1ex]"
	}
}

func (p *latexPage) endDisplay() {
	if p.rows > 0 {
		p.w.WriteString("\n\\end{align*}\n\\endgroup\n")
	}
	p.rows = 0
}

func (p *latexPage) Align(lefts ...string) {
	p.endDisplay()
	p.room = LineWidth - relationWidth - widest(lefts)
}

func widest(formulas []string) (width float64) {
	for _, formula := range formulas {
		width = max(width, Width(formula))
	}
	return width
}

func (p *latexPage) lines(left, lead string, lines []string) {
	depth := 0 // in brackets
	for i, line := range lines {
		switch {
		case i == 0:
			p.row(left, lead+" "+line)
		case startsWithOperator(line) && depth == 0:
			p.row("", `\quad {}`+line)
		case startsWithOperator(line):
			p.row("", `\qquad {}`+line)
		default:
			p.row("", `\qquad `+line)
		}
		depth += strings.Count(line, "(") - strings.Count(line, ")")
	}
}

func (p *latexPage) Equation(left, right string) { p.Relation(left, "=", right) }

func (p *latexPage) Relation(left, relation, right string) {
	p.lines(left, relation, Lines(right, p.room-indentWidth))
}

func (p *latexPage) Continue(operator, right string) {
	p.Relation("", `\quad {}`+operator, right)
}

func (p *latexPage) Column(left string, components []string) {
	const brackets = 18
	if len(components) <= shortColumn && widest(components) < p.room-brackets {
		p.row(left, `= \begin{bmatrix} `+strings.Join(components, ` \\ `)+` \end{bmatrix}`)
		return
	}
	for i, component := range components {
		p.Equation(Component(left, i+1), component)
	}
}

// Component names one component of a vector in LaTeX.
func Component(vector string, i int) string { return fmt.Sprintf("(%s)_{%d}", vector, i) }

func (p *latexPage) Matrix(left, relation string, m Matrix) {
	p.lines(left, relation, m.Pieces(p.room-indentWidth))
}

// Grid writes a matrix that is too large by its entries that are not 0.
func (p *latexPage) Grid(left string, rows [][]string) {
	width := 18.0
	for k := range rows {
		width += 10 + widest(Map(rows, func(row []string) string { return row[k] }))
	}
	if width < p.room && len(rows) <= 2*shortColumn {
		body := Map(rows, func(row []string) string { return strings.Join(row, " & ") })
		p.row(left, `= \left[\begin{array}{`+strings.Repeat("c", len(rows))+"} "+strings.Join(body, ` \\ `)+` \end{array}\right]`)
		return
	}
	var terms []string
	for i, row := range rows {
		for j, entry := range row {
			if size, negative := strings.CutPrefix(entry, "-"); entry != "0" {
				terms = append(terms, LaTeX.Product(size, fmt.Sprintf("E_{%d,%d}", i+1, j+1)))
				if negative {
					terms[len(terms)-1] = "-" + terms[len(terms)-1]
				}
			}
		}
	}
	p.Equation(left, Sum(terms))
}

// Table breaks the formulas of a last column of prose into lines, and cuts a table
// of numbers between columns.
func (p *latexPage) Table(t Table) {
	const gap = 12.5
	widths := make([]float64, len(t.Header))
	for k, word := range t.Header {
		widths[k] = gap + max(5.3*float64(len(word)), widest(Map(t.Rows, func(row []string) string { return row[k] })))
	}
	if last := len(widths) - 1; t.Prose {
		room := LineWidth - gap - indentWidth
		for _, w := range widths[:last] {
			room -= w
		}
		var rows [][]string
		for _, row := range t.Rows {
			for i, line := range Lines(row[last], room) {
				if i > 0 {
					row, line = make([]string, last), `\quad {}`+line
				}
				rows = append(rows, append(slices.Clip(row[:last]), line))
			}
		}
		p.tabular("l"+strings.Repeat("c", last-1)+"l", t.Header, rows)
		return
	}
	for start, end := 1, 1; start < len(widths); start = end {
		for used := widths[0]; end < len(widths) && (used+widths[end] < LineWidth || end == start); end++ {
			used += widths[end]
		}
		part := func(row []string) []string { return slices.Concat(row[:1], row[start:end]) }
		var rows [][]string
		for _, row := range t.Rows {
			if strings.Join(row[start:end], "") != "" {
				rows = append(rows, part(row))
			}
		}
		p.tabular("r|"+strings.Repeat("r", end-start), part(t.Header), rows)
	}
}

func (p *latexPage) tabular(format string, header []string, rows [][]string) {
	open, repeat, closing := "\\begin{center}\n\\renewcommand{\\arraystretch}{1.25}\n\\begin{tabular}", "", "\\end{tabular}\n\\end{center}"
	if len(rows) > shortTable {
		open, repeat, closing = "\\begingroup\n\\renewcommand{\\arraystretch}{1.25}\n\\begin{longtable}", "\\endhead\n", "\\end{longtable}\n\\endgroup"
	}
	p.print(open, "{", format, "}\n\\hline\n", strings.Join(header, " & "), " \\\\\n\\hline\n", repeat)
	for _, row := range rows {
		p.print(strings.Join(Map(row, func(cell string) string {
			if cell == "" {
				return ""
			}
			return p.Math(cell)
		}), " & "), " \\\\\n")
	}
	p.print("\\hline\n", closing, "\n")
	p.afterHead = true
}

func (p *latexPage) Close() {
	if p.endDisplay(); p.standalone {
		p.w.WriteString("\\end{document}\n")
	}
}
