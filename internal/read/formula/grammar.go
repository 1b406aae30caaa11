package formula

// One grammar reads polynomials, the entries of matrices and the right sides of systems:
//
//	sum      = signs product { signs product }
//	product  = power { ("*" | "/") signs power | power }
//	power    = atom [ "^" signs exponent ]
//	atom     = number | "(" sum ")" | \frac{sum}{sum} | Rational(sum, sum) | operand
//
// An operand is a word of one or more names or, in a tree, also a call.

import (
	"math/big"
	"strings"
)

// A Builder makes a value of each formula as the grammar meets it, so that a long
// polynomial never has to be held as a tree. Each method gets the position for its
// error, which is made by Errorf or Limitf.
type Builder[T any] interface {
	// Number returns n times 10^tens.
	Number(position int, n *big.Int, tens int) (T, error)
	// Names returns the one or more factors that a word stands for.
	Names(word Word) ([]T, error)
	Sum(position int, terms []T) (T, error)
	Product(position int, factors []T) (T, error)
	Negation(position int, f T) T
	Quotient(position int, f, g T) (T, error)
	Power(position int, base, exponent T) (T, error)
	// IsConstant reports whether f is free of names.
	IsConstant(f T) bool
	// HasNameE reports whether the e of a number such as 2e+1 could be a name.
	HasNameE(number string) bool
}

type parser[T any] struct {
	scanner
	build Builder[T]
	// operand reads an atom that is no number, group or fraction, as its factors.
	operand func() ([]T, error)
	// symbolic says that an exponent may be a name, and that a factor may be a call.
	symbolic bool

	depth int
	bars  int // the number of |…| that are open
	// acrossLines is the first factor that a line break alone joins to the one before, or 0.
	acrossLines int
	// earlyExponent is where the last word had an exponent before its subscript, or 0.
	earlyExponent int
}

func newParser[T any](s scanner, build Builder[T]) *parser[T] {
	p := &parser[T]{scanner: s, build: build}
	p.operand = func() ([]T, error) {
		word, err := p.indexedWord()
		if err != nil {
			return nil, err
		}
		return build.Names(word)
	}
	return p
}

// whole reads all the rest of the text as one formula.
func (p *parser[T]) whole() (T, error) {
	value, err := p.sum()
	if err == nil && p.peek() != endOfText {
		err = p.unexpected("an operator")
	}
	return value, err
}

func (p *parser[T]) sum() (none T, err error) {
	p.peek()
	start := p.at
	var terms []T
	for {
		term, err := p.signed(p.product)
		if err != nil {
			return none, err
		}
		terms = append(terms, term)
		r, at := p.peek(), p.at
		if r != '+' && r != '-' {
			break
		}
		// Some journals repeat an operator after a line break.
		if p.at++; r == '-' && p.peek() == '-' && p.afterLineBreak(p.at) {
			return none, p.errorAt(p.at, "a minus on both sides of a line break is ambiguous; write it once")
		}
		p.at = at
	}
	if len(terms) == 1 {
		return terms[0], nil
	}
	return p.build.Sum(p.positions[start], terms)
}

// signed reads any signs, and then what they apply to.
func (p *parser[T]) signed(read func() (T, error)) (T, error) {
	p.peek()
	start, negative := p.at, false
	for r := p.peek(); r == '+' || r == '-'; r = p.peek() {
		negative = negative != (r == '-')
		p.at++
	}
	value, err := read()
	if err == nil && negative {
		value = p.build.Negation(p.positions[start], value)
	}
	return value, err
}

// A run is the factors of a product so far.
type run[T any] struct {
	start    int
	factors  []T
	constant bool // all factors are
	// The last step was a division, and that of two constants, as in 3/2.
	divided, fraction bool
}

func (p *parser[T]) product() (none T, err error) {
	r := run[T]{start: p.at, constant: true}
	err = p.extend(&r, p.power)
	for quotients := 0; err == nil; {
		p.peek()
		switch at := p.at; {
		case p.accept("*", ".*", `\*`, `\cdot`, `\times`, `\ast`):
			err = p.extend(&r, p.signedPower)
		case p.sees("//") && (r.divided || p.symbolic && !p.atDigitAfter("//")):
			// Julia's // binds tighter than /, and C's starts a comment.
			err = p.errorAt(at, "this // is ambiguous; write / with brackets, or # for a comment")
		case p.accept("//", "/", "./", `\div`):
			if quotients++; p.symbolic && quotients > maxNesting {
				return none, Limitf(p.positions[at], "a product passes the limit of %d divisions", maxNesting)
			}
			err = p.divide(&r, at)
		case p.atNumber():
			err = p.errorAt(at, "a number straight after another factor is ambiguous; write * or ^ before it")
		case p.atFactor():
			err = p.juxtapose(&r)
		default:
			return p.multiply(r.start, r.factors)
		}
	}
	return none, err
}

func (p *parser[T]) extend(r *run[T], read func() (T, error)) error {
	factor, err := read()
	if err != nil {
		return err
	}
	r.factors = append(r.factors, factor)
	r.constant = r.constant && p.build.IsConstant(factor)
	r.divided = false
	return nil
}

func (p *parser[T]) divide(r *run[T], at int) error {
	dividend, err := p.multiply(r.start, r.factors)
	if err != nil {
		return err
	}
	divisor, err := p.signedPower()
	if err != nil {
		return err
	}
	quotient, err := p.build.Quotient(p.positions[at], dividend, divisor)
	r.factors = []T{quotient}
	r.constant = r.constant && p.build.IsConstant(divisor)
	r.divided, r.fraction = true, r.constant
	return err
}

// juxtapose reads a factor that has no operator before it.
func (p *parser[T]) juxtapose(r *run[T]) error {
	at, before := p.at, *r
	if p.acrossLines == 0 && p.depth <= 1 && p.afterLineBreak(at) && !p.afterThinSpace(at) {
		p.acrossLines = at
	}
	isFraction := p.sees(fractionCommands...)
	if err := p.extend(r, p.power); err != nil {
		return err
	}
	constant := p.build.IsConstant(r.factors[len(r.factors)-1])
	switch {
	case before.divided && (!before.fraction || constant):
		return p.errorAt(at, factorAfterDivisor)
	case isFraction && constant && before.constant:
		return p.errorAt(at, "a number before a fraction is ambiguous; write * or + between them")
	}
	r.divided = before.divided
	r.fraction = before.fraction
	return nil
}

const (
	factorAfterDivisor = "a factor straight after a divisor is ambiguous; write * before it, or add brackets"
	powerOfPower       = "a power of a power is ambiguous; add brackets"
)

func (p *parser[T]) multiply(start int, factors []T) (T, error) {
	if len(factors) == 1 {
		return factors[0], nil
	}
	return p.build.Product(p.positions[start], factors)
}

// atFactor reports whether an atom other than a number comes next.
func (p *parser[T]) atFactor() bool {
	switch r := p.peek(); r {
	case '\\':
		return !p.sees(`\end`, `\\`, `\over`, `\rvert`, `\rangle`, `\cr`)
	case '$':
		return true
	case '|':
		return p.symbolic && p.bars == 0
	case '√', '∛', 'ℯ':
		return p.symbolic
	default:
		return closer(r) != "" || isLetter(r) || greekName(r) != ""
	}
}

func (p *parser[T]) signedPower() (T, error) { return p.signed(p.power) }

// power reads an atom and its exponent. In a word such as xy, that applies only
// to the last name.
func (p *parser[T]) power() (none T, err error) {
	p.peek()
	start := p.at
	factors, err := p.atom()
	if err != nil {
		return none, err
	}
	if p.earlyExponent > 0 || p.atExponent() {
		exponent, at, err := p.lastExponent()
		if err != nil {
			return none, err
		}
		last := len(factors) - 1
		if factors[last], err = p.build.Power(p.positions[at], factors[last], exponent); err != nil {
			return none, err
		}
	}
	return p.multiply(start, factors)
}

func (p *parser[T]) atExponent() bool {
	r := p.peek()
	return r == '^' || r == '*' && p.char(1) == '*' || r == '.' && p.char(1) == '^' || r > '~' && strings.ContainsRune(superscripts+"⁻", r)
}

// lastExponent reads an exponent that no other may follow, and returns its index too.
func (p *parser[T]) lastExponent() (exponent T, at int, err error) {
	at = p.at
	if early := p.earlyExponent; early > 0 {
		resume := p.at
		at, p.at, p.earlyExponent = early, early, 0
		exponent, err = p.exponent()
		p.at = resume
	} else {
		exponent, err = p.exponent()
	}
	if err == nil && p.atExponent() {
		err = p.errorAt(p.at, powerOfPower)
	}
	return exponent, at, err
}

func (p *parser[T]) exponent() (T, error) {
	if p.accept("^", "**", ".^") {
		return p.signed(p.bareExponent)
	}
	at := p.at
	negative := p.acceptHere("⁻")
	value, err := p.decimal(at, p.smallDigitsHere(superscripts), 0)
	if err == nil && negative {
		value = p.build.Negation(p.positions[at], value)
	}
	return value, err
}

func (p *parser[T]) bareExponent() (none T, err error) {
	switch r, at := p.peek(), p.at; {
	case isDigit(r):
		return p.number()
	case closer(r) != "":
		return p.group()
	case !p.symbolic:
		return none, p.unexpected("a whole number as the exponent")
	default:
		return p.deeper(func() (T, error) {
			factors, err := p.atom()
			if err != nil {
				return none, err
			}
			if len(factors) > 1 || p.earlyExponent > 0 {
				return none, p.errorAt(at, "it is unclear where this exponent ends; add brackets")
			}
			return factors[0], nil
		})
	}
}
