package grammar

import (
	"math/big"

	"github.com/nilform/nilform/internal/read/formula"
	"github.com/nilform/nilform/internal/read/pasted"
)

// The limits of the grammar, which keep it quick on any text.
const (
	MaxWord    = 100 // letters in a name, or in a run of names
	maxNesting = 200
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

// A Speller is a Builder with names that are more than letters and an index, such as g_Na.
type Speller interface {
	// Spellings maps each way to write such a name to the name.
	Spellings() map[string]string
}

// A Parser reads formulas from its scanner, and has its Builder make their values.
type Parser[T any] struct {
	*Scanner
	build Builder[T]
	// operand reads an atom that is no number, group or fraction, as its factors.
	operand func() ([]T, error)
	// claims reports whether an operand comes next that does not start with a letter.
	claims func() bool
	// symbolic says that an exponent may be a name, and that a factor may be a call.
	symbolic  bool
	spellings map[string]string // of a Speller

	depth int
	Bars  int // the number of |…| that are open
	// AcrossLines is the first factor that a line break alone joins to the one before, or 0.
	AcrossLines int
	// EarlyExponent is where the last word had an exponent before its subscript, or 0.
	EarlyExponent int
}

// NewSymbolicParser returns a parser of formulas with calls and any exponents, whose
// names and calls are read by operand. That also gets whatever claims reports to come next.
func NewSymbolicParser[T any](s *Scanner, build Builder[T], operand func() ([]T, error), claims func() bool) *Parser[T] {
	return &Parser[T]{Scanner: s, build: build, operand: operand, claims: claims, symbolic: true}
}

func newParser[T any](s Scanner, build Builder[T]) *Parser[T] {
	p := &Parser[T]{Scanner: &s, build: build, claims: func() bool { return false }}
	if speller, ok := build.(Speller); ok {
		p.spellings = speller.Spellings()
	}
	p.operand = func() ([]T, error) {
		word, err := p.indexedWord()
		if err != nil {
			return nil, err
		}
		return build.Names(word)
	}
	return p
}

// Whole reads all the rest of the text as one formula.
func (p *Parser[T]) Whole() (T, error) {
	value, err := p.Sum()
	if err == nil && p.Peek() != EndOfText {
		err = p.Unexpected("an operator")
	}
	return value, err
}

func (p *Parser[T]) Sum() (none T, err error) {
	p.Peek()
	start := p.At
	var terms []T
	for {
		term, err := p.signed(p.product)
		if err != nil {
			return none, err
		}
		terms = append(terms, term)
		r, at := p.Peek(), p.At
		if r != '+' && r != '-' {
			break
		}
		// Some journals repeat an operator after a line break.
		if p.At++; r == '-' && p.Peek() == '-' && p.afterLineBreak(p.At) {
			return none, p.ErrorAt(p.At, "a minus on both sides of a line break is ambiguous; write it once")
		}
		p.At = at
	}
	if len(terms) == 1 {
		return terms[0], nil
	}
	return p.build.Sum(p.Positions[start], terms)
}

// signed reads any signs, and then what they apply to.
func (p *Parser[T]) signed(read func() (T, error)) (T, error) {
	p.Peek()
	start, negative := p.At, false
	for r := p.Peek(); r == '+' || r == '-'; r = p.Peek() {
		negative = negative != (r == '-')
		p.At++
	}
	value, err := read()
	if err == nil && negative {
		value = p.build.Negation(p.Positions[start], value)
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

func (p *Parser[T]) product() (none T, err error) {
	r := run[T]{start: p.At, constant: true}
	err = p.extend(&r, p.Power)
	for quotients := 0; err == nil; {
		p.Peek()
		switch at := p.At; {
		case p.Accept("*", ".*", `\*`, `\cdot`, `\times`, `\ast`):
			err = p.extend(&r, p.signedPower)
		case p.Sees("//") && (r.divided || p.symbolic && !p.atDigitAfter("//")):
			// Julia's // binds tighter than /, and C's starts a comment.
			err = p.ErrorAt(at, "this // is ambiguous; write / with brackets, or # for a comment")
		case p.Accept("//", "/", "./", `\div`):
			if quotients++; p.symbolic && quotients > maxNesting {
				return none, formula.Limitf(p.Positions[at], "a product passes the limit of %d divisions", maxNesting)
			}
			err = p.divide(&r, at)
		case p.AtNumber():
			err = p.ErrorAt(at, "a number straight after another factor is ambiguous; write * or ^ before it")
		case p.AtFactor():
			err = p.juxtapose(&r)
		default:
			return p.multiply(r.start, r.factors)
		}
	}
	return none, err
}

func (p *Parser[T]) extend(r *run[T], read func() (T, error)) error {
	factor, err := read()
	if err != nil {
		return err
	}
	r.factors = append(r.factors, factor)
	r.constant = r.constant && p.build.IsConstant(factor)
	r.divided = false
	return nil
}

func (p *Parser[T]) divide(r *run[T], at int) error {
	dividend, err := p.multiply(r.start, r.factors)
	if err != nil {
		return err
	}
	divisor, err := p.signedPower()
	if err != nil {
		return err
	}
	quotient, err := p.build.Quotient(p.Positions[at], dividend, divisor)
	r.factors = []T{quotient}
	r.constant = r.constant && p.build.IsConstant(divisor)
	r.divided, r.fraction = true, r.constant
	return err
}

// juxtapose reads a factor that has no operator before it.
func (p *Parser[T]) juxtapose(r *run[T]) error {
	at, before := p.At, *r
	if p.AcrossLines == 0 && p.depth <= 1 && p.afterLineBreak(at) && !p.afterThinSpace(at) {
		p.AcrossLines = at
	}
	isFraction := p.Sees(FractionCommands...)
	if err := p.extend(r, p.Power); err != nil {
		return err
	}
	constant := p.build.IsConstant(r.factors[len(r.factors)-1])
	switch {
	case before.divided && (!before.fraction || constant):
		return p.ErrorAt(at, factorAfterDivisor)
	case isFraction && constant && before.constant:
		return p.ErrorAt(at, "a number before a fraction is ambiguous; write * or + between them")
	}
	r.divided = before.divided
	r.fraction = before.fraction
	return nil
}

const (
	factorAfterDivisor = "a factor straight after a divisor is ambiguous; write * before it, or add brackets"
	PowerOfPower       = "a power of a power is ambiguous; add brackets"
)

func (p *Parser[T]) multiply(start int, factors []T) (T, error) {
	if len(factors) == 1 {
		return factors[0], nil
	}
	return p.build.Product(p.Positions[start], factors)
}

// AtFactor reports whether an atom other than a number comes next.
func (p *Parser[T]) AtFactor() bool {
	switch r := p.Peek(); r {
	case '\\':
		return !p.Sees(`\end`, `\\`, `\over`, `\rvert`, `\rangle`, `\cr`)
	case '$':
		return true
	case '|':
		return p.symbolic && p.Bars == 0
	case '√', '∛', 'ℯ':
		return p.symbolic
	default:
		return pasted.Closer(r) != "" || IsLetter(r) || greekName(r) != "" || r > '~' && p.claims()
	}
}
