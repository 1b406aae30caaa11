package grammar

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/nilform/nilform/internal/read/formula"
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
	list, err := readSession(text, builder(), func(s Scanner, piece pasted.Piece) ([]T, error) {
		value, err := newParser(s.flattened(piece), builder()).polynomial()
		return []T{value}, err
	})
	if err != nil {
		return none, err
	}
	return list[0], nil
}

// readSession reads each input and output of a text. They must all be the same.
func readSession[T any](text string, b PolynomialBuilder[T], read func(Scanner, pasted.Piece) ([]T, error)) (list []T, err error) {
	s := NewScanner(text)
	s.joinBrokenWords()
	pieces := pasted.Pieces(s.Text)
	if len(pieces) > pasted.MaxPieces {
		return nil, s.ErrorAt(pieces[pasted.MaxPieces].From, pasted.SeveralInputs)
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
			return nil, s.ErrorAt(piece.From, "a second value starts here; paste only one")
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
func (s *Scanner) joinBrokenWords() {
	var text []rune
	var positions []int
	kept := 0 // the characters before it are dealt with
	for i, r := range s.Text {
		if r != '\\' {
			continue
		}
		rest := s.Part(i, len(s.Text))
		if !rest.AcceptHere("\\\r\n") && !rest.AcceptHere("\\\n") {
			return
		}
		if i > 0 && IsAlphanumeric(s.Text[i-1]) && IsAlphanumeric(rest.Char(0)) {
			text, positions = append(text, s.Text[kept:i]...), append(positions, s.Positions[kept:i]...)
			kept = rest.At
		}
	}
	if kept > 0 {
		s.Text, s.Positions = append(text, s.Text[kept:]...), append(positions, s.Positions[kept:]...)
	}
}

// flattened returns the text of a piece, on one line if it is a drawing whose lines are
// known to be aligned.
func (s *Scanner) flattened(piece pasted.Piece) Scanner {
	plain := s.Part(piece.From, piece.To)
	switch {
	case piece.Baseline >= 0:
	case piece.IsOutput:
		return plain.flattenedOutput()
	default:
		return plain
	}
	above := pasted.Lines(string(s.Text[piece.From:piece.Baseline]))
	lines := slices.Concat(above[:len(above)-1], pasted.Lines(strings.TrimRight(string(s.Text[piece.Baseline:piece.To]), " \r\n")))
	if len(pasted.WithoutBlanks(slices.Clone(lines))) < 2 {
		return plain
	}
	text, ok := pasted.FlattenWrapped(lines, len(above)-1)
	if !ok {
		return plain
	}
	return ScannerAt(text, s.Positions[piece.Baseline])
}

// flattenedOutput is flattened for an output with no label on its baseline, as SymPy draws it.
func (s Scanner) flattenedOutput() Scanner {
	lines := pasted.Lines(strings.TrimRight(string(s.Text[s.At:]), " \r\n"))
	lines = pasted.FromFirstFilled(lines)
	isBroken := slices.ContainsFunc(lines, pasted.IsEmpty)
	if len(lines) < 2 || isBroken || s.raisedLine(s.At) < 0 {
		return s
	}
	text, ok := pasted.Flatten(lines, -1)
	if !ok {
		return s
	}
	return ScannerAt(text, s.Positions[s.At])
}

// ScannerAt returns a scanner of text that was made of what stands at one position.
func ScannerAt(text string, position int) Scanner {
	s := NewScanner(text)
	for i := range s.Positions {
		s.Positions[i] = position
	}
	return s
}

func (p *Parser[T]) polynomial() (none T, err error) {
	if err := p.begin(); err != nil {
		return none, err
	}
	read := p.Sum
	if p.Sees("Poly(") && !p.isName("Poly") {
		read = p.sympyPoly
	}
	value, err := read()
	if err != nil {
		return none, err
	}
	return value, p.finish()
}

// sympyPoly reads Poly(x1**2, x1, x2, domain='QQ').
func (p *Parser[T]) sympyPoly() (T, error) {
	p.Accept("Poly(")
	value, err := p.Deeper(p.Sum)
	for err == nil && p.Accept(",") {
		if !p.AcceptAll("domain", "=") {
			_, err = p.indexedWord()
		} else if !p.Accept("'QQ'", "'ZZ'", "'RR'", "'EX'", "QQ", "ZZ") {
			err = p.Unexpected("the domain QQ or ZZ")
		}
	}
	if err == nil {
		err = p.Expect(")")
	}
	return value, err
}

// begin refuses text that is empty or laid out in two dimensions, and skips a label.
func (p *Parser[T]) begin() error {
	start := p.At
	if p.Peek() == EndOfText {
		return p.ErrorAt(start, "the polynomial is empty")
	}
	if at := p.raisedLine(start); at >= 0 {
		return p.ErrorAt(at, "this looks like exponents or a fraction bar on a line of their own; paste the one-line form")
	}
	if at := p.EquationNumber(len("   ")); at >= 0 {
		return p.ErrorAt(at, MayBeLabel)
	}
	const longestLabel = 40
	rest := p.Text[p.At:min(len(p.Text), p.At+longestLabel)]
	end := slices.IndexFunc(rest, func(r rune) bool { return r == '=' || r == ':' })
	if arrow := slices.Index(rest, '<'); end < 0 && arrow > 0 && p.Char(arrow+1) == '-' {
		end = arrow
	}
	if end > 0 && p.isLabel(p.At, p.At+end) {
		p.At += end
		p.Accept(":=", "=", ":", "<-")
	}
	return nil
}

// isLabel reports whether a left side only names the right side. One that holds a
// polynomial, an operator or a function makes an equation.
func (p *Parser[T]) isLabel(from, to int) bool {
	label := strings.TrimSpace(string(p.Text[from:to]))
	first := p.Text[from]
	startsWithName := IsLetter(first) || greekName(first) != "" || first == '_' || first == '\\'
	if !startsWithName || strings.ContainsAny(label, "+-*/^"+Superscripts) {
		return false
	}
	name, _, hasArguments := strings.Cut(label, "(")
	for _, word := range strings.FieldsFunc(name, func(r rune) bool { return !IsLetter(r) }) {
		_, isFunction := Functions[strings.ToLower(word)]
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
		_, err := newParser(NewScanner(part), p.build).Whole()
		return err == nil
	})
}

func (p *Parser[T]) finish() error {
	if !p.atCommaInNumber() {
		end := p.At
		if p.Accept(";", ".", ":", ","); p.Peek() != EndOfText && p.Text[end] != ';' {
			p.At = end
		}
	}
	if p.Peek() != EndOfText {
		return p.Unexpected("an operator")
	}
	return nil
}

// raisedLine returns the start of a line that belongs to pretty-printed output, or -1.
func (s *Scanner) raisedLine(at int) int {
	var lines []string
	var starts []int
	for line := range strings.Lines(string(s.Text[at:])) {
		if bare := strings.TrimSpace(line); bare != "" {
			lines, starts = append(lines, bare), append(starts, at)
		}
		at += len([]rune(line))
	}
	for i, line := range lines[:len(lines)-1] {
		continues := i > 0 && strings.ContainsAny(lines[i-1][len(lines[i-1])-1:], `+-*/^,([{\`) || strings.ContainsAny(lines[i+1][:1], ",)]}")
		isExponents := strings.Trim(line, Digits+" \t") == "" && !continues
		isFractionBar := i > 0 && (line == "-" || strings.Contains(line, "--"))
		if isExponents || isFractionBar {
			return starts[i]
		}
	}
	return -1
}

// furthest returns the error that lies further on, or the first if it is a limit.
func furthest(first, second error) error {
	var a, b *formula.Error
	if errors.As(first, &a) && errors.As(second, &b) && !a.Limit && b.Position > a.Position {
		return second
	}
	return first
}
