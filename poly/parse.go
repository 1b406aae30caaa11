package poly

import (
	"fmt"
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
//   - Unicode minus signs and spaces, and LaTeX's spacing and line breaks;
//   - a label such as "f =" or "Out[3]=" before it, and ";" or "." after it.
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
	return newParser(n, text).polynomial()
}

func (p *parser) polynomial() (Poly, error) {
	if err := p.begin(); err != nil {
		return Poly{}, err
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

type parser struct {
	scanner
	names Names
	depth int
	spent float64 // in products of terms
	// acrossLines is the first factor that a line break alone joins to the one before, or 0.
	acrossLines int
}

func newParser(names Names, text string) *parser {
	return &parser{scanner: newScanner(text), names: names}
}

func (p *parser) finish() error {
	p.accept(";", ".")
	if p.peek() != endOfText {
		return p.unexpected("an operator")
	}
	return nil
}

var closers = map[rune]string{'(': ")", '[': "]", '{': "}"}

func (p *parser) sum() (Poly, error) {
	start := p.at
	var summands []Poly
	for {
		term, err := p.product()
		if err != nil {
			return Poly{}, err
		}
		summands = append(summands, term)
		r, at := p.peek(), p.at
		if r != '+' && r != '-' {
			return p.add(start, summands)
		}
		// Some journals repeat an operator after a line break.
		if p.at++; r == '-' && p.peek() == '-' && p.afterLineBreak(p.at) {
			return Poly{}, p.errorAt(p.at, "a minus on both sides of a line break is ambiguous; write it once")
		}
		p.at = at
	}
}

func (p *parser) product() (Poly, error) {
	value, err := p.signed()
	afterDivisor, numeric := false, true // the last quotient had a number on top
	for err == nil {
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
			afterDivisor, numeric = true, value.Degree() <= 0
		case isDigit(next) || next == '.' && isDigit(p.char(1)) || vulgarFractions[next] != "":
			err = p.errorAt(at, "a number straight after another factor is ambiguous; write * or ^ before it")
		case closers[next] != "" || next == '\\' && !p.atEndOfFormula() || isLetter(next) || isGreek(next):
			if p.acrossLines == 0 && p.depth <= 1 && p.afterLineBreak(at) {
				p.acrossLines = at
			}
			isFraction := p.accept(fractionCommands...)
			p.at = at
			switch factor, err = p.power(); {
			case err != nil:
			case afterDivisor && (!numeric || factor.Degree() <= 0):
				err = p.errorAt(at, "a factor straight after a divisor is ambiguous; write * before it, or add brackets")
			case isFraction && factor.Degree() <= 0 && value.Degree() <= 0:
				err = p.errorAt(at, "a number before a fraction is ambiguous; write * or + between them")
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

const powerOfPower = "a power of a power is ambiguous; add brackets"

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
			return Poly{}, p.errorAt(p.at, powerOfPower)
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
	if at := p.at; err == nil && p.accept(`\over`) {
		var divisor Poly
		if divisor, err = p.nested(); err == nil {
			value, err = p.divide(at, value, divisor)
		}
	}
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
	return p.divide(at, operands[0], operands[1])
}

func (p *parser) divide(at int, f, g Poly) (Poly, error) {
	inverse, err := p.reciprocal(at, g)
	if err != nil {
		return Poly{}, err
	}
	return p.multiply(at, f, inverse)
}
