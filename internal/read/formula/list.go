package formula

import (
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/nilform/nilform/internal/read/pasted"
)

// ParseList reads formulas as ParsePolynomial does, between commas or as a column.
// A lone one is a list of one, unless it could be a list without its commas.
func ParseList[T any](text string, builder func() PolynomialBuilder[T]) ([]T, error) {
	return readSession(text, builder(), func(s scanner, piece pasted.Piece) ([]T, error) {
		list, err := parseList(s.flattened(piece), builder)
		if err == nil || isLimit(err) {
			return list, err
		}
		if entries := pasted.Column(string(s.text[piece.From:piece.To]), piece.Size); entries != nil {
			return column(entries, s.positions[piece.From], builder(), err)
		}
		return nil, err
	})
}

func parseList[T any](s scanner, builder func() PolynomialBuilder[T]) ([]T, error) {
	const mostBrackets = 3 // as in Matrix([[f, g]])
	p := newParser(s, builder())
	single, err := p.polynomial()
	if err == nil {
		bare := strings.Trim(string(s.text[s.at:]), " \t\r\n;")
		if bare[0] == '[' && strings.IndexByte(bare, ']') == len(bare)-1 && strings.ContainsAny(bare, " \t\n") || p.acrossLines > 0 {
			return nil, p.errorAt(p.acrossLines, "this may be one polynomial or several; write commas between components, and * between factors")
		}
		return []T{single}, nil
	}
	for brackets := 0; brackets <= mostBrackets && !isLimit(err); brackets++ {
		list, listErr := newParser(s, builder()).list(brackets)
		if listErr == nil {
			return list, nil
		}
		err = furthest(err, listErr)
	}
	return nil, err
}

func isLimit(err error) bool {
	var e *Error
	return errors.As(err, &e) && e.Limit
}

// column reads entries that were cut from the text at a position. They have no
// positions of their own, so it returns the given error if one cannot be read.
func column[T any](entries []string, position int, b Builder[T], otherwise error) (list []T, _ error) {
	for _, entry := range entries {
		value, err := newParser(scannerAt(entry, position), b).whole()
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
func (p *parser[T]) list(brackets int) (list []T, err error) {
	if err := p.begin(); err != nil {
		return nil, err
	}
	frame, err := p.openList(brackets)
	if err != nil {
		return nil, err
	}
	enclosed := len(frame.closing) > 0
	isRow := p.inColumn && !strings.Contains(string(p.text[p.at:]), `\\`)
	for more := true; more; {
		item, err := p.sum()
		if err != nil {
			return nil, err
		}
		list = append(list, item)
		if !enclosed && p.atCommaInNumber() {
			return nil, p.unexpected("an operator")
		}
		more = p.accept(",") || enclosed && p.accept(";")
		if isRow {
			more = more || p.accept("&")
		} else if p.inColumn && p.sees(`\\`) {
			more = p.skipDecoration() && !p.sees(`\end`)
		}
		more = more && p.peek() != endOfText
	}
	for _, closing := range slices.Backward(frame.closing) {
		if err := p.expect(closing); err != nil {
			return nil, err
		}
		p.inColumn = false
	}
	if frame.length >= 0 && frame.length != len(list) {
		return nil, p.errorAt(p.at, "the list is declared to have %d components, and has %d; write them all", frame.length, len(list))
	}
	if enclosed {
		p.skipTranspose()
	}
	return list, p.finish()
}

func (s *scanner) openList(brackets int) (listFrame, error) {
	frame := listFrame{length: -1}
	isCall := brackets > 0 && s.acceptConstructor()
	for range brackets {
		closing := closer(s.peek())
		if s.peek() == '<' {
			closing = ">"
		} else if closing == "" {
			return frame, s.unexpected("a bracket")
		}
		frame.closing = append(frame.closing, closing)
		s.at++
		if isCall && len(frame.closing) == 1 && brackets == 2 {
			_ = s.acceptAll("QQ", ",") || s.acceptAll("ZZ", ",") || s.acceptAll("SR", ",") || s.acceptAll("R", ",")
			if length, err := strconv.Atoi(s.enclosedDigits("", ",")); err == nil {
				frame.length = length
			}
		}
	}
	for _, name := range []string{"matrix", "pmatrix", "bmatrix", "smallmatrix", "array"} {
		if s.accept(`\begin{` + name + "}") {
			s.accept("{c}", "{l}", "{r}")
			frame.closing, s.inColumn = append(frame.closing, `\end{`+name+"}"), true
		}
	}
	return frame, nil
}

func (s *scanner) acceptConstructor() bool {
	start := s.at
	s.accept(modules...)
	if s.accept("Matrix", "matrix", "Vector[column]", "Vector[row]", "Vector", "vector", "array", "transpose", "Transpose") {
		return true
	}
	s.at = start
	return false
}

// skipTranspose consumes the mark that turns a row into a column, which leaves a list as it is.
func (s *scanner) skipTranspose() {
	if s.accept("'", ".'", ".T", "ᵀ", "^%T", "^+") {
		return
	}
	start := s.at
	if s.accept("^") {
		depth := 0
		for s.accept("{") || s.accept(fonts...) {
			depth++
		}
		if s.accept("T", "t", "⊤", `\top`, `\intercal`) || s.acceptAll(`\mathrm`, "T") || s.acceptAll(`\mathsf`, "T") {
			for depth > 0 && s.accept("}") {
				depth--
			}
			if depth == 0 {
				return
			}
		}
	}
	s.at = start
}
