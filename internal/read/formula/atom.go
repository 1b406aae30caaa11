package formula

import "math/big"

var fractionCommands = []string{`\frac`, `\dfrac`, `\tfrac`, `\cfrac`, `\nicefrac`, `\sfrac`}

// The calls by which programs write exact numbers: of one argument, the number
// itself, and of two, their quotient.
var numberCalls = []string{"Rational(", "Rational[", "Fraction(", "Integer(", "QQ(", "ZZ(", "S(", "sym(", "float64(", "int64("}

// modules are the prefixes that Python gives to functions and constants.
var modules = []string{"np.", "numpy.", "sp.", "sym.", "sympy.", "math.", "fractions."}

// atom reads what an exponent applies to, after any factors that share a word with it.
func (p *parser[T]) atom() ([]T, error) {
	var value T
	var err error
	switch r, at := p.peek(), p.at; {
	case p.atNumber():
		value, err = p.number()
	case p.symbolic && p.sees(romanE):
		return p.operand()
	case closer(r) != "":
		value, err = p.group()
	case r == '\\' && p.accept(fractionCommands...):
		value, err = p.fraction(at)
	case isLetter(r) && p.acceptNumberCall():
		value, err = p.numberCall(at)
	default:
		return p.operand()
	}
	return []T{value}, err
}

// deeper reads something one level of nesting further in.
func (p *parser[T]) deeper(read func() (T, error)) (none T, err error) {
	if p.depth >= maxNesting {
		return none, Limitf(p.positions[p.at], "brackets are nested deeper than the limit of %d", maxNesting)
	}
	p.depth++
	value, err := read()
	p.depth--
	return value, err
}

func (p *parser[T]) group() (T, error) {
	closing, bars := closer(p.peek()), p.bars
	p.at++
	p.bars = 0
	value, err := p.deeper(p.sum)
	if at := p.at; err == nil && p.accept(`\over`) {
		value, err = p.over(at, value, func() (T, error) { return p.deeper(p.sum) })
	}
	if err == nil {
		err = p.expect(closing)
	}
	p.bars = bars
	return value, err
}

// over reads a divisor, and divides by it.
func (p *parser[T]) over(at int, dividend T, read func() (T, error)) (T, error) {
	divisor, err := read()
	if err != nil {
		return divisor, err
	}
	return p.build.Quotient(p.positions[at], dividend, divisor)
}

func (p *parser[T]) fraction(at int) (T, error) {
	dividend, err := p.argument()
	if err != nil {
		return dividend, err
	}
	return p.over(at, dividend, p.argument)
}

// argument reads an argument of a LaTeX command: a group in braces, or one character.
func (p *parser[T]) argument() (none T, err error) {
	switch r, at := p.peek(), p.at; {
	case r == '{':
		return p.group()
	case isDigit(r):
		p.at++
		return p.build.Number(p.positions[at], big.NewInt(int64(r-'0')), 0)
	case p.symbolic:
		if letter := p.letterHere(); letter != "" {
			factors, err := p.build.Names(Word{Stem: letter, Position: p.positions[at]})
			if err != nil {
				return none, err
			}
			return factors[0], nil
		}
	}
	return none, p.unexpected("an argument in braces")
}

// acceptNumberCall consumes the start of a call such as Rational(1, 2).
func (p *parser[T]) acceptNumberCall() bool {
	start := p.at
	inModule := p.accept(modules...)
	mark := p.at
	if p.accept(numberCalls...) {
		// A short one may be a name before a bracket, as in S(1 - S).
		name := string(p.text[mark : p.at-1])
		if len(name) > len("QQ") || inModule || !p.symbolic && !p.isName(name) {
			return true
		}
	}
	p.at = start
	return false
}

// isName reports whether the builder reads the letters, alone or with the index that follows.
func (p *parser[T]) isName(letters string) bool {
	start := p.at
	index := p.runHere(isDigit)
	p.at = start
	_, alone := p.build.Names(Word{Stem: letters})
	_, indexed := p.build.Names(Word{Stem: letters, Index: index})
	return alone == nil || indexed == nil
}

func (p *parser[T]) numberCall(at int) (T, error) {
	closing := closer(p.char(-1))
	argument := func() (T, error) { return p.deeper(p.sum) }
	value, err := argument()
	if err == nil && p.accept(",") {
		value, err = p.over(at, value, argument)
	}
	if err == nil {
		err = p.expect(closing)
	}
	return value, err
}
