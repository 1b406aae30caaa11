package poly

import (
	"slices"
	"strings"
)

// ParseList reads polynomials separated by commas, such as the components of a
// vector field. The list may stand in (), [], {} or <>, or be a column such as
// Matrix([[f], [g]]) or a LaTeX matrix. A lone polynomial is a list of one, unless
// it could be a list without its commas.
func (n Names) ParseList(text string) ([]Poly, error) {
	p := newParser(n, text)
	single, err := p.polynomial()
	if err == nil {
		bare := strings.Trim(string(p.text), " \t\r\n;")
		if bare[0] == '[' && strings.IndexByte(bare, ']') == len(bare)-1 && strings.ContainsAny(bare, " \t\n") || p.acrossLines > 0 {
			return nil, p.errorAt(p.acrossLines, "this may be one polynomial or several; write commas between components, and * between factors")
		}
		return []Poly{single}, nil
	}
	furthest := err.(*ParseError)
	for brackets := 0; brackets <= 2 && !furthest.limit; brackets++ {
		list, err := newParser(n, text).list(brackets)
		if err == nil {
			return list, nil
		}
		if err := err.(*ParseError); err.Position > furthest.Position {
			furthest = err
		}
	}
	return nil, furthest
}

// list reads the whole text as a list inside the given number of brackets.
func (p *parser) list(brackets int) (list []Poly, err error) {
	if err := p.begin(); err != nil {
		return nil, err
	}
	closing, err := p.openList(brackets)
	if err != nil {
		return nil, err
	}
	for more := true; more; {
		item, err := p.sum()
		if err != nil {
			return nil, err
		}
		list = append(list, item)
		if len(closing) == 0 && p.peek() == ',' && isDigit(p.text[p.at-1]) && isDigit(p.char(1)) {
			return nil, p.unexpected("an operator")
		}
		more = p.accept(",") || len(closing) > 0 && p.accept(";") || p.inColumn && p.accept(`\\`) && !p.atEndOfFormula()
	}
	for _, closer := range slices.Backward(closing) {
		if !p.accept(closer) {
			return nil, p.unexpected("'" + closer + "'")
		}
		p.inColumn = false
	}
	return list, p.finish()
}

// openList returns what must close the list, outermost first.
func (p *parser) openList(brackets int) (closing []string, err error) {
	isCall := brackets > 0 && p.accept("Matrix", "Vector")
	for range brackets {
		closer := closers[p.peek()]
		if p.peek() == '<' {
			closer = ">"
		} else if closer == "" {
			return nil, p.unexpected("a bracket")
		}
		closing, p.at = append(closing, closer), p.at+1
		if isCall && len(closing) == 1 && brackets == 2 {
			p.enclosedDigits("", ",") // Maple gives the length first
		}
	}
	for _, name := range []string{"matrix", "pmatrix", "bmatrix", "array"} {
		if p.accept(`\begin{` + name + "}") {
			p.accept("{c}", "{l}", "{r}")
			closing, p.inColumn = append(closing, `\end{`+name+"}"), true
		}
	}
	return closing, nil
}
