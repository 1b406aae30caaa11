package grammar

import (
	"strings"

	"github.com/nilform/nilform/internal/read/pasted"
)

func (p *Parser[T]) signedPower() (T, error) { return p.signed(p.Power) }

// Power reads an atom and its exponent. In a word such as xy, that applies only
// to the last name.
func (p *Parser[T]) Power() (none T, err error) {
	p.Peek()
	start := p.At
	factors, err := p.atom()
	if err != nil {
		return none, err
	}
	if p.EarlyExponent > 0 || p.AtExponent() {
		exponent, at, err := p.LastExponent()
		if err != nil {
			return none, err
		}
		last := len(factors) - 1
		if factors[last], err = p.build.Power(p.Positions[at], factors[last], exponent); err != nil {
			return none, err
		}
	}
	return p.multiply(start, factors)
}

// AtExponent reports whether one comes next.
func (s *Scanner) AtExponent() bool {
	r := s.Peek()
	return r == '^' || r == '*' && s.Char(1) == '*' || r == '.' && s.Char(1) == '^' || r > '~' && strings.ContainsRune(Superscripts+"⁻", r)
}

// LastExponent reads an exponent that no other may follow, and returns its index too.
func (p *Parser[T]) LastExponent() (exponent T, at int, err error) {
	at = p.At
	if early := p.EarlyExponent; early > 0 {
		resume := p.At
		at, p.At, p.EarlyExponent = early, early, 0
		exponent, err = p.exponent()
		p.At = resume
	} else {
		exponent, err = p.exponent()
	}
	if err == nil && p.AtExponent() {
		err = p.ErrorAt(p.At, PowerOfPower)
	}
	return exponent, at, err
}

func (p *Parser[T]) exponent() (T, error) {
	if p.Accept("^", "**", ".^") {
		return p.signed(p.bareExponent)
	}
	at := p.At
	negative := p.AcceptHere("⁻")
	value, err := p.decimal(at, p.SmallDigitsHere(Superscripts), 0)
	if err == nil && negative {
		value = p.build.Negation(p.Positions[at], value)
	}
	return value, err
}

func (p *Parser[T]) bareExponent() (none T, err error) {
	switch r, at := p.Peek(), p.At; {
	case IsDigit(r):
		return p.Number()
	case pasted.Closer(r) != "":
		return p.Group()
	case !p.symbolic:
		return none, p.Unexpected("a whole number as the exponent")
	default:
		return p.Deeper(func() (T, error) {
			factors, err := p.atom()
			if err != nil {
				return none, err
			}
			if len(factors) > 1 || p.EarlyExponent > 0 {
				return none, p.ErrorAt(at, "it is unclear where this exponent ends; add brackets")
			}
			return factors[0], nil
		})
	}
}
