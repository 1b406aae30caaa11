package formula

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/pasted"
)

// A PolynomialBuilder is a Builder that can compare what it has built.
type PolynomialBuilder[T any] interface {
	Builder[T]
	Equal(f, g T) bool
}

// ParsePolynomial reads one formula without calls, after any prompt or label. Each
// attempt at reading gets a new builder. An error is an *Error.
func ParsePolynomial[T any](text string, builder func() PolynomialBuilder[T]) (none T, err error) {
	list, err := readSession(text, builder(), func(s scanner, piece pasted.Piece) ([]T, error) {
		value, err := newParser(s.flattened(piece), builder()).polynomial()
		return []T{value}, err
	})
	if err != nil {
		return none, err
	}
	return list[0], nil
}

// readSession reads each input and output of a text. They must all be the same.
func readSession[T any](text string, b PolynomialBuilder[T], read func(scanner, pasted.Piece) ([]T, error)) (list []T, err error) {
	s := newScanner(text)
	s.joinBrokenWords()
	pieces := pasted.Pieces(s.text)
	if len(pieces) > pasted.MaxPieces {
		return nil, s.errorAt(pieces[pasted.MaxPieces].From, pasted.SeveralInputs)
	}
	var firstErr error
	for _, piece := range pieces {
		values, err := read(s, piece)
		switch {
		case err != nil && !piece.IsRequest:
			return nil, err
		case err != nil:
			firstErr = cmp.Or(firstErr, err)
		case list != nil && !slices.EqualFunc(list, values, b.Equal):
			return nil, s.errorAt(piece.From, "a second value starts here; paste only one")
		default:
			list = values
		}
	}
	if list == nil {
		return nil, firstErr
	}
	return list, nil
}

// joinBrokenWords removes each backslash and line end within a name or a number, where
// Maxima and Maple break a long line. In LaTeX those are a space, and stay.
func (s *scanner) joinBrokenWords() {
	var text []rune
	var positions []int
	kept := 0 // the characters before it are dealt with
	for i, r := range s.text {
		if r != '\\' {
			continue
		}
		rest := s.part(i, len(s.text))
		if !rest.acceptHere("\\\r\n") && !rest.acceptHere("\\\n") {
			return
		}
		if i > 0 && isAlphanumeric(s.text[i-1]) && isAlphanumeric(rest.char(0)) {
			text, positions = append(text, s.text[kept:i]...), append(positions, s.positions[kept:i]...)
			kept = rest.at
		}
	}
	if kept > 0 {
		s.text, s.positions = append(text, s.text[kept:]...), append(positions, s.positions[kept:]...)
	}
}

// flattened returns the text of a piece, on one line if it is a drawing whose lines are
// known to be aligned.
func (s *scanner) flattened(piece pasted.Piece) scanner {
	plain := s.part(piece.From, piece.To)
	switch {
	case piece.Baseline >= 0:
	case piece.IsOutput:
		return plain.flattenedOutput()
	default:
		return plain
	}
	above := pasted.Lines(string(s.text[piece.From:piece.Baseline]))
	lines := slices.Concat(above[:len(above)-1], pasted.Lines(strings.TrimRight(string(s.text[piece.Baseline:piece.To]), " \r\n")))
	if len(pasted.WithoutBlanks(slices.Clone(lines))) < 2 {
		return plain
	}
	text, ok := pasted.FlattenWrapped(lines, len(above)-1)
	if !ok {
		return plain
	}
	return scannerAt(text, s.positions[piece.Baseline])
}

// flattenedOutput is flattened for an output with no label on its baseline, as SymPy draws it.
func (s scanner) flattenedOutput() scanner {
	isFilled := func(line string) bool { return strings.TrimSpace(line) != "" }
	lines := pasted.Lines(strings.TrimRight(string(s.text[s.at:]), " \r\n"))
	lines = lines[max(0, slices.IndexFunc(lines, isFilled)):]
	isBroken := slices.ContainsFunc(lines, func(line string) bool { return !isFilled(line) })
	if len(lines) < 2 || isBroken || s.raisedLine(s.at) < 0 {
		return s
	}
	text, ok := pasted.Flatten(lines, -1)
	if !ok {
		return s
	}
	return scannerAt(text, s.positions[s.at])
}

// scannerAt returns a scanner of text that was made of what stands at one position.
func scannerAt(text string, position int) scanner {
	s := newScanner(text)
	for i := range s.positions {
		s.positions[i] = position
	}
	return s
}

func (p *parser[T]) polynomial() (none T, err error) {
	if err := p.begin(); err != nil {
		return none, err
	}
	read := p.sum
	if p.sees("Poly(") && !p.isName("Poly") {
		read = p.sympyPoly
	}
	value, err := read()
	if err != nil {
		return none, err
	}
	return value, p.finish()
}

// sympyPoly reads Poly(x1**2, x1, x2, domain='QQ').
func (p *parser[T]) sympyPoly() (T, error) {
	p.accept("Poly(")
	value, err := p.deeper(p.sum)
	for err == nil && p.accept(",") {
		if !p.acceptAll("domain", "=") {
			_, err = p.indexedWord()
		} else if !p.accept("'QQ'", "'ZZ'", "'RR'", "'EX'", "QQ", "ZZ") {
			err = p.unexpected("the domain QQ or ZZ")
		}
	}
	if err == nil {
		err = p.expect(")")
	}
	return value, err
}

// begin refuses text that is empty or laid out in two dimensions, and skips a label.
func (p *parser[T]) begin() error {
	start := p.at
	if p.peek() == endOfText {
		return p.errorAt(start, "the polynomial is empty")
	}
	if at := p.raisedLine(start); at >= 0 {
		return p.errorAt(at, "this looks like exponents or a fraction bar on a line of their own; paste the one-line form")
	}
	if at := p.equationNumber(len("   ")); at >= 0 {
		return p.errorAt(at, equationNumber)
	}
	const longestLabel = 40
	rest := p.text[p.at:min(len(p.text), p.at+longestLabel)]
	end := slices.IndexFunc(rest, func(r rune) bool { return r == '=' || r == ':' })
	if arrow := slices.Index(rest, '<'); end < 0 && arrow > 0 && p.char(arrow+1) == '-' {
		end = arrow
	}
	if end > 0 && p.isLabel(p.at, p.at+end) {
		p.at += end
		p.accept(":=", "=", ":", "<-")
	}
	return nil
}

// isLabel reports whether a left side only names the right side. One that holds a
// polynomial, an operator or a function makes an equation.
func (p *parser[T]) isLabel(from, to int) bool {
	label := strings.TrimSpace(string(p.text[from:to]))
	first := p.text[from]
	if !isLetter(first) && greekName(first) == "" && first != '_' && first != '\\' || strings.ContainsAny(label, "+-*/^"+superscripts) {
		return false
	}
	name, _, hasArguments := strings.Cut(label, "(")
	for _, word := range strings.FieldsFunc(name, func(r rune) bool { return !isLetter(r) }) {
		_, isFunction := functions[strings.ToLower(word)]
		if isFunction && (hasArguments || strings.Contains(name, `\`+word) || strings.Contains(name, word+"[")) {
			return false
		}
		if strings.Contains(name, `\`+word) && (strings.HasSuffix(word, "frac") || slices.Contains([]string{"cdot", "times", "over", "div"}, word)) {
			return false
		}
	}
	// In "poly f" or "Case 2: f" no part is a polynomial.
	parts := []string{label}
	if words := strings.Fields(name); len(words) > 1 {
		parts = append(parts, words[0], pasted.Lines(label)[0])
	}
	return !slices.ContainsFunc(parts, func(part string) bool {
		_, err := newParser(newScanner(part), p.build).whole()
		return err == nil
	})
}

func (p *parser[T]) finish() error {
	if !p.atCommaInNumber() {
		end := p.at
		if p.accept(";", ".", ":", ","); p.peek() != endOfText && p.text[end] != ';' {
			p.at = end
		}
	}
	if p.peek() != endOfText {
		return p.unexpected("an operator")
	}
	return nil
}

// raisedLine returns the start of a line that belongs to pretty-printed output, or -1.
func (s *scanner) raisedLine(at int) int {
	var lines []string
	var starts []int
	for line := range strings.Lines(string(s.text[at:])) {
		if bare := strings.TrimSpace(line); bare != "" {
			lines, starts = append(lines, bare), append(starts, at)
		}
		at += len([]rune(line))
	}
	for i, line := range lines[:len(lines)-1] {
		continues := i > 0 && strings.ContainsAny(lines[i-1][len(lines[i-1])-1:], `+-*/^,([{\`) || strings.ContainsAny(lines[i+1][:1], ",)]}")
		if strings.Trim(line, digits+" \t") == "" && !continues || i > 0 && (line == "-" || strings.Contains(line, "--")) {
			return starts[i]
		}
	}
	return -1
}

// furthest returns the error that lies further on, or the first if it is a limit.
func furthest(first, second error) error {
	var a, b *Error
	if errors.As(first, &a) && errors.As(second, &b) && !a.Limit && b.Position > a.Position {
		return second
	}
	return first
}
