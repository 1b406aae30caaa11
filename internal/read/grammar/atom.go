package grammar

import (
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/pasted"
)

var FractionCommands = []string{`\frac`, `\dfrac`, `\tfrac`, `\cfrac`, `\nicefrac`, `\sfrac`}

// The calls by which programs write exact numbers: of one argument, the number
// itself, and of two, their quotient.
var numberCalls = []string{"Rational(", "Rational[", "Fraction(", "Integer(", "QQ(", "ZZ(", "S(", "sym(", "float64(", "int64("}

// Modules are the prefixes that Python gives to functions and constants.
var Modules = []string{"np.", "numpy.", "sp.", "sym.", "sympy.", "math.", "fractions."}

// atom reads what an exponent applies to, after any factors that share a word with it.
func (p *Parser[T]) atom() ([]T, error) {
	var value T
	var err error
	switch r, at := p.Peek(), p.At; {
	case p.AtNumber():
		value, err = p.Number()
	case !IsLetter(r) && p.claims(), r == '{' && p.atBracedStem():
		return p.operand()
	case pasted.Closer(r) != "":
		value, err = p.Group()
	case r == '\\' && p.Accept(FractionCommands...):
		value, err = p.fraction(at)
	case IsLetter(r) && p.acceptNumberCall():
		value, err = p.numberCall(at)
	default:
		return p.operand()
	}
	return []T{value}, err
}

// Deeper reads something one level of nesting further in.
func (p *Parser[T]) Deeper(read func() (T, error)) (none T, err error) {
	if p.depth >= maxNesting {
		return none, formula.Limitf(p.Positions[p.At], "brackets are nested deeper than the limit of %d", maxNesting)
	}
	p.depth++
	value, err := read()
	p.depth--
	return value, err
}

func (p *Parser[T]) Group() (T, error) {
	closing, bars := pasted.Closer(p.Peek()), p.Bars
	p.At++
	p.Bars = 0
	value, err := p.Deeper(p.Sum)
	if at := p.At; err == nil && p.Accept(`\over`) {
		value, err = p.over(at, value, func() (T, error) { return p.Deeper(p.Sum) })
	}
	if err == nil {
		err = p.Expect(closing)
	}
	p.Bars = bars
	return value, err
}

// over reads a divisor, and divides by it.
func (p *Parser[T]) over(at int, dividend T, read func() (T, error)) (T, error) {
	divisor, err := read()
	if err != nil {
		return divisor, err
	}
	return p.build.Quotient(p.Positions[at], dividend, divisor)
}

func (p *Parser[T]) fraction(at int) (T, error) {
	dividend, err := p.Argument()
	if err != nil {
		return dividend, err
	}
	return p.over(at, dividend, p.Argument)
}

// Argument reads an argument of a LaTeX command: a group in braces, or one character.
func (p *Parser[T]) Argument() (none T, err error) {
	switch r, at := p.Peek(), p.At; {
	case r == '{':
		return p.Group()
	case IsDigit(r):
		p.At++
		return p.build.Number(p.Positions[at], big.NewInt(int64(r-'0')), 0)
	case p.symbolic:
		if letter := p.LetterHere(); letter != "" {
			factors, err := p.build.Names(Word{Stem: letter, Position: p.Positions[at]})
			if err != nil {
				return none, err
			}
			return factors[0], nil
		}
	}
	return none, p.Unexpected("an argument in braces")
}

// acceptNumberCall consumes the start of a call such as Rational(1, 2).
func (p *Parser[T]) acceptNumberCall() bool {
	start := p.At
	inModule := p.Accept(Modules...)
	mark := p.At
	if p.Accept(numberCalls...) {
		// A short one may be a name before a bracket, as in S(1 - S).
		name := string(p.Text[mark : p.At-1])
		if len(name) > len("QQ") || inModule || !p.symbolic && !p.isName(name) {
			return true
		}
	}
	p.At = start
	return false
}

// isName reports whether the builder reads the letters, alone or with the index that follows.
func (p *Parser[T]) isName(letters string) bool {
	start := p.At
	index := p.RunHere(IsDigit)
	p.At = start
	_, alone := p.build.Names(Word{Stem: letters})
	_, indexed := p.build.Names(Word{Stem: letters, Index: index})
	return alone == nil || indexed == nil
}

func (p *Parser[T]) numberCall(at int) (T, error) {
	closing := pasted.Closer(p.Char(-1))
	argument := func() (T, error) { return p.Deeper(p.Sum) }
	value, err := argument()
	if err == nil && p.Accept(",") {
		value, err = p.over(at, value, argument)
	}
	if err == nil {
		err = p.Expect(closing)
	}
	return value, err
}
