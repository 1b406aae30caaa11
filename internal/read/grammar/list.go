package grammar

import (
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/pasted"
)

// ParseList reads formulas as ParsePolynomial does, between commas or as a column.
// A lone one is a list of one, unless it could be a list without its commas.
func ParseList[T any](text string, builder func() PolynomialBuilder[T]) ([]T, error) {
	return readSession(text, builder(), func(s Scanner, piece pasted.Piece) ([]T, error) {
		list, err := parseList(s.flattened(piece), builder)
		if err == nil || formula.IsLimit(err) {
			return list, err
		}
		if entries := pasted.Column(string(s.Text[piece.From:piece.To]), piece.Size); entries != nil {
			return column(entries, s.Positions[piece.From], builder(), err)
		}
		return nil, err
	})
}

func parseList[T any](s Scanner, builder func() PolynomialBuilder[T]) ([]T, error) {
	const mostBrackets = 3 // as in Matrix([[f, g]])
	p := newParser(s, builder())
	single, err := p.polynomial()
	if err == nil {
		bare := strings.Trim(string(s.Text[s.At:]), " \t\r\n;")
		isOneBracket := bare[0] == '[' && strings.IndexByte(bare, ']') == len(bare)-1
		mayBeRow := isOneBracket && strings.ContainsAny(bare, " \t\n")
		if mayBeColumn := p.AcrossLines > 0; mayBeRow || mayBeColumn {
			return nil, p.ErrorAt(p.AcrossLines, "this may be one polynomial or several; write commas between components, and * between factors")
		}
		return []T{single}, nil
	}
	for brackets := 0; brackets <= mostBrackets && !formula.IsLimit(err); brackets++ {
		list, listErr := newParser(s, builder()).list(brackets)
		if listErr == nil {
			return list, nil
		}
		err = furthest(err, listErr)
	}
	return nil, err
}

// column reads entries that were cut from the text at a position. They have no
// positions of their own, so it returns the given error if one cannot be read.
func column[T any](entries []string, position int, b Builder[T], otherwise error) (list []T, _ error) {
	for _, entry := range entries {
		value, err := newParser(ScannerAt(entry, position), b).Whole()
		if err != nil {
			return nil, otherwise
		}
		list = append(list, value)
	}
	return list, nil
}

// A listFrame is what stands around a list.
type listFrame struct {
	closing []string // outermost first
	length  int      // if it is declared, and otherwise -1
}

// list reads the whole text as a list inside the given number of brackets.
func (p *Parser[T]) list(brackets int) (list []T, err error) {
	if err := p.begin(); err != nil {
		return nil, err
	}
	frame, err := p.openList(brackets)
	if err != nil {
		return nil, err
	}
	enclosed := len(frame.closing) > 0
	isRow := p.InColumn && !strings.Contains(string(p.Text[p.At:]), `\\`)
	for more := true; more; {
		item, err := p.Sum()
		if err != nil {
			return nil, err
		}
		list = append(list, item)
		if !enclosed && p.atCommaInNumber() {
			return nil, p.Unexpected("an operator")
		}
		more = p.Accept(",") || enclosed && p.Accept(";")
		if isRow {
			more = more || p.Accept("&")
		} else if p.InColumn && p.Sees(`\\`) {
			more = p.SkipDecoration() && !p.Sees(`\end`)
		}
		more = more && p.Peek() != EndOfText
	}
	for _, closing := range slices.Backward(frame.closing) {
		if err := p.Expect(closing); err != nil {
			return nil, err
		}
		p.InColumn = false
	}
	if frame.length >= 0 && frame.length != len(list) {
		return nil, p.ErrorAt(p.At, "the list is declared to have %d components, and has %d; write them all", frame.length, len(list))
	}
	if enclosed {
		p.SkipTranspose()
	}
	return list, p.finish()
}

func (s *Scanner) openList(brackets int) (listFrame, error) {
	frame := listFrame{length: -1}
	isCall := brackets > 0 && s.acceptConstructor()
	for range brackets {
		closing := pasted.Closer(s.Peek())
		if s.Peek() == '<' {
			closing = ">"
		} else if closing == "" {
			return frame, s.Unexpected("a bracket")
		}
		frame.closing = append(frame.closing, closing)
		s.At++
		if isCall && len(frame.closing) == 1 && brackets == 2 {
			_ = s.AcceptAll("QQ", ",") || s.AcceptAll("ZZ", ",") || s.AcceptAll("SR", ",") || s.AcceptAll("R", ",")
			if length, err := strconv.Atoi(s.enclosedDigits("", ",")); err == nil {
				frame.length = length
			}
		}
	}
	for _, name := range []string{"matrix", "pmatrix", "bmatrix", "smallmatrix", "array"} {
		if s.Accept(`\begin{` + name + "}") {
			s.Accept("{c}", "{l}", "{r}")
			frame.closing, s.InColumn = append(frame.closing, `\end{`+name+"}"), true
		}
	}
	return frame, nil
}

func (s *Scanner) acceptConstructor() bool {
	start := s.At
	s.Accept(Modules...)
	if s.Accept("Matrix", "matrix", "Vector[column]", "Vector[row]", "Vector", "vector", "array", "transpose", "Transpose") {
		return true
	}
	s.At = start
	return false
}

// SkipTranspose consumes the mark that turns a row into a column, which leaves a list as it is.
func (s *Scanner) SkipTranspose() {
	if s.Accept("'", ".'", ".T", "ᵀ", "^%T", "^+") {
		return
	}
	start := s.At
	if s.Accept("^") {
		depth := 0
		for s.Accept("{") || s.Accept(Fonts...) {
			depth++
		}
		if s.Accept("T", "t", "⊤", `\top`, `\intercal`) || s.AcceptAll(`\mathrm`, "T") || s.AcceptAll(`\mathsf`, "T") {
			for depth > 0 && s.Accept("}") {
				depth--
			}
			if depth == 0 {
				return
			}
		}
	}
	s.At = start
}
