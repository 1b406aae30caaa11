package poly

import (
	"fmt"
	"slices"
	"strings"
)

// A ParseError says where and why a text could not be read. If the text passed
// one of the limits of [Parse], the error also matches [ErrLimit].
type ParseError struct {
	Position int // in characters, from 1
	Cause    string
	limit    bool
}

func (e *ParseError) Error() string { return fmt.Sprintf("at character %d: %s", e.Position, e.Cause) }

// Is reports whether the error matches target, for [errors.Is].
func (e *ParseError) Is(target error) bool { return e.limit && target == ErrLimit }

// Parse reads a polynomial in x1, x2, …, and multiplies it out. It takes
//
//   - powers as x1^2, x1**2, x1^{2} or x1², which bind tighter than a sign;
//   - products with *, ·, ×, \cdot, a space or nothing;
//   - subscripts as x1, x_1, x_{1}, x₁, x[1], x(1), x__1 or Subscript[x, 1],
//     and either letter case where only one name fits;
//   - constants as 3/2, \frac{3}{2}, Rational(3, 2), 1.5 or 15e-1, all exact,
//     and division by a constant;
//   - Unicode minus signs and spaces, and LaTeX's spacing and line breaks.
//
// Anything else, and anything ambiguous, gets a [*ParseError]. So does text
// with brackets nested deeper than 200, an exponent above 10^9, a number of
// more than 100,000 digits, a variable beyond x10000, or an expansion that
// takes more than 50 million products of terms.
func Parse(text string) (Poly, error) { return Names{}.Parse(text) }

// MustParse is Parse for text that is known to be right. It panics on an error.
func MustParse(text string) Poly {
	p, err := Parse(text)
	if err != nil {
		panic(fmt.Sprintf("poly: MustParse(%q): %v", text, err))
	}
	return p
}

// Parse reads a polynomial in these names, in the forms of [Parse].
func (n Names) Parse(text string) (Poly, error) {
	p := newParser(n, text)
	if p.peek() == endOfText {
		return Poly{}, p.errorAt(0, "the polynomial is empty")
	}
	sum, err := p.sum()
	if err == nil {
		err = p.finish()
	}
	if err != nil {
		return Poly{}, err
	}
	return sum, nil
}

// ParseList reads polynomials separated by commas, such as the components of a
// vector field. The list may stand in (), [] or {}, or be a column such as
// Matrix([[f], [g]]). A lone polynomial is a list of one.
func (n Names) ParseList(text string) ([]Poly, error) {
	single, singleErr := n.Parse(text)
	if singleErr == nil {
		return []Poly{single}, nil
	}
	furthest := singleErr.(*ParseError)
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

type parser struct {
	scanner
	names Names
	depth int
	spent float64 // in products of terms
}

func newParser(names Names, text string) *parser {
	return &parser{scanner: newScanner(text), names: names}
}

func (p *parser) finish() error {
	p.accept(";")
	if p.peek() != endOfText {
		return p.unexpected("an operator")
	}
	return nil
}

var closers = map[rune]string{'(': ")", '[': "]", '{': "}"}

// list reads the whole text as a list inside the given number of brackets.
func (p *parser) list(brackets int) (list []Poly, err error) {
	if brackets > 0 {
		p.accept("Matrix", "Vector")
	}
	var closing []string
	for range brackets {
		if closers[p.peek()] == "" {
			return nil, p.unexpected("a bracket")
		}
		closing = append(closing, closers[p.peek()])
		p.at++
	}
	for more := true; more; {
		item, err := p.sum()
		if err != nil {
			return nil, err
		}
		list = append(list, item)
		if brackets == 0 && p.peek() == ',' && isDigit(p.text[p.at-1]) && isDigit(p.char(1)) {
			return nil, p.unexpected("an operator")
		}
		more = p.accept(",") || brackets > 0 && p.accept(";")
	}
	for _, closer := range slices.Backward(closing) {
		if !p.accept(closer) {
			return nil, p.unexpected("'" + closer + "'")
		}
	}
	return list, p.finish()
}

func (p *parser) sum() (Poly, error) {
	start := p.at
	var summands []Poly
	for {
		term, err := p.product()
		if err != nil {
			return Poly{}, err
		}
		summands = append(summands, term)
		if r := p.peek(); r != '+' && r != '-' {
			return p.add(start, summands)
		}
	}
}

func (p *parser) product() (Poly, error) {
	value, err := p.signed()
	for afterDivisor := false; err == nil; {
		next, at := p.peek(), p.at
		var factor Poly
		switch {
		case p.accept("*", `\cdot`, `\times`, `\ast`):
			factor, err = p.signed()
			afterDivisor = false
		case p.accept("/", `\div`):
			if factor, err = p.signed(); err == nil {
				factor, err = p.reciprocal(at, factor)
			}
			afterDivisor = true
		case isDigit(next) || next == '.' || vulgarFractions[next] != "":
			err = p.errorAt(at, "a number straight after another factor is ambiguous; write * or ^ before it")
		case closers[next] != "" || next == '\\' || isLetter(next) || isGreek(next):
			isFraction := p.accept(fractionCommands...)
			p.at = at
			factor, err = p.power()
			if err == nil && factor.Degree() <= 0 && (afterDivisor || isFraction && value.Degree() <= 0) {
				err = p.errorAt(at, "two constants side by side are ambiguous here; write * or + between them")
			}
		default:
			return value, nil
		}
		if err == nil {
			value, err = p.multiply(at, value, factor)
		}
	}
	return Poly{}, err
}

// signs consumes any signs and reports whether they make a minus.
func (p *parser) signs() (negative bool) {
	for r := p.peek(); r == '+' || r == '-'; r = p.peek() {
		negative = negative != (r == '-')
		p.at++
	}
	return negative
}

func (p *parser) signed() (Poly, error) {
	negative := p.signs()
	value, err := p.power()
	if negative {
		value = value.Neg()
	}
	return value, err
}

func (p *parser) power() (Poly, error) {
	before, base, err := p.atom()
	if err != nil {
		return Poly{}, err
	}
	if p.atExponent() {
		at := p.at
		n, err := p.exponent()
		if err != nil {
			return Poly{}, err
		}
		if base, err = p.raise(at, base, n); err != nil {
			return Poly{}, err
		}
		if p.atExponent() {
			return Poly{}, p.errorAt(p.at, "a power of a power is ambiguous; add brackets")
		}
	}
	if before.IsZero() {
		return base, nil
	}
	return p.multiply(p.at, before, base)
}

func (p *parser) atExponent() bool {
	r := p.peek()
	return r == '^' || r == '*' && p.char(1) == '*' || strings.ContainsRune(superscripts+"⁻", r)
}

func (p *parser) exponent() (int, error) {
	at := p.at
	var value Poly
	var err error
	var negative bool
	if p.accept("^", "**") {
		negative = p.signs()
		switch r := p.peek(); {
		case isDigit(r):
			value, err = p.number()
		case closers[r] != "":
			value, err = p.group()
		default:
			err = p.unexpected("a whole number as the exponent")
		}
	} else {
		negative = p.char(0) == '⁻'
		if negative {
			p.at++
		}
		value, err = p.decimal(at, p.digitsHere(superscripts), 0)
	}
	switch {
	case err != nil || value.IsZero():
		return 0, err
	case value.Degree() > 0 || value.scale.den != one:
		return 0, p.errorAt(at, "the exponent is not a whole number")
	case value.scale.num.bitLen() > 62 || value.scale.num.abs().words.lo > maxExponent:
		return 0, p.limitAt(at, "the exponent is above the limit of %d", maxExponent)
	case negative:
		return -int(value.scale.num.words.lo), nil
	}
	return int(value.scale.num.words.lo), nil
}

var fractionCommands = []string{`\frac`, `\dfrac`, `\tfrac`}

// atom reads what an exponent applies to. In a word such as xy that is only
// the last name, and before is the product of the others; otherwise it is 0.
func (p *parser) atom() (before, base Poly, err error) {
	switch r, at := p.peek(), p.at; {
	case isDigit(r) || r == '.' && isDigit(p.char(1)):
		base, err = p.number()
	case closers[r] != "":
		base, err = p.group()
	case vulgarFractions[r] != "":
		p.at++
		base, err = Parse(vulgarFractions[r])
	case p.accept(fractionCommands...):
		base, err = p.quotient(at, p.argument, "", "")
	case p.accept("Rational("):
		base, err = p.quotient(at, p.nested, ",", ")")
	default:
		return p.variables()
	}
	return Poly{}, base, err
}

// nested reads a sum one level deeper.
func (p *parser) nested() (Poly, error) {
	if p.depth++; p.depth > maxNesting {
		return Poly{}, p.limitAt(p.at, "brackets are nested deeper than the limit of %d", maxNesting)
	}
	defer func() { p.depth-- }()
	return p.sum()
}

func (p *parser) group() (Poly, error) {
	closer := closers[p.peek()]
	p.at++
	value, err := p.nested()
	if err == nil && !p.accept(closer) {
		err = p.unexpected("'" + closer + "'")
	}
	return value, err
}

// argument reads an argument of \frac: a group in braces or one digit.
func (p *parser) argument() (Poly, error) {
	switch r := p.peek(); {
	case r == '{':
		return p.group()
	case isDigit(r):
		p.at++
		return Int(int64(r - '0')), nil
	}
	return Poly{}, p.unexpected(`an argument of \frac in braces`)
}

// quotient reads two operands, each followed by its mark if it has one.
func (p *parser) quotient(at int, operand func() (Poly, error), marks ...string) (_ Poly, err error) {
	var operands [2]Poly
	for i, mark := range marks {
		if operands[i], err = operand(); err != nil {
			return Poly{}, err
		}
		if mark != "" && !p.accept(mark) {
			return Poly{}, p.unexpected("'" + mark + "'")
		}
	}
	inverse, err := p.reciprocal(at, operands[1])
	if err != nil {
		return Poly{}, err
	}
	return p.multiply(at, operands[0], inverse)
}
